<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/tutti/Tutti">
    <file>help/style.css</file>
    <file>help/window.ui</file>
  </gresource>

  <gresource prefix="/org/tutti/Tutti/icons/scalable/apps">
    <file alias="org.tutti.Tutti.svg">icons/org.tutti.Tutti.svg</file>
    <file alias="org.tutti.Tutti-symbolic.svg">icons/org.tutti.Tutti-symbolic.svg</file>
  </gresource>

  <gresource prefix="/org/tutti/Tutti">
    <file>board/board.ui</file>
    <file>board/field.ui</file>
    <file>board/find.ui</file>
    <file>board/library.ui</file>
    <file>board/properties.ui</file>
    <file>board/style.css</file>
  </gresource>

  <gresource prefix="/org/tutti/Tutti">
    <file>result/choice-form.ui</file>
    <file>result/compare-panel.ui</file>
    <file>result/findings-panel.ui</file>
    <file>result/fix-panel.ui</file>
    <file>result/odds-page.ui</file>
    <file>result/paged-list.ui</file>
    <file>result/pane.ui</file>
    <file>result/panel.ui</file>
    <file>result/row.ui</file>
    <file>result/run-page.ui</file>
    <file>result/short-item.ui</file>
    <file>result/style.css</file>
    <file>result/verdict-bar.ui</file>
    <file>result/controller-table.ui</file>
    <file>result/viewer.ui</file>
    <file>result/what-if-view.ui</file>
    <file>result/why-panel.ui</file>
    <file>result/criticality-panel.ui</file>
  </gresource>

  <gresource prefix="/org/tutti/Tutti">
    <file>shell/opaque.css</file>
    <file>shell/style.css</file>
    <file>shell/actions-page.ui</file>
    <file>shell/export-dialog.ui</file>
    <file>shell/import-dialog.ui</file>
    <file>shell/sidebar.ui</file>
    <file>shell/start-page.ui</file>
    <file>shell/table.ui</file>
    <file>shell/tables.ui</file>
    <file>shell/window.ui</file>
    <file>shell/shortcuts.ui</file>
  </gresource>

  <gresource prefix="/org/tutti/Tutti">
    <file>examples/first-steps.tutti.json</file>
    <file>examples/house.tutti.json</file>
    <file>examples/painting-arms.tutti.json</file>
    <file>examples/robot-cell.tutti.json</file>
    <file>examples/spare-lamp.tutti.json</file>
    <file>examples/unreliable.tutti.json</file>
    <file>examples/print-room.tutti.json</file>
    <file>examples/web-shop.tutti.json</file>
    <file>examples/workshop.tutti.json</file>
  </gresource>

  <gresource prefix="/org/tutti/Tutti/icons/scalable/actions">
    <file alias="tutti-maximize-symbolic.svg">icons/tutti-maximize-symbolic.svg</file>
    <file alias="tutti-table-symbolic.svg">icons/tutti-table-symbolic.svg</file>
  </gresource>
</gresources>
