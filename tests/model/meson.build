foreach name : ['model', 'number', 'solvable']
  program = executable('test-' + name, 'test-' + name + '.c', dependencies: support_dep)
  test('model/' + name, program, kwargs: unit_test)
endforeach

subdir('edit')
subdir('check')
