solver_sources += files(
  'basis.c',
  'dispersion.c',
  'display-grid.c',
  'mapped-mesher.c',
  'mesh.c',
  'point-location.c',
  'point-refinement.c',
  'size-limits.c',
)
