# Drawing, matio, the fit and the import bring dozens of libraries, which are slow to load. So the commands that need
# them are a module, which takes the solver from the program.
module_folder = get_option('libdir') / meson.project_name()
shared_module(
  'platelab-commands',
  files(
    'command-export.c',
    'command-fit.c',
    'command-import.c',
    'command-render.c',
    'command-sweep.c',
    'solve-scene.c',
    '../solver/export/mat.c',
  ),
  objects: [render_library.extract_all_objects(recursive: false), fit_library.extract_all_objects(recursive: false)],
  include_directories: ['../solver', '../solver/core', '../render'],
  dependencies: [base, drawing, importer, fit_dependencies, dependency('matio')],
  install: true,
  install_dir: module_folder,
)

platelab_cli = executable(
  'platelab-cli',
  files(
    'command-compare.c',
    'command-info.c',
    'command-modes.c',
    'command-poles.c',
    'command-response.c',
    'command-run.c',
    'command-static.c',
    'command-verify.c',
    'command.c',
    'interrupts.c',
    'main.c',
    'plate-input.c',
  ),
  data_resources,
  link_whole: [solver_library, core_library],
  dependencies: [solver, dependency('dl')],
  export_dynamic: true,
  build_rpath: '$ORIGIN',
  install_rpath: '$ORIGIN/../' + module_folder,
  install: true,
)
