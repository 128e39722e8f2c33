# Only these use cgraph and libxml2, so a program that imports nothing does not load them.
formats_sources += files(
  'aut.c',
  'entities.c',
  'fsm.c',
  'gen-tokens.c',
  'gen.c',
  'import.c',
  'importer.c',
  'jff.c',
  'merge.c',
  'table.c',
  'wmod.c',
  'xml.c',
)
subdir('allegro')
subdir('chart')
subdir('dot')
