data_resources = gnome.compile_resources('data-resources', 'data.gresource.xml', c_name: 'pl_data')
datadir = get_option('datadir')

foreach ending, folder : {'.desktop': 'applications', '.metainfo.xml': 'metainfo', '.mime.xml': 'mime/packages'}
  i18n.merge_file(
    input: application_id + ending + '.in',
    output: application_id + ending.replace('.mime', ''),
    type: ending == '.desktop' ? 'desktop' : 'xml',
    po_dir: '../po',
    install: true,
    install_dir: datadir / folder,
  )
endforeach

install_data('icons' / application_id + '.svg', install_dir: datadir / 'icons/hicolor/scalable/apps')
install_data('icons' / application_id + '-symbolic.svg', install_dir: datadir / 'icons/hicolor/symbolic/apps')
install_subdir('drawings', install_dir: datadir / meson.project_name())
install_subdir('examples', install_dir: datadir / meson.project_name())
install_subdir('lessons', install_dir: datadir / meson.project_name())

foreach page : ['platelab.1', 'platelab-cli.1', 'plate.5']
  install_man(
    configure_file(
      input: 'man' / page + '.in',
      output: page,
      configuration: {
        'VERSION': meson.project_version(),
        'PKGDATADIR': get_option('prefix') / datadir / meson.project_name(),
      },
    ),
  )
endforeach

# A machine without one of these tools has no such cache to refresh.
gnome.post_install(
  gtk_update_icon_cache: find_program('gtk4-update-icon-cache', 'gtk-update-icon-cache', required: false).found(),
  update_desktop_database: find_program('update-desktop-database', required: false).found(),
  update_mime_database: find_program('update-mime-database', required: false).found(),
)
