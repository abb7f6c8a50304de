cmake_minimum_required(VERSION 3.22)
# ParaView's package looks for C libraries too.
project(Eikonal VERSION 1.1.0 LANGUAGES C CXX
  DESCRIPTION "ParaView plugin for arrival times of a front through an image")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# With these settings, every checkout shares the cached objects, whatever the locale.
find_program(CCACHE ccache)
if(CCACHE AND UNIX)
  set(CMAKE_CXX_COMPILER_LAUNCHER
    env "CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}" CCACHE_SLOPPINESS=locale "${CCACHE}")
endif()

include(GNUInstallDirs)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")

set(EIKONAL_PLUGIN AUTO CACHE STRING "Build the filters and the plugin: ON, OFF or AUTO")
set_property(CACHE EIKONAL_PLUGIN PROPERTY STRINGS AUTO ON OFF)
option(BUILD_TESTING "Build the tests" ON)
option(EIKONAL_PORTABLE "Use no call that only Linux has, as on other systems" OFF)
option(EIKONAL_WERROR "Make the compiler's warnings errors" OFF)
set(EIKONAL_WARNINGS -Wall -Wextra $<$<BOOL:${EIKONAL_WERROR}>:-Werror>)

set(EIKONAL_SANITIZE "" CACHE STRING "Sanitizers to build with, as -fsanitize takes them")
if(EIKONAL_SANITIZE)
  # UBSan's checks of each pointer nearly double the build, and ASan finds a stray access anyway.
  # Instrumented kernels are slow to compile too, so only this CPU's best vector target is built.
  add_compile_options(-fsanitize=${EIKONAL_SANITIZE} -fno-sanitize-recover=all
    -fno-sanitize=null,alignment,object-size,pointer-overflow,vptr
    -Og -g1 -march=native -ffp-contract=off)
  add_compile_definitions(HWY_COMPILE_ONLY_STATIC)
  add_link_options(-fsanitize=${EIKONAL_SANITIZE})
endif()

# A unity build names the sources by their whole paths, which __FILE__ must not keep.
if(CMAKE_UNITY_BUILD)
  add_compile_options("-fmacro-prefix-map=${PROJECT_SOURCE_DIR}/=")
endif()

add_subdirectory(Core)
include(cmake/ProxyXml.cmake)

if(EIKONAL_PLUGIN)
  include(cmake/Compatibility.cmake)
  include(cmake/FindModules.cmake)
endif()
if(ParaView_FOUND)
  include(cmake/Plugin.cmake)
endif()
if(SKBUILD OR TARGET EikonalFiltersPython)
  add_subdirectory(Python)
endif()
if(NOT SKBUILD)
  include(cmake/Install.cmake)
endif()

# VTK's wrappers only pass calls on.
foreach(wrappers EikonalFiltersCS EikonalViewsCS EikonalFiltersPython)
  if(TARGET ${wrappers})
    target_compile_options(${wrappers} PRIVATE -O0)
  endif()
endforeach()

if(CMAKE_UNITY_BUILD)
  include(cmake/JoinFolders.cmake)
endif()

if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(Testing)
endif()
