# What the import of drawings adds to the window.
import_sources = [
  files('import-dialog.c', 'import-preview.c'),
  gnome.compile_resources('import-resources', 'import.gresource.xml', c_name: 'pl_import'),
]
import_dependencies = [importer]
