eikonal_write_proxy_xml(*.xml "${CMAKE_CURRENT_BINARY_DIR}" xmls)

# The panel needs Qt, which a ParaView built for servers alone lacks.
set(panel)
if(PARAVIEW_USE_QT)
  file(GLOB panel_sources CONFIGURE_DEPENDS Panel/*.cxx Panel/*.h Workspace/*.cxx Workspace/*.h)
  paraview_plugin_add_toolbar(CLASS_NAME pqEikonalToolBar INTERFACES toolbar SOURCES toolbar_sources)
  set(panel UI_INTERFACES pqEikonalPanel ${toolbar} UI_RESOURCES Icons/Eikonal.qrc
    SOURCES ${panel_sources} ${toolbar_sources})
endif()

# This step stands between the making of the help's pages and their packing.
set(help_steps)
if(EIKONAL_HELP)
  # ParaView would keep its pages when an XML file changes. Such a change runs CMake again.
  file(REMOVE "${CMAKE_CURRENT_BINARY_DIR}/paraview_help/Eikonal_doc.xslt"
    "${CMAKE_CURRENT_BINARY_DIR}/HelpDefaults.stamp")
  add_custom_command(OUTPUT HelpDefaults.stamp
    COMMAND "${CMAKE_COMMAND}" -P "${PROJECT_SOURCE_DIR}/cmake/HelpDefaults.cmake"
    COMMAND "${CMAKE_COMMAND}" -E touch HelpDefaults.stamp
    DEPENDS Eikonal_doc ${xmls} "${PROJECT_SOURCE_DIR}/cmake/HelpDefaults.cmake")
  set(help_steps DOCUMENTATION_DEPENDENCIES "${CMAKE_CURRENT_BINARY_DIR}/HelpDefaults.stamp")
endif()

paraview_add_plugin(Eikonal
  VERSION "${PROJECT_VERSION}"
  REQUIRED_ON_SERVER
  MODULES Eikonal::Filters Eikonal::Views
  MODULE_FILES "${PROJECT_SOURCE_DIR}/Filters/vtk.module" "${CMAKE_CURRENT_SOURCE_DIR}/Views/vtk.module"
  SERVER_MANAGER_XML ${xmls}
  XML_DOCUMENTATION ${EIKONAL_HELP}
  ${help_steps}
  SOURCES BoxNeedsNoSeed.cxx LoadByFileName.cxx ShowBlocks.cxx
  ${panel})
target_compile_options(Eikonal PRIVATE ${EIKONAL_WARNINGS})
target_link_libraries(Eikonal PRIVATE ParaView::RemotingServerManager)

if(PARAVIEW_USE_QT)
  # The header that ParaView writes for this file has no include guard, and moc includes it too.
  set_source_files_properties("${CMAKE_CURRENT_BINARY_DIR}/EikonalPlugin.cxx" PROPERTIES
    SKIP_UNITY_BUILD_INCLUSION ON)
  target_include_directories(Eikonal PRIVATE . Panel Workspace "${PROJECT_SOURCE_DIR}")
  target_link_libraries(Eikonal PRIVATE Eikonal::Views ParaView::pqApplicationComponents)
endif()
