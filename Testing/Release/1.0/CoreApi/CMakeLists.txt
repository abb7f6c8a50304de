cmake_minimum_required(VERSION 3.21)
project(CoreApi LANGUAGES CXX)

find_package(Eikonal 1.0 REQUIRED COMPONENTS Core)
add_executable(CoreApi CoreApi.cpp)
target_link_libraries(CoreApi PRIVATE Eikonal::Core)
