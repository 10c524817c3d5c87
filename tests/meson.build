check_library = static_library('check', 'support/check.c', dependencies: solver)

foreach name : ['editing', 'fittings', 'kernel', 'plots', 'session', 'sketch', 'system', 'threads', 'touch', 'views']
  program = executable(
    'test-' + name,
    'unit/test-@0@.c'.format(name),
    include_directories: 'support',
    link_with: check_library,
    dependencies: controls,
  )
  test(name, program, protocol: 'tap', timeout: 600)
endforeach
