data_resources = gnome.compile_resources('data-resources', 'data.gresource.xml', c_name: 'pl_data')

i18n.merge_file(
  input: application_id + '.desktop.in',
  output: application_id + '.desktop',
  type: 'desktop',
  po_dir: '../po',
  install: true,
  install_dir: get_option('datadir') / 'applications',
)

install_data('icons' / application_id + '.svg', install_dir: get_option('datadir') / 'icons/hicolor/scalable/apps')
install_subdir('examples', install_dir: get_option('datadir') / meson.project_name())
install_subdir('lessons', install_dir: get_option('datadir') / meson.project_name())
