
schemas = gnome.compile_schemas(
  build_by_default: true,
  depend_files: application_id + '.gschema.xml',
)
install_data(
  application_id + '.gschema.xml',
  install_dir: get_option('datadir') / 'glib-2.0' / 'schemas',
)
gnome.post_install(glib_compile_schemas: true)
install_subdir('examples', install_dir: pkgdatadir, exclude_files: 'meson.build')
install_subdir('schemas', install_dir: pkgdatadir)
subdir('completion')
subdir('man')

subdir('desktop')
subdir('icons')
