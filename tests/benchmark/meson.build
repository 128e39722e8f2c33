executable('measure', 'measure.c')

test(
  'benchmark/ladder',
  python,
  args: files('test-ladder.py'),
  kwargs: script_test + {'depends': [tutti_cli, executable('baseline', 'baseline.c')]},
)

subdir('window')
executable('interrupt', 'interrupt.c', dependencies: formats_dep)
