solver_tests = [
  'approximation',
  'bisimulation',
  'bits',
  'budget',
  'capability',
  'controller',
  'interner',
  'problem',
  'shortcuts',
  'solve',
  'survey',
  'vector',
]
solver_test_dep = declare_dependency(
  link_with: static_library('solver-test-support', 'helpers.c', dependencies: [support_dep, solver_dep]),
  dependencies: [support_dep, solver_dep],
)

foreach name : solver_tests
  program = executable('test-' + name, 'test-' + name + '.c', dependencies: solver_test_dep)
  test('solver/' + name, program, kwargs: unit_test)
endforeach
