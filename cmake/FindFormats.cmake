# Eikonal::Formats: GDCM for DICOM, and Teem for NRRD. MetaIO comes with VTK.
# Debian's CMake files for both name programs and wrappers of other packages, and fail without them.

find_path(GDCM_INCLUDE_DIR gdcmReader.h PATH_SUFFIXES gdcm-3.2 gdcm-3.1 gdcm-3.0 gdcm)
find_path(TEEM_INCLUDE_DIR teem/nrrd.h)
set(found GDCM_INCLUDE_DIR TEEM_INCLUDE_DIR)
add_library(Eikonal::Formats INTERFACE IMPORTED GLOBAL)
target_include_directories(Eikonal::Formats INTERFACE "${GDCM_INCLUDE_DIR}" "${TEEM_INCLUDE_DIR}")
foreach(library gdcmMSFF gdcmDICT gdcmDSED gdcmCommon teem)
  find_library(${library}_LIBRARY ${library})
  target_link_libraries(Eikonal::Formats INTERFACE "${${library}_LIBRARY}")
  list(APPEND found ${library}_LIBRARY)
endforeach()

mark_as_advanced(${found})
foreach(variable IN LISTS found)
  if(NOT ${variable})
    message(FATAL_ERROR "${variable} was not found. The scan reader needs GDCM 3 and Teem, which "
      "Debian has as libgdcm-dev and libteem-dev. Install them, or add their folders to "
      "CMAKE_PREFIX_PATH.")
  endif()
endforeach()
