<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/platelab/PlateLab">
    <file>banner.ui</file>
    <file>drawer.ui</file>
    <file>edge-popover.ui</file>
    <file>export-bar.ui</file>
    <file alias="gtk/help-overlay.ui">shortcuts.ui</file>
    <file>fitting-panel.ui</file>
    <file>help.ui</file>
    <file>load-popover.ui</file>
    <file>mode-strip.ui</file>
    <file>mode-tile.ui</file>
    <file>motion-bar.ui</file>
    <file>plate-view.ui</file>
    <file>row.ui</file>
    <file>sidebar.ui</file>
    <file>sketch-view.ui</file>
    <file>start-panel.ui</file>
    <file>study-bar.ui</file>
    <file>toolbox.ui</file>
    <file>window.ui</file>
    <file>style.css</file>
    <file>style-hc.css</file>
  </gresource>
</gresources>
