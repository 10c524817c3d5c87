<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/platelab/PlateLab/render">
    <file alias="plate.frag.glsl">paint/plate.frag.glsl</file>
    <file alias="plate.vert.glsl">paint/plate.vert.glsl</file>
  </gresource>
</gresources>
