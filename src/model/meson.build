model_sources = files('error.c', 'machine.c', 'model.c', 'notice.c', 'solvable.c')
subdir('edit')
subdir('check')
subdir('runtime')

model_deps = [glib_dep, math_dep, declare_dependency(include_directories: includes)]
model_dep = declare_dependency(
  link_with: static_library('tutti-model', model_sources, dependencies: model_deps),
  dependencies: model_deps,
)
