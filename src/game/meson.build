game_sources = files(
  'arena.c',
  'beliefs.c',
  'bisimulation.c',
  'capability/matrix-layout.c',
  'capability/matrix-strip.c',
  'capability/matrix.c',
  'capability/order.c',
  'fixpoint.c',
  'frontier.c',
  'graph.c',
  'mdd/pairs.c',
  'mdd/relations.c',
  'mdd/sets.c',
  'minimise.c',
  'options.c',
  'rewrite.c',
  'target-graph.c',
  'viability.c',
)

game_deps = [semantics_dep]
game_dep = declare_dependency(
  link_with: static_library('tutti-game', game_sources, dependencies: game_deps),
  dependencies: game_deps,
)
