#include "base/parallel.h"

#include <cstdlib>
#include <future>
#include <string_view>

namespace popmatch::detail {

void run_on_two_threads(const std::function<void()>& first, const std::function<void()>& second) {
#ifdef __EMSCRIPTEN__
  first();
  second();
#else
  const char* threads = std::getenv("POPMATCH_THREADS");
  const bool alone = threads != nullptr && std::string_view(threads) == "1";
  // With both policies the library defers the task when it cannot start a thread.
  auto other = std::async(alone ? std::launch::deferred : std::launch::async | std::launch::deferred, second);
  first();
  other.get();
#endif
}

}  // namespace popmatch::detail
