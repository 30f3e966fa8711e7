#include "stages/solve.h"

#include <algorithm>
#include <set>

#include "base/words.h"
#include "constraints/served_first.h"
#include "market/earlier.h"
#include "market/problem.h"
#include "stages/clash_words.h"

namespace popmatch::detail {
namespace {

enum class Better { kLess, kMore };

/// The model's prices as the audit knows them. Nothing if a row that has a price does not count pairs.
std::optional<StagePrices> for_the_audit(const Model& model, const std::vector<Cap>& caps,
                                         const RowPrices& prices) {
  if (model.has_blocs) return std::nullopt;
  StagePrices named{.denominator = prices.denominator};
  for (Id row : below(prices.of_row.size())) {
    if (prices.of_row[row] == 0) continue;
    if (model.rows[row].kind != Model::RowKind::kCount) return std::nullopt;
    named.rows.emplace_back(model.rows[row].key, prices.of_row[row]);
  }
  for (Id cap : below(prices.of_cap.size())) {
    if (prices.of_cap[cap] != 0) named.earlier.emplace_back(caps[cap].goal.name, prices.of_cap[cap]);
  }
  return named;
}

class StageRunner {
 public:
  StageRunner(const MarketData& market, const Model& model, const StagedRequest& request, Point start,
              Work& work)
      : market_(market),
        model_(model),
        request_(request),
        work_(work),
        budget_(request.budget),
        earlier_(earlier_pairs(market, request.aims).all),
        optimiser_(market, model, model.domain, std::move(start), request.seed, work) {
    optimiser_.start_greedily(by_pair("start", [&](const Model::Pair& pair) {
      return earlier_.has(pair.agent, pair.job) ? 0 : static_cast<int>(pair.rank);
    }));
  }

  void place_all() {
    run(places_up_to("size", INT32_MAX), Better::kMore);
    int most = 0;
    for (Id row : model_.row_of_agent) most = std::max(most, optimiser_.region().domain.rows[row].most);
    // Once all the counts below it are settled, the size settles the last.
    for (int count = 1; count < most; ++count) {
      run(places_up_to(concat("spread ", std::to_string(count)), count), Better::kMore);
    }
  }

  void keep_earlier_pairs() {
    run(by_pair("kept", [&](const Model::Pair& pair) { return earlier_.has(pair.agent, pair.job) ? -1 : 0; }),
        Better::kMore);
  }

  void even_the_loads(Even whose) {
    Goal goal(model_, "even");
    const auto square = [&](Id row) { goal.curves[row].shape = Curve::Shape::kSquare; };
    if (whose == Even::kJobs) std::for_each(model_.row_of_job.begin(), model_.row_of_job.end(), square);
    for (Id at : below(whose == Even::kSupervisors ? model_.row_of_quota.size() : 0)) {
      const CountedQuota& quota = market_.constraints.quotas[at];
      if (quota.source == QuotaSource::kSupervisor && quota.counting == Counting::kTogether) {
        square(model_.row_of_quota[at]);
      }
    }
    run(std::move(goal), Better::kLess);
  }

  /// Finds the least worst rank among the present turn's pairs that are not pinned, and keeps to it.
  void limit_worst_rank(const std::string& name) {
    Id least = 0;
    std::optional<StagePrices> proof = StagePrices();
    // The linear program is quick to rule a rank out, so it halves the ranks before any search begins.
    Id priced = 0;
    const auto rules_out = [&](Id limit, const Relaxed& relaxed) {
      if (relaxed.bound <= 0) return false;
      priced = least = limit + 1;
      proof = certificate(relaxed.prices);
      return true;
    };
    for (Id hope = worst_rank(); least < hope;) {
      const Id middle = least + (hope - least) / 2;
      if (rules_out(middle,
                    optimiser_.relax(beyond_rank(middle), leaving_one_in(2), Optimiser::Precision::kRough))) {
        continue;
      }
      hope = std::min(middle, worst_rank());
    }
    for (Id limit = least; limit < worst_rank(); ++limit) {
      const Goal goal = beyond_rank(limit);
      const Relaxed relaxed = optimiser_.relax(goal, leaving_one_in(2));
      if (!rules_out(limit, relaxed) && optimiser_.search(goal, relaxed, leaving_one_in(2), 0) > 0) {
        least = limit + 1;
      }
    }
    optimiser_.close(beyond_rank(worst_rank()));
    record(
        name, {.bound = least, .priced_bound = priced, .prices = std::move(proof)},
        [this, turn = turn_] { return std::int64_t{worst_rank_in(turn)}; }, Better::kLess);
  }

  /// `turns_left` counts this one too. Each gets an equal share of the work, so that a hard proof for an
  /// early group does not leave the later ones with poor answers.
  void apply_rule(const Turn& turn, std::size_t turns_left) {
    turn_ = turn;
    budget_ = work_.steps() + work_.left_before(request_.budget) / turns_left;
    // The size and the earlier groups leave the last one no choice of how many pairs it has.
    const bool counts_pairs =
        request_.profile == Profile::kLeastTotal || request_.profile == Profile::kFewestAtTheBottom;
    if (counts_pairs && !turn.is_last) run(places_up_to(turn.name_of("size"), INT32_MAX), Better::kMore);
    switch (request_.profile) {
      case Profile::kNone: break;
      case Profile::kLeastTotal: run(total_rank(), Better::kLess, turn.is_last); break;
      case Profile::kMostAtTheTop:
        for (Id rank : open_ranks()) run(at_rank(rank, -1), Better::kMore);
        break;
      case Profile::kFewestAtTheBottom: {
        limit_worst_rank(turn.name_of("worst rank of the rule"));
        const std::set<Id> ranks = open_ranks();
        // Once all other ranks are counted, the first is settled too.
        for (auto rank = ranks.rbegin(); rank != ranks.rend() && *rank > 1; ++rank) {
          run(at_rank(*rank, 1), Better::kLess);
        }
        break;
      }
    }
  }

  /// No claim covers this, so it is left undone where it would need a search.
  void settle_by_jobs() {
    turn_ = {};
    const Lists& lists = market_.lists;
    if (!lists.two_sided) return;
    optimiser_.settle_by_flow(by_pair("standing", [&](const Model::Pair& pair) {
      const PairId listed = lists.agents.find(pair.agent, pair.job);
      if (listed == kNone) return 0;
      const SlotId last = lists.jobs.start[pair.job + 1] - 1;
      return -static_cast<int>(lists.jobs.level(last) - lists.jobs.level(lists.slot_of(listed)));
    }));
  }

  [[nodiscard]] bool is_proved() const {
    return std::all_of(records_.begin(), records_.end(),
                       [](const Record& each) { return each.value() == each.proof.bound; });
  }

  [[nodiscard]] const Point& best() const { return optimiser_.best(); }

  StagedAnswer answer() && {
    StagedAnswer answer{.status = Status::kFound, .best_found = !is_proved()};
    answer.matching = matching_at(market_, model_, best());
    for (Record& each : records_) {
      const auto as_stated = [&](std::int64_t cost) {
        return static_cast<std::uint64_t>(
            std::max<std::int64_t>(0, each.better == Better::kMore ? -cost : cost));
      };
      answer.stages.push_back({each.name, as_stated(each.value()), as_stated(each.proof.bound)});
      if (!each.proof.prices) continue;
      StagePrices& prices = answer.prices.emplace_back(std::move(*each.proof.prices));
      prices.stage = each.name;
      prices.bound = as_stated(each.proof.priced_bound);
    }
    return answer;
  }

 private:
  struct Proof {
    std::int64_t bound;
    std::int64_t priced_bound;
    std::optional<StagePrices> prices;
  };

  struct Record {
    std::string name;
    Better better;
    Proof proof;
    /// At the best point. A later stage may by chance improve one that was not proved.
    std::function<std::int64_t()> value;
  };

  /// The budget of a step that leaves one in so many parts of the remaining work to later steps.
  [[nodiscard]] std::uint64_t leaving_one_in(std::uint64_t parts) const {
    return budget_ - work_.left_before(budget_) / parts;
  }

  template <class CostOf>
  [[nodiscard]] Goal by_pair(std::string name, CostOf cost_of) const {
    Goal goal(model_, std::move(name));
    for (const Model::Pair& pair : model_.pairs) {
      if (turn_.has(pair.agent)) goal.costs[pair.variable] += cost_of(pair);
    }
    return goal;
  }

  [[nodiscard]] Goal total_rank() const {
    return by_pair(turn_.name_of("total rank"),
                   [](const Model::Pair& pair) { return static_cast<int>(pair.rank); });
  }

  [[nodiscard]] Goal at_rank(Id rank, int cost) const {
    return by_pair(turn_.name_of(concat("rank ", std::to_string(rank))),
                   [&](const Model::Pair& pair) { return pair.rank == rank ? cost : 0; });
  }

  [[nodiscard]] Goal beyond_rank(Id rank) const {
    return by_pair("beyond",
                   [&](const Model::Pair& pair) { return pair.rank > rank && !pair.is_pinned ? 1 : 0; });
  }

  [[nodiscard]] Goal places_up_to(std::string name, int count) const {
    Goal goal(model_, std::move(name));
    for (Id agent : below(model_.row_of_agent.size())) {
      if (turn_.has(agent)) goal.curves[model_.row_of_agent[agent]] = {Curve::Shape::kGainUpTo, count};
    }
    return goal;
  }

  [[nodiscard]] Id worst_rank() const { return worst_rank_in(turn_); }

  [[nodiscard]] Id worst_rank_in(const Turn& turn) const {
    Id worst = 0;
    for (const Model::Pair& pair : model_.pairs) {
      if (best().values[pair.variable] == 1 && !pair.is_pinned && turn.has(pair.agent)) {
        worst = std::max(worst, pair.rank);
      }
    }
    return worst;
  }

  [[nodiscard]] std::set<Id> open_ranks() const {
    std::set<Id> ranks;
    for (const Model::Pair& pair : model_.pairs) {
      const bool is_open = !optimiser_.region().domain.variables[pair.variable].is_fixed();
      if (is_open && turn_.has(pair.agent)) ranks.insert(pair.rank);
    }
    return ranks;
  }

  /// Later prices rest on how the earlier ones narrowed the region, so they are of no use without those.
  [[nodiscard]] std::optional<StagePrices> certificate(const RowPrices& prices) const {
    return has_all_prices_ ? for_the_audit(model_, optimiser_.region().caps, prices) : std::nullopt;
  }

  void record(const std::string& name, Proof proof, std::function<std::int64_t()> value, Better better) {
    records_.push_back(
        {.name = name, .better = better, .proof = std::move(proof), .value = std::move(value)});
  }

  void run(Goal goal, Better better, bool is_last = false) {
    const Relaxed relaxed = optimiser_.relax(goal, request_.budget);
    const std::uint64_t budget = is_last ? budget_ : leaving_one_in(2);
    const std::int64_t bound = optimiser_.search(goal, relaxed, budget);
    const std::int64_t value = goal.value_at(best());
    Proof proof{.bound = bound, .priced_bound = relaxed.bound, .prices = certificate(relaxed.prices)};
    has_all_prices_ = proof.prices.has_value();
    if (value == bound) {
      record(
          goal.name, std::move(proof), [value] { return value; }, better);
    } else {
      record(
          goal.name, std::move(proof), [this, goal] { return goal.value_at(best()); }, better);
    }
    optimiser_.keep(std::move(goal), relaxed.prices, value == bound);
  }

  const MarketData& market_;
  const Model& model_;
  const StagedRequest& request_;
  Work& work_;
  /// The count of steps at which the present turn's searches end.
  std::uint64_t budget_;
  const PairSet earlier_;
  /// Those whose pairs the goals count. It is everybody until the rule begins.
  Turn turn_;
  Optimiser optimiser_;
  std::vector<Record> records_;
  bool has_all_prices_ = true;
};

StagedAnswer answer_without_a_point(const MarketData& market, const Model& model,
                                    const std::optional<Clash>& clash) {
  if (!clash) return {};
  StagedAnswer answer{.status = Status::kNone, .reason = reason_for(market, model, *clash)};
  std::optional<StagePrices> prices = clash->prices ? for_the_audit(model, {}, *clash->prices) : std::nullopt;
  answer.reason->checkable = prices.has_value();
  if (!prices) return answer;
  prices->stage = kNoStage;
  prices->bound = 1;
  answer.prices.push_back(std::move(*prices));
  return answer;
}

/// `rank_limit` stands in for the request's own, unless that is to be found with everybody placed.
StagedAnswer solve_within(const MarketData& market, const StagedRequest& request, Id rank_limit, Work& work) {
  const Model model = make_model(
      market, {.seed = request.seed, .rank_limit = rank_limit, .without_quotas = request.without_quotas});
  Feasibility any = find_any_point(market, model, request.seed, work, request.budget);
  if (!any.point) return answer_without_a_point(market, model, any.clash);
  StageRunner runner(market, model, request, std::move(*any.point), work);
  if (places_all(request.aims)) runner.place_all();
  const bool finds_limit = places_all(request.aims) && request.aims.worst_rank == kLeastWorstRank;
  if (request.aims.from) runner.keep_earlier_pairs();
  if (finds_limit) runner.limit_worst_rank("worst rank");
  if (evens(request.aims)) runner.even_the_loads(*request.aims.even);
  const std::vector<Turn> turns = turns_of(market.constraints);
  for (Id at : below(turns.size())) runner.apply_rule(turns[at], turns.size() - at);
  runner.settle_by_jobs();
  StagedAnswer answer = std::move(runner).answer();
  for (const Stage& stage : answer.stages) {
    if (stage.name == "worst rank") answer.rank_limit = static_cast<Id>(stage.value);
  }
  return answer;
}

}  // namespace

std::uint64_t budget_of_stages(const MarketData& market, std::uint32_t effort) {
  // Even the least effort must leave room for the linear programs, without which there is no bound.
  constexpr std::uint64_t kStepsForAnEffort = 400'000'000;
  constexpr std::uint64_t kStepsForAPair = 4'000;
  return (effort + std::uint64_t{2}) *
         (kStepsForAnEffort + kStepsForAPair * std::min<Id>(market.lists.pair_count(), 1'000'000));
}

StagedAnswer solve_in_stages(const MarketData& market, const StagedRequest& request, Work& work) {
  const Aims& aims = request.aims;
  if (aims.worst_rank != kLeastWorstRank) {
    return solve_within(market, request, limits_rank(aims) ? *aims.worst_rank : kNone, work);
  }
  if (places_all(aims)) return solve_within(market, request, kNone, work);
  // The limit is what it would be if everybody were placed, but the rule need not place them.
  StagedRequest widest = request;
  widest.aims.place = Placing::kAll;
  widest.profile = Profile::kNone;
  widest.budget -= work.left_before(request.budget) / 2;
  StagedAnswer limited = solve_within(market, widest, kNone, work);
  if (!limited.rank_limit) return limited;
  StagedAnswer answer = solve_within(market, request, *limited.rank_limit, work);
  if (answer.matching) answer.rank_limit = limited.rank_limit;
  answer.best_found = answer.matching && (answer.best_found || limited.best_found);
  return answer;
}

}  // namespace popmatch::detail
