# Only these use cgraph and libxml2, so a program that imports nothing does not load them.
formats_sources += files(
  'aut.c',
  'context.c',
  'entities.c',
  'fsm.c',
  'gen-tokens.c',
  'gen.c',
  'import.c',
  'importer.c',
  'jff.c',
  'merge.c',
  'supremica.c',
  'wmod.c',
  'xml.c',
)
subdir('allegro')
subdir('chart')
subdir('dot')
subdir('table')
