solver_sources += files(
  'bode.c',
  'modal-study.c',
  'mode-properties.c',
  'operating-shape.c',
  'response-study.c',
  'state-space.c',
  'static-study.c',
  'support-reactions.c',
  'sweep.c',
)
