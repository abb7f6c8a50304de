file(GLOB headers CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" vtk*.h)
file(GLOB sources CONFIGURE_DEPENDS *.cxx)
vtk_module_add_module(Eikonal::Views HEADERS ${headers} SOURCES ${sources})
vtk_module_compile_options(Eikonal::Views PRIVATE ${EIKONAL_WARNINGS})
