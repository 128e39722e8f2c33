program = executable('test-canvas', 'test-canvas.c', dependencies: app_dep)
test('app/canvas', with_display, args: program, kwargs: window_test)
