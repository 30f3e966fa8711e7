#include "rules/clash.h"

#include <algorithm>

#include "audit/faults.h"
#include "base/error_list.h"
#include "flow/circulation.h"
#include "flow/cut.h"
#include "flow/market_network.h"

namespace popmatch::detail {

namespace {

/// The arcs that cross a cut. Those with a lower bound need more than the others allow.
struct Crossing {
  std::vector<BoundId> must_place;
  std::vector<BoundId> minimums;
  /// Jobs whose seats, and pools whose capacities, are too few.
  std::vector<Id> full_jobs;
  std::vector<BoundId> full_pools;
  /// The agents who could meet the minimums.
  Array<Id> takers;
  /// By how much the minimums exceed the rest.
  std::int64_t lacking = 0;
};

Crossing crossing_of(const MarketNetwork& network, const NodePrices& prices) {
  using enum BoundId::Kind;
  Crossing crossing;
  const Network built = network.build();
  for (Id id : below(built.arcs.size())) {
    const Arc& arc = built.arcs[id];
    const std::int64_t direction = prices[arc.head] - prices[arc.tail];
    const bool is_a_need = direction > 0;
    const Id bound = is_a_need ? arc.lower : arc.upper;
    if (direction == 0 || bound == 0) continue;
    crossing.lacking += direction * bound;
    if (network.is_pair(id)) {
      crossing.takers.push_back(arc.tail);
    } else if (network.is_place(id)) {
      if (is_a_need) crossing.must_place.push_back({kMustPlace, arc.head});
      if (!is_a_need) crossing.takers.push_back(arc.head);
    } else if (arc.tail < network.pool_node(0)) {
      const Id job = arc.tail - network.job_node(0);
      if (is_a_need) crossing.minimums.push_back({kJobMinimum, job});
      if (!is_a_need) crossing.full_jobs.push_back(job);
    } else {
      const Id pool = arc.tail - network.pool_node(0);
      if (is_a_need) crossing.minimums.push_back({kPoolMinimum, pool});
      if (!is_a_need) crossing.full_pools.push_back({kPoolCapacity, pool});
    }
  }
  std::sort(crossing.takers.begin(), crossing.takers.end());
  crossing.takers.erase(std::unique(crossing.takers.begin(), crossing.takers.end()), crossing.takers.end());
  return crossing;
}

class ClashWriter {
 public:
  explicit ClashWriter(const Problem& problem)
      : problem_(problem), market_(problem.market), lists_(problem.stated()), bounds_(lists_.bounds) {}

  Reason of_cut(const Crossing& crossing) && {
    for (BoundId bound : crossing.must_place) name(bound);
    for (BoundId bound : crossing.minimums) name(bound);
    for (Id job : crossing.full_jobs) name_seats(job);
    for (BoundId bound : crossing.full_pools) name(bound);
    reason_.checkable = true;
    if (crossing.minimums.empty()) return std::move(reason_);
    const bool several = crossing.minimums.size() > 1;
    const bool any_is_full = !crossing.full_jobs.empty() || !crossing.full_pools.empty();
    if (!any_is_full || !crossing.takers.empty()) name_takers(crossing.takers, several, any_is_full);
    reason_.remedy = remedy_for(crossing.minimums[0], static_cast<Id>(crossing.lacking), several);
    return std::move(reason_);
  }

 private:
  /// Lets the constraint that added the bound name it.
  void name(BoundId bound) {
    for (const auto& constraint : market_.constraints.kinds) {
      std::optional<ClashLine> line = constraint->name_in_clash(market_, bound, lists_);
      if (!line) continue;
      reason_.clash.push_back(std::move(line->text));
      for (Id agent : line->agents) reason_.agents.push_back(AgentId{agent});
      for (Id job : line->jobs) reason_.jobs.push_back(JobId{job});
      if (!line->remedy.empty()) reason_.remedy = std::move(line->remedy);
    }
  }

  void name_seats(Id job) {
    reason_.jobs.push_back(JobId{job});
    reason_.clash.push_back(concat(market_.job_names[job], " can take only ", number(lists_.seats[job]),
                                   problem_.settled().empty() ? "" : " beyond the pins"));
  }

  /// "only Ann and Bob chose it"
  void name_takers(const Array<Id>& takers, bool of_several_jobs, bool follows_full_jobs) {
    Examples names;
    for (Id agent : takers) {
      reason_.agents.push_back(AgentId{agent});
      names.add([&] { return std::string(market_.agent_names[agent]); });
    }
    const bool every_choice_counts =
        lists_.pair_count() == market_.lists.pair_count() && market_.dropped.empty();
    std::string line = follows_full_jobs ? "otherwise " : "";
    line += takers.empty() ? "nobody" : concat("only ", names.text());
    line += every_choice_counts ? " chose " : " chose and may have ";
    line += of_several_jobs ? "any of them" : "it";
    if (problem_.rank_limit != kNone) line += " within the worst rank allowed";
    reason_.clash.push_back(std::move(line));
  }

  [[nodiscard]] std::string remedy_for(BoundId minimum, Id lacking, bool is_one_of_several) const {
    const bool of_a_job = minimum.kind == BoundId::Kind::kJobMinimum;
    const std::string_view name =
        of_a_job ? market_.job_names[minimum.id] : market_.constraints.pool_names[minimum.id];
    const bool closing_helps =
        of_a_job && problem_.settled().empty() && bounds_.minimum[minimum.id] >= lacking;
    std::string remedy = closing_helps ? concat("allow ", name, " to close, or lower ") : "lower ";
    if (is_one_of_several) {
      remedy += "these minimums";
    } else {
      remedy += closing_helps ? "its minimum" : concat("the minimum of ", name);
    }
    remedy += concat(" by ", number(lacking), is_one_of_several ? " in all" : "");
    return remedy;
  }

  const Problem& problem_;
  const MarketData& market_;
  const Lists& lists_;
  const Bounds& bounds_;
  Reason reason_{ReasonKind::kInfeasible};
};

}  // namespace

std::optional<Reason> clash_of_pins(const MarketData& market) {
  auto faults = pin_faults(market);
  if (faults.empty()) return std::nullopt;
  return Reason{.kind = ReasonKind::kInfeasible,
                .checkable = true,
                .clash = std::move(faults),
                .remedy = "take a pin away, or raise that limit"};
}

std::optional<Reason> proved_clash(const Problem& problem, Certificate& certificate) {
  if (auto reason = clash_of_pins(problem.market)) return reason;
  if (problem.stated().bounds.empty()) return std::nullopt;
  const MarketNetwork network(problem.stated());
  Work work;
  Circulation any(network.build(), work);
  if (any.make_feasible()) return std::nullopt;
  const NodePrices prices = smallest_cut(network.build(), any.starved(), network.root());
  certificate.add(kNoObjective, problem.rank_limit, prices);
  return ClashWriter(problem).of_cut(crossing_of(network, prices));
}

}  // namespace popmatch::detail
