# Writes the XML files of Plugin/ into `folder`, and lists them in `result`. A filter's XML pulls in
# Shared/Name.xml by writing @Name@, so each property is declared once.
function(eikonal_write_proxy_xml pattern folder result)
  file(GLOB fragments CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/Plugin/Shared/*.xml")
  foreach(fragment IN LISTS fragments)
    cmake_path(GET fragment STEM name)
    file(READ "${fragment}" "${name}")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${fragment}")
  endforeach()

  file(GLOB templates CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/Plugin/${pattern}")
  set(written)
  foreach(template IN LISTS templates)
    cmake_path(GET template FILENAME name)
    configure_file("${template}" "${folder}/${name}" @ONLY)
    list(APPEND written "${folder}/${name}")
  endforeach()
  set(${result} "${written}" PARENT_SCOPE)
endfunction()
