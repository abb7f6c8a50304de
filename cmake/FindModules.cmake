# Finds ParaView, and in it only the modules that Filters/vtk.module names. Asked for everything,
# it wants the development files of every format that it can read.

file(READ Filters/vtk.module module)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS Filters/vtk.module)
foreach(package ParaView VTK)
  string(REGEX MATCHALL "${package}::[A-Za-z0-9]+" ${package}_modules "${module}")
  list(TRANSFORM ${package}_modules REPLACE "${package}::" "")
endforeach()

# No ParaView has version 0, so this lists those that CMake sees, and loads none.
find_package(AnyParaView 0 EXACT QUIET NAMES ParaView
  HINTS "${ParaView_DIR}" "${ParaView_ROOT}" ENV ParaView_DIR ENV ParaView_ROOT)
mark_as_advanced(AnyParaView_DIR)
if(AnyParaView_CONSIDERED_CONFIGS)
  list(GET AnyParaView_CONSIDERED_CONFIGS 0 config)
  cmake_path(GET config PARENT_PATH folder)
  eikonal_skip_renamed_python_modules("${folder}")

  # Not quietly, so that a ParaView which cannot be used names what it lacks.
  set(CMAKE_DISABLE_FIND_PACKAGE_FFMPEG ON) # ParaView only offers it, for movies.
  find_package(ParaView 5.11 COMPONENTS RemotingCore ${ParaView_modules})
  set(cause "The ParaView in ${folder} cannot be used, for the reason above.")
else()
  set(cause "No ParaView with development files was found.")
endif()

if(ParaView_FOUND)
  find_package(VTK REQUIRED COMPONENTS ${VTK_modules} OPTIONAL_COMPONENTS WrappingPythonCore)
elseif(EIKONAL_PLUGIN STREQUAL "AUTO")
  message(STATUS "${cause} Building Core alone.")
else()
  message(FATAL_ERROR "${cause} The plugin needs ParaView 5.11 or later, with the package "
    "paraview-dev or paraview-devel, or with ParaView_DIR set to the folder of its "
    "paraview-config.cmake. The downloads from paraview.org have no development files. "
    "The preset `core` builds without ParaView.")
endif()
