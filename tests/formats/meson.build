foreach name : ['decode', 'file', 'model-json']
  program = executable('test-' + name, 'test-' + name + '.c', dependencies: [formats_dep, support_dep])
  test('formats/' + name, program, kwargs: unit_test)
endforeach

subdir('import')
subdir('export')
