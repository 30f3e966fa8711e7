#include "popmatch/solve.h"

#include "audit/claims.h"
#include "audit/margins.h"
#include "audit/witness.h"
#include "base/problems.h"
#include "closest/closest.h"
#include "market/lottery.h"
#include "popular/doubled_graph.h"
#include "popular/fully_popular.h"
#include "rules/counted_solve.h"
#include "rules/option_names.h"
#include "stable/stable.h"

namespace popmatch {
namespace detail {
namespace {

/// A step takes several times as long once the lists outgrow the cache, so a large market gets fewer.
std::uint64_t steps_per_effort(std::uint64_t pairs) {
  return (pairs <= 200'000 ? 30'000'000 : 12'000'000) + 10 * pairs;
}

/// A small market is a dozen short arrays. Meeting their cache misses one by one is slow.
[[gnu::always_inline]] inline void prefetch_market(const MarketData& data) {
  data.agent_names.prefetch_first_names();
  data.job_names.prefetch_first_names();
  for (const Side* side : {&data.lists.agents, &data.lists.jobs}) {
    prefetch_front(side->start);
    prefetch_front(side->other);
    prefetch_front(side->mirror);
  }
  prefetch_front(data.lists.seats);
}

void check_request(const Market& market, const SolveOptions& options) {
  const Rule rule = options.rule;
  if (rule != Rule::kClosest && rule != Rule::kAgentPopular && !market.is_two_sided()) {
    require_two_sides(market, concat("the rule ", name_of(rule)));
  }
  if (options.optimal != Optimal::kAgents && rule != Rule::kStable) {
    throw Error(concat(Setting{"optimal"}, " goes only with the rule stable"));
  }
  if (options.prefer != Prefer::kMargin && rule != Rule::kClosest) {
    throw Error(concat(Setting{"prefer"}, " goes only with the rule closest"));
  }
  if (!options.forbid.empty() && rule != Rule::kStable) {
    throw Error(concat(Setting{"forbid"}, " goes only with the rule stable"));
  }
  if (options.force.empty() || rule == Rule::kStable) return;
  if (rule != Rule::kPopular)
    throw Error(concat(Setting{"force"}, " goes only with the rules stable and popular"));
  if (options.force.size() > 1) {
    throw Error(
        "the rule popular takes one forced pair: with two or more the question is NP-hard. The rule stable "
        "takes any number");
  }
  if (data_of(market).states_several_seats()) {
    throw Error(concat(Setting{"force"}, " with the rule popular needs one seat a job"));
  }
}

Array<Id> pair_ids(const Market& market, const Lists& lists, const std::vector<Pair>& pairs) {
  Array<Id> ids;
  for (Pair pair : pairs) {
    if (!market.rank(pair.agent, pair.job)) {
      throw Error(concat(in_quotes(market.name(pair.agent)), " and ", in_quotes(market.name(pair.job)),
                         " are not a pair of this market: they do not both list each other"));
    }
    ids.push_back(lists.agents.find(id_of(pair.agent), id_of(pair.job)));
  }
  return ids;
}

class Solver {
 public:
  Solver(const Market& market, const SolveOptions& options, const Lists& lists, Result& result)
      : market_(market),
        options_(options),
        lists_(lists),
        result_(result),
        allowance_(options.effort * steps_per_effort(lists.pair_count())) {
    if (!options.on_progress) return;
    work_ = Work([this](std::uint64_t steps) {
      return options_.on_progress(
          {std::min(1.0, static_cast<double>(steps) / static_cast<double>(allowance_ + 1))});
    });
  }

  std::uint64_t run() {
    switch (options_.rule) {
      case Rule::kClosest: closest(); break;
      case Rule::kFullyPopular: deliver(decide_fully_popular()); break;
      case Rule::kPopular: popular(); break;
      case Rule::kStable: stable(); break;
      case Rule::kAgentPopular: deliver(decide_agent_popular()); break;
    }
    result_.interrupted = work_.interrupted();
    return work_.steps();
  }

 private:
  const Part& ordered() {
    if (!ordered_) ordered_ = in_lottery_order(data_of(market_), lists_, options_.seed);
    return *ordered_;
  }

  Placement in_market_order(const Placement& of_ordered) {
    Placement placement(of_ordered.size());
    ordered().copy_back(of_ordered, lists_, placement);
    return placement;
  }

  void deliver(const Placement& placement) {
    result_.status = Status::kFound;
    result_.matching = to_matching(lists_, placement);
  }

  void deliver(Witnessed found) {
    deliver(found.placement);
    if (lists_.two_sided && options_.rule != Rule::kAgentPopular) result_.witness = std::move(found.witness);
  }

  void deliver(Decision decision) {
    result_.status = decision.status;
    result_.reason = std::move(decision.reason);
    if (decision.status == Status::kFound) deliver(std::move(decision.found).value());
  }

  void refuse_demands() {
    result_.status = Status::kNone;
    Reason& reason = result_.reason.emplace();
    Bits named(market_.agent_count() + market_.job_count());
    const auto is_new = [&](Id id) { return !named[id] && (named.set(id), true); };
    for (const auto* pairs : {&options_.force, &options_.forbid}) {
      for (Pair pair : *pairs) {
        if (is_new(id_of(pair.agent))) reason.agents.push_back(pair.agent);
        if (is_new(market_.agent_count() + id_of(pair.job))) reason.jobs.push_back(pair.job);
      }
    }
  }

  void stable() {
    const Demands demands{pair_ids(market_, lists_, options_.force),
                          pair_ids(market_, lists_, options_.forbid)};
    const auto found = stable_matching(lists_, options_.optimal == Optimal::kAgents, demands, work_);
    found ? deliver(*found) : refuse_demands();
  }

  void popular() {
    if (options_.force.empty()) return deliver(largest_popular(lists_, work_));
    auto found = popular_with_pair(lists_, pair_ids(market_, lists_, options_.force).front(), work_);
    found ? deliver(std::move(*found)) : refuse_demands();
  }

  Decision decide_fully_popular() {
    return fully_popular(
        lists_, [this]() -> const Part& { return ordered(); }, work_, allowance_);
  }

  Decision decide_agent_popular() {
    const auto outcome = largest_agent_popular(ordered().lists, work_);
    if (const auto* crowded = std::get_if<Crowded>(&outcome)) {
      return {Status::kNone, std::nullopt, crowded_reason(ordered(), *crowded)};
    }
    return {Status::kFound, Witnessed{in_market_order(std::get<Placement>(outcome)), {}}, std::nullopt};
  }

  void closest() {
    const bool largest_only = options_.prefer == Prefer::kSize;
    Decision exact = lists_.two_sided ? decide_fully_popular() : decide_agent_popular();
    result_.largest_size = largest_candidate_size(lists_, work_);
    if (exact.found && (!largest_only || placed_count(exact.found->placement) == result_.largest_size)) {
      result_.agent_margin = result_.agent_margin_bound = 0;
      return deliver(std::move(*exact.found));
    }
    const ClosestPlan plan{options_.seed, options_.effort, largest_only, allowance_};
    const Closest best = find_closest(ordered().lists, plan, work_);
    Witnessed found{in_market_order(best.placement), {}};
    if (lists_.two_sided) found.witness = find_witness(lists_, found.placement, work_).witness;
    deliver(std::move(found));
    result_.reason = std::move(exact.reason);
    result_.agent_margin = best.margin;
    result_.agent_margin_bound = std::max(best.bound, exact.status == Status::kUndecided ? 0U : 1U);
  }

  const Market& market_;
  const SolveOptions& options_;
  const Lists& lists_;
  Result& result_;
  std::uint64_t allowance_;
  Work work_;
  std::optional<Part> ordered_;
};

}  // namespace

void require_two_sides(const Market& market, std::string_view what) {
  if (market.is_two_sided()) return;
  throw Error(concat(what,
                     " needs the jobs' preferences, and this market has none. Give one order of merit with ",
                     Setting{"priority"}, ", or each job's list with ", Setting{"jobs"},
                     ". The rules closest and agent-popular need neither"));
}

Result counted_solve(const Market& market, const SolveOptions& options, std::uint64_t& steps) {
  const MarketData& data = data_of(market);
  prefetch_market(data);
  check_request(market, options);
  std::optional<StrictLists> strict;
  if (market.is_two_sided() && options.rule != Rule::kAgentPopular) strict.emplace(data, options.seed);
  const Lists& lists = strict ? **strict : data.lists;

  Result result{market, options};
  result.options.on_progress = nullptr;
  result.after_lottery = strict && strict->drew();
  result.warnings = data.warnings;
  steps = Solver(market, options, lists, result).run();

  const ClaimReport report = check_claims(result, lists);
  if (!report.problems.empty()) throw InternalError(one_a_line(report.problems));
  if (result.after_lottery && result.matching) {
    const Placement stated = placement_of(data, *result.matching);
    result.as_stated = {proved_margin(data.lists, stated, Voters::kEverybody).margin,
                        proved_margin(data.lists, stated, Voters::kAgents).margin};
  }
  return result;
}

}  // namespace detail

Result solve(const Market& market, const SolveOptions& options) {
  std::uint64_t steps = 0;
  return detail::counted_solve(market, options, steps);
}

}  // namespace popmatch
