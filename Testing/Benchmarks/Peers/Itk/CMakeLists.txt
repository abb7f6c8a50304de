# A project of its own, since ITK's package and ParaView's bring different copies of some libraries.
cmake_minimum_required(VERSION 3.21)
project(ItkPeer LANGUAGES C CXX)
set(CMAKE_BUILD_TYPE Release)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

find_package(ITK 5 REQUIRED COMPONENTS ITKCommon)
add_executable(ItkPeer ItkPeer.cpp)
target_include_directories(ItkPeer SYSTEM PRIVATE ${ITK_INCLUDE_DIRS})
target_link_libraries(ItkPeer PRIVATE ${ITK_LIBRARIES})
target_compile_options(ItkPeer PRIVATE -march=native) # The peer gets every advantage.
