#pragma once

// The rules of the NIfTI format. Python moves the bytes.

#include "Python/Binding/Library.h"

namespace eikonal::binding {

void bindNifti(py::module_& module);

} // namespace eikonal::binding
