test(
  'export/result-json',
  executable('test-result-json', 'test-result-json.c', dependencies: [support_dep, formats_dep]),
  kwargs: unit_test,
)

foreach name : ['aut', 'best-effort', 'c-controller', 'ispl', 'readable', 'real-controller', 'result-schema']
  test('export/' + name, python, args: files('test-' + name + '.py'), kwargs: script_test)
endforeach

test(
  'export/export',
  executable('test-export', 'test-export.c', dependencies: [legibility_dep, export_dep]),
  depends: layout_helper,
  kwargs: unit_test,
)
