executable('measure', 'measure.c', dependencies: solver)
