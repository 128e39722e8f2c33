scene_deps = [analysis_dep, support_dep]
scene = static_library('test-scene', 'scene.c', dependencies: scene_deps)

foreach name : ['advise', 'compare', 'explain', 'in-parts', 'proposals', 'run', 'weigh']
  program = executable(
    'test-' + name,
    'test-' + name + '.c',
    link_with: scene,
    dependencies: scene_deps,
  )
  test('analysis/' + name, program, kwargs: unit_test)
endforeach

test(
  'analysis/run-random',
  executable(
    'test-run-random',
    'test-run-random.c',
    link_with: scene,
    dependencies: scene_deps + [formats_dep],
  ),
  kwargs: unit_test,
)

subdir('findings')
