# Tests that this build cannot have are still reported, as skipped.
function(skip_tests name reason)
  message(STATUS "Skipping the tests of ${name}: ${reason}")
  add_test(NAME "${name}" COMMAND "${CMAKE_COMMAND}" -E echo "Skipped because: ${reason}")
  set_tests_properties("${name}" PROPERTIES SKIP_REGULAR_EXPRESSION "Skipped")
endfunction()

add_subdirectory(Benchmarks)

find_package(GTest)
find_package(rapidcheck QUIET)
if(GTest_FOUND AND rapidcheck_FOUND)
  add_subdirectory(Core)
else()
  skip_tests(Core "GoogleTest or RapidCheck was not found")
endif()

if(NOT TARGET Eikonal)
  return()
elseif(NOT TARGET EikonalFiltersPython)
  skip_tests(Plugin "This ParaView has no Python")
  return()
endif()

set(python_environment "PV_PLUGIN_PATH=${EIKONAL_PLUGIN_DIR};PYTHONDONTWRITEBYTECODE=1;\
EIKONAL_BUILD_DIR=${PROJECT_BINARY_DIR};PYTHONPATH=${EIKONAL_PYTHON_DIR}:${PROJECT_SOURCE_DIR};\
EIKONAL_HELP=${EIKONAL_HELP};EIKONAL_CMAKE=${CMAKE_COMMAND}")
add_subdirectory(Parallel)

# Each other test_*.py runs as one test, under pytest in pvpython. Some folders get a display.
# CTest looks for xvfb-run when it runs, since it may be installed after the build is configured.
file(GLOB_RECURSE scripts CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" test_*.py)
list(FILTER scripts EXCLUDE REGEX "^Parallel/")
foreach(script IN LISTS scripts)
  string(REGEX MATCH "^[A-Za-z]+" layer "${script}")
  string(REGEX REPLACE "^.*/test_(.*)\\.py$" "${layer}.\\1" name "${script}")
  set(display)
  if(layer MATCHES "^(Plugin|Gui|Release)$")
    set(display xvfb-run --auto-servernum "--server-args=-noreset -screen 0 1600x1200x24")
  endif()
  add_test(NAME "${name}" COMMAND ${display} $<TARGET_FILE:ParaView::pvpython> --disable-registry --
    "${CMAKE_CURRENT_SOURCE_DIR}/Support/run_pytest.py" "${CMAKE_CURRENT_SOURCE_DIR}/${script}")
  set_tests_properties("${name}" PROPERTIES
    LABELS "${layer}"
    SKIP_RETURN_CODE 77
    TIMEOUT 900
    ENVIRONMENT "${python_environment}"
    ENVIRONMENT_MODIFICATION "PATH=path_list_prepend:${EIKONAL_PARAVIEW_BIN}")
endforeach()

# Release/test_programs.py builds these against an installed copy. This target tells clang-tidy how.
add_library(Consumer OBJECT EXCLUDE_FROM_ALL
  Release/1.0/Consumer/UseCore.cpp Release/1.0/Consumer/UseFilters.cxx
  Release/1.0/CoreApi/CoreApi.cpp)
target_link_libraries(Consumer PRIVATE Eikonal::Core Eikonal::Filters)
set_target_properties(Consumer PROPERTIES UNITY_BUILD OFF)
