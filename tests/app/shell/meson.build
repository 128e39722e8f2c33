foreach name : ['listing', 'storage']
  program = executable('test-' + name, 'test-' + name + '.c', dependencies: [app_dep, support_dep])
  test('shell/' + name, program, kwargs: unit_test)
endforeach

program = executable('test-list', 'test-list.c', dependencies: app_dep)
test('shell/list', with_display, args: program, kwargs: window_test)
