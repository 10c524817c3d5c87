# The parts that need no display, which the tests link too.
controls_library = static_library(
  'controls',
  files('editor.c', 'player.c', 'session.c', 'signals.c', 'sketch.c', 'study.c', 'worker.c'),
  dependencies: render,
)

controls = declare_dependency(link_with: controls_library, include_directories: '.', dependencies: render)

platelab = executable(
  'platelab',
  files(
    'banner.c',
    'chooser.c',
    'common.c',
    'edge-popover.c',
    'exporter.c',
    'field.c',
    'filer.c',
    'fitter.c',
    'fitting-panel.c',
    'form.c',
    'load-popover.c',
    'main.c',
    'mode-strip.c',
    'mode-tile.c',
    'motion-bar.c',
    'plate-view.c',
    'row.c',
    'sidebar.c',
    'signal-form.c',
    'sketch-view.c',
    'start-panel.c',
    'study-bar.c',
    'study-panel.c',
    'ticker.c',
    'toolbox.c',
    'window.c',
  ),
  gnome.compile_resources('ui-resources', 'ui.gresource.xml', c_name: 'pl_ui'),
  data_resources,
  dependencies: [controls, dependency('gtk4', version: '>= 4.8'), dependency('libadwaita-1', version: '>= 1.2')],
  install: true,
)
