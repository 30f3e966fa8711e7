#include "audit/stages.h"

#include <algorithm>
#include <set>

#include "audit/aims.h"
#include "audit/faults.h"
#include "audit/finders.h"
#include "audit/holders.h"
#include "audit/stage_bounds.h"
#include "constraints/served_first.h"
#include "market/earlier.h"
#include "market/problem.h"
#include "rulebook/table.h"

namespace popmatch::detail {
namespace {

constexpr std::string_view kPlacesAll = "as many as possible are placed";
constexpr std::string_view kLeastLimit = "a better worst rank would place fewer";

/// One stage as the audit sees it. Its numbers are costs, so less is better.
struct Finding {
  std::string name;
  /// The claim that it is a part of.
  std::string_view claim;
  bool more_is_better;
  std::int64_t value;
  std::int64_t bound;

  [[nodiscard]] std::int64_t as_cost(std::uint64_t stated) const {
    const auto amount = static_cast<std::int64_t>(std::min<std::uint64_t>(stated, INT64_MAX));
    return more_is_better ? -amount : amount;
  }
};

bool is_within_limits(const StagePrices& prices) {
  const auto is_small = [](std::int64_t price) {
    return price >= -StagePrices::kLargestPrice && price <= StagePrices::kLargestPrice;
  };
  const auto has_small_price = [&](const auto& each) { return is_small(each.second); };
  return prices.denominator > 0 && is_small(prices.denominator) &&
         std::all_of(prices.rows.begin(), prices.rows.end(), has_small_price) &&
         std::all_of(prices.earlier.begin(), prices.earlier.end(), has_small_price);
}

/// Null if there are none that can be used.
const StagePrices* find_prices(const std::vector<StagePrices>& all, std::string_view stage) {
  const auto found =
      std::find_if(all.begin(), all.end(), [&](const StagePrices& each) { return each.stage == stage; });
  return found == all.end() || !is_within_limits(*found) ? nullptr : &*found;
}

/// Goes through the stages that the aims and the profile call for, in their order.
class StageWalker {
 public:
  StageWalker(const MarketData& market, Id rank_limit, const Matching& matching,
              const std::vector<StagePrices>& prices)
      : market_(market), rivals_(market, rank_limit, &matching), prices_(prices) {}

  std::vector<Finding> walk(const Aims& aims, Profile profile) && {
    if (places_all(aims)) place_all();
    if (aims.from) keep(earlier_pairs(market_, aims).all);
    if (places_all(aims) && aims.worst_rank == kLeastWorstRank) {
      limit_worst_rank("worst rank", kLeastLimit, Turn());
    }
    if (evens(aims)) even_the_loads(*aims.even);
    for (const Turn& turn : turns_of(market_.constraints)) apply(profile, turn);
    return std::move(findings_);
  }

 private:
  [[nodiscard]] const StagePrices& prices_for(std::string_view stage) const {
    const StagePrices* found = find_prices(prices_, stage);
    return found == nullptr ? no_prices_ : *found;
  }

  void add(StageMeasure measure, std::string_view claim, bool more_is_better) {
    Finding finding{measure.name, claim, more_is_better, rivals_.value_of(measure), 0};
    finding.bound = rivals_.narrow(std::move(measure), prices_for(finding.name));
    findings_.push_back(std::move(finding));
  }

  void place_all() {
    std::vector<StagePrices::Row> agents;
    Id most = 0;
    for (Id agent : below(market_.agent_names.size())) {
      agents.push_back({StagePrices::Row::kPlaces, agent});
      const Id possible =
          market_.lists.agents.entries(agent).size() + size_of(market_.constraints.pins.of(agent));
      most = std::max(most, std::min(possible, market_.constraints.places_of(agent)));
    }
    add({.name = "size", .of_count = [](std::int64_t count) { return -count; }, .rows = agents}, kPlacesAll,
        true);
    for (Id knee = 1; knee < most; ++knee) {
      const auto up_to_knee = [knee](std::int64_t count) { return -std::min<std::int64_t>(count, knee); };
      add({.name = concat("spread ", std::to_string(knee)), .of_count = up_to_knee, .rows = agents},
          kPlacesAll, true);
    }
  }

  void keep(const PairSet& earlier) {
    add({.name = "kept",
         .of_pair =
             [earlier](const PossiblePair& pair) { return earlier.has(pair.agent, pair.job) ? -1 : 0; }},
        "as many earlier pairs as possible are kept", true);
  }

  void even_the_loads(Even whose) {
    StageMeasure measure{.name = "even", .of_count = [](std::int64_t count) { return count * count; }};
    for (Id job : below(whose == Even::kJobs ? market_.job_names.size() : 0)) {
      measure.rows.push_back({StagePrices::Row::kSeats, job});
    }
    for (Id at : below(whose == Even::kSupervisors ? market_.constraints.quotas.size() : 0)) {
      const CountedQuota& quota = market_.constraints.quotas[at];
      if (quota.source == QuotaSource::kSupervisor && quota.counting == Counting::kTogether) {
        measure.rows.push_back({at, kNone});
      }
    }
    add(std::move(measure), "the loads are as even as possible", false);
  }

  /// Its prices show that every rival has a pair at the rank that they name, or beyond it.
  void limit_worst_rank(const std::string& name, std::string_view claim, const Turn& turn) {
    const auto counts = [&](const PossiblePair& pair) { return !pair.is_pinned && turn.has(pair.agent); };
    Id worst = 0;
    rivals_.for_each_pair([&](const PossiblePair& pair, bool /*is_open*/, bool is_held) {
      if (is_held && counts(pair)) worst = std::max(worst, pair.rank);
    });
    const StagePrices& prices = prices_for(name);
    const auto reaches = [&](const PossiblePair& pair) {
      return pair.rank >= prices.bound && counts(pair) ? 1 : 0;
    };
    const bool is_shown =
        prices.bound > 0 && rivals_.bound_of({.name = name, .of_pair = reaches}, prices) > 0;
    findings_.push_back({name, claim, false, worst, is_shown ? static_cast<std::int64_t>(prices.bound) : 0});
    rivals_.close([&](const PossiblePair& pair) { return pair.rank > worst && counts(pair); });
  }

  /// A rank that has prices, or whose pairs are not all settled, needs a stage.
  [[nodiscard]] std::set<Id> ranks_to_count(const Turn& turn) const {
    std::set<Id> ranks;
    std::set<Id> settled;
    rivals_.for_each_pair([&](const PossiblePair& pair, bool is_open, bool /*is_held*/) {
      if (turn.has(pair.agent)) (is_open ? ranks : settled).insert(pair.rank);
    });
    for (Id rank : settled) {
      if (find_prices(prices_, name_of_rank(rank, turn)) != nullptr) ranks.insert(rank);
    }
    return ranks;
  }

  static std::string name_of_rank(Id rank, const Turn& turn) {
    return turn.name_of(concat("rank ", std::to_string(rank)));
  }

  void count_rank(Id rank, int cost, const Turn& turn, std::string_view claim) {
    const auto cost_of = [=](const PossiblePair& pair) {
      return pair.rank == rank && turn.has(pair.agent) ? cost : 0;
    };
    add({.name = name_of_rank(rank, turn), .of_pair = cost_of}, claim, cost < 0);
  }

  /// The size and the earlier groups leave the last one no choice of how many pairs it has.
  void count_pairs(const Turn& turn, std::string_view claim) {
    if (turn.is_last) return;
    StageMeasure measure{.name = turn.name_of("size"), .of_count = [](std::int64_t count) { return -count; }};
    for (Id agent : turn.groups->members[turn.group]) {
      measure.rows.push_back({StagePrices::Row::kPlaces, agent});
    }
    add(std::move(measure), claim, true);
  }

  void apply(Profile profile, const Turn& turn) {
    std::string_view claim = "no rival has a better profile";
    if (profile == Profile::kLeastTotal) claim = "no rival has a smaller total rank";
    if (turn.groups != nullptr) claim = "each group in turn is served as well as possible";
    switch (profile) {
      case Profile::kNone: break;
      case Profile::kLeastTotal: {
        count_pairs(turn, claim);
        const auto rank_of = [turn](const PossiblePair& pair) {
          return turn.has(pair.agent) ? static_cast<int>(pair.rank) : 0;
        };
        add({.name = turn.name_of("total rank"), .of_pair = rank_of}, claim, false);
        break;
      }
      case Profile::kMostAtTheTop:
        for (Id rank : ranks_to_count(turn)) count_rank(rank, -1, turn, claim);
        break;
      case Profile::kFewestAtTheBottom: {
        count_pairs(turn, claim);
        limit_worst_rank(turn.name_of("worst rank of the rule"), claim, turn);
        const std::set<Id> ranks = ranks_to_count(turn);
        // The size and the other ranks leave no choice of how many have their first.
        for (auto rank = ranks.rbegin(); rank != ranks.rend() && *rank > 1; ++rank) {
          count_rank(*rank, 1, turn, claim);
        }
        break;
      }
    }
  }

  const MarketData& market_;
  StageRivals rivals_;
  const std::vector<StagePrices>& prices_;
  const StagePrices no_prices_{};
  std::vector<Finding> findings_;
};

/// Whether the limit on ranks comes before the stages, and is not one of them.
bool is_limited_first(const Aims& aims) {
  return limits_rank(aims) && !(aims.worst_rank == kLeastWorstRank && places_all(aims));
}

/// A claim is proved if each of its stages is.
void report_findings(const std::vector<Finding>& findings, ClaimReport& report) {
  for (auto first = findings.begin(); first != findings.end();) {
    const auto last =
        std::find_if(first, findings.end(), [&](const Finding& each) { return each.claim != first->claim; });
    if (std::all_of(first, last, [](const Finding& each) { return each.value == each.bound; })) {
      report.claim_as_stated(true, first->claim);
    } else {
      report.not_checked.push_back(first->claim);
    }
    first = last;
  }
}

void check_stated_stages(const Result& result, const std::vector<StagePrices>& prices,
                         const std::vector<Finding>& findings, ClaimReport& report) {
  bool values_hold = true;
  bool prices_hold = true;
  bool is_short = false;
  for (const Stage& stage : result.stages) {
    is_short = is_short || stage.value != stage.bound;
    const auto found = std::find_if(findings.begin(), findings.end(),
                                    [&](const Finding& each) { return each.name == stage.name; });
    if (found == findings.end()) continue;
    const std::int64_t value = found->as_cost(stage.value);
    values_hold = values_hold && value == found->value && found->as_cost(stage.bound) <= value;
    // A count is never below 0, whatever the prices show.
    const StagePrices* own = find_prices(prices, stage.name);
    const std::int64_t shown = found->more_is_better ? found->bound : std::max<std::int64_t>(found->bound, 0);
    prices_hold = prices_hold && (own == nullptr || found->as_cost(own->bound) <= shown);
  }
  report.claim_as_stated(values_hold && (result.best_found || !is_short), "each stage has the value stated");
  if (!prices.empty()) report.claim_as_stated(prices_hold, "the prices prove the bounds stated with them");
}

void check_none(const Result& result, const std::vector<StagePrices>& prices, ClaimReport& report) {
  constexpr std::string_view kClaim = "no matching meets the constraints";
  if (!result.reason || !result.reason->checkable) return report.not_checked.push_back(kClaim);
  const MarketData& market = data_of(result.market);
  const Aims& aims = result.options.aims;
  const Id limit = limits_rank(aims) ? *aims.worst_rank : kNone;
  const StagePrices* own = find_prices(prices, kNoStage);
  const bool is_priced =
      own != nullptr && StageRivals(market, limit, nullptr).bound_of({.name = kNoStage}, *own) > 0;
  report.claim_as_stated(is_priced || !pin_faults(market).empty(), kClaim);
}

const char* contradiction_in(const Result& result) {
  const RuleRow& rule = row_of(result.options.rule);
  const Aims& aims = result.options.aims;
  if ((result.status == Status::kFound) != result.matching.has_value()) {
    return "its status does not fit its matching";
  }
  if (!rule.takes(Takes::kQuotas)) return "its rule does not take this market's constraints";
  if (rule.is(Trait::kPlacesAll) && !places_all(aims)) return "its aims do not fit its rule";
  if (result.witness || result.agent_margin || result.agent_margin_bound || result.as_stated ||
      result.after_lottery) {
    return "it speaks of a vote, but none is held in this market";
  }
  if (result.reason && (result.status != Status::kNone || result.reason->kind != ReasonKind::kInfeasible)) {
    return "its reason does not fit its status";
  }
  if (result.rank_limit.has_value() != (result.matching && aims.worst_rank == kLeastWorstRank)) {
    return "its rank limit does not fit its aims";
  }
  return nullptr;
}

/// The first stage in which the two differ, if the rival is the better there.
const Finding* first_lost(const std::vector<Finding>& own, const std::vector<Finding>& rival) {
  for (const Finding& mine : own) {
    const auto theirs =
        std::find_if(rival.begin(), rival.end(), [&](const Finding& each) { return each.name == mine.name; });
    if (theirs != rival.end() && theirs->value != mine.value) {
      return theirs->value < mine.value ? &mine : nullptr;
    }
  }
  return nullptr;
}

}  // namespace

std::optional<Id> count_blocking_pairs(const MarketData& market, const Matching& matching) {
  const auto is_more_than_seats = [](const auto& kind) {
    return kind->needs() == Needs::kQuotas && dynamic_cast<const ServedFirst*>(kind.get()) == nullptr;
  };
  const auto& kinds = market.constraints.kinds;
  if (!market.lists.two_sided || std::any_of(kinds.begin(), kinds.end(), is_more_than_seats)) {
    return std::nullopt;
  }
  const Problem problem(market, kNone, &matching);
  return size_of(blocking_pairs(problem.stated(), problem.locate(problem.stated(), matching).value()));
}

ClaimReport check_staged_claims(const Result& result) {
  ClaimReport report;
  if (const char* contradiction = contradiction_in(result)) {
    report.has_false_claim = true;
    report.problems.push_back(concat("the result contradicts itself: ", contradiction));
    return report;
  }
  const std::vector<StagePrices> none;
  const std::vector<StagePrices>& prices = result.prices ? result.prices->stages : none;
  if (result.status == Status::kNone) check_none(result, prices, report);
  if (!result.matching) return report;
  const MarketData& market = data_of(result.market);
  const Aims& aims = result.options.aims;
  report.problems = matching_faults(market, *result.matching);
  if (!report.problems.empty()) return report;
  const Id limit = result.rank_limit.value_or(limits_rank(aims) ? *aims.worst_rank : kNone);
  if (limit != kNone && !check_within_rank(market, *result.matching, limit, report)) return report;
  if (result.rank_limit && !places_all(aims)) report.not_checked.push_back(kLeastLimit);
  const std::vector<Finding> findings =
      StageWalker(market, is_limited_first(aims) ? limit : kNone, *result.matching, prices)
          .walk(aims, row_of(result.options.rule).profile);
  check_stated_stages(result, prices, findings, report);
  report_findings(findings, report);
  if (result.blocking_pairs) {
    report.claim_as_stated(result.blocking_pairs == count_blocking_pairs(market, *result.matching),
                           "there are as many blocking pairs as stated");
  }
  return report;
}

void judge_in_stages(const MarketData& market, const Matching& matching, const Aims& aims, Profile profile,
                     ClaimReport& report) {
  Id limit = limits_rank(aims) ? *aims.worst_rank : kNone;
  if (limit != kNone && !check_within_rank(market, matching, limit, report)) return;
  if (!places_all(aims) && !aims.from && aims.worst_rank != kLeastWorstRank && profile == Profile::kNone) {
    return;
  }
  const BestInStages rival = find_best_in_stages(market, aims, profile);
  if (!is_limited_first(aims)) {
    limit = kNone;
  } else if (aims.worst_rank == kLeastWorstRank) {
    limit = rival.is_proved ? rival.rank_limit : kNone;
    report.not_checked.push_back(kLeastLimit);
    if (!check_within_rank(market, matching, limit, report)) return;
  }
  const std::vector<Finding> own = StageWalker(market, limit, matching, rival.prices).walk(aims, profile);
  ClaimReport of_rival;
  if (rival.matching && matching_faults(market, *rival.matching).empty() &&
      check_within_rank(market, *rival.matching, limit, of_rival)) {
    // Without prices the two walks count the same ranks, up to the first stage in which they differ.
    const std::vector<Finding> plain = StageWalker(market, limit, matching, {}).walk(aims, profile);
    if (const Finding* lost =
            first_lost(plain, StageWalker(market, limit, *rival.matching, {}).walk(aims, profile))) {
      report.claim_as_stated(false, lost->claim);
      return;
    }
  }
  report_findings(own, report);
}

}  // namespace popmatch::detail
