platelab_cli = executable(
  'platelab-cli',
  files('command-modes.c', 'command-render.c', 'command-run.c', 'command.c', 'main.c'),
  dependencies: render,
  install: true,
)
