hands_deps = [app_dep, support_dep, dependency('gtk4-x11')]
hands_dep = declare_dependency(
  link_with: static_library('test-hands', 'fixture.c', 'hands.c', dependencies: hands_deps),
  dependencies: hands_deps,
)

foreach name : ['keys', 'pointer']
  program = executable('test-' + name, 'test-' + name + '.c', dependencies: hands_dep)
  test('board/' + name, with_display, args: program, depends: layout_helper, kwargs: window_test)
endforeach

program = executable('test-sheet', 'test-sheet.c', dependencies: [app_dep, support_dep])
test('board/sheet', program, kwargs: unit_test)
