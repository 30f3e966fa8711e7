#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>

namespace popmatch::detail {

/// Counts steps. Searches stop by this count and never by the clock, so that results repeat.
class Work {
 public:
  Work() = default;
  /// `keep_going` hears the steps so far, and ends every search by returning false.
  explicit Work(std::function<bool(std::uint64_t)> keep_going) : keep_going_(std::move(keep_going)) {}

  void add(std::uint64_t steps) { steps_ += steps; }
  [[nodiscard]] std::uint64_t steps() const { return steps_; }
  [[nodiscard]] bool interrupted() const { return interrupted_; }
  [[nodiscard]] std::uint64_t left_before(std::uint64_t limit) const {
    return limit - std::min(limit, steps_);
  }

  /// Lets the caller hear of the progress, if it is time.
  void report() {
    if (keep_going_ && !interrupted_ && steps_ >= next_call_) {
      next_call_ = steps_ + kStepsBetweenCalls;
      interrupted_ = !keep_going_(steps_);
    }
  }

  /// Whether a search that may run until `steps()` reaches `limit` can go on.
  bool within(std::uint64_t limit) {
    report();
    return !interrupted_ && steps_ < limit;
  }

 private:
  static constexpr std::uint64_t kStepsBetweenCalls = 500'000;

  std::function<bool(std::uint64_t)> keep_going_;
  std::uint64_t steps_ = 0;
  std::uint64_t next_call_ = 0;
  bool interrupted_ = false;
};

}  // namespace popmatch::detail
