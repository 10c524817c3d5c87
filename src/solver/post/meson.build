solver_sources += files(
  'compass-search.c',
  'field-quantities.c',
  'field-sampler.c',
  'field-snapshot.c',
  'harmonic-field.c',
  'mode-labels.c',
  'plate-modes.c',
  'sound.c',
  'static-field.c',
)
