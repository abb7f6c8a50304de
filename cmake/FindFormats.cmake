# Eikonal::Formats: GDCM for DICOM, Teem for NRRD, and libdeflate for gzip. MetaIO comes with VTK.
# Debian's CMake files for the first two name programs and wrappers of other packages, and fail
# without them. Debian 12 has none for libdeflate.

find_path(GDCM_INCLUDE_DIR gdcmReader.h PATH_SUFFIXES gdcm-3.2 gdcm-3.1 gdcm-3.0 gdcm)
find_path(TEEM_INCLUDE_DIR teem/nrrd.h)
find_path(DEFLATE_INCLUDE_DIR libdeflate.h)
set(found GDCM_INCLUDE_DIR TEEM_INCLUDE_DIR DEFLATE_INCLUDE_DIR)
add_library(Eikonal::Formats INTERFACE IMPORTED GLOBAL)
target_include_directories(Eikonal::Formats INTERFACE
  "${GDCM_INCLUDE_DIR}" "${TEEM_INCLUDE_DIR}" "${DEFLATE_INCLUDE_DIR}")
foreach(library gdcmMSFF gdcmDICT gdcmDSED gdcmCommon teem deflate)
  find_library(${library}_LIBRARY ${library})
  target_link_libraries(Eikonal::Formats INTERFACE "${${library}_LIBRARY}")
  list(APPEND found ${library}_LIBRARY)
endforeach()

mark_as_advanced(${found})
foreach(variable IN LISTS found)
  if(NOT ${variable})
    message(FATAL_ERROR "${variable} was not found. The readers and writers need GDCM 3, Teem and "
      "libdeflate, which Debian has as libgdcm-dev, libteem-dev and libdeflate-dev. Install them, "
      "or add their folders to CMAKE_PREFIX_PATH.")
  endif()
endforeach()
