#pragma once

// The wheel is built with nanobind. Debian 12 has no package of it, so the build beside the
// compiled plugin takes pybind11, its forerunner. The binding keeps to what the two spell alike,
// and this file has the rest.

#ifdef EIKONAL_PYBIND11

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#define EIKONAL_MODULE PYBIND11_MODULE

namespace eikonal::binding {

namespace py = pybind11;
using PythonError = py::error_already_set;

inline py::object importModule(const char* name) {
  return py::module_::import(name);
}

template <void (*translate)(const std::exception_ptr&)>
void setUpLibrary() {
  py::register_local_exception_translator([](auto error) { translate(error); });
}

} // namespace eikonal::binding

#else

#include <nanobind/nanobind.h>
#include <nanobind/stl/array.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#define EIKONAL_MODULE NB_MODULE

namespace eikonal::binding {

namespace py = nanobind;
using PythonError = py::python_error;

inline py::object importModule(const char* name) {
  return py::module_::import_(name);
}

template <void (*translate)(const std::exception_ptr&)>
void setUpLibrary() {
  py::set_leak_warnings(false); // ParaView ends Python while its filters live.
  py::register_exception_translator(
      [](const std::exception_ptr& error, void*) { translate(error); });
}

} // namespace eikonal::binding

#endif
