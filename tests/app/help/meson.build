program = executable('test-manual', 'test-manual.c', dependencies: manual_dep)
test('help/manual', program, kwargs: unit_test)

program = executable('test-help', 'test-help.c', dependencies: app_dep)
test('help/window', with_display, args: program, kwargs: window_test)
