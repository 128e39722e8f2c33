# The reference itself uses the model alone. It is optimised in every build, being slow by design.
reference_lib = static_library(
  'reference',
  'solver/game.c',
  'solver/graph.c',
  'solver/odds.c',
  'solver/optimum.c',
  'solver/plans.c',
  'solver/report.c',
  'solver/rules.c',
  'solver/table.c',
  'solver/teams.c',
  'solver/written.c',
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
    'summary.c',
    dependencies: [support_dep, synthesis_dep],
    link_with: reference_lib,
  ),
  dependencies: [support_dep, synthesis_dep],
)

programs = {
  'reference': formats_dep,
  'properties': [],
  'sound-parts': [],
  'proofs': [],
  'odds': [],
  'real-devices': [],
  'large-methods': [],
}
foreach name, deps : programs
  program = executable('test-' + name, 'test-' + name + '.c', dependencies: [reference_dep, deps])
  test('reference/' + name, program, kwargs: unit_test)
endforeach

executable('check-sound', 'check-sound.c', dependencies: [reference_dep, formats_dep])
