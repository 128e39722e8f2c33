# Newer versions of Graphviz set plain and HTML-like values with different functions.
layout_helper_args = []
if cc.has_function('agsafeset_html', dependencies: cgraph_dep)
  layout_helper_args += '-DTUTTI_HAVE_AGSAFESET_HTML'
endif

layout_helper = executable(
  'tutti-layout',
  'geometry.c',
  'layout/helper.c',
  c_args: layout_helper_args,
  include_directories: includes,
  dependencies: [glib_dep, gvc_dep, cgraph_dep, math_dep],
  install: true,
  install_dir: pkglibexecdir,
)

diagram_sources = files(
  'geometry.c',
  'layout/arrange.c',
  'layout/choice.c',
  'layout/fold.c',
  'layout/graphviz.c',
  'layout/layout.c',
  'layout/packing.c',
  'paint/frame.c',
  'paint/marks.c',
  'paint/notes.c',
  'paint/paint.c',
  'paint/palette.c',
  'paint/states.c',
  'paint/transitions.c',
  'route/curve.c',
  'route/forks.c',
  'route/labels.c',
  'route/lanes.c',
  'route/loops.c',
  'route/obstacles.c',
  'route/provisional.c',
  'route/route.c',
  'scene/arcs.c',
  'scene/hit.c',
  'scene/machine-scene.c',
  'scene/scene.c',
  'scene/states.c',
  'scene/text.c',
  'scene/wording.c',
  'views/approximation.c',
  'views/controller.c',
  'views/explorer.c',
  'views/losses.c',
  'views/parts.c',
)

diagram_deps = [formats_dep, pangocairo_dep]
diagram_dep = declare_dependency(
  link_with: static_library('tutti-diagram', diagram_sources, dependencies: diagram_deps),
  dependencies: diagram_deps,
)
