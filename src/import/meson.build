geos = dependency('geos', version: '>= 3.11')
dxflib = meson.get_compiler('cpp').find_library('dxflib') # it has a pkg-config file only in Debian
libxml = dependency('libxml-2.0', include_type: 'system')

# It has the solver's headers alone, since the command line's module takes the solver from the program.
import_library = static_library(
  'import',
  files(
    'conversion.c',
    'curves/curve-edits.c',
    'curves/curve-fitting.c',
    'curves/polyline-noise.c',
    'curves/polyline-smoothing.c',
    'curves/simplify.c',
    'curves/spline.c',
    'drawing-file.c',
    'drawing-units.c',
    'formats/dxf-entities.c',
    'formats/dxf-filter.c',
    'formats/dxf-records.cpp',
    'formats/dxf.c',
    'formats/linework.c',
    'formats/svg-shapes.c',
    'formats/svg-style.c',
    'formats/svg-values.c',
    'formats/svg.c',
    'formats/xml.c',
    'topology/chords.c',
    'topology/geos.c',
    'topology/nesting.c',
    'topology/network.c',
    'topology/parts.c',
  ),
  include_directories: ['../solver', '../solver/core'],
  dependencies: [base, geos, dxflib, libxml],
)

importer = declare_dependency(link_with: import_library, include_directories: '.')
