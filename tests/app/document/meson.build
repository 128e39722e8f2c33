foreach name : ['document', 'history']
  program = executable(
    'test-' + name,
    'test-' + name + '.c',
    dependencies: [document_dep, formats_dep, support_dep],
  )
  test('document/' + name, program, kwargs: unit_test)
endforeach
