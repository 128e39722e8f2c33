analysis_sources = files('loss.c', 'realize.c', 'trace.c', 'wording.c')
subdir('findings')
subdir('game')
subdir('compare')
subdir('explain')
subdir('advise')
subdir('run')

analysis_deps = [solver_dep]
analysis_dep = declare_dependency(
  link_with: static_library('tutti-analysis', analysis_sources, dependencies: analysis_deps),
  dependencies: analysis_deps,
)
