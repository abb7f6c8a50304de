# What `cmake --install` and the Debian package hold. No file knows the prefix, so it can move.

include(CMakePackageConfigHelpers)
set(config_dir lib/cmake/Eikonal)

target_include_directories(EikonalCore INTERFACE "$<INSTALL_INTERFACE:include/Eikonal>")
install(TARGETS EikonalCore EXPORT EikonalCore ARCHIVE DESTINATION lib/Eikonal)
install(EXPORT EikonalCore NAMESPACE Eikonal:: DESTINATION "${config_dir}")

# An installed header must keep working in later releases, so only these are: Core's entry points
# and what they include.
foreach(header IN ITEMS
    Solve Distance/Distance Maps/TestMaps Paths/MinimalPaths Segmentation/Segmentation Speed/Speed
    Version Options Problem Solution Grid/Grid Grid/Tensor Grid/Vectors Grid/View
    Runtime/Buffer Runtime/Error Runtime/Memory Runtime/Monitor)
  cmake_path(GET header PARENT_PATH folder)
  install(FILES "Core/${header}.h" DESTINATION "include/Eikonal/Core/${folder}")
endforeach()

configure_package_config_file(cmake/EikonalConfig.cmake.in Package/EikonalConfig.cmake
  INSTALL_DESTINATION "${config_dir}")
write_basic_package_version_file(Package/EikonalConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(DIRECTORY "${PROJECT_BINARY_DIR}/Package/" DESTINATION "${config_dir}")
install(FILES cmake/Compatibility.cmake DESTINATION "${config_dir}")

install(FILES LICENSE DESTINATION share/doc/eikonal RENAME copyright)
install(FILES README.md CONTRIBUTING.md CITATION.cff DESTINATION share/doc/eikonal OPTIONAL)
install(DIRECTORY docs DESTINATION share/doc/eikonal)

if(NOT TARGET Eikonal)
  return()
endif()

file(GLOB headers CONFIGURE_DEPENDS Filters/vtk*.h)
install(FILES ${headers} "${PROJECT_BINARY_DIR}/Filters/EikonalFiltersModule.h"
  DESTINATION include/Eikonal)
install(DIRECTORY Plugin/Examples/ DESTINATION share/eikonal/examples OPTIONAL
  USE_SOURCE_PERMISSIONS PATTERN __pycache__ EXCLUDE)

if(TARGET EikonalFiltersPython)
  configure_file(Command/eikonal-segment.in Command/eikonal-segment @ONLY)
  install(PROGRAMS "${PROJECT_BINARY_DIR}/Command/eikonal-segment" DESTINATION bin)
  install(DIRECTORY Command/eikonal_segment DESTINATION lib/python3/dist-packages
    PATTERN __pycache__ EXCLUDE)
endif()

# ParaView loads what is in a folder `plugins` beside its programs, and has no other drop-in folder.
file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/Links")
file(CREATE_LINK ../../lib/Eikonal "${PROJECT_BINARY_DIR}/Links/Eikonal" SYMBOLIC)
install(FILES "${PROJECT_BINARY_DIR}/Links/Eikonal" DESTINATION bin/plugins)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME paraview-eikonal)
set(CPACK_PACKAGE_CONTACT "The Eikonal project")
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
  OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
  "Filters that solve the Eikonal equation, for segmentation, minimal paths and
distances, with readers and writers for medical scans. The command eikonal-segment,
the Python package eikonal, the C++ headers and the manual are included.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "python3-numpy, python3-paraview")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libhwy-dev, libtbb-dev, mricron-data, paraview-dev")
include(CPack)
