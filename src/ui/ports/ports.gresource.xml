<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/platelab/PlateLab">
    <file>matrices-page.ui</file>
    <file>ports-panel.ui</file>
  </gresource>
</gresources>
