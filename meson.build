project(
  'platelab',
  ['c', 'cpp'],
  version: '0.1.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=c11', 'cpp_std=c++14', 'warning_level=2', 'optimization=3', 'debug=true'],
)

application_id = 'io.github.platelab.PlateLab'
schema_folder = get_option('datadir') / 'glib-2.0/schemas'
cc = meson.get_compiler('c')
gnome = import('gnome')
i18n = import('i18n')

config = configuration_data()
config.set_quoted('GETTEXT_PACKAGE', meson.project_name())
config.set_quoted('PL_APPLICATION_ID', application_id)
config.set_quoted('PL_LOCALE_DIR', get_option('prefix') / get_option('localedir'))
config.set_quoted('PL_SCHEMA_DIR', get_option('prefix') / schema_folder)
config.set_quoted('PL_VERSION', meson.project_version())
configure_file(output: 'config.h', configuration: config)

# Debian 12 has the oldest libraries supported; newer API fails to compile.
add_project_arguments(
  '-D_XOPEN_SOURCE=700',
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
  '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  cc.get_supported_arguments('-Wshadow', '-Wmissing-prototypes', '-Wvla'),
  language: 'c',
)

base = declare_dependency(
  include_directories: '.',
  dependencies: [dependency('gio-2.0', version: '>= 2.74'), cc.find_library('m', required: false)],
)

subdir('data')
subdir('po')
subdir('src/solver')
subdir('src/import')
subdir('src/render')
subdir('src/cli')
subdir('src/ui')
subdir('tests')
subdir('bench')
