# The package eikonal, for the wheel or beside the compiled plugin.

file(GLOB sources CONFIGURE_DEPENDS Binding/*.cpp)
if(SKBUILD)
  set(destination eikonal)
  find_package(Python 3.9 REQUIRED COMPONENTS Interpreter Development.Module
    ${SKBUILD_SABI_COMPONENT})
  find_package(nanobind CONFIG REQUIRED)
  nanobind_add_module(EikonalBinding STABLE_ABI NB_DOMAIN eikonal ${sources})
else()
  set(destination lib/python3/dist-packages/eikonal)
  # That of ParaView, whose package has looked for it.
  find_package(Python3 ${Python3_VERSION} EXACT REQUIRED COMPONENTS Interpreter Development.Module)
  find_package(pybind11 2.10 CONFIG QUIET)
  if(pybind11_FOUND)
    pybind11_add_module(EikonalBinding NO_EXTRAS ${sources})
    target_compile_definitions(EikonalBinding PRIVATE EIKONAL_PYBIND11)
    # It only passes calls on, and its templates are slow to optimise.
    target_compile_options(EikonalBinding PRIVATE -O1)
    add_dependencies(Product EikonalBinding)
  else()
    message(WARNING "pybind11 was not found, so the Python package will lack its functions.")
  endif()
endif()

set(package "${PROJECT_BINARY_DIR}/lib/python/eikonal")
if(TARGET EikonalBinding)
  target_link_libraries(EikonalBinding PRIVATE EikonalCoreFilters)
  target_compile_options(EikonalBinding PRIVATE ${EIKONAL_WARNINGS})
  # The compiled plugin has a Core of its own, which may be of another version.
  target_link_options(EikonalBinding PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--exclude-libs,ALL>)
  set_target_properties(EikonalBinding PROPERTIES
    OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY "${package}")
  install(TARGETS EikonalBinding LIBRARY DESTINATION "${destination}")
endif()

file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}/eikonal"
  eikonal/*.py eikonal/*.pyi eikonal/py.typed)
foreach(file IN LISTS files)
  configure_file("eikonal/${file}" "${package}/${file}" COPYONLY)
endforeach()
file(CONFIGURE OUTPUT "${package}/_version.py" CONTENT "VERSION = \"${PROJECT_VERSION}\"\n")
eikonal_write_proxy_xml(Eikonal*.xml "${package}/xml" xmls)

install(DIRECTORY eikonal/ DESTINATION "${destination}" PATTERN __pycache__ EXCLUDE)
install(FILES "${package}/_version.py" DESTINATION "${destination}")
install(FILES ${xmls} DESTINATION "${destination}/xml")
