# A project of someone else's that uses an installed Eikonal.
cmake_minimum_required(VERSION 3.21)
project(Consumer LANGUAGES CXX)

find_package(Eikonal 1.0 REQUIRED COMPONENTS Core)
if(TARGET VTK::CommonCore)
  message(FATAL_ERROR "Core alone must not need VTK.")
endif()
add_executable(UseCore UseCore.cpp)
target_link_libraries(UseCore PRIVATE Eikonal::Core)

find_package(Eikonal 1.0 REQUIRED)
add_executable(UseFilters UseFilters.cxx)
target_link_libraries(UseFilters PRIVATE Eikonal::Filters)
