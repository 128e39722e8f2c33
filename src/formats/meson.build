formats_sources = files(
  'cgraph-lock.c',
  'decode.c',
  'file.c',
  'machine-read.c',
  'model-read.c',
  'model-version.c',
  'model-write.c',
  'name-pool.c',
  'record-read.c',
  'writer.c',
)
subdir('answers')
subdir('import')
subdir('json')

formats_deps = [analysis_dep, jansson_dep, cgraph_dep, xml_dep]
formats_dep = declare_dependency(
  link_with: static_library('tutti-formats', formats_sources, dependencies: formats_deps),
  dependencies: formats_deps,
)
