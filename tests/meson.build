test_env = environment()
test_env.set('G_DEBUG', 'fatal-warnings')
test_env.set('G_SLICE', 'always-malloc')
test_env.set('G_TEST_SRCDIR', meson.current_source_dir())
test_env.set('G_TEST_BUILDDIR', meson.current_build_dir())
test_env.set('LC_ALL', 'C.UTF-8')

# Keyword arguments of a test() that speaks TAP and needs no display.
unit_test = {'env': test_env, 'protocol': 'tap', 'suite': 'unit', 'timeout': 300}

# The same for a Python script that uses support/tap.py and support/command.py. The system's Python
# comes first, since the distribution's modules are installed for it.
python = find_program('/usr/bin/python3', 'python3')
script_env = test_env
script_env.set('CC', ' '.join(cc.cmd_array()))
script_env.set('PYTHONDONTWRITEBYTECODE', '1')
script_env.set('PYTHONPATH', meson.current_source_dir() / 'support')
script_env.append('PYTHONPATH', meson.current_source_dir() / 'benchmark')
script_env.set('TUTTI_CLI', tutti_cli.full_path())
script_test = unit_test + {'env': script_env, 'depends': [tutti_cli, tutti_convert, layout_helper]}

test_includes = include_directories('.')
support_dep = declare_dependency(
  link_with: static_library(
    'test-support',
    'support/random-model.c',
    'support/random-real-devices.c',
    'support/sketch.c',
    dependencies: model_dep,
    include_directories: test_includes,
  ),
  dependencies: model_dep,
  include_directories: test_includes,
)

solving_dep = declare_dependency(
  link_with: static_library(
    'test-solving',
    'support/solving.c',
    dependencies: [support_dep, synthesis_dep],
  ),
  dependencies: [support_dep, synthesis_dep],
)

subdir('reference')
subdir('base')
subdir('model')
subdir('semantics')
subdir('game')
subdir('synthesis')
subdir('analysis')
subdir('formats')
subdir('fuzz')
subdir('diagram')
subdir('export')
subdir('app')
subdir('cli')
subdir('e2e')
subdir('packaging')
subdir('benchmark')
