formats_sources += files(
  'chart.c',
  'diagrams.c',
  'flatten.c',
  'marks.c',
  'statements.c',
  'text.c',
)
