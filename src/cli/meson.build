cli_dep = declare_dependency(
  link_with: static_library(
    'tutti-invocation',
    files('command.c', 'invocation.c', 'terminal.c', 'watch.c'),
    dependencies: formats_dep,
  ),
  dependencies: formats_dep,
)

# The linker keeps only the libraries that a program calls, so this one starts quickly.
tutti_cli = executable(
  'tutti-cli',
  files(
    'advise.c',
    'answer.c',
    'compare.c',
    'devices.c',
    'explain.c',
    'main.c',
    'odds.c',
    'run.c',
    'solve.c',
    'what-if.c',
  ),
  dependencies: cli_dep,
  install: true,
)

tutti_convert = executable(
  'tutti-convert',
  files(
    'convert.c',
    'export.c',
    'import.c',
  ),
  dependencies: [cli_dep, export_dep],
  install: true,
  install_dir: pkglibexecdir,
)
