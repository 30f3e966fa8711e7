// How many threads may run, for work that has more parts than the two of parallel.h.
#pragma once

#include <cstdint>

namespace popmatch::detail {

/// As many as POPMATCH_THREADS says, or else one for each core. It is 1 under `OnOneThread`, and in a
/// browser.
std::uint32_t usable_threads();

/// While one of these lives, its thread starts no other, since the cores are busy already.
class OnOneThread {
 public:
  OnOneThread();
  OnOneThread(const OnOneThread&) = delete;
  OnOneThread& operator=(const OnOneThread&) = delete;
  ~OnOneThread();

 private:
  bool was_alone_;
};

}  // namespace popmatch::detail
