if(MSVC)
  message(FATAL_ERROR "Eikonal needs GCC or Clang. On Windows, set CC=clang and CXX=clang++.")
endif()

find_package(Boost 1.70 CONFIG QUIET)
find_package(hwy 1.0 QUIET)
find_package(TBB 2021 QUIET)
set(missing)
if(NOT Boost_FOUND)
  string(APPEND missing "\n  Boost's headers, 1.70 or later (apt: libboost-dev; brew: boost)")
endif()
if(NOT hwy_FOUND)
  string(APPEND missing "\n  Highway, 1.0 or later (apt: libhwy-dev; brew: highway)")
endif()
if(NOT TBB_FOUND)
  string(APPEND missing "\n  oneTBB, 2021 or later (apt: libtbb-dev; brew: tbb)")
endif()
if(missing)
  message(FATAL_ERROR "Eikonal needs these libraries, which were not found:${missing}\n"
    "Install them, or add their folders to CMAKE_PREFIX_PATH.")
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
file(GLOB_RECURSE filter_sources CONFIGURE_DEPENDS Filters/*.cpp)
list(REMOVE_ITEM sources ${filter_sources})
add_library(EikonalCore STATIC ${sources})
add_library(Eikonal::Core ALIAS EikonalCore)
set_target_properties(EikonalCore PROPERTIES EXPORT_NAME Core)
target_compile_features(EikonalCore PUBLIC cxx_std_17)
target_include_directories(EikonalCore PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>")
target_link_libraries(EikonalCore PRIVATE "$<BUILD_INTERFACE:Boost::headers>" hwy::hwy TBB::tbb)

# These let the compiler vectorise plain loops, and change no result. Never add -ffast-math: walls
# and unreached voxels rely on infinity and NaN.
target_compile_options(EikonalCore PRIVATE
  ${EIKONAL_WARNINGS} -fno-math-errno -fno-trapping-math -fopenmp-simd -fno-semantic-interposition)

# Clang does not vectorise a maximum of floats, and would say so. Those loops are still right.
target_compile_options(EikonalCore PRIVATE $<$<CXX_COMPILER_ID:Clang,AppleClang>:-Wno-pass-failed>)

# Highway's emulated vectors give 0 for a division by 0, where the kernels rely on infinity and NaN.
# This makes its scalar target the fallback instead.
target_compile_definitions(EikonalCore PUBLIC "$<BUILD_INTERFACE:HWY_BROKEN_EMU128=1>")

target_compile_definitions(EikonalCore PRIVATE $<$<PLATFORM_ID:Windows>:_USE_MATH_DEFINES>)

set_source_files_properties(Version.cpp PROPERTIES
  COMPILE_DEFINITIONS "EIKONAL_VERSION=\"${PROJECT_VERSION}\"")
if(EIKONAL_PORTABLE)
  set_source_files_properties(Runtime/Platform.cpp PROPERTIES COMPILE_DEFINITIONS EIKONAL_PORTABLE)
endif()

# The kernels need vectors of a known size. SSSE3 adds build time for almost no CPU, and so does
# all but AVX2 for the schemes other than first order.
set(unused_targets "(HWY_SSSE3|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
set(unused_other_targets "~(HWY_AVX2|HWY_SCALAR)")
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(aarch64|arm64)$")
  # Every such CPU has NEON, and Highway's other NEON targets add nothing that the kernels use.
  target_compile_definitions(EikonalCore PUBLIC "$<BUILD_INTERFACE:HWY_COMPILE_ONLY_STATIC>")
  target_compile_options(EikonalCore PUBLIC "$<BUILD_INTERFACE:-Wno-psabi>") # Notes on GCC 10.
  set(unused_other_targets "${unused_targets}")
  # A loop of a speed model and its remainder must round alike, wherever threads and ranks cut it.
  file(GLOB speed_sources Speed/*.cpp)
  set_source_files_properties(${speed_sources} PROPERTIES COMPILE_OPTIONS -ffp-contract=off)
endif()
set_source_files_properties(Speed/Taps.cpp Schemes/FirstOrder.cpp PROPERTIES
  COMPILE_DEFINITIONS "HWY_DISABLED_TARGETS=${unused_targets}")

# These compile their updates for tiles and for single voxels, and both must round alike.
# Their loops are unrolled by pragma, so -O3 adds nothing but build time.
set_source_files_properties(Schemes/SecondOrder.cpp Schemes/Transport.cpp PROPERTIES
  COMPILE_OPTIONS "-ffp-contract=off;$<$<CONFIG:Release>:-O2>"
  COMPILE_DEFINITIONS "HWY_DISABLED_TARGETS=${unused_other_targets}")

set_source_files_properties(Schemes/Anisotropic.cpp PROPERTIES
  COMPILE_DEFINITIONS "HWY_DISABLED_TARGETS=${unused_other_targets}")

# What the filters do, for the VTK classes and for Python. It is not installed.
add_library(EikonalCoreFilters STATIC EXCLUDE_FROM_ALL ${filter_sources})
target_link_libraries(EikonalCoreFilters PUBLIC EikonalCore)
target_compile_options(EikonalCoreFilters PRIVATE
  ${EIKONAL_WARNINGS} -fno-trapping-math -fno-semantic-interposition)
