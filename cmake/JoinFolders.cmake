# Makes each folder of a target one unit of a unity build, which halves the time of a first build.
# So the files of a folder must not give two things of their own the same name.

foreach(target EikonalCore EikonalCoreFilters EikonalBinding Filters)
  if(NOT TARGET ${target})
    continue()
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources INCLUDE REGEX "\\.(cpp|cxx)$")
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME folder)
    set_source_files_properties("${source}" TARGET_DIRECTORY ${target}
      PROPERTIES UNITY_GROUP "${folder}")
  endforeach()
endforeach()
