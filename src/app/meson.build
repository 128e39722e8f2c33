app_sources = files('canvas/canvas.c', 'canvas/tiles.c', 'spoken-names.c', 'ui.c', 'widget-helpers.c')
app_deps = [export_dep, gtk_dep, adwaita_dep]
subdir('document')
subdir('board')
subdir('result')
subdir('help')
subdir('shell')

app_dep = declare_dependency(
  link_with: static_library('tutti-app', app_sources, resources, dependencies: app_deps),
  sources: resources[1],
  dependencies: app_deps,
)

tutti = executable('tutti', 'main.c', schemas, dependencies: app_dep, install: true)
