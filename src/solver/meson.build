solver_sources = files(
  'budget.c',
  'interner.c',
  'memory.c',
  'problem.c',
  'steps.c',
  'store/buckets.c',
  'store/table.c',
  'store/vector.c',
)

solver_deps = [model_dep, gio_dep]
solver_dep = declare_dependency(
  link_with: static_library('tutti-solver', solver_sources, dependencies: solver_deps),
  dependencies: solver_deps,
)
