# Builds the VTK module in Filters/, the ParaView plugin around it, and its Python package.

set(BUILD_SHARED_LIBS ON)
paraview_plugin_scan(
  PLUGIN_FILES "${PROJECT_SOURCE_DIR}/Plugin/paraview.plugin"
  PROVIDES_PLUGINS plugins
  ENABLE_BY_DEFAULT ON
  HIDE_PLUGINS_FROM_CACHE ON)
paraview_plugin_build(
  PLUGINS ${plugins}
  LIBRARY_DESTINATION lib
  ADD_INSTALL_RPATHS ON)
set(EIKONAL_PLUGIN_DIR "${PROJECT_BINARY_DIR}/lib/Eikonal")

if(TARGET VTK::WrappingPythonCore)
  vtk_module_wrap_python(
    MODULES Eikonal::Filters
    PYTHON_PACKAGE eikonal
    MODULE_DESTINATION lib/python
    INSTALL_HEADERS OFF
    BUILD_STATIC OFF)
  set(EIKONAL_PYTHON_DIR "${PROJECT_BINARY_DIR}/lib/python")
  file(CONFIGURE OUTPUT "${EIKONAL_PYTHON_DIR}/eikonal/__init__.py" CONTENT [[
"""Eikonal's VTK classes, for pipelines without ParaView's proxies."""

from .EikonalFilters import *
]])
endif()

# All that a user needs, without the tests.
add_custom_target(Product)
add_dependencies(Product Eikonal)
if(TARGET EikonalFiltersPython)
  add_dependencies(Product EikonalFiltersPython)
endif()
