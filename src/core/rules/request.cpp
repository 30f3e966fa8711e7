#include "rules/request.h"

#include <algorithm>
#include "base/message.h"
#include "constraints/supervisors.h"
#include "market/problem.h"
#include "rulebook/table.h"

namespace popmatch::detail {

namespace {

/// With ties used, these are questions about many stable or popular matchings at once.
bool asks_of_one_lattice(const SolveOptions& options) {
  return options.optimal != Optimal::kAgents || !options.force.empty() || !options.forbid.empty();
}

void check_constraints(const MarketData& market, const SolveOptions& options, const RuleRow& row) {
  const Lists& lists = market.lists;
  if (const Constraint* refused = first_not_taken(row, market)) {
    const auto takes_them = [&](const RuleRow& other) { return takes_constraints_of(other, market); };
    Message message = concat("the rule ", row.name, " cannot honour ", refused->name(), ". Use one of ",
                             rules_that(takes_them));
    if (refused->needs() == Needs::kRankedPools && row.takes(Takes::kRankedPools) && !lists.has_places()) {
      message.append(
          concat(". It takes a capacity together with a ranking, which ", Setting{"priority"}, " can give"));
    }
    throw Error(message);
  }
  if ((!lists.bounds.empty() || lists.has_places()) && !(options.force.empty() && options.forbid.empty())) {
    throw Error(concat(Setting{"force"}, " and ", Setting{"forbid"},
                       " do not go with this market's constraints; use ", Setting{"pins"}, " or ",
                       Setting{"bans"}));
  }
}

void check_aims(const Market& market, const SolveOptions& options, const RuleRow& row) {
  const Setting all{"place", {"all"}};
  const Lists& lists = data_of(market).lists;
  if ((evens(options.aims) || options.aims.from) && !row.takes(Takes::kQuotas)) {
    throw Error(concat(Setting{options.aims.from ? "from" : "even"}, " goes only with ",
                       rules_that([](const RuleRow& other) { return other.takes(Takes::kQuotas); })));
  }
  if (options.aims.even == Even::kSupervisors && data_of(market).constraints.find<Supervisors>() == nullptr) {
    throw Error(concat(Setting{"even", {"supervisors"}}, " needs supervisors, and this market has none"));
  }
  if (places_all(options.aims) && !takes_place_all(row, lists)) {
    throw Error(concat(lists.has_places() ? "with several places, " : "", all, " goes only with ",
                       rules_that([&](const RuleRow& other) { return takes_place_all(other, lists); })));
  }
  if (places_all(options.aims) && !options.force.empty()) {
    throw Error(concat(Setting{"force"}, " does not go with ", all));
  }
  if (uses_ties(options.aims) && market.has_ties() && asks_of_one_lattice(options)) {
    throw Error(concat(Setting{"optimal"}, ", ", Setting{"force"}, " and ", Setting{"forbid"},
                       " need the ties broken first: give ", Setting{"ties", {"lottery"}}));
  }
}

}  // namespace

SolveOptions with_aims_of_allocate(const Market& market, SolveOptions options) {
  const Lists& lists = data_of(market).lists;
  // The default rule cannot be told from the same one asked for, so both give way.
  if ((lists.has_places() || needs_stages(data_of(market), options.aims)) && options.rule == Rule::kClosest) {
    options.rule = Rule::kLeastRank;
  }
  const RuleRow& row = row_of(options.rule);
  Aims& aims = options.aims;
  if (row.is(Trait::kPlacesAll) || (!aims.place && takes_place_all(row, lists) && options.force.empty())) {
    aims.place = Placing::kAll;
  }
  if (!aims.worst_rank) aims.worst_rank = kLeastWorstRank;
  if (!aims.ties && !asks_of_one_lattice(options)) aims.ties = Ties::kUse;
  return options;
}

void require_two_sides(const Market& market, std::string_view what, const Message& or_else) {
  if (market.is_two_sided()) return;
  throw Error(concat(what,
                     " needs the jobs' preferences, and this market has none. Give one order of merit with ",
                     Setting{"priority"}, ", or each job's list with ", Setting{"jobs"}, or_else));
}

void check_request(const Market& market, const SolveOptions& options) {
  const RuleRow& row = row_of(options.rule);
  if (row.is(Trait::kNeedsBothSides) && !market.is_two_sided()) {
    require_two_sides(market, concat("the rule ", row.name),
                      concat(". Or use one of ", rules_that([](const RuleRow& other) {
                               return !other.is(Trait::kNeedsBothSides);
                             })));
  }
  const auto takers = [](Takes what) {
    return rules_that([=](const RuleRow& other) { return other.takes(what); });
  };
  const auto check = [&](bool asked, Takes what, std::string_view setting) {
    if (asked && !row.takes(what)) throw Error(concat(Setting{setting}, " goes only with ", takers(what)));
  };
  check(options.optimal != Optimal::kAgents, Takes::kOptimal, "optimal");
  check(options.prefer != Prefer::kMargin, Takes::kPrefer, "prefer");
  check(!options.forbid.empty(), Takes::kForbid, "forbid");
  check(!options.force.empty(), Takes::kForce, "force");
  check(options.trace, Takes::kTrace, "trace");
  if (options.trace &&
      (data_of(market).states_several_seats() || (uses_ties(options.aims) && market.has_ties()))) {
    throw Error(concat(Setting{"trace"},
                       " follows the paper, so it needs one seat a job, and any ties broken by ",
                       Setting{"ties", {"lottery"}}));
  }
  check_constraints(data_of(market), options, row);
  check_aims(market, options, row);
  if (options.force.empty() || row.takes(Takes::kSeveralForced)) return;
  if (options.force.size() > 1) {
    throw Error(
        concat("the rule ", row.name,
               " takes one forced pair: with two or more the question is NP-hard. Any number go with ",
               takers(Takes::kSeveralForced)));
  }
  if (data_of(market).states_several_seats()) {
    throw Error(concat(Setting{"force"}, " with the rule ", row.name, " needs one seat a job"));
  }
}

}  // namespace popmatch::detail
