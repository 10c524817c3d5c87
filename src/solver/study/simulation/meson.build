solver_sources += files(
  'checkpoints.c',
  'initial-conditions.c',
  'interactive-load.c',
  'load-signals.c',
  'peak-estimate.c',
  'signal-resolution.c',
  'simulation.c',
  'time-grid.c',
  'time-history.c',
)
