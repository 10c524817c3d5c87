<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/platelab/PlateLab">
    <file alias="banner.ui">panels/banner.ui</file>
    <file alias="bottom-panel.ui">panels/bottom-panel.ui</file>
    <file alias="edge-panel.ui">sidebar/edge-panel.ui</file>
    <file alias="edge-popover.ui">views/edge-popover.ui</file>
    <file alias="export-bar.ui">files/export-bar.ui</file>
    <file alias="gtk/help-overlay.ui">help/shortcuts.ui</file>
    <file alias="attachments-panel.ui">sidebar/attachments-panel.ui</file>
    <file alias="help.ui">help/help.ui</file>
    <file alias="load-popover.ui">views/load-popover.ui</file>
    <file alias="mode-strip.ui">panels/mode-strip.ui</file>
    <file alias="mode-tile.ui">panels/mode-tile.ui</file>
    <file alias="motion-bar.ui">panels/motion-bar.ui</file>
    <file alias="parts-panel.ui">sidebar/parts-panel.ui</file>
    <file alias="plate-view.ui">views/plate-view.ui</file>
    <file alias="row.ui">widgets/row.ui</file>
    <file alias="sidebar.ui">sidebar/sidebar.ui</file>
    <file alias="sketch-view.ui">views/sketch-view.ui</file>
    <file alias="start-panel.ui">sidebar/start-panel.ui</file>
    <file alias="study-bar.ui">panels/study-bar.ui</file>
    <file alias="toolbox.ui">views/toolbox.ui</file>
    <file alias="thickness-slider.ui">sidebar/thickness-slider.ui</file>
    <file alias="lesson-editor.ui">sidebar/lesson-editor.ui</file>
    <file alias="lesson-panel.ui">sidebar/lesson-panel.ui</file>
    <file alias="plate-fields.ui">sidebar/plate-fields.ui</file>
    <file alias="figure-dialog.ui">files/figure-dialog.ui</file>
    <file>window.ui</file>
    <file>style.css</file>
    <file>high-contrast.css</file>
  </gresource>
</gresources>
