# Free of GTK, so that it is tested without a display.
document_deps = [diagram_dep, gio_dep]
document_dep = declare_dependency(
  link_with: static_library(
    'tutti-document',
    'document.c',
    'highlight.c',
    'job.c',
    'places.c',
    dependencies: document_deps,
  ),
  dependencies: document_deps,
)
app_deps += document_dep
