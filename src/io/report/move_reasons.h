// Why somebody no longer has a job that an earlier allocation gave them. Each reason is a fact of today's
// market or matching. The earlier market is not known, so none says what it was like.
#pragma once

#include <string>
#include <vector>

#include "popmatch/solve.h"
#include "report/seating.h"

namespace popmatch::detail {

class MoveReasons {
 public:
  /// The result must have a matching that has passed the audit, and an earlier allocation among its aims.
  explicit MoveReasons(const Result& result);

  [[nodiscard]] const Seating& seating() const { return seating_; }
  [[nodiscard]] bool is_kept(Id agent, const EarlierPlacement& placement) const;
  /// The agent's jobs that it did not have before.
  [[nodiscard]] std::vector<Id> gained_by(Id agent) const;
  /// Whether it is proved that no more of the earlier pairs could be kept.
  [[nodiscard]] bool are_fewest() const { return are_fewest_; }
  /// Among the placements that were explained so far.
  [[nodiscard]] bool took_back_a_filled_seat() const { return took_back_a_filled_seat_; }

  /// For a placement that is not kept. Each newcomer to a job is named to just one of those who left it.
  std::string explain(Id agent, const EarlierPlacement& placement);

 private:
  // Each of these is empty where it does not apply.
  [[nodiscard]] std::string why_ruled_out(Id agent, Id job) const;
  [[nodiscard]] std::string why_own_jobs_exclude(Id agent, Id job) const;
  [[nodiscard]] std::string why_team_cannot_stay(Id agent, Id job) const;
  [[nodiscard]] std::string why_constraints_object(Id agent, Id job) const;
  std::string why_no_seat_is_left(Id job);

  [[nodiscard]] std::string why_room_was_needed() const;
  [[nodiscard]] bool is_beyond_limit(Id agent, Id job) const;

  Seating seating_;
  const MarketData& market_;
  PairSet earlier_;
  bool places_all_;
  bool is_placing_proved_;
  bool are_fewest_;
  /// The worst rank allowed, if that comes before the earlier pairs, and otherwise `kNone`.
  Id rank_limit_ = kNone;
  /// By job: how many had it who are still there.
  Array<Id> earlier_load_;
  /// By job: those who have come to it by choice or by a pin, and are not yet named. The last is next.
  std::vector<std::vector<Id>> newcomers_;
  bool took_back_a_filled_seat_ = false;
};

}  // namespace popmatch::detail
