#include "base/threads.h"

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <cstring>
#include <thread>
#include <utility>

namespace popmatch::detail {
namespace {

thread_local bool works_alone = false;

}  // namespace

std::uint32_t usable_threads() {
#ifdef __EMSCRIPTEN__
  return 1;
#else
  if (works_alone) return 1;
  if (const char* told = std::getenv("POPMATCH_THREADS")) {
    const char* end = told + std::strlen(told);
    std::uint32_t count = 0;
    if (std::from_chars(told, end, count).ptr == end && count > 0) return count;
  }
  return std::max(1U, std::thread::hardware_concurrency());
#endif
}

OnOneThread::OnOneThread() : was_alone_(std::exchange(works_alone, true)) {}
OnOneThread::~OnOneThread() { works_alone = was_alone_; }

}  // namespace popmatch::detail
