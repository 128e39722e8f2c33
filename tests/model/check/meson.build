foreach name : ['check', 'names']
  program = executable('test-' + name, 'test-' + name + '.c', dependencies: support_dep)
  test('model/check/' + name, program, kwargs: unit_test)
endforeach
