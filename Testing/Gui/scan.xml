<?xml version="1.0"?>
<!DOCTYPE pqevents [
  <!ENTITY window "pqClientMainWindow">
  <!ENTITY panel "pqClientMainWindow/propertiesDock/propertiesPanel">
  <!ENTITY fields "pqClientMainWindow/propertiesDock/propertiesPanel/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents/PropertiesFrame/ProxyPanel">
  <!ENTITY seeds "&fields;/EikonalPoints">
  <!ENTITY background "&fields;/EikonalPoints1">
  <!ENTITY shell "pqClientMainWindow/pythonShellDock/pythonShell/consoleWidget">
  <!ENTITY view "pqClientMainWindow/centralwidget/MultiViewWidget/CoreWidget/qt_tabwidget_stackedwidget/MultiViewWidget1/Container/Frame.0/CentralWidgetFrame/Viewport">
  <!ENTITY upper_view "pqClientMainWindow/centralwidget/MultiViewWidget/CoreWidget/qt_tabwidget_stackedwidget/MultiViewWidget1/Container/Frame.1/CentralWidgetFrame/Viewport">
]>
<pqevents>
  <!-- Open a scan. Its middle slice, which slants, runs through both balls. -->
  <pqevent object="&shell;" command="executeCommand" arguments="from Testing.Gui.shell import *"/>
  <pqevent object="&window;/menubar" command="activate" arguments="menu_File"/>
  <pqevent object="&window;/menubar/menu_File" command="activate" arguments="actionFileOpen"/>
  <pqevent object="&window;/FileOpenDialog" command="filesSelected" arguments="$PARAVIEW_TEST_ROOT/scan.nii.gz"/>
  <pqevent object="&panel;/Accept" command="activate" arguments=""/>
  <pqevent object="&shell;" command="executeCommand" arguments="look_at(100, -50, 20, height=60)"/>

  <!-- A click in each ball, as two objects. -->
  <pqevent object="&window;/menubar" command="activate" arguments="menuFilters"/>
  <pqevent object="&window;/menubar/menuFilters/Eikonal" command="activate" arguments="EikonalSegmentation"/>
  <pqevent object="&view;" command="mousePress" arguments="(0.5,0.3,1,1,0)"/>
  <pqevent object="&view;" command="mouseRelease" arguments="(0.5,0.3,1,0,0)"/>
  <pqevent object="&view;" command="mousePress" arguments="(0.5,0.7,1,1,0)"/>
  <pqevent object="&view;" command="mouseRelease" arguments="(0.5,0.7,1,0,0)"/>
  <pqevent object="&seeds;/Table" command="edit" arguments="1.3"/>
  <pqevent object="&seeds;/Table" command="editAccepted" arguments="1.3,2"/>
  <pqevent object="&panel;/Accept" command="activate" arguments=""/>
  <pqevent object="&shell;" command="executeCommand" arguments="note('segmented')"/>

  <!-- Save the mask. -->
  <pqevent object="&window;/menubar" command="activate" arguments="menu_File"/>
  <pqevent object="&window;/menubar/menu_File" command="activate" arguments="actionFileSaveData"/>
  <pqevent object="&window;/FileSaveDialog" command="filesSelected" arguments="$PARAVIEW_TEST_ROOT/mask.nii.gz"/>
  <pqevent object="&window;/WriterSettingsDialog/widget/OKButton" command="activate" arguments=""/>

  <!-- Grow both. -->
  <pqevent object="&fields;/Growth/DoubleRangeWidget/Slider" command="set_int" arguments="75"/>
  <pqevent object="&panel;/Accept" command="activate" arguments=""/>
  <pqevent object="&shell;" command="executeCommand" arguments="note('grown')"/>

  <!-- A click goes through an opaque surface to the slice. -->
  <pqevent object="&shell;" command="executeCommand" arguments="GetDisplayProperties(OutputPort(GetActiveSource(), 1)).Opacity = 1"/>
  <pqevent object="&background;/AddByClicking" command="set_boolean" arguments="true"/>
  <pqevent object="&upper_view;" command="mousePress" arguments="(0.5,0.2,1,1,0)"/>
  <pqevent object="&upper_view;" command="mouseRelease" arguments="(0.5,0.2,1,0,0)"/>
  <pqevent object="&shell;" command="executeCommand" arguments="note('corrected')"/>

  <!-- Radii and steps come and go with their points. -->
  <pqevent object="&shell;" command="executeCommand" arguments="s = GetActiveSource(); s.SeedRadii = [1, 2]; s.SeedSteps = [3, 4]; s.BackgroundRadii = [0.5]"/>
  <pqevent object="&seeds;/Table" command="setCurrent" arguments="0.0"/>
  <pqevent object="&seeds;/Remove" command="activate" arguments=""/>
  <pqevent object="&seeds;/Add" command="activate" arguments=""/>
  <pqevent object="&seeds;/Add" command="activate" arguments=""/>
  <pqevent object="&background;/Remove" command="activate" arguments=""/>
  <pqevent object="&shell;" command="executeCommand" arguments="note('brushed')"/>
</pqevents>
