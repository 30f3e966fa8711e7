#pragma once

#include <nanobind/nanobind.h>

#include <chrono>
#include <optional>

#include "popmatch/solve.h"
#include "python/gil.h"

namespace popmatch::python {

/// Runs a search without the GIL. A signal handler that raises ends it, and its exception goes on.
template <class Options, class Search>
auto interruptible(Options options, Search search) {
  std::optional<nanobind::python_error> raised;
  WithoutGil* released = nullptr;
  auto next_check = std::chrono::steady_clock::now();
  options.on_progress = [&](const Progress& progress) {
    // Taking the GIL can mean waiting for another thread, so it is not done often.
    if (raised || progress.spent == 0 || std::chrono::steady_clock::now() < next_check) return !raised;
    next_check = std::chrono::steady_clock::now() + std::chrono::milliseconds(50);
    released->with_gil([&] {
      if (PyErr_CheckSignals() != 0) raised.emplace();
    });
    return !raised;
  };
  auto answer = [&] {
    WithoutGil own;
    released = &own;
    return search(options);
  }();
  if (raised) throw std::move(*raised);
  return answer;
}

}  // namespace popmatch::python
