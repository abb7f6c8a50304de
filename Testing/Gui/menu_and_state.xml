<?xml version="1.0"?>
<!DOCTYPE pqevents [
  <!ENTITY window "pqClientMainWindow">
  <!ENTITY panel "pqClientMainWindow/propertiesDock/propertiesPanel">
  <!ENTITY fields "pqClientMainWindow/propertiesDock/propertiesPanel/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents/PropertiesFrame/ProxyPanel">
  <!ENTITY shell "pqClientMainWindow/pythonShellDock/pythonShell/consoleWidget">
]>
<pqevents>
  <!-- Each filter from the menu, with nothing touched. -->
  <pqevent object="&shell;" command="executeCommand" arguments="from Testing.Gui.shell import *"/>
  <pqevent object="&window;/menubar" command="activate" arguments="menuSources"/>
  <pqevent object="&window;/menubar/menuSources/Alphabetical" command="activate" arguments="RTAnalyticSource"/>
  <pqevent object="&panel;/Accept" command="activate" arguments=""/>
  <pqevent object="&window;/menubar" command="activate" arguments="menuFilters"/>
  <pqevent object="&window;/menubar/menuFilters/Eikonal" command="activate" arguments="EikonalArrivalTime"/>
  <pqevent object="&panel;/Accept" command="activate" arguments=""/>
  <pqevent object="&window;/menubar" command="activate" arguments="menuFilters"/>
  <pqevent object="&window;/menubar/menuFilters/Eikonal" command="activate" arguments="EikonalFronts"/>
  <pqevent object="&panel;/Accept" command="activate" arguments=""/>
  <pqevent object="&shell;" command="executeCommand" arguments="select('Wavelet1')"/>
  <pqevent object="&window;/menubar" command="activate" arguments="menuFilters"/>
  <pqevent object="&window;/menubar/menuFilters/Eikonal" command="activate" arguments="EikonalSpeed"/>
  <pqevent object="&panel;/Accept" command="activate" arguments=""/>
  <pqevent object="&shell;" command="executeCommand" arguments="select('Wavelet1')"/>
  <pqevent object="&window;/menubar" command="activate" arguments="menuFilters"/>
  <pqevent object="&window;/menubar/menuFilters/Eikonal" command="activate" arguments="EikonalDistance"/>
  <pqevent object="&panel;/Accept" command="activate" arguments=""/>
  <pqevent object="&shell;" command="executeCommand" arguments="select('Wavelet1')"/>
  <pqevent object="&window;/menubar" command="activate" arguments="menuFilters"/>
  <pqevent object="&window;/menubar/menuFilters/Eikonal" command="activate" arguments="EikonalMinimalPath"/>
  <pqevent object="&panel;/Accept" command="activate" arguments=""/>
  <pqevent object="&shell;" command="executeCommand" arguments="select('Wavelet1')"/>
  <pqevent object="&window;/menubar" command="activate" arguments="menuFilters"/>
  <pqevent object="&window;/menubar/menuFilters/Eikonal" command="activate" arguments="EikonalSegmentation"/>
  <pqevent object="&panel;/Accept" command="activate" arguments=""/>
  <pqevent object="&window;/menubar" command="activate" arguments="menuSources"/>
  <pqevent object="&window;/menubar/menuSources/Eikonal" command="activate" arguments="EikonalTestMap"/>
  <pqevent object="&fields;/Dimensions/LineEdit0" command="set_string" arguments="10"/>
  <pqevent object="&fields;/Dimensions/LineEdit1" command="set_string" arguments="10"/>
  <pqevent object="&fields;/Dimensions/LineEdit2" command="set_string" arguments="10"/>
  <pqevent object="&fields;/Dimensions/LineEdit3" command="set_string" arguments="3"/>
  <pqevent object="&panel;/Accept" command="activate" arguments=""/>
  <pqevent object="&window;/menubar" command="activate" arguments="menuFilters"/>
  <pqevent object="&window;/menubar/menuFilters/Eikonal" command="activate" arguments="EikonalArrivalTime4D"/>
  <pqevent object="&panel;/Accept" command="activate" arguments=""/>
  <pqevent object="&shell;" command="executeCommand" arguments="note('defaults')"/>

  <!-- All of them through a state file. -->
  <pqevent object="&window;/menubar" command="activate" arguments="menu_File"/>
  <pqevent object="&window;/menubar/menu_File" command="activate" arguments="actionFileSaveServerState"/>
  <pqevent object="&window;/FileSaveServerStateDialog" command="filesSelected" arguments="$PARAVIEW_TEST_ROOT/state.pvsm"/>
  <pqevent object="&shell;" command="executeCommand" arguments="delete_all(); note('deleted')"/>
  <pqevent object="&window;/menubar" command="activate" arguments="menu_File"/>
  <pqevent object="&window;/menubar/menu_File" command="activate" arguments="actionFileLoadServerState"/>
  <pqevent object="&window;/FileLoadServerStateDialog" command="filesSelected" arguments="$PARAVIEW_TEST_ROOT/state.pvsm"/>
  <pqevent object="&shell;" command="executeCommand" arguments="note('loaded')"/>
</pqevents>
