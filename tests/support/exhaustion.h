// The definitions under constraints and aims, by trying every matching. It shares nothing with the library.
#pragma once

#include <vector>

#include "support/sample.h"

namespace popmatch::test {

/// For each agent, a bit for each of its jobs.
using Held = std::vector<unsigned>;

Held held_of(const Matching& matching);
Matching matching_from(const Held& held);
int pair_count(const Held& held);

class Exhaustion {
 public:
  Exhaustion(Sample sample, const Aims& aims);

  /// Those that meet the aims.
  [[nodiscard]] const std::vector<Held>& allowed() const { return allowed_; }
  [[nodiscard]] const std::vector<Held>& feasible() const { return feasible_; }
  [[nodiscard]] bool allows(const Held& held) const;
  [[nodiscard]] bool seats_vote() const;
  /// Which closable jobs are open, and where the teams are. Rivals share it.
  [[nodiscard]] Held frame(const Held& held) const;
  [[nodiscard]] bool has_frames() const;
  [[nodiscard]] std::vector<Held> rivals(const Held& held) const;
  /// The pairs need not be listed.
  [[nodiscard]] bool meets_constraints(const Held& held) const;

  /// From 1, or 0 for a job that is not listed.
  [[nodiscard]] int rank(int agent, int job) const { return ranks_[agent][job]; }
  /// As long as there are jobs.
  [[nodiscard]] std::vector<int> profile(const Held& held) const;
  [[nodiscard]] int total_rank(const Held& held) const;
  [[nodiscard]] int worst_rank(const Held& held) const;

  [[nodiscard]] int unevenness(const Held& held, Even whose) const;
  /// Whether every agent, who must have one place, has a job of the same rank in both.
  [[nodiscard]] bool give_same_ranks(const Held& one, const Held& other) const;
  /// What a rank rule makes least, for each group in turn.
  [[nodiscard]] std::vector<int> cost_by(Rule rule, const Held& held) const;

  /// `tie` is the vote of one who is moved and gains nothing.
  [[nodiscard]] int lead(const Held& rival, const Held& held, bool with_seats, int tie) const;
  [[nodiscard]] int margin(const Held& held, bool with_seats, int tie) const;
  [[nodiscard]] int agent_margin(const Held& held) const { return margin(held, false, 0); }
  [[nodiscard]] bool is_popular(const Held& held) const { return margin(held, true, -1) == 0; }
  [[nodiscard]] int blocking_pairs(const Held& held) const;

 private:
  [[nodiscard]] std::vector<Held> placing_most(std::vector<Held> matchings) const;
  [[nodiscard]] std::vector<int> cost_to_group(Rule rule, const Held& held) const;
  [[nodiscard]] bool meets_quota(const Held& held, const SampleQuota& quota) const;
  [[nodiscard]] int empty_places(const Held& held, int agent) const;
  /// The pairs, then the agents with one job or more, with two, and with three.
  [[nodiscard]] std::vector<int> reach(const Held& held) const;
  [[nodiscard]] bool is_pinned(int agent, int job) const;
  [[nodiscard]] bool is_closable(int job) const;
  [[nodiscard]] bool is_in_a_team(int agent) const;
  [[nodiscard]] bool supervisor_would_take(const Held& held, int agent, int job) const;
  [[nodiscard]] bool blocks(const Held& held, int agent, int job) const;

  Sample sample_;
  std::vector<std::vector<int>> ranks_;
  int limit_ = kUnlisted;
  std::vector<Held> feasible_;
  std::vector<Held> allowed_;
};

}  // namespace popmatch::test
