diagram_sources = files()

diagram_deps = [formats_dep, pangocairo_dep]
diagram_dep = declare_dependency(
  link_with: static_library('tutti-diagram', diagram_sources, dependencies: diagram_deps),
  dependencies: diagram_deps,
)
