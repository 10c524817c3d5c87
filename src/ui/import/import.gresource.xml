<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/platelab/PlateLab">
    <file>import-dialog.ui</file>
  </gresource>
</gresources>
