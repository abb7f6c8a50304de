# How the builds for ParaView 5.11, 5.13 and 6.1 differ. The C++ has no #if for them.
# This file is installed too, since find_package(Eikonal) looks for the same VTK.

# VTK's CMake functions are written for the older handling of empty arguments.
if(PROJECT_NAME STREQUAL "Eikonal")
  set(CMAKE_POLICY_DEFAULT_CMP0174 OLD)
endif()

# Since ParaView 5.13, Debian renames the Python modules after their CMake files are written, and
# find_package stops at the missing files. It passes over a file whose targets exist already, and
# nothing links a Python module, so empty targets will do. `folder` holds the package's CMake files.
function(eikonal_skip_renamed_python_modules folder)
  if(NOT folder MATCHES "^(/usr)?/lib/")
    return()
  endif()
  file(GLOB_RECURSE exports "${folder}/*Python*-targets.cmake")
  foreach(export IN LISTS exports)
    string(REGEX REPLACE "\\.cmake$" "-*.cmake" pattern "${export}")
    file(GLOB configuration "${pattern}")
    list(GET configuration 0 configuration)
    file(STRINGS "${configuration}" module REGEX "IMPORTED_LOCATION.*-packages/" LIMIT_COUNT 1)
    string(REGEX REPLACE ".*_IMPORT_PREFIX}(.*)\"" "/usr\\1" module "${module}")
    if(NOT module OR EXISTS "${module}")
      continue()
    endif()
    file(STRINGS "${export}" declarations REGEX "^add_library\\(")
    foreach(declaration IN LISTS declarations)
      string(REGEX MATCH "[A-Za-z]+::[^ ]+" target "${declaration}")
      if(NOT TARGET ${target})
        add_library(${target} INTERFACE IMPORTED)
      endif()
    endforeach()
  endforeach()
endfunction()

# Whether the ParaView that was found can make the filters' pages for its help window.
function(eikonal_can_build_help result)
  if(NOT PARAVIEW_USE_QT OR
     (PARAVIEW_QT_MAJOR_VERSION GREATER 5 AND ParaView_VERSION VERSION_LESS 6))
    set(${result} OFF PARENT_SCOPE)
  else()
    set(${result} ON PARENT_SCOPE)
  endif()
endfunction()

# What a C++ program must link beside the filters. The libraries of ParaView 6 call Python, but
# leave it to the program to bring it.
function(eikonal_libraries_for_programs result)
  set(${result} "" PARENT_SCOPE)
  if(PARAVIEW_USE_PYTHON AND ParaView_VERSION VERSION_GREATER_EQUAL 6)
    find_package(Python3 ${Python3_VERSION} EXACT REQUIRED COMPONENTS Development.Embed)
    set(${result} "-Wl,--push-state,--no-as-needed,${Python3_LIBRARIES},--pop-state" PARENT_SCOPE)
  endif()
endfunction()
