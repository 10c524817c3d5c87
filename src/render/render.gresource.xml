<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/platelab/PlateLab/render">
    <file>plate.frag.glsl</file>
    <file>plate.vert.glsl</file>
  </gresource>
</gresources>
