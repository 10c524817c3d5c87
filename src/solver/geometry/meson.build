solver_sources += files(
  'curve.c',
  'geometry.c',
  'patch.c',
)
