// Tries every answer to a question before it is offered, and keeps those that lead to a sensible market.
#pragma once

#include "reading/attempt.h"

namespace popmatch::detail {

struct TriedAnswer {
  std::vector<Setting> settings{};
  /// Of the market that it leads to.
  Judgement judgement{};
  /// How many more questions lie on the way there.
  std::size_t further_questions = 0;
};

struct Advice {
  /// The question, without any advice that would make up jobs. It is absent if the first reading stands.
  std::optional<Message> question{};
  /// The likeliest first.
  std::vector<TriedAnswer> answers{};
  /// Whether the first answer is so far ahead that nobody need be asked.
  bool is_clear = false;
};

/// For a first reading that stopped, or whose lists have a flaw.
Advice advise(const ReadOptions& options, Files& files, const Attempt& first);

ReadOptions with_settings(ReadOptions options, const std::vector<Setting>& settings);

}  // namespace popmatch::detail
