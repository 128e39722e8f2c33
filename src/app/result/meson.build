# Free of GTK, so that it is tested without a display.
result_deps = [document_dep, diagram_dep]
result_dep = declare_dependency(
  link_with: static_library(
    'tutti-result',
    'context.c',
    'solve-scheduler.c',
    'run/player.c',
    'view/drawing.c',
    'view/links.c',
    dependencies: result_deps,
  ),
  dependencies: result_deps,
)
app_deps += result_dep

app_sources += files(
  'odds/page.c',
  'odds/plot.c',
  'odds/what-if-view.c',
  'pane.c',
  'panels/compare-panel.c',
  'panels/findings-panel.c',
  'panels/fix-panel.c',
  'panels/panel.c',
  'panels/proposal-list.c',
  'panels/why-panel.c',
  'panels/criticality-panel.c',
  'run/choice-form.c',
  'run/page.c',
  'run/rows.c',
  'run/save-trace.c',
  'verdict-bar.c',
  'warning-list.c',
  'view/controller-table.c',
  'view/legend.c',
  'view/picture-input.c',
  'view/picture.c',
  'view/viewer.c',
  'widgets/busy.c',
  'widgets/mark.c',
  'widgets/paged-list.c',
  'widgets/row.c',
)
