// NumPy's arrays, taken as they lie in memory.
#pragma once

#include <nanobind/nanobind.h>

namespace popmatch::python {

void bind_arrays(nanobind::module_& module);

}  // namespace popmatch::python
