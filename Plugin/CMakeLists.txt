# A filter's XML pulls in Shared/Name.xml by writing @Name@, so each property is declared once.
file(GLOB fragments CONFIGURE_DEPENDS Shared/*.xml)
foreach(fragment IN LISTS fragments)
  cmake_path(GET fragment STEM name)
  file(READ "${fragment}" "${name}")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${fragment}")
endforeach()

file(GLOB templates CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *.xml)
set(xmls)
foreach(template IN LISTS templates)
  configure_file("${template}" "${template}" @ONLY)
  list(APPEND xmls "${CMAKE_CURRENT_BINARY_DIR}/${template}")
endforeach()

# The panel needs Qt, which a ParaView built for servers alone lacks.
set(panel)
if(PARAVIEW_USE_QT)
  file(GLOB panel_sources CONFIGURE_DEPENDS Panel/*.cxx Panel/*.h)
  set(panel UI_INTERFACES pqEikonalPanel SOURCES ${panel_sources})
endif()

paraview_add_plugin(Eikonal
  VERSION "${PROJECT_VERSION}"
  REQUIRED_ON_SERVER
  MODULES Eikonal::Filters
  MODULE_FILES "${PROJECT_SOURCE_DIR}/Filters/vtk.module"
  SERVER_MANAGER_XML ${xmls}
  XML_DOCUMENTATION ${EIKONAL_HELP}
  SOURCES BoxNeedsNoSeed.cxx LoadByFileName.cxx ShowBlocks.cxx
  ${panel})
target_compile_options(Eikonal PRIVATE ${EIKONAL_WARNINGS})
target_link_libraries(Eikonal PRIVATE ParaView::RemotingServerManager)

if(PARAVIEW_USE_QT)
  # The header that ParaView writes for this file has no include guard, and moc includes it too.
  set_source_files_properties("${CMAKE_CURRENT_BINARY_DIR}/EikonalPlugin.cxx" PROPERTIES
    SKIP_UNITY_BUILD_INCLUSION ON)
  target_include_directories(Eikonal PRIVATE Panel)
  target_link_libraries(Eikonal PRIVATE ParaView::RemotingViews)
endif()
