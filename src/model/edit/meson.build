model_sources += files(
  'actions.c',
  'drawing.c',
  'fragment.c',
  'machines.c',
  'names.c',
  'notation.c',
  'removal.c',
  'repeats.c',
  'states.c',
  'transitions.c',
)
