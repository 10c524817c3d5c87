solver_sources += files(
  'affine.c',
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
  'path.c',
)
