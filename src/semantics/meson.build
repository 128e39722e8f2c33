semantics_sources = files(
  'problem.c',
  'steps.c',
)

semantics_deps = [model_dep]
semantics_dep = declare_dependency(
  link_with: static_library('tutti-semantics', semantics_sources, dependencies: semantics_deps),
  dependencies: semantics_deps,
)
