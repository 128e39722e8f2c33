# The way from the programs to their helpers, which holds wherever the prefix is moved.
helpers_from_bindir = []
foreach part : get_option('bindir').split('/')
  helpers_from_bindir += '..'
endforeach
helpers_from_bindir += [get_option('libexecdir'), meson.project_name()]

base_sources = files(
  'bits.c',
  'buckets.c',
  'budget.c',
  'build-tree.c',
  'error.c',
  'helper-path.c',
  'i18n.c',
  'interner.c',
  'memory.c',
  'natural.c',
  'table.c',
  'vector.c',
)

base_deps = [glib_dep, gio_dep, math_dep, declare_dependency(include_directories: includes)]
base_dep = declare_dependency(
  link_with: static_library(
    'tutti-base',
    base_sources,
    c_args: '-DHELPERS_FROM_BINDIR="@0@"'.format('/'.join(helpers_from_bindir)),
    dependencies: base_deps,
  ),
  dependencies: base_deps,
)
