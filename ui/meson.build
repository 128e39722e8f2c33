resources = gnome.compile_resources(
  'tutti-resources',
  'tutti.gresource.xml',
  c_name: 'tutti',
  source_dir: ['.', '..' / 'data'],
  extra_args: '--manual-register',
)
