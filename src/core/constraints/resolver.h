// Turns constraints by name into the market's list of kinds.
#pragma once

#include "market/named_lists.h"

namespace popmatch::detail {

/// What each kind's `resolve` function works with.
class ConstraintResolver {
 public:
  /// The draft's seats must be known.
  ConstraintResolver(const NamedMarket& market, const NameTable& agents, const NameTable& jobs, Draft& draft,
                     ErrorList& errors);

  /// Adds every kind that was stated to the draft.
  void resolve_all();

  const NamedMarket& market;
  const NamedConstraints& named;
  const NameTable& agents;
  const NameTable& jobs;
  /// It has all that the earlier kinds added.
  Draft& draft;

  // Each notes an error, and returns `kNone`, for a name that is unknown.
  Id find_agent(const Cited& cited) { return find(agents, agent_finder_, "agent", cited); }
  Id find_job(const Cited& cited) { return find(jobs, job_finder_, "job", cited); }
  Id find(const NameTable& names, NameFinder& finder, std::string_view noun, const Cited& cited);
  std::optional<IdPair> find_pair(const CitedPair& cited);
  // These return the known ones, in order and each once.
  Array<Id> find_agents(const std::vector<Cited>& cited) {
    return find_all(agents, agent_finder_, "agent", cited);
  }
  Array<Id> find_jobs(const std::vector<Cited>& cited) { return find_all(jobs, job_finder_, "job", cited); }

  /// Adds a name of the kind's own. Notes an error, and returns false, if it is there already or is no name.
  bool declare(NameTable& names, std::string_view noun, const Cited& cited);

  void refuse(const Message& cause) { errors_.add(cause); }
  void refuse(const Cited& cited, const Message& cause) { refuse(concat(cited.where(), ": ", cause)); }

 private:
  Array<Id> find_all(const NameTable& names, NameFinder& finder, std::string_view noun,
                     const std::vector<Cited>& cited);
  std::vector<KeptColumn> resolve_columns(const std::vector<NamedColumn>& columns);
  std::vector<KeptColumn> resolve_columns_of_jobs(const std::vector<NamedColumn>& columns);

  NameFinder agent_finder_;
  NameFinder job_finder_;
  ErrorList& errors_;
};

/// Null where the market states nothing of that kind.
using ResolvedConstraint = std::shared_ptr<const Constraint>;

/// "3", or "3 (2 beyond the pins)"
std::string stated_and_left(Id stated, Id left);

}  // namespace popmatch::detail
