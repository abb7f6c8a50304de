find_package(Boost 1.70 CONFIG REQUIRED)
find_package(hwy 1.0 REQUIRED)
find_package(TBB 2021 REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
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

# Highway's emulated vectors give 0 for a division by 0, where the kernels rely on infinity and NaN.
# This makes its scalar target the fallback instead.
target_compile_definitions(EikonalCore PUBLIC "$<BUILD_INTERFACE:HWY_BROKEN_EMU128=1>")

set_source_files_properties(Version.cpp PROPERTIES
  COMPILE_DEFINITIONS "EIKONAL_VERSION=\"${PROJECT_VERSION}\"")
if(EIKONAL_PORTABLE)
  set_source_files_properties(Runtime/Platform.cpp PROPERTIES COMPILE_DEFINITIONS EIKONAL_PORTABLE)
endif()

# SSSE3 adds build time for almost no CPU, and the kernel needs vectors of a known size.
set_source_files_properties(Tiled/Kernel.cpp PROPERTIES COMPILE_DEFINITIONS
  "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")

# High accuracy compiles its update for tiles and for single voxels, and both must round alike.
# Its loops are unrolled by pragma, so -O3 adds nothing but build time.
set_source_files_properties(Accuracy/Kernel.cpp PROPERTIES
  COMPILE_OPTIONS "-ffp-contract=off;$<$<CONFIG:Release>:-O2>"
  COMPILE_DEFINITIONS "HWY_DISABLED_TARGETS=~(HWY_AVX2|HWY_NEON|HWY_SCALAR)")
