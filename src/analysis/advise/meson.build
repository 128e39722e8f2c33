analysis_sources += files(
  'advise.c',
  'catalog.c',
  'goal.c',
  'leads.c',
  'smallest.c',
  'suggestion.c',
  'uphill.c',
  'worth.c',
)
