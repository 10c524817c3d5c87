solver_sources += files(
  '../units.c',
  'enclosure.c',
  'expression.c',
  'formula.c',
  'functions.c',
  'interval.c',
  'names.c',
  'parser.c',
  'scanner.c',
)
