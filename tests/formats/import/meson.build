import_test_deps = [formats_dep, support_dep]
import_expect = static_library('import-expect', 'expect.c', dependencies: import_test_deps)

foreach name : ['allegro', 'aut', 'chart', 'dot', 'fsm', 'gen', 'import', 'jff', 'samples', 'table', 'wmod']
  program = executable(
    'test-' + name,
    'test-' + name + '.c',
    link_with: import_expect,
    dependencies: import_test_deps,
  )
  test('formats/import/' + name, program, kwargs: unit_test)
endforeach

test('formats/import/command', python, args: files('test-command.py'), kwargs: script_test)
