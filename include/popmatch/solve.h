#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "popmatch/aims.h"
#include "popmatch/market.h"
#include "popmatch/matching.h"

namespace popmatch {

namespace detail {
struct Certificate;
struct Refutation;
struct SizeProof;
struct Trace;
}  // namespace detail

enum class Rule {
  /// A largest fully popular matching, or else the popular matching of least agent margin found.
  kClosest,
  /// A largest matching that loses no vote, whether everybody votes or only the agents do.
  kFullyPopular,
  /// A largest matching that loses no vote of agents and seats together. It is dominant: it beats all larger
  /// ones.
  kPopular,
  /// A matching in which no agent and job would both rather have each other.
  kStable,
  /// A largest matching that loses no vote of the agents.
  kAgentPopular,
  /// As many first choices as possible, then second choices, and so on.
  kRankMaximal,
  /// Places all, with as few as possible at the worst rank, then at the next, and so on.
  kGenerous,
  /// Places all, with the least sum of ranks.
  kLeastRank,
};

enum class Optimal { kAgents, kJobs };
enum class Prefer { kMargin, kSize };

struct Progress {
  /// The share of the allowed work that is spent, from 0 to 1.
  double spent = 0;
};

struct SolveOptions {
  Rule rule = Rule::kClosest;
  /// Keys the lottery, which breaks ties and makes every free choice between people.
  std::uint64_t seed = 0;
  /// For `kStable`: the side that gets its best stable matching.
  Optimal optimal = Optimal::kAgents;
  /// For `kClosest`: `kSize` looks only among the largest popular matchings, or in a one-sided market
  /// among the largest matchings.
  Prefer prefer = Prefer::kMargin;
  /// The work that a search may do. It is counted in steps, not seconds, so that results repeat.
  std::uint32_t effort = 10;
  /// Pairs that the matching must hold: any number for `kStable`, one for `kPopular`.
  std::vector<Pair> force{};
  /// For `kStable`: pairs that the matching must avoid.
  std::vector<Pair> forbid{};
  /// Called now and then during a search. Returning false ends it with the best found so far.
  std::function<bool(const Progress&)> on_progress{};
  Aims aims{};
  /// Afterwards, give the unplaced leftover seats, within the constraints: first towards a minimum, and then
  /// in the smallest jobs.
  bool fill = false;
  /// For `kFullyPopular` with one seat a job: run all of the paper's Algorithm 1, and keep its steps for
  /// `write`.
  bool trace = false;
};

enum class Status { kFound, kNone, kUndecided };
enum class ReasonKind { kCrowded, kDeadlock, kSearch, kInfeasible };

/// Why no matching of the kind asked for exists.
struct Reason {
  ReasonKind kind = ReasonKind::kSearch;
  std::vector<AgentId> agents{};
  std::vector<JobId> jobs{};
  /// Whether `verify` can replay it.
  bool checkable = false;
  /// For `kCrowded`: the seats that the whole market lacks.
  std::uint32_t shortfall = 0;
  /// Opaque here; the JSON form is documented in docs/certificates.md.
  std::shared_ptr<const detail::Refutation> proof{};
  /// For `kInfeasible`: a few facts that cannot all be met, and a small change that would end that clash.
  std::vector<std::string> clash{};
  std::string remedy{};
};

struct Margins {
  std::uint32_t margin = 0;
  std::uint32_t agent_margin = 0;
};

struct MoreSeats {
  struct Addition {
    /// A job's, or a supervisor's.
    std::string name{};
    bool is_supervisor = false;
    std::uint32_t seats = 0;
  };
  std::vector<Addition> additions{};
  /// What a second solve with them placed.
  std::uint32_t size = 0;
};

/// One of the numbers that a rule makes as good as possible, one after another.
struct Stage {
  /// Such as "size", "worst rank" or "total rank". docs/certificates.md lists them.
  std::string name{};
  std::uint64_t value = 0;
  /// No matching that is as good in the earlier stages does better than this. It is proved to be the best
  /// possible where the two are equal.
  std::uint64_t bound = 0;
};

/// What the same request gives with something left out.
struct FreerAnswer {
  std::uint32_t size = 0;
  std::uint32_t worst_rank = 0;
  std::uint64_t total_rank = 0;
  /// Whether that answer was not proved best.
  bool best_found = false;
};

struct Result {
  Market market{};
  /// As asked, with any aims that were implied, and without the callback.
  SolveOptions options{};
  Status status = Status::kUndecided;
  std::optional<Matching> matching{};
  /// For a popular matching, a value α of -1, 0 or 1 for each agent: 0 for the unplaced, and for each
  /// pair (a, j) outside the matching and each seat of j, held by x or empty (then α(x) = 0),
  /// α(a) - α(x) is at least a's vote for j plus the seat's vote for a. A matching is popular
  /// exactly when such values exist.
  std::optional<std::vector<std::int8_t>> witness{};
  /// With `kNone`, and from `kClosest` when no fully popular matching exists.
  std::optional<Reason> reason{};
  /// From `kClosest` and `allocate`: this matching's agent margin. From `kClosest`: a proved lower bound for
  /// every candidate.
  std::optional<std::uint32_t> agent_margin{};
  std::optional<std::uint32_t> agent_margin_bound{};
  /// From `kClosest`: how many agents `Prefer::kSize` places.
  std::optional<std::uint32_t> largest_size{};
  /// Whether ties were broken first. Every claim above then holds after that lottery.
  bool after_lottery = false;
  /// After a lottery: the matching's margins with the ties as they were stated.
  std::optional<Margins> as_stated{};
  bool interrupted = false;
  std::vector<std::string> warnings{};
  /// With `kLeastWorstRank` among the aims, the rank that it came to.
  std::optional<std::uint32_t> rank_limit{};
  /// Whether a search gave the size, so that a larger matching of its kind may exist. With closing jobs or
  /// teams, that goes for the ranks too. With `stages`, whether any of them is short of its bound.
  bool best_found = false;
  /// What proves the aims, the ranks and the margins. Opaque here; see docs/certificates.md.
  std::shared_ptr<const detail::Certificate> prices{};
  /// The pairs of the matching that `SolveOptions::fill` added. Nobody chose them, and no claim covers them.
  std::vector<Pair> filled{};
  /// From `allocate`, where agents stay unplaced: the fewest added seats that place as many as seats can.
  std::optional<MoreSeats> more_seats{};
  /// What proves a popular or a fully popular matching largest. Opaque here; see docs/certificates.md.
  std::shared_ptr<const detail::SizeProof> largest{};
  /// With `SolveOptions::trace`. Opaque here; docs/paper.md describes its JSON.
  std::shared_ptr<const detail::Trace> trace{};
  /// With periods, quotas, shared supervisors, teams that take several places, groups that are served first,
  /// `Aims::even` or `Aims::from`. Such a result has no margins.
  std::vector<Stage> stages{};
  /// From `allocate`, in a market with quotas that count several agents. Periods stay.
  std::optional<FreerAnswer> without_quotas{};
  /// From `allocate`, with `Aims::even`.
  std::optional<FreerAnswer> without_evenness{};
  /// With `stages`, in a two-sided market with no periods or quotas: the pairs whose agent and job would both
  /// rather have each other.
  std::optional<std::uint32_t> blocking_pairs{};
};

/// Applies a rule, and checks the answer with code that shares no logic with the solver. That none
/// exists is a result. Throws `Error` for a request that cannot be honoured.
[[nodiscard]] Result solve(const Market& market, const SolveOptions& options = {});

/// Places as many as possible, then makes the worst rank as good as possible, and then gives the matching
/// that is hardest to outvote. It is `solve` with other defaults for the aims, as far as the rule takes them.
/// Where agents take several places, or with periods or quotas, `kLeastRank` stands in for `kClosest`. Its
/// result has an agent margin unless it has `stages`.
[[nodiscard]] Result allocate(const Market& market, const SolveOptions& options = {});

/// Each agent gets half of its job in `upper` and half of its job in `lower`.
struct HalfIntegralMatching {
  Matching upper{};
  Matching lower{};
  Market market{};
};

/// The popular half-integral matching that the proposers' best stable matching of the doubled graph
/// gives. It needs a two-sided market with strict lists and one seat a job.
[[nodiscard]] HalfIntegralMatching popular_half_integral(const Market& market);

}  // namespace popmatch
