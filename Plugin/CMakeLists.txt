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

paraview_add_plugin(Eikonal
  VERSION "${PROJECT_VERSION}"
  REQUIRED_ON_SERVER
  MODULES Eikonal::Filters
  MODULE_FILES "${PROJECT_SOURCE_DIR}/Filters/vtk.module"
  SERVER_MANAGER_XML ${xmls})
