find_package(hwy REQUIRED)
find_package(TBB REQUIRED)
include(GoogleTest)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(CoreTests ${sources})
target_link_libraries(CoreTests PRIVATE Eikonal::Core GTest::gtest_main rapidcheck hwy::hwy
  TBB::tbb)
# The time goes into Core. Optimising the tests further would only slow the build.
target_compile_options(CoreTests PRIVATE ${EIKONAL_WARNINGS} -Og)
if(EIKONAL_PORTABLE)
  set_source_files_properties(RuntimeTest.cpp PROPERTIES COMPILE_DEFINITIONS EIKONAL_PORTABLE)
endif()
gtest_discover_tests(CoreTests TEST_PREFIX Core. DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
  NO_PRETTY_VALUES PROPERTIES LABELS Core)
