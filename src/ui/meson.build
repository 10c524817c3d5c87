# The parts that need no display, which the tests link too.
state_library = static_library(
  'state',
  files(
    'state/autosave.c',
    'state/background-task.c',
    'state/draft-store.c',
    'state/draft.c',
    'state/editor.c',
    'state/file-queue.c',
    'state/load-case-runner.c',
    'state/load-sketch.c',
    'state/mode-properties-loader.c',
    'state/mode-superposition.c',
    'state/playback.c',
    'state/result-checks.c',
    'state/run-estimator.c',
    'state/session.c',
    'state/signals.c',
    'state/sketch.c',
    'state/solver-thread.c',
    'state/sweep-runner.c',
    'state/view-state.c',
    'state/workspace.c',
  ),
  dependencies: render,
)

state = declare_dependency(link_with: state_library, include_directories: '.', dependencies: render)

# The typesetter of the manual's formulas, which needs no display either.
typesetter_library = static_library(
  'typesetter',
  files(
    'help/math/box.c',
    'help/math/layout.c',
    'help/math/markup.c',
    'help/math/parser.c',
    'help/math/speech.c',
    'help/math/symbols.c',
    'help/math/tree.c',
  ),
  dependencies: [base, pangocairo],
)

typesetter = declare_dependency(link_with: typesetter_library, include_directories: '.', dependencies: [base, pangocairo])
md4c = dependency('md4c')

# Without it, only playback is lost.
pulse = dependency('libpulse-simple', required: false)

platelab = executable(
  'platelab',
  files(
    'actions/audio-output.c',
    'actions/plate-actions.c',
    'actions/presentation-mode.c',
    'actions/sound-action.c',
    'actions/view-actions.c',
    'files/chooser.c',
    'files/export-bar.c',
    'files/export-formats.c',
    'files/exporter.c',
    'files/file-actions.c',
    'files/recents.c',
    'files/size-dialog.c',
    'frame-profiler.c',
    'help/about.c',
    'help/article.c',
    'help/equation.c',
    'help/help.c',
    'high-contrast.c',
    'main.c',
    'panels/banner.c',
    'panels/bottom-panel.c',
    'panels/mixer.c',
    'panels/mode-strip.c',
    'panels/mode-table.c',
    'panels/mode-tile.c',
    'panels/motion-bar.c',
    'panels/panel-area.c',
    'panels/study-bar.c',
    'panels/sweep-form.c',
    'preferences.c',
    'recovery-dialog.c',
    'renderer.c',
    'sidebar/attachments-panel.c',
    'sidebar/load-shape-form.c',
    'sidebar/sidebar.c',
    'sidebar/signal-form.c',
    'sidebar/start-panel.c',
    'sidebar/study-panel.c',
    'views/edge-popover.c',
    'views/frame-clock.c',
    'views/load-handles.c',
    'views/load-pen.c',
    'views/load-popover.c',
    'views/plate-view.c',
    'views/sketch-view.c',
    'views/toolbox.c',
    'views/view-gestures.c',
    'views/viewport.c',
    'widgets/a11y.c',
    'widgets/attachment-actions.c',
    'widgets/canvas.c',
    'widgets/common.c',
    'widgets/form.c',
    'widgets/key-field.c',
    'widgets/messages.c',
    'widgets/popovers.c',
    'widgets/row.c',
    'widgets/switcher.c',
    'widgets/widget-tree.c',
    'window.c',
  ),
  gnome.compile_resources('ui-resources', 'ui.gresource.xml', c_name: 'pl_ui'),
  gnome.compile_resources('manual-resources', 'help/manual.gresource.xml', c_name: 'pl_manual', source_dir: '../../docs'),
  data_resources,
  c_args: '-DPL_HAS_PULSE=@0@'.format(pulse.found().to_int()),
  dependencies: [
    state,
    dependency('gtk4', version: '>= 4.8'),
    dependency('libadwaita-1', version: '>= 1.2'),
    md4c,
    typesetter,
    pulse,
  ],
  install: true,
)

gnome.compile_schemas(build_by_default: true, depend_files: application_id + '.gschema.xml')
install_data(application_id + '.gschema.xml', install_dir: schema_folder)
gnome.post_install(glib_compile_schemas: true)
