solver_sources += files(
  'arrangement.c',
  'bezier.c',
  'curve-crossings.c',
  'curve.c',
  'geometry.c',
  'patch.c',
  'path-data.c',
  'path-intersection.c',
  'path-transform.c',
  'path.c',
)
