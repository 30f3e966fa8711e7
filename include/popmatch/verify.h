#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "popmatch/market.h"
#include "popmatch/matching.h"
#include "popmatch/solve.h"

namespace popmatch {

struct Votes {
  std::uint32_t for_rival = 0;
  std::uint32_t for_incumbent = 0;
  [[nodiscard]] std::int64_t lead() const { return std::int64_t{for_rival} - for_incumbent; }
};

struct Election {
  /// Agents and seats. In a one-sided market the seats have no vote.
  Votes everybody{};
  Votes agents{};
};

/// The head-to-head vote. An agent who keeps its job keeps its seat, and the rival seats its newcomers
/// as suits it best. Throws `Error` unless both are matchings of this market.
[[nodiscard]] Election elect(const Market& market, const Matching& incumbent, const Matching& rival);

/// The facts about one matching, with ties as they were stated. Rivals meet the same aims.
struct Judgement {
  Matching matching{};
  std::uint32_t blocking_pairs = 0;
  /// The largest lead of any rival when everybody votes, and when only the agents do.
  std::uint32_t margin = 0;
  std::uint32_t agent_margin = 0;
  /// Where a margin is positive, a matching that wins by exactly that much.
  std::optional<Matching> rival{};
  std::optional<Matching> agent_rival{};
  /// The blocking pairs themselves, agent by agent.
  std::vector<Pair> blocking{};
  /// If it is popular and has a witness as `Result` describes it: each agent's value, and for each job the
  /// values of its held seats, best holder first. Empty seats and pinned pairs have 0, and no entry in a
  /// job's list.
  std::optional<std::vector<std::int8_t>> witness{};
  std::vector<std::vector<std::int8_t>> job_values{};
  /// False where a result would have `stages`. No vote is then held, and the margins say nothing.
  bool has_margins = true;

  [[nodiscard]] bool stable() const { return blocking_pairs == 0; }
  [[nodiscard]] bool popular() const { return has_margins && margin == 0; }
  [[nodiscard]] bool agent_popular() const { return has_margins && agent_margin == 0; }
  [[nodiscard]] bool fully_popular() const { return popular() && agent_popular(); }
};

struct Verdict {
  Market market{};
  /// Absent when what was given is no matching of this market, or is a saved "none".
  std::optional<Judgement> judgement{};
  /// Why it is no matching of this market, and each saved claim that does not hold.
  std::vector<std::string> problems{};
  /// The saved claims that hold, and those that carry no certificate.
  std::vector<std::string> checked{};
  std::vector<std::string> not_checked{};
  std::vector<std::string> warnings{};
  /// Whether a saved claim is among the problems.
  bool has_false_claim = false;
  /// Those that it was judged under.
  Aims aims{};

  [[nodiscard]] bool valid() const { return problems.empty(); }
};

struct VerifyOptions {
  /// A matching that misses one is not valid. For a result, those that are not set are its own.
  Aims aims{};
  /// Pairs of the matching that nobody chose. They must meet the constraints, and the rest is judged without
  /// them.
  std::vector<Pair> filled{};
};

/// Judges any matching. Whatever it rests on is checked by code that shares no logic with a solver.
[[nodiscard]] Verdict verify(const Market& market, const Matching& matching,
                             const VerifyOptions& options = {});

/// Also checks each claim of the result against `result.market`.
[[nodiscard]] Verdict verify(const Result& result, const VerifyOptions& options = {});

}  // namespace popmatch
