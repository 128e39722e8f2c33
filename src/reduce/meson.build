reduce_sources = files(
  'copies.c',
  'device-quotient.c',
  'groups.c',
  'reduce.c',
  'subsystem.c',
)

reduce_deps = [game_dep]
reduce_dep = declare_dependency(
  link_with: static_library('tutti-reduce', reduce_sources, dependencies: reduce_deps),
  dependencies: reduce_deps,
)
