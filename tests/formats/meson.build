foreach name : ['decode', 'file', 'model-json']
  program = executable('test-' + name, 'test-' + name + '.c', dependencies: [formats_dep, support_dep])
  test('formats/' + name, program, kwargs: unit_test)
endforeach

test('formats/model-schema', python, args: files('test-model-schema.py'), kwargs: script_test)

subdir('import')
