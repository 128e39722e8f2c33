foreach name : ['solve-scheduler', 'context', 'player']
  program = executable('test-' + name, 'test-' + name + '.c', dependencies: [result_dep, support_dep])
  test('app/result/' + name, program, kwargs: unit_test)
endforeach
