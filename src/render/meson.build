pangocairo = dependency('pangocairo')

render_library = static_library(
  'render',
  files(
    'axis.c',
    'bode-plot.c',
    'camera.c',
    'captions.c',
    'curve.c',
    'drawing.c',
    'figure.c',
    'headless.c',
    'lobes.c',
    'nodal.c',
    'numbers.c',
    'overlay.c',
    'painter.c',
    'palette.c',
    'part-body.c',
    'part-loads.c',
    'part-markers.c',
    'part-supports.c',
    'picking.c',
    'plot.c',
    'report.c',
    'scene.c',
    'sheet.c',
    'solid.c',
    'symbols.c',
    'text.c',
    'traces.c',
  ),
  gnome.compile_resources('render-resources', 'render.gresource.xml', c_name: 'pl_render'),
  dependencies: [solver, pangocairo, dependency('epoxy')],
)

render = declare_dependency(link_with: render_library, include_directories: '.', dependencies: [solver, pangocairo])
