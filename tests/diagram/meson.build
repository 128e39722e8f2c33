legibility_dep = declare_dependency(
  link_with: static_library(
    'test-legibility',
    'legibility.c',
    c_args: '-DEXAMPLES_DIR="@0@"'.format(meson.project_source_root() / 'data' / 'examples'),
    dependencies: [support_dep, diagram_dep],
  ),
  dependencies: [support_dep, diagram_dep],
)

foreach name : ['scene', 'paint', 'layout', 'views', 'examples']
  program = executable('test-' + name, 'test-' + name + '.c', dependencies: legibility_dep)
  test('diagram/' + name, program, depends: layout_helper, kwargs: unit_test)
endforeach
