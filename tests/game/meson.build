foreach name : ['bisimulation', 'capability']
  program = executable('test-' + name, 'test-' + name + '.c', dependencies: solving_dep)
  test('game/' + name, program, kwargs: unit_test)
endforeach
