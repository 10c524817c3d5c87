# matio brings some thirty libraries with it, which would triple the time to start. So it is loaded when it is needed.
module_folder = get_option('libdir') / meson.project_name()
shared_module(
  'platelab-mat',
  '../solver/export/mat.c',
  include_directories: '../solver',
  dependencies: [base, dependency('matio')],
  install: true,
  install_dir: module_folder,
)

platelab_cli = executable(
  'platelab-cli',
  files(
    'command-export.c',
    'command-modes.c',
    'command-render.c',
    'command-response.c',
    'command-run.c',
    'command-static.c',
    'command-sweep.c',
    'command-verify.c',
    'command.c',
    'main.c',
  ),
  data_resources,
  dependencies: [render, dependency('dl')],
  export_dynamic: true,
  build_rpath: '$ORIGIN',
  install_rpath: '$ORIGIN/../' + module_folder,
  install: true,
)
