# A test of widgets is: test(name, with_display, args: program, kwargs: window_test)
with_display = find_program('with-display')

window_env = test_env
window_env.set('GTK_A11Y', 'none')
window_test = {'env': window_env, 'protocol': 'tap', 'suite': 'window', 'timeout': 300}

subdir('document')
subdir('canvas')
subdir('board')
subdir('help')
subdir('result')
subdir('shell')
