solver_sources += files(
  'arrangement.c',
  'bezier.c',
  'box-tree.c',
  'curve-crossings.c',
  'curve.c',
  'curved-triangle.c',
  'geometry.c',
  'patch.c',
  'path-data.c',
  'path-intersection.c',
  'path-transform.c',
  'path.c',
)
