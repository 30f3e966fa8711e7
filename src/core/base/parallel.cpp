#include "base/parallel.h"

#include <future>

#include "base/threads.h"

namespace popmatch::detail {

void run_on_two_threads(const std::function<void()>& first, const std::function<void()>& second) {
#ifdef __EMSCRIPTEN__
  first();
  second();
#else
  const bool alone = usable_threads() == 1;
  // With both policies the library defers the task when it cannot start a thread.
  auto other = std::async(alone ? std::launch::deferred : std::launch::async | std::launch::deferred, second);
  first();
  other.get();
#endif
}

}  // namespace popmatch::detail
