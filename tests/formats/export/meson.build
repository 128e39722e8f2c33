test(
  'formats/export/result-json',
  executable('test-result-json', 'test-result-json.c', dependencies: [support_dep, formats_dep]),
  kwargs: unit_test,
)

foreach name : ['aut', 'c-controller', 'ispl', 'result-schema']
  test('formats/export/' + name, python, args: files('test-' + name + '.py'), kwargs: script_test)
endforeach
