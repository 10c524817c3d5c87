solver_sources += files(
  'csv.c',
  'save.c',
  'vtu.c',
  'wav.c',
)
