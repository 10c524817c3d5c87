solver_sources += files(
  'compass-search.c',
  'field-quantities.c',
  'field-sampler.c',
  'field-snapshot.c',
  'harmonic-field.c',
  'mode-labels.c',
  'plate-modes.c',
  'response-outputs.c',
  'singular-corners.c',
  'sound.c',
  'static-field.c',
  'stress-amplitude.c',
)
