check_library = static_library('check', 'support/check.c', 'support/workspace-fixture.c', dependencies: state)

# ThreadSanitizer has to be told of GLib's locks.
annotations = get_option('b_sanitize') == 'thread' ? files('support/annotations.c') : []

foreach name : [
  'aliases',
  'attachments',
  'body',
  'body-pictures',
  'body-sketch',
  'comparison',
  'devices',
  'editing',
  'file-queue',
  'files',
  'formula',
  'formula-bounds',
  'geometry',
  'interactive-load',
  'kernel',
  'laminate',
  'lessons',
  'load-shapes',
  'mesh',
  'outline-edits',
  'path',
  'plots',
  'ports',
  'session',
  'sketch',
  'system',
  'threads',
  'units',
  'views',
]
  program = executable(
    'test-' + name,
    'unit/test-@0@.c'.format(name),
    annotations,
    # A path on the command line keeps a fresh clone from the compiler's cache.
    c_args: name == 'files' ? ['-DPL_TESTS_DIR="@0@"'.format(meson.current_source_dir())] : [],
    include_directories: 'support',
    link_with: check_library,
    dependencies: state,
  )
  test(name, program, protocol: 'tap', timeout: 600)
endforeach

program = executable(
  'test-typesetter',
  'unit/test-typesetter.c',
  c_args: '-DPL_DOCS_DIR="@0@"'.format(meson.project_source_root() / 'docs'),
  dependencies: [typesetter, md4c],
)
test('typesetter', program, protocol: 'tap')

# The system and its analyses stand alone, so this test has nothing else to link.
test('two-masses', executable('test-two-masses', 'unit/test-two-masses.c', dependencies: core), protocol: 'tap')

foreach name : ['fault-injection', 'heap-monitor']
  shared_module(
    name,
    'support/@0@.c'.format(name),
    dependencies: [dependency('dl'), dependency('threads')],
    override_options: 'b_sanitize=none',
  )
endforeach

# scripts/fuzz builds it with libFuzzer. This is for the lint.
static_library('fuzz', 'fuzz/fuzz-readers.c', dependencies: [solver, importer])
