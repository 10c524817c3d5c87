solver_sources += files(
  '../formula-functions.c',
  '../formula.c',
  '../units.c',
)
