semantics_sources = files(
  'actions.c',
  'chances.c',
  'device-table.c',
  'environment.c',
  'problem.c',
  'requests.c',
  'settle.c',
  'situation.c',
  'step.c',
  'system.c',
)

semantics_deps = [model_dep]
semantics_dep = declare_dependency(
  link_with: static_library('tutti-semantics', semantics_sources, dependencies: semantics_deps),
  dependencies: semantics_deps,
)
