# The way from the programs to their helpers, which holds wherever the prefix is moved.
helpers_from_bindir = []
foreach part : get_option('bindir').split('/')
  helpers_from_bindir += '..'
endforeach
helpers_from_bindir += [get_option('libexecdir'), meson.project_name()]

# Apart from the rest, so that a program can find its helpers without linking Pango and Cairo.
helper_path_dep = declare_dependency(
  link_with: static_library(
    'tutti-helper-path',
    'helper-path.c',
    c_args: '-DHELPERS_FROM_BINDIR="@0@"'.format('/'.join(helpers_from_bindir)),
    dependencies: model_dep,
  ),
  dependencies: model_dep,
)

diagram_sources = files(
  'geometry.c',
  'layout/packing.c',
  'paint/frame.c',
  'paint/marks.c',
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
)

diagram_deps = [formats_dep, helper_path_dep, pangocairo_dep, math_dep]
diagram_dep = declare_dependency(
  link_with: static_library('tutti-diagram', diagram_sources, dependencies: diagram_deps),
  dependencies: diagram_deps,
)
