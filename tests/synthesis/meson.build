foreach name : ['approximation', 'controller', 'shortcuts', 'solve', 'winning-table']
  program = executable('test-' + name, 'test-' + name + '.c', dependencies: solving_dep)
  test('synthesis/' + name, program, kwargs: unit_test)
endforeach
