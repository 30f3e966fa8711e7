#include "closest/pareto.h"

#include <vector>

namespace popmatch::detail {
namespace {

/// A search that fails has found jobs that are full, and whose holders would not leave them for any job
/// outside. They become a circle of their own, which later searches from outside do not enter.
class Trader {
 public:
  Trader(const Lists& lists, Placement& placement, Work& work)
      : lists_(lists),
        placement_(placement),
        work_(work),
        jobs_(lists.jobs.count()),
        seat_of_(placement.size()) {
    for (Id agent : below(placement.size())) {
      if (placement[agent] != kNone) sit(agent, placement[agent]);
    }
  }

  void improve(Id agent) {
    const Range entries = lists_.agents.entries(agent);
    for (Id pair = entries.first; pair < entries.last && lists_.agents.vote(pair, placement_[agent]) > 0;
         ++pair) {
      if (trade_for(agent, pair)) return;
    }
  }

 private:
  struct Job {
    std::vector<Id> holders;
    Id circle = 0;
    std::uint64_t searched_in = 0;
    Id entered_by = kNone;
  };

  void sit(Id agent, Id pair) {
    std::vector<Id>& holders = jobs_[lists_.job_of(pair)].holders;
    placement_[agent] = pair;
    seat_of_[agent] = size_of(holders);
    holders.push_back(agent);
  }

  void leave(Id agent) {
    if (placement_[agent] == kNone) return;
    std::vector<Id>& holders = jobs_[lists_.job_of(placement_[agent])].holders;
    seat_of_[holders.back()] = seat_of_[agent];
    holders[seat_of_[agent]] = holders.back();
    holders.pop_back();
  }

  /// Moves everybody on the path that ends at `job`, back to the agent who began it.
  void shift(Id job, Id beginner) {
    for (Id agent = kNone; agent != beginner;) {
      const Id pair = jobs_[job].entered_by;
      agent = lists_.agent_of(pair);
      job = lists_.job_of(placement_[agent]);
      leave(agent);
      sit(agent, pair);
    }
  }

  bool trade_for(Id agent, Id wanted) {
    const Id home = lists_.job_of(placement_[agent]);
    const Id circle = home == kNone ? 0 : jobs_[home].circle;
    ++search_;
    queue_.clear();
    const auto ends_at = [&](Id pair) {
      const Id id = lists_.job_of(pair);
      Job& job = jobs_[id];
      work_.add(1);
      if (job.circle != circle || std::exchange(job.searched_in, search_) == search_) return false;
      job.entered_by = pair;
      queue_.push_back(id);
      if (id != home && job.holders.size() >= lists_.seats[id]) return false;
      shift(id, agent);
      return true;
    };
    if (ends_at(wanted)) return true;
    for (std::size_t next = 0; next < queue_.size(); ++next) {
      for (Id holder : jobs_[queue_[next]].holders) {
        for (Id pair : lists_.agents.entries(holder)) {
          if (lists_.agents.vote(pair, placement_[holder]) < 0) break;
          if (ends_at(pair)) return true;
        }
      }
    }
    if (!queue_.empty()) ++circles_;
    for (Id job : queue_) jobs_[job].circle = circles_;
    return false;
  }

  const Lists& lists_;
  Placement& placement_;
  Work& work_;
  std::vector<Job> jobs_;
  Array<Id> seat_of_;
  Array<Id> queue_;
  std::uint64_t search_ = 0;
  Id circles_ = 0;
};

}  // namespace

void make_pareto_optimal(const Lists& lists, Placement& placement, Work& work) {
  Trader trader(lists, placement, work);
  for (Id agent : below(placement.size())) trader.improve(agent);
}

}  // namespace popmatch::detail
