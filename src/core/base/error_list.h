#pragma once

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "base/message.h"

namespace popmatch::detail {

template <class Text>
Text one_a_line(const std::vector<Text>& lines) {
  Text text;
  for (const Text& line : lines) text.append(concat(&line == lines.data() ? "" : "\n", line));
  return text;
}

/// Gathers errors, so that a user can mend several at once.
class ErrorList {
 public:
  static constexpr std::size_t kMostShown = 10;

  /// Throws once the limit is reached.
  void add(Message message) {
    messages_.push_back(std::move(message));
    if (messages_.size() < kMostShown) return;
    messages_.push_back(concat("stopped after ", number(kMostShown), " problems; there may be more"));
    throw_if_any();
  }

  void throw_if_any() const {
    if (!messages_.empty()) throw Error(one_a_line(messages_));
  }

 private:
  std::vector<Message> messages_;
};

/// The first few cases of one kind of untidiness, and a count of them all, for a single warning.
class Examples {
 public:
  template <class Describe>
  void add(Describe describe) {
    if (++count_ <= kShown) shown_.push_back(describe());
  }
  /// For cases that may recur.
  template <class Describe>
  void add_unless_shown(Describe describe) {
    if (count_ >= kShown || std::count(shown_.begin(), shown_.end(), describe()) == 0) add(describe);
  }
  [[nodiscard]] std::size_t count() const { return count_; }
  [[nodiscard]] std::string text() const { return listed(shown_, count_); }

  /// Adds "`lead`: A, B and 3 more" if there was any case.
  void warn(std::vector<Message>& warnings, const Message& lead) const {
    if (count_ > 0) warnings.push_back(concat(lead, ": ", text()));
  }

 private:
  static constexpr std::size_t kShown = 8;
  std::vector<std::string> shown_;
  std::size_t count_ = 0;
};

}  // namespace popmatch::detail
