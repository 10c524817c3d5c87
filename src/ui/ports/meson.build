ports_sources = [
  files('edge-conditions.c', 'equations-page.c', 'matrices-page.c', 'ports-panel.c'),
  gnome.compile_resources('ports-resources', 'ports.gresource.xml', c_name: 'pl_ports'),
]
