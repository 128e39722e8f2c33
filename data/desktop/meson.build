po_dir = meson.project_source_root() / 'po'

# The whole path, since a launcher's PATH may lack the prefix.
desktop_file = i18n.merge_file(
  input: configure_file(
    input: application_id + '.desktop.in',
    output: '@PLAINNAME@',
    configuration: {'COMMAND': '"@0@"'.format(prefix / get_option('bindir') / 'tutti')},
  ),
  output: application_id + '.desktop',
  type: 'desktop',
  po_dir: po_dir,
  install: true,
  install_dir: get_option('datadir') / 'applications',
)

metainfo_file = i18n.merge_file(
  input: application_id + '.metainfo.xml.in',
  output: application_id + '.metainfo.xml',
  po_dir: po_dir,
  install: true,
  install_dir: get_option('datadir') / 'metainfo',
)

mime_file = i18n.merge_file(
  input: application_id + '.mime.xml.in',
  output: application_id + '.xml',
  po_dir: po_dir,
  install: true,
  install_dir: get_option('datadir') / 'mime' / 'packages',
)

gnome.post_install(
  gtk_update_icon_cache: true,
  update_desktop_database: true,
  update_mime_database: true,
)
