<?xml version="1.0" encoding="UTF-8"?>
<schemalist>
  <schema id="io.github.platelab.PlateLab" path="/io/github/platelab/PlateLab/">
    <key name="window-size" type="(ii)">
      <default>(0, 0)</default>
      <summary>The size of the window that was closed last, or zeros</summary>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
      <summary>Whether that window was maximised</summary>
    </key>
    <key name="style" type="s">
      <choices>
        <choice value="system"/>
        <choice value="light"/>
        <choice value="dark"/>
      </choices>
      <default>'system'</default>
      <summary>The light or the dark style, or that of the desktop</summary>
    </key>
    <key name="semicolons" type="b">
      <default>false</default>
      <summary>Whether CSV files get semicolons and decimal commas</summary>
    </key>
    <key name="translate-pictures" type="b">
      <default>false</default>
      <summary>Whether exported pictures have the language and the numbers of the window</summary>
    </key>
  </schema>
</schemalist>
