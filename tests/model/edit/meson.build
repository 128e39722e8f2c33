foreach name : ['drawing', 'edit', 'fragment', 'library', 'notation']
  program = executable('test-' + name, 'test-' + name + '.c', dependencies: [support_dep, analysis_dep])
  test('model/' + name, program, kwargs: unit_test)
endforeach
