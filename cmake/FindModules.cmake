# Finds ParaView, and in it only the modules that Filters/vtk.module names. Asked for everything,
# it wants the development files of every format that it can read.

file(READ Filters/vtk.module module)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS Filters/vtk.module)
foreach(package ParaView VTK)
  string(REGEX MATCHALL "${package}::[A-Za-z0-9]+" ${package}_modules "${module}")
  list(TRANSFORM ${package}_modules REPLACE "${package}::" "")
endforeach()

set(CMAKE_DISABLE_FIND_PACKAGE_FFMPEG ON) # ParaView only offers it, for movies.
if(EIKONAL_PLUGIN STREQUAL "AUTO")
  find_package(ParaView 5.11 QUIET COMPONENTS RemotingCore ${ParaView_modules})
else()
  find_package(ParaView 5.11 REQUIRED COMPONENTS RemotingCore ${ParaView_modules})
endif()

if(ParaView_FOUND)
  find_package(VTK REQUIRED COMPONENTS ${VTK_modules} OPTIONAL_COMPONENTS WrappingPythonCore)
else()
  message(STATUS "No ParaView with development files was found: building Core alone")
endif()
