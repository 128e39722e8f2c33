formats_sources += files(
  'aut.c',
  'c-controller.c',
  'c-names.c',
  'controller-json.c',
  'identifiers.c',
  'ispl.c',
  'policy.c',
  'result-json.c',
  'writer.c',
)
