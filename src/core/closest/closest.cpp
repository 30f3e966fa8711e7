#include "closest/closest.h"

#include <algorithm>
#include <array>

#include "closest/methods.h"
#include "flow/objectives.h"
#include "market/parts.h"
#include "market/sublists.h"

namespace popmatch::detail {
namespace {

/// Every agent either lists nothing, or must be placed and lists one job.
bool leaves_no_choice(const Lists& lists, const ClosestRequest& /*request*/) {
  for (Id agent : below(lists.agents.count())) {
    const Id needed = lists.bounds.must_be_placed(agent) ? 1 : 0;
    if (lists.agents.entries(agent).size() != needed) return false;
  }
  return true;
}

bool jobs_have_no_say(const Lists& lists, const ClosestRequest& request) {
  return !lists.seats_vote && !request.stable;
}

bool seeks_popular_of_strict_lists(const Lists& lists, const ClosestRequest& request) {
  return !lists.has_ties() && !request.place_all && !request.stable;
}

bool in_any_other_case(const Lists& /*lists*/, const ClosestRequest& /*request*/) { return true; }

BestKnown take_every_pair(const Lists& lists, const ClosestRequest& /*request*/, Work& /*work*/) {
  const Array<Id> pairs = all_ids(lists.pair_count());
  return {.best = {.placement = as_placement(lists, {pairs.begin(), pairs.end()}),
                   .margin = 0,
                   .size = lists.pair_count()},
          .bound = 0,
          .size_is_proved = true};
}

struct MethodRow {
  bool (*when)(const Lists&, const ClosestRequest&);
  BestKnown (*method)(const Lists&, const ClosestRequest&, Work&);
};

/// Each part of the market goes to the first row that applies to it.
constexpr std::array kMethodRows{
    MethodRow{.when = leaves_no_choice, .method = take_every_pair},
    MethodRow{.when = jobs_have_no_say, .method = closest_by_prices},
    MethodRow{.when = seeks_popular_of_strict_lists, .method = closest_popular},
    MethodRow{.when = in_any_other_case, .method = closest_by_tie_breaks},
};

BestKnown closest_in_part(Lists& lists, const ClosestRequest& request, Work& work) {
  if (!jobs_have_no_say(lists, request)) {
    // A part may be strict although the market has ties elsewhere.
    lists.agents.forget_tiers_if_strict();
    lists.jobs.forget_tiers_if_strict();
  }
  const auto applies = [&](const MethodRow& row) { return row.when(lists, request); };
  return std::find_if(kMethodRows.begin(), kMethodRows.end(), applies)->method(lists, request, work);
}

/// The margins, the bounds and the sizes of independent parts add up.
Closest closest_by_parts(const Lists& lists, const ClosestRequest& request, Work& work) {
  const Components components = find_components(lists);
  // A part's weight is the number of its agents and pairs.
  Array<std::uint64_t> weight(components.agents.count());
  std::uint64_t weight_left = 0;
  for (Id agent : below(lists.agents.count())) {
    const Id own_weight = 1 + lists.agents.entries(agent).size();
    weight[components.of_agent[agent]] += own_weight;
    weight_left += own_weight;
  }
  // Small parts go first, and pass on the steps that they do not need.
  Array<Id> order = all_ids(size_of(weight));
  std::stable_sort(order.begin(), order.end(), [&](Id a, Id b) { return weight[a] < weight[b]; });

  Closest closest{.placement = Placement(lists.agents.count(), kNone)};
  PartCutter cutter(lists);
  ClosestRequest for_part = request;
  for (Id component : order) {
    Part part = cutter.cut(components.agents[component], components.jobs[component]);
    const std::uint64_t steps_left = work.left_before(request.budget);
    const std::uint64_t steps_by_weight = steps_left / weight_left * weight[component];
    for_part.budget = work.steps() + std::max(steps_by_weight, steps_left / kLeastShareOfAPart);
    for (Id at : below(request.starts.size())) for_part.starts[at] = part.cut_out(request.starts[at], lists);

    const BestKnown known = closest_in_part(part.lists, for_part, work);
    part.copy_back(known.best.placement, lists, closest.placement);
    closest.margin += known.best.margin;
    closest.bound += known.bound;
    closest.size_is_proved = closest.size_is_proved && known.size_is_proved;
    weight_left -= weight[component];
  }
  return closest;
}

}  // namespace

Id largest_matching_size(const Lists& lists, Work& work) {
  const MarketNetwork market(lists);
  return size_of(market.pairs_of(largest_circulation(market, work).flow()));
}

Closest find_closest(const Lists& lists, const ClosestRequest& request, Work& work) {
  // A pair that no candidate can hold is left out first, which often splits the market into parts. No rival
  // holds such a pair either. But it may still block a matching, so stability needs every pair.
  const bool may_drop_pairs = !request.stable && (request.place_all || !lists.bounds.empty());
  if (!may_drop_pairs) return closest_by_parts(lists, request, work);

  const MarketNetwork market(lists);
  Circulation allowed =
      request.place_all ? largest_circulation(market, work) : Circulation(market.build(), work);
  if (!request.place_all) allowed.make_feasible();
  allowed.fix_forced_arcs();
  const Lists usable = market.lists_within(allowed.network());
  ClosestRequest for_usable = request;
  for (Placement& start : for_usable.starts) start = translate(lists, start, usable);
  Closest closest = closest_by_parts(usable, for_usable, work);
  closest.placement = translate(usable, closest.placement, lists);
  return closest;
}

}  // namespace popmatch::detail
