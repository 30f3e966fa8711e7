// Why an agent does not have a job that it preferred. Each statement is true of any valid matching.
#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "base/groups.h"
#include "flow/objectives.h"
#include "market/market_data.h"
#include "popmatch/verify.h"
#include "report/document.h"
#include "report/seating.h"
#include "rules/obstacles.h"

namespace popmatch::detail {

struct Refusal {
  enum class Kind {
    kClosed,
    kNotListed,
    /// It is full, and ranks every holder above the agent.
    kOutranked,
    /// It is full, ranks no holder below the agent, and `holder` is tied and drew the better ticket.
    kLostTie,
    /// Only the agents count, it is full, and `holder` has the very same list.
    kLostToTwin,
    /// None of those. `votes` are those for and against the agent's taking the seat of `holder`, or an
    /// empty one, while nobody else moves.
    kMove,
  };
  Id job = kNone;
  Id rank = 0;
  Kind kind = Kind::kMove;
  Id holder = kNone;
  Votes votes{};
  /// The job would rather have the agent too.
  bool blocks = false;
  Obstacle obstacle = Obstacle::kNone;
  /// The constraint that is in the way, if one is.
  std::string constraint{};
};

/// How the matching was made, as far as the explanations depend on it.
struct Grounds {
  bool jobs_count = false;
  /// The seed, if the lottery made the matching's free choices.
  std::optional<std::uint64_t> lottery{};
  bool is_popular = false;
  /// Whether a move must be part of a matching that places as many, or that is as good by the ranks.
  bool places_all = false;
  Profile profile = Profile::kNone;
  Array<Obstacle> obstacles{};
  /// For a result with stages, of which nothing is known pair by pair.
  struct Staged {
    bool is_proved_best = false;
    Id rank_limit = kNone;
    /// The aims that come before everybody's ranks, in words.
    std::vector<std::string> priorities{};
  };
  std::optional<Staged> staged{};
};

Grounds grounds_of(const Result& result);

class Outcomes {
 public:
  Outcomes(const Market& market, const Matching& matching, Grounds grounds);

  [[nodiscard]] const MarketData& market() const { return seating_.market(); }
  [[nodiscard]] const Seating& seating() const { return seating_; }

  /// For each job that the agent ranked above its own, best first.
  [[nodiscard]] std::vector<Refusal> refusals(Id agent) const;
  [[nodiscard]] std::string in_brief(Id agent) const;
  /// For an agent, a job, or both if they share the name. Throws `Error` for an unknown one.
  [[nodiscard]] std::vector<Section> explain(std::string_view name) const;

 private:
  [[nodiscard]] Refusal refusal(Id agent, PairId pair) const;
  [[nodiscard]] std::uint64_t ticket(Id agent) const;
  [[nodiscard]] std::uint64_t list_hash(Id agent) const;
  [[nodiscard]] Section explain_agent(Id agent) const;
  [[nodiscard]] Section explain_job(Id job) const;
  [[nodiscard]] std::string aims_in_words(Id agent, const Refusal& refusal) const;
  [[nodiscard]] std::string in_words(Id agent, const Refusal& refusal) const;

  Seating seating_;
  Grounds grounds_;
  /// The pair that each agent would give up for a better one, or `kNone` if it need give up none.
  Placement placement_;
  /// Each job's least liked holder who is there by choice, or among those the one with the worst ticket.
  Array<Id> weakest_slot_;
  /// Holders by the hash of their list and their job.
  std::unordered_map<std::uint64_t, Id> twins_;
};

}  // namespace popmatch::detail
