analysis_sources = files()
subdir('findings')

analysis_deps = [solver_dep]
analysis_dep = declare_dependency(
  link_with: static_library('tutti-analysis', analysis_sources, dependencies: analysis_deps),
  dependencies: analysis_deps,
)
