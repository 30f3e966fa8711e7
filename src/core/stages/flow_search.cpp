#include "stages/flow_search.h"

#include <algorithm>
#include <cmath>

#include "program/first_order.h"
#include "stages/nested.h"
#include "stages/subprogram.h"

namespace popmatch::detail {
namespace {

/// It ends after this many rounds in a row that bring nothing.
constexpr int kIdleRounds = 4;
constexpr int kMostRounds = 60;

class FlowSearch {
 public:
  FlowSearch(const SearchTask& task, Array<Id> crossing, Point start, Random& random, Work& work)
      : task_(task),
        model_(task.model),
        crossing_(std::move(crossing)),
        shares_(task.relaxed.shares),
        now_(std::move(start)),
        random_(random),
        work_(work) {
    for (const Cap& cap : task.region.caps) goals_.push_back(&cap.goal);
    goals_.push_back(&task.goal);
  }

  void run(Point& best) && {
    // Where jobs may close, the shares are those of other open jobs than the present ones.
    if (model_.opening_variables().size() == 0) {
      sharpen_the_shares();
      approach_the_shares();
    }
    std::vector<std::int64_t> before = values_at(now_);
    for (int round = 0, idle = 0; round < kMostRounds && idle < kIdleRounds && work_.within(task_.budget);
         ++round) {
      Domain domain = task_.region.domain;
      for (Id row : crossing_) make_needless(row, domain);
      fit_rows_to_variables(model_, domain);
      if (!minimise_nested(task_.market, model_, domain, goals_, now_, work_)) return;
      const std::vector<std::int64_t> after = values_at(now_);
      idle = after < before ? 0 : idle + 1;
      before = after;
      if (after.back() < task_.goal.value_at(best) && task_.region.has(now_)) best = now_;
      if (task_.goal.value_at(best) == task_.relaxed.bound) return;
    }
  }

 private:
  [[nodiscard]] std::vector<std::int64_t> values_at(const Point& point) const {
    std::vector<std::int64_t> values;
    for (const Goal* goal : goals_) values.push_back(goal->value_at(point));
    return values;
  }

  /// Where many points are equally good, the shares are their average, and so far from whole. Small random
  /// costs on the split variables pick one of them, and in later rounds each share is drawn on to where it
  /// leans.
  void sharpen_the_shares() {
    constexpr int kRounds = 5;
    constexpr double kNearlyWhole = 0.002;
    constexpr double kNoise = 0.1;
    constexpr double kPull = 0.05;
    Array<Id> split = all_ids(model_.variable_count());
    Point base = now_;
    for (int round = 0; round < kRounds && work_.within(task_.budget); ++round) {
      for (Id variable : split) base.set(model_, variable, shares_[variable] > 0.5 ? 1 : 0);
      std::erase_if(split, [&](Id variable) {
        return std::abs(shares_[variable] - base.values[variable]) < kNearlyWhole;
      });
      Subprogram part(model_, task_.region.domain, task_.region.caps, task_.goal, base, split);
      for (Id column : below(split.size())) {
        const double noise = kNoise * (random_.less_than(1001) / 1000.0 - 0.5);
        part.objective.terms.push_back({column, noise + kPull * round * (0.5 - shares_[split[column]])});
      }
      const LinearOptimum sharper = approach_optimum(part.program, part.objective, work_, task_.budget);
      for (Id column : below(split.size())) shares_[split[column]] = sharper.point[column];
    }
  }

  /// Fixes variables as the present point has them, until the others cannot break the row. Those with a large
  /// share are the likeliest to stay open.
  void make_needless(Id row, Domain& domain) {
    constexpr double kChanceWithNoShare = 0.05;
    std::vector<std::pair<double, Id>> open;
    int fixed = 0;
    for (Term term : model_.of_row[row]) {
      if (domain.variables[term.id].is_fixed()) {
        fixed += domain.variables[term.id].least;
        continue;
      }
      const double ticket = (1 + random_.less_than(1U << 20)) / (shares_[term.id] + kChanceWithNoShare);
      open.emplace_back(now_.values[term.id] == 1 ? -1 / ticket : ticket, term.id);
    }
    std::sort(open.begin(), open.end());
    const Span span = task_.region.domain.rows[row];
    for (const auto& [ticket, variable] : open) {
      ++fixed;
      if (fixed <= span.least) domain.variables[variable].least = 1;
      if (fixed > span.most) domain.variables[variable].most = 0;
    }
  }

  /// Leaves the crossing rows out, and makes needless only those that the flow then breaks.
  void approach_the_shares() {
    constexpr int kStepsOfAShare = 16;
    constexpr int kGentleRounds = 8;
    Goal distance(model_, "distance");
    for (Id variable : below(model_.variable_count())) {
      distance.costs[variable] = static_cast<int>(std::lround(kStepsOfAShare * (0.5 - shares_[variable])));
    }
    Domain domain = task_.region.domain;
    for (int round = 0; round <= kGentleRounds && work_.within(task_.budget); ++round) {
      for (Id row : crossing_) domain.rows[row] = {0, INT32_MAX};
      fit_rows_to_variables(model_, domain);
      Point nearest = now_;
      if (!minimise_nested(task_.market, model_, domain, {&distance}, nearest, work_)) return;
      if (nearest.is_within(task_.region.domain)) {
        now_ = std::move(nearest);
        return;
      }
      for (Id row : crossing_) {
        if (round + 1 == kGentleRounds || !task_.region.domain.rows[row].has(nearest.loads[row])) {
          make_needless(row, domain);
        }
      }
    }
  }

  const SearchTask& task_;
  const Model& model_;
  const Array<Id> crossing_;
  /// The caps come first, so that a flow never trades them for the goal.
  std::vector<const Goal*> goals_;
  std::vector<double> shares_;
  Point now_;
  Random& random_;
  Work& work_;
};

}  // namespace

void search_by_flows(const SearchTask& task, Point& best, Random& random, Work& work) {
  if (task.model.has_blocs) return;
  Region framed = task.region;
  for (Id opening : task.model.opening_variables()) {
    framed.domain.variables[opening] = {best.values[opening], best.values[opening]};
  }
  fit_rows_to_variables(task.model, framed.domain);
  const SearchTask within{.market = task.market,
                          .model = task.model,
                          .region = framed,
                          .goal = task.goal,
                          .relaxed = task.relaxed,
                          .budget = task.budget};
  FlowSearch(within, crossing_rows(task.market, task.model, framed.domain, task.goal), best, random, work)
      .run(best);
}

}  // namespace popmatch::detail
