<?xml version="1.0"?>
<!DOCTYPE pqevents [
  <!ENTITY window "pqClientMainWindow">
  <!ENTITY panel "pqClientMainWindow/propertiesDock/propertiesPanel">
  <!ENTITY fields "pqClientMainWindow/propertiesDock/propertiesPanel/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents/PropertiesFrame/ProxyPanel">
  <!ENTITY seeds "&fields;/EikonalPoints">
  <!ENTITY targets "&fields;/EikonalPoints1">
  <!ENTITY shell "pqClientMainWindow/pythonShellDock/pythonShell/consoleWidget">
  <!ENTITY view "pqClientMainWindow/centralwidget/MultiViewWidget/CoreWidget/qt_tabwidget_stackedwidget/MultiViewWidget1/Container/Frame.0/CentralWidgetFrame/Viewport">
]>
<pqevents>
  <!-- Speed 1 on the unit cube. The view is one unit high, and shows the slice z = 0.475. -->
  <pqevent object="&shell;" command="executeCommand" arguments="from Testing.Gui.shell import *"/>
  <pqevent object="&shell;" command="executeCommand" arguments="show_unit_cube()"/>
  <pqevent object="&window;/menubar" command="activate" arguments="menuFilters"/>
  <pqevent object="&window;/menubar/menuFilters/Eikonal" command="activate" arguments="EikonalArrivalTime"/>
  <pqevent object="&panel;/Accept" command="activate" arguments=""/>
  <pqevent object="&shell;" command="executeCommand" arguments="look_at(0.525, 0.525, 0.525, height=1)"/>

  <!-- Drag the seed, which begins one voxel in front of the slice, up by a quarter. -->
  <pqevent object="&view;" command="mousePress" arguments="(0.5,0.5,1,1,0)"/>
  <pqevent object="&view;" command="mouseMove" arguments="(0.5,0.35,0,1,0)"/>
  <pqevent object="&shell;" command="executeCommand" arguments="note('held')"/>
  <pqevent object="&view;" command="mouseMove" arguments="(0.5,0.25,0,1,0)"/>
  <pqevent object="&view;" command="mouseRelease" arguments="(0.5,0.25,1,0,0)"/>
  <pqevent object="&shell;" command="executeCommand" arguments="note('dragged')"/>

  <!-- Add a seed on another slice, and give it a label and a start time. -->
  <pqevent object="&shell;" command="executeCommand" arguments="GetDisplayProperties().FrontsSlice = 4"/>
  <pqevent object="&view;" command="mousePress" arguments="(0.5,0.8,1,1,0)"/>
  <pqevent object="&view;" command="mouseRelease" arguments="(0.5,0.8,1,0,0)"/>
  <pqevent object="&seeds;/Table" command="edit" arguments="1.3"/>
  <pqevent object="&seeds;/Table" command="editAccepted" arguments="1.3,7"/>
  <pqevent object="&seeds;/Table" command="edit" arguments="1.4"/>
  <pqevent object="&seeds;/Table" command="editAccepted" arguments="1.4,0.125"/>
  <pqevent object="&fields;/ComputeLabels/CheckBox" command="set_boolean" arguments="true"/>
  <pqevent object="&panel;/Accept" command="activate" arguments=""/>
  <pqevent object="&shell;" command="executeCommand" arguments="note('added')"/>

  <!-- Undo takes a click back, and not the turn of the wheel after it. Then remove the first seed. -->
  <pqevent object="&view;" command="mousePress" arguments="(0.5,0.1,1,1,0)"/>
  <pqevent object="&view;" command="mouseRelease" arguments="(0.5,0.1,1,0,0)"/>
  <pqevent object="&view;/1QVTKOpenGLNativeWidget0" command="mouseWheel" arguments="120,0,33554432,9,9"/>
  <pqevent object="&window;/menubar" command="activate" arguments="menu_Edit"/>
  <pqevent object="&window;/menubar/menu_Edit" command="activate" arguments="actionEditUndo"/>
  <pqevent object="&shell;" command="executeCommand" arguments="note('undone'); GetDisplayProperties().FrontsSlice = 4"/>
  <pqevent object="&seeds;/Table" command="setCurrent" arguments="0.0"/>
  <pqevent object="&seeds;/Remove" command="activate" arguments=""/>
  <pqevent object="&shell;" command="executeCommand" arguments="note('removed')"/>

  <!-- A path on that slice. The first click replaces each end, and a drag moves the target on. -->
  <pqevent object="&shell;" command="executeCommand" arguments="select('EikonalTestMap1')"/>
  <pqevent object="&window;/menubar" command="activate" arguments="menuFilters"/>
  <pqevent object="&window;/menubar/menuFilters/Eikonal" command="activate" arguments="EikonalMinimalPath"/>
  <pqevent object="&view;" command="mousePress" arguments="(0.5,0.9,1,1,0)"/>
  <pqevent object="&view;" command="mouseRelease" arguments="(0.5,0.9,1,0,0)"/>
  <pqevent object="&targets;/AddByClicking" command="set_boolean" arguments="true"/>
  <pqevent object="&view;" command="mousePress" arguments="(0.5,0.4,1,1,0)"/>
  <pqevent object="&view;" command="mouseRelease" arguments="(0.5,0.4,1,0,0)"/>
  <pqevent object="&view;" command="mousePress" arguments="(0.5,0.4,1,1,0)"/>
  <pqevent object="&view;" command="mouseMove" arguments="(0.5,0.2,0,1,0)"/>
  <pqevent object="&view;" command="mouseRelease" arguments="(0.5,0.2,1,0,0)"/>
  <pqevent object="&panel;/Accept" command="activate" arguments=""/>
  <pqevent object="&shell;" command="executeCommand" arguments="note('path')"/>
</pqevents>
