packaging_env = script_env
packaging_env.append('PYTHONPATH', meson.project_source_root() / 'tests' / 'e2e')
packaging_env.set('TUTTI_BUILD', meson.project_build_root())
packaging_test = script_test + {
  'env': packaging_env,
  'suite': 'packaging',
  'depends': script_test['depends'] + [desktop_file, metainfo_file, mime_file, translations],
}

foreach name : ['desktop', 'includes', 'scripts', 'translations']
  test('packaging/' + name, python, args: files('test_' + name + '.py'), kwargs: packaging_test)
endforeach

# It builds the programs once more, so it starts first.
test(
  'packaging/install',
  python,
  args: files('test_install.py'),
  priority: 10,
  kwargs: packaging_test + {'timeout': 1800},
)
