# Builds the VTK modules in Filters/ and Plugin/Views/, the ParaView plugin around them,
# and its Python package.

# The plugin links ParaView's libraries for views and for Qt. Their headers need these, which one
# ParaView bundles and another takes from its system.
find_package(ParaView REQUIRED COMPONENTS RemotingCore protobuf)
find_package(VTK REQUIRED COMPONENTS jsoncpp nlohmannjson)
if(PARAVIEW_USE_QT)
  find_package(VTK REQUIRED COMPONENTS GUISupportQt)
endif()

# CMake would follow what those libraries link in private, and ask for the development files of
# every file format. Linking a plugin needs none of them.
get_directory_property(libraries IMPORTED_TARGETS)
list(FILTER libraries INCLUDE REGEX "^(ParaView|VTK)::")
get_target_property(configurations ParaView::RemotingViews IMPORTED_CONFIGURATIONS)
foreach(configuration IN LISTS configurations)
  set_property(TARGET ${libraries} PROPERTY IMPORTED_LINK_DEPENDENT_LIBRARIES_${configuration})
endforeach()

include(cmake/FindFormats.cmake)
eikonal_can_build_help(EIKONAL_HELP)
eikonal_libraries_for_programs(EIKONAL_PROGRAM_LIBRARIES)
set(BUILD_SHARED_LIBS ON)
paraview_plugin_scan(
  PLUGIN_FILES "${PROJECT_SOURCE_DIR}/Plugin/paraview.plugin"
  PROVIDES_PLUGINS plugins
  ENABLE_BY_DEFAULT ON
  HIDE_PLUGINS_FROM_CACHE ON)
paraview_plugin_build(
  PLUGINS ${plugins}
  LIBRARY_DESTINATION lib
  INSTALL_HEADERS OFF
  ADD_INSTALL_RPATHS OFF)
set(EIKONAL_PLUGIN_DIR "${PROJECT_BINARY_DIR}/lib/Eikonal")
set_target_properties(Eikonal Views PROPERTIES INSTALL_RPATH "$ORIGIN")

if(TARGET VTK::WrappingPythonCore)
  vtk_module_wrap_python(
    MODULES Eikonal::Filters
    PYTHON_PACKAGE eikonal
    MODULE_DESTINATION lib/python3/dist-packages
    LIBRARY_DESTINATION lib/Eikonal
    INSTALL_HEADERS OFF
    BUILD_STATIC OFF)
  set(EIKONAL_PYTHON_DIR "${PROJECT_BINARY_DIR}/lib/python")
  set_target_properties(EikonalFiltersPython PROPERTIES
    LIBRARY_OUTPUT_DIRECTORY "${EIKONAL_PYTHON_DIR}/eikonal")

  # Plain Python does not know where a ParaView outside the system's folders keeps its libraries.
  get_target_property(vtk_library VTK::CommonCore LOCATION)
  cmake_path(GET vtk_library PARENT_PATH vtk_folder)
  if(NOT vtk_folder IN_LIST CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES)
    set_property(TARGET Filters EikonalFiltersPython APPEND PROPERTY INSTALL_RPATH "${vtk_folder}")
  endif()
endif()

# The generated wrappers spend their time on headers, so each kind is compiled as one file.
foreach(wrappers EikonalFiltersCS EikonalViewsCS EikonalFiltersPython)
  if(TARGET ${wrappers})
    set_target_properties(${wrappers} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  endif()
endforeach()

# ./run and the tests start the programs of this ParaView, whichever is first on the PATH.
get_target_property(pvserver ParaView::pvserver LOCATION)
cmake_path(GET pvserver PARENT_PATH EIKONAL_PARAVIEW_BIN)
file(CONFIGURE OUTPUT paraview-bin.txt CONTENT "${EIKONAL_PARAVIEW_BIN}\n")

# All that a user needs, without the tests.
add_custom_target(Product)
add_dependencies(Product Eikonal)
if(TARGET EikonalFiltersPython)
  add_dependencies(Product EikonalFiltersPython)
endif()
