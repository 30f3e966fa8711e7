// The definitions, by trying every matching. It shares nothing with the library.
#pragma once

#include <functional>
#include <vector>

#include "support/sample.h"

namespace popmatch::test {

int size(const Jobs& jobs);

class Oracle {
 public:
  explicit Oracle(Sample sample);

  [[nodiscard]] const std::vector<Jobs>& matchings() const { return matchings_; }
  [[nodiscard]] std::vector<Jobs> all(bool (Oracle::*holds)(const Jobs&) const) const;
  [[nodiscard]] bool admits(const Jobs& jobs) const;

  [[nodiscard]] int agent_vote(int agent, int job, int against) const;
  [[nodiscard]] int agent_lead(const Jobs& rival, const Jobs& incumbent) const;
  /// With the rival's newcomers seated as suits it best.
  [[nodiscard]] int lead(const Jobs& rival, const Jobs& incumbent) const;
  [[nodiscard]] int margin(const Jobs& jobs) const;
  [[nodiscard]] int agent_margin(const Jobs& jobs) const;
  [[nodiscard]] int blocking_pairs(const Jobs& jobs) const;

  [[nodiscard]] bool is_stable(const Jobs& jobs) const { return blocking_pairs(jobs) == 0; }
  [[nodiscard]] bool is_popular(const Jobs& jobs) const { return is_unbeaten(jobs, &Oracle::lead); }
  [[nodiscard]] bool is_agent_popular(const Jobs& jobs) const {
    return is_unbeaten(jobs, &Oracle::agent_lead);
  }
  [[nodiscard]] bool is_fully_popular(const Jobs& jobs) const {
    return is_agent_popular(jobs) && is_popular(jobs);
  }
  [[nodiscard]] bool is_pareto_optimal(const Jobs& jobs) const;
  [[nodiscard]] bool is_witness(const Jobs& jobs, const std::vector<std::int8_t>& values) const;

 private:
  using Lead = int (Oracle::*)(const Jobs&, const Jobs&) const;
  [[nodiscard]] int seat_vote(int job, int agent, int against) const;
  [[nodiscard]] int seats_lead(int job, const Jobs& rival, const Jobs& incumbent) const;
  [[nodiscard]] bool is_unbeaten(const Jobs& jobs, Lead lead_of) const;
  /// Calls `visit(agent, job, holder)` for each pair outside the matching and each seat of its job.
  void for_each_challenge(const Jobs& jobs, const std::function<void(int, int, int)>& visit) const;

  Sample sample_;
  std::vector<Jobs> matchings_;
  /// The same, with recent winners first, so that most matchings are beaten at once.
  mutable std::vector<const Jobs*> rivals_;
};

}  // namespace popmatch::test
