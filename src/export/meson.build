export_sources = files(
  'drawn/dot.c',
  'drawn/figure.c',
  'drawn/pages.c',
  'drawn/pictures.c',
  'drawn/report-controller.c',
  'drawn/report.c',
  'drawn/spelling.c',
  'drawn/tikz.c',
  'export.c',
  'formats.c',
  'text/aut.c',
  'text/c-controller.c',
  'text/c-header.c',
  'text/c-names.c',
  'text/c-product.c',
  'text/c-templates.c',
  'text/csv.c',
  'text/features.c',
  'text/identifiers.c',
  'text/ispl.c',
  'text/prism.c',
  'text/state-diagram.c',
)

export_deps = [diagram_dep]
export_dep = declare_dependency(
  link_with: static_library('tutti-export', export_sources, dependencies: export_deps),
  dependencies: export_deps,
)
