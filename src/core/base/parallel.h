#pragma once

#include <cstddef>
#include <functional>

#include "base/array.h"

namespace popmatch::detail {

/// Less work than this, in items, is not worth a thread.
inline constexpr std::size_t kWorthAThread = 100'000;

/// Uses a second thread unless POPMATCH_THREADS is 1 or none can be had. If both tasks throw, the
/// first one's exception is the one seen, as it would be on one thread.
void run_on_two_threads(const std::function<void()>& first, const std::function<void()>& second);

/// Runs two tasks that share nothing that they write.
template <class First, class Second>
void run_both(std::size_t items, First first, Second second) {
  if (items >= kWorthAThread) return run_on_two_threads(first, second);
  first();
  second();
}

/// Calls `task(range, half)` for each half of the ids below `count`.
template <class Task>
void run_halves(std::size_t items, Id count, Task task) {
  run_both(
      items,
      [&] {
        task(Range{0, count / 2}, 0);
      },
      [&] {
        task(Range{count / 2, count}, 1);
      });
}

}  // namespace popmatch::detail
