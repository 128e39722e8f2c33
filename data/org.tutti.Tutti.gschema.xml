<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="tutti">
  <schema id="org.tutti.Tutti" path="/org/tutti/Tutti/">
    <key name="window-size" type="(ii)">
      <default>(1440, 860)</default>
      <summary>Width and height of the window</summary>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
      <summary>Whether the window is maximized</summary>
    </key>
    <key name="show-sidebar" type="b">
      <default>true</default>
      <summary>Whether the sidebar is shown</summary>
    </key>
    <key name="show-table" type="b">
      <default>false</default>
      <summary>Whether the table of transitions is shown</summary>
    </key>
    <key name="show-result" type="b">
      <default>true</default>
      <summary>Whether the result pane is shown</summary>
    </key>
    <key name="result-share" type="d">
      <range min="0.1" max="0.9"/>
      <default>0.28</default>
      <summary>The share of the width that the result pane takes</summary>
    </key>
    <key name="table-share" type="d">
      <range min="0.1" max="0.9"/>
      <default>0.38</default>
      <summary>The share of the height that the table of transitions takes</summary>
    </key>
    <key name="style" type="s">
      <choices>
        <choice value="system"/>
        <choice value="light"/>
        <choice value="dark"/>
      </choices>
      <default>'system'</default>
      <summary>Light or dark style</summary>
    </key>
    <key name="recent-files" type="as">
      <default>[]</default>
      <summary>Recent models that have yet to be handed over to the desktop’s list</summary>
    </key>
    <key name="export-view" type="s">
      <default>'model'</default>
      <summary>The view exported last</summary>
    </key>
    <key name="export-format" type="s">
      <default>'svg'</default>
      <summary>The format exported last</summary>
    </key>
  </schema>
</schemalist>
