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

set(common_environment "PYTHONDONTWRITEBYTECODE=1;EIKONAL_BUILD_DIR=${PROJECT_BINARY_DIR};\
EIKONAL_HELP=${EIKONAL_HELP};EIKONAL_CMAKE=${CMAKE_COMMAND}")
set(python_environment "${common_environment};PV_PLUGIN_PATH=${EIKONAL_PLUGIN_DIR};\
PYTHONPATH=${EIKONAL_PYTHON_DIR}:${PROJECT_SOURCE_DIR}")
add_subdirectory(Parallel)

# The package as the wheel has it, without the compiled plugin.
set(alone "${CMAKE_CURRENT_BINARY_DIR}/Alone")
set(alone_environment "${common_environment};PV_PLUGIN_PATH=${alone}/eikonal/plugin;\
PYTHONPATH=${alone}:${alone}/eikonal/startup:${PROJECT_SOURCE_DIR}")
if(TARGET EikonalBinding)
  file(GLOB parts RELATIVE "${EIKONAL_PYTHON_DIR}/eikonal" "${EIKONAL_PYTHON_DIR}/eikonal/*")
  list(FILTER parts EXCLUDE REGEX "^(EikonalFilters|__pycache__)|\\.so$")
  get_target_property(suffix EikonalBinding SUFFIX)
  file(REMOVE_RECURSE "${alone}")
  file(MAKE_DIRECTORY "${alone}/eikonal")
  foreach(part IN LISTS parts ITEMS "_core${suffix}")
    file(CREATE_LINK "${EIKONAL_PYTHON_DIR}/eikonal/${part}" "${alone}/eikonal/${part}" SYMBOLIC)
  endforeach()
else()
  skip_tests(Python "pybind11 was not found")
endif()

# A script runs as one test, under pytest in pvpython. Some folders get a display.
# CTest looks for xvfb-run when it runs, since it may be installed after the build is configured.
function(add_script_test name script environment)
  string(REGEX MATCH "^[A-Za-z]+" layer "${name}")
  set(display)
  if(script MATCHES "^(Plugin|Gui|Release|PythonPlugin)/")
    set(display xvfb-run --auto-servernum "--server-args=-noreset -screen 0 1600x1200x24")
  endif()
  add_test(NAME "${name}" COMMAND ${display} $<TARGET_FILE:ParaView::pvpython> --disable-registry --
    "${CMAKE_CURRENT_SOURCE_DIR}/Support/run_pytest.py" "${CMAKE_CURRENT_SOURCE_DIR}/${script}")
  set_tests_properties("${name}" PROPERTIES
    LABELS "${layer}"
    SKIP_RETURN_CODE 77
    TIMEOUT 900
    ENVIRONMENT "${environment}"
    ENVIRONMENT_MODIFICATION "PATH=path_list_prepend:${EIKONAL_PARAVIEW_BIN}")
endfunction()

file(STRINGS Python/shared.txt shared REGEX "^[A-Z]")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS Python/shared.txt)
file(GLOB_RECURSE scripts CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" test_*.py)
list(FILTER scripts EXCLUDE REGEX "^(Parallel|Wheel)/")
foreach(script IN LISTS scripts)
  string(REGEX REPLACE "^([A-Za-z]+)/(.*/)?test_(.*)\\.py$" "\\1.\\3" name "${script}")
  set(digests)
  if(script IN_LIST shared AND script MATCHES "^Filters/")
    set(digests "EIKONAL_DIGESTS=${CMAKE_CURRENT_BINARY_DIR}/Digests/${name}.json")
  endif()
  if(NOT script MATCHES "^Python")
    add_script_test("${name}" "${script}" "${python_environment};${digests}")
  elseif(TARGET EikonalBinding)
    add_script_test("${name}" "${script}" "${alone_environment}")
  endif()
  if(script IN_LIST shared AND TARGET EikonalBinding)
    add_script_test("Python.${name}" "${script}" "${alone_environment};${digests}")
    if(digests)
      set_tests_properties("${name}" PROPERTIES FIXTURES_SETUP "${name}")
      set_tests_properties("Python.${name}" PROPERTIES FIXTURES_REQUIRED "${name}")
    endif()
  endif()
endforeach()

# Release/test_programs.py builds these against an installed copy. This target tells clang-tidy how.
add_library(Consumer OBJECT EXCLUDE_FROM_ALL
  Release/1.0/Consumer/UseCore.cpp Release/1.0/Consumer/UseFilters.cxx
  Release/1.0/CoreApi/CoreApi.cpp)
target_link_libraries(Consumer PRIVATE Eikonal::Core Eikonal::Filters)
set_target_properties(Consumer PROPERTIES UNITY_BUILD OFF)
