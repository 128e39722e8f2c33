foreach name : ['bits', 'budget', 'interner', 'vector']
  program = executable('test-' + name, 'test-' + name + '.c', dependencies: solving_dep)
  test('base/' + name, program, kwargs: unit_test)
endforeach
