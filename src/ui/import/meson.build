# What the import of drawings adds to the window.
import_sources = []
import_dependencies = []
