synthesis_sources = files(
  'approximation.c',
  'control/controller.c',
  'control/policy.c',
  'control/realizability.c',
  'control/winning-table.c',
  'environment-folding.c',
  'report/commitments.c',
  'report/lost-paths.c',
  'report/report.c',
  'report/runs.c',
  'report/statuses.c',
  'report/totality.c',
  'search/exact-game.c',
  'search/positions.c',
  'search/restrict.c',
  'search/search.c',
  'search/sound-part.c',
  'solution.c',
  'solve.c',
)

synthesis_deps = [reduce_dep]
synthesis_dep = declare_dependency(
  link_with: static_library('tutti-synthesis', synthesis_sources, dependencies: synthesis_deps),
  dependencies: synthesis_deps,
)
