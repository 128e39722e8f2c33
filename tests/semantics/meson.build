foreach name : ['problem']
  program = executable('test-' + name, 'test-' + name + '.c', dependencies: solving_dep)
  test('semantics/' + name, program, kwargs: unit_test)
endforeach
