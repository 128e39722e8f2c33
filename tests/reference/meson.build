# The reference itself uses the model alone. It is optimised in every build, being slow by design.
reference_lib = static_library(
  'reference',
  'game.c',
  'graph.c',
  'optimum.c',
  'plans.c',
  'report.c',
  'rules.c',
  'table.c',
  'teams.c',
  dependencies: support_dep,
  override_options: ['optimization=3'],
)

# These hold the real solver's answers against it.
reference_dep = declare_dependency(
  link_with: static_library(
    'reference-checks',
    'agreement.c',
    'property.c',
    'soundness.c',
    'steps.c',
    dependencies: [support_dep, synthesis_dep],
    link_with: reference_lib,
  ),
  dependencies: [support_dep, synthesis_dep],
)

foreach name, deps : {'reference': formats_dep, 'properties': [], 'sound-parts': []}
  program = executable('test-' + name, 'test-' + name + '.c', dependencies: [reference_dep, deps])
  test('reference/' + name, program, kwargs: unit_test)
endforeach

executable('check-sound', 'check-sound.c', dependencies: [reference_dep, formats_dep])
