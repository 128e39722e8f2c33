manual_resources = custom_target(
  'manual-resources',
  output: ['manual-resources.c', 'manual-resources.h'],
  depfile: 'manual-resources.d',
  command: [
    find_program(meson.project_source_root() / 'build-aux' / 'bundle-manual'),
    find_program('glib-compile-resources'),
    meson.project_source_root() / 'docs',
    '@OUTPUT0@',
    '@OUTPUT1@',
    '@DEPFILE@',
  ],
)

# A library of its own, so that a change to the manual compiles nothing else.
manual_deps = [model_dep, gio_dep, md4c_dep]
manual_dep = declare_dependency(
  link_with: static_library(
    'tutti-manual',
    files('manual.c', 'markdown.c'),
    manual_resources,
    dependencies: manual_deps,
  ),
  dependencies: manual_deps,
)

app_sources += files('block-widget.c', 'help.c')
app_deps += manual_dep
