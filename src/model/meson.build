model_sources = files(
  'action.c',
  'machine.c',
  'model.c',
  'notice.c',
  'number.c',
  'shares.c',
  'record.c',
  'solvable.c',
)
subdir('edit')
subdir('check')

model_deps = [base_dep]
model_dep = declare_dependency(
  link_with: static_library('tutti-model', model_sources, dependencies: model_deps),
  dependencies: model_deps,
)
