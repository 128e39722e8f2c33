foreach name : ['drawing', 'edit', 'fragment', 'notation']
  program = executable('test-' + name, 'test-' + name + '.c', dependencies: support_dep)
  test('model/' + name, program, kwargs: unit_test)
endforeach
