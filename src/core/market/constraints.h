// What a kind of constraint must be able to do, and the list of those that a market has.
//
// Each kind is one module of constraints/. The solvers never meet a kind: it adds itself to the general terms
// of market/bounds.h, from which the flow network, the integer program and the independent parts are all
// made. The audit and the reports walk the list, and let each kind speak for itself from what the user
// stated.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "market/lists.h"
#include "market/names.h"
#include "market/pair_set.h"
#include "market/quota.h"

namespace popmatch::detail {

class Faults;
class Tally;
struct Constraints;
struct MarketData;

/// What a rule must be able to do to honour a constraint.
enum class Needs {
  /// It only settles pairs or leaves them out, which every rule can do.
  kNothing,
  kSeveralPlaces,
  /// Pools that rank the agents, and have no bound but a capacity.
  kRankedPools,
  kAnyBounds,
  /// Counts of pairs that no market's network expresses, and that are solved in stages (stages/solve.h).
  kQuotas,
};

/// One of a few facts that cannot all be met, in the user's words.
struct ClashLine {
  std::string text;
  /// Whom it is about.
  std::vector<Id> agents{};
  std::vector<Id> jobs{};
  /// What would end the clash, if the constraint knows.
  std::string remedy{};
};

/// An agent's wish for a job that it did not get.
struct Wish {
  Id agent;
  Id job;
  /// The job that it would have to give up, or `kNone` if it has an empty place.
  Id from;
};

class Constraint {
 public:
  virtual ~Constraint() = default;

  /// As in "the rule stable cannot honour teams".
  [[nodiscard]] virtual std::string_view name() const = 0;
  [[nodiscard]] virtual Needs needs() const = 0;

  /// The names that the user gave to its members, if they have any. A report never rewrites them.
  [[nodiscard]] virtual const Names* own_names() const { return nullptr; }

  /// Says what the solvers must keep to, and so which agents and jobs it ties together.
  virtual void add_to(Bounds& bounds, Constraints& all) const = 0;

  /// Adds each way in which the pairs break it. It must not read the bounds, or a mistake in `add_to` would
  /// pass.
  virtual void check(const Tally& tally, Faults& faults) const = 0;

  /// Nothing unless it added this bound. `left` are the bounds after the pins have taken their share.
  [[nodiscard]] virtual std::optional<ClashLine> name_in_clash(const MarketData& /*market*/,
                                                               BoundId /*bound*/,
                                                               const Lists& /*left*/) const {
    return std::nullopt;
  }

  /// A clause that says how it stands in the way of the wish, or nothing.
  [[nodiscard]] virtual std::string obstacle_to(const Tally& /*tally*/, Wish /*wish*/) const { return {}; }

  /// A clause that says why it keeps an empty job closed, or nothing.
  [[nodiscard]] virtual std::string why_closed(const Tally& /*tally*/, Id /*job*/) const { return {}; }
};

struct Constraints {
  /// The kinds that the market has, in the order of constraints/resolver.cpp.
  std::vector<std::shared_ptr<const Constraint>> kinds;

  // These say which pairs there are to choose among, and how many, so every rule and report reads them.
  PairSet pins;
  PairSet bans;
  /// By agent, and empty if everybody has one.
  Array<Id> places;
  /// By pool of the market's bounds.
  Names pool_names;
  /// Of every period, quota and supervisor. A supervisor has one even where it is a pool, or only a label.
  std::vector<CountedQuota> quotas;

  [[nodiscard]] bool need_stages() const {
    return std::any_of(kinds.begin(), kinds.end(),
                       [](const auto& kind) { return kind->needs() == Needs::kQuotas; });
  }

  [[nodiscard]] Id places_of(Id agent) const { return places.empty() ? 1 : places[agent]; }

  /// Null if the market has no constraint of this kind.
  template <class Kind>
  [[nodiscard]] const Kind* find() const {
    for (const auto& each : kinds) {
      if (const auto* wanted = dynamic_cast<const Kind*>(each.get())) return wanted;
    }
    return nullptr;
  }
};

/// Text about the agents that is only carried into the outputs.
struct KeptColumn {
  std::string header;
  std::vector<std::string> values;
};

}  // namespace popmatch::detail
