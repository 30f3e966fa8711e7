#pragma once

#include <optional>
#include <string>
#include <vector>

#include "popmatch/market.h"
#include "popmatch/matching.h"
#include "popmatch/solve.h"
#include "popmatch/verify.h"

namespace popmatch {

struct NamedMatching {
  std::string name{};
  Matching matching{};
  /// What was untidy in its file.
  std::vector<std::string> warnings{};
};

struct CompareOptions {
  /// Matchings of your own, shown after the rules'.
  std::vector<NamedMatching> matchings{};
  /// As in `SolveOptions`.
  std::uint64_t seed = 0;
  std::uint32_t effort = 10;
  std::function<bool(const Progress&)> on_progress{};
  /// Without the rules, it is just the elections between your own matchings.
  bool with_rules = true;
};

struct Candidate {
  std::string name{};
  /// Absent for a matching of your own.
  std::optional<Result> result{};
  /// Absent for a rule that has no answer.
  std::optional<Judgement> judgement{};
};

struct Comparison {
  Market market{};
  std::uint64_t seed = 0;
  std::uint32_t effort = 10;
  std::vector<Candidate> candidates{};
  /// `elections[r][i]` has candidate r as the rival of candidate i, where both have a matching.
  std::vector<std::vector<std::optional<Election>>> elections{};
  std::vector<std::string> warnings{};
};

/// Every rule that applies, side by side and head to head.
[[nodiscard]] Comparison compare(const Market& market, const CompareOptions& options = {});

}  // namespace popmatch
