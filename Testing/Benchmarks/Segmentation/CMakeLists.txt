# A project of its own, which segmentation_core.py builds around the Core in RELEASE_DIR.
cmake_minimum_required(VERSION 3.22)
project(ReleasedSegmentation VERSION 1.0.0 LANGUAGES CXX)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

add_subdirectory("${RELEASE_DIR}/Core" Core)
target_include_directories(EikonalCore PUBLIC "${RELEASE_DIR}")

add_library(Released MODULE Released.cpp)
target_link_libraries(Released PRIVATE EikonalCore)
