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
        next_in_line_(lists.pair_count(), kNone) {
    for (Id agent : below(placement.size())) {
      if (placement[agent] != kNone) sit(agent, placement[agent]);
    }
  }

  void improve(Id agent) {
    const Range entries = lists_.agents.entries(agent);
    for (PairId pair = entries.first; pair < entries.last && lists_.agents.vote(pair, placement_[agent]) > 0;
         ++pair) {
      if (trade_for(agent, pair)) return;
    }
  }

 private:
  /// A job's holders wait in a line to be asked, as their pairs. One who has left, or has nowhere else to
  /// go, drops out on reaching the front; any other goes to the back.
  struct Job {
    Id front = kNone;
    Id back = kNone;
    Id waiting = 0;
    Id unasked = 0;
    Id filled = 0;
    Id circle = 0;
    std::uint64_t searched_in = 0;
    Id entered_by = kNone;
  };

  void join_line(PairId pair) {
    if (next_in_line_[pair] != kNone) return;
    Job& job = jobs_[lists_.job_of(pair)];
    (job.waiting++ == 0 ? job.front : next_in_line_[job.back]) = pair;
    job.back = next_in_line_[pair] = pair;
  }

  Id take_from_line(Job& job) {
    --job.waiting;
    return std::exchange(job.front, std::exchange(next_in_line_[job.front], kNone));
  }

  void sit(Id agent, PairId pair) {
    placement_[agent] = pair;
    ++jobs_[lists_.job_of(pair)].filled;
    join_line(pair);
  }

  /// Moves everybody on the path that ends at `job`, back to the agent who began it.
  void shift(Id job, Id beginner) {
    for (Id agent = kNone; agent != beginner;) {
      const PairId pair = jobs_[job].entered_by;
      agent = lists_.agent_of(pair);
      job = lists_.job_of(placement_[agent]);
      if (job != kNone) --jobs_[job].filled;
      sit(agent, pair);
    }
  }

  bool trade_for(Id agent, PairId wanted) {
    const Id home = lists_.job_of(placement_[agent]);
    const Id circle = home == kNone ? 0 : jobs_[home].circle;
    ++search_;
    queue_.clear();
    const auto ends_at = [&](PairId pair) {
      const Id id = lists_.job_of(pair);
      Job& job = jobs_[id];
      work_.add(1);
      if (job.circle != circle || std::exchange(job.searched_in, search_) == search_) return false;
      job.entered_by = pair;
      job.unasked = job.waiting;
      queue_.push_back(id);
      if (id != home && job.filled >= lists_.seats[id]) return false;
      shift(id, agent);
      return true;
    };
    if (ends_at(wanted)) return true;
    // Jobs take turns, one holder at a time, so that a large one does not hold up the search.
    for (std::size_t next = 0; next < queue_.size(); ++next) {
      Job& job = jobs_[queue_[next]];
      if (job.unasked == 0) continue;
      if (--job.unasked > 0) queue_.push_back(Id{queue_[next]});
      const Id held = take_from_line(job);
      const Id holder = lists_.agent_of(held);
      if (placement_[holder] != held) continue;
      for (PairId pair : lists_.agents.entries(holder)) {
        if (lists_.agents.vote(pair, held) < 0) break;
        if (pair != held && jobs_[lists_.job_of(pair)].circle == circle) join_line(held);
        if (ends_at(pair)) return true;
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
  Array<Id> next_in_line_;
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
