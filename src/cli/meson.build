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
  dependencies: render,
  install: true,
)
