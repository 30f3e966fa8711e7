#include "constraints/pins_and_bans.h"

#include <map>
#include <set>

#include "market/tally.h"

namespace popmatch::detail {

namespace {

class Bans final : public Constraint {
 public:
  explicit Bans(PairSet pairs) : pairs_(std::move(pairs)) {}

  [[nodiscard]] std::string_view name() const override { return "bans"; }
  [[nodiscard]] Needs needs() const override { return Needs::kNothing; }
  void add_to(Bounds& /*bounds*/, Constraints& all) const override { all.bans = pairs_; }

  void check(const Tally& tally, Faults& faults) const override {
    for (const auto& [agent, job] : tally.pairs) {
      if (!pairs_.has(agent, job)) continue;
      faults.add(tally.quoted_agent(agent), " is placed at ", tally.quoted_job(job),
                 ", which is banned for them");
    }
  }

  [[nodiscard]] std::string obstacle_to(const Tally& tally, Wish wish) const override {
    if (!pairs_.has(wish.agent, wish.job)) return {};
    return concat("it is banned for ", tally.market.agent_names[wish.agent]);
  }

 private:
  PairSet pairs_;
};

class Pins final : public Constraint {
 public:
  Pins(PairSet pairs, Id job_count) : pairs_(std::move(pairs)), pinned_at_(job_count) {
    for (const auto& [agent, job] : pairs_) ++pinned_at_[job];
  }

  [[nodiscard]] std::string_view name() const override { return "pins"; }
  [[nodiscard]] Needs needs() const override { return Needs::kNothing; }
  void add_to(Bounds& /*bounds*/, Constraints& all) const override { all.pins = pairs_; }

  void check(const Tally& tally, Faults& faults) const override {
    for (const auto& [agent, job] : pairs_) {
      if (tally.pairs.has(agent, job)) continue;
      faults.add(tally.quoted_agent(agent), " is pinned to ", tally.quoted_job(job),
                 ", but is not placed there");
    }
  }

  [[nodiscard]] std::string obstacle_to(const Tally& tally, Wish wish) const override {
    const Id pinned = pinned_at_[wish.job];
    return pinned > 0 && pinned == tally.market.stated_seats[wish.job] ? "all its seats are pinned" : "";
  }

 private:
  PairSet pairs_;
  /// By job.
  Array<Id> pinned_at_;
};

}  // namespace

ResolvedConstraint resolve_bans(ConstraintResolver& resolver) {
  std::vector<IdPair> pairs;
  for (const CitedPair& cited : resolver.named.bans) {
    if (const auto pair = resolver.find_pair(cited)) pairs.push_back(*pair);
  }
  if (pairs.empty()) return nullptr;
  return std::make_shared<Bans>(PairSet(std::move(pairs)));
}

ResolvedConstraint resolve_pins(ConstraintResolver& resolver) {
  const Constraints& earlier = resolver.draft.constraints;
  std::vector<IdPair> pairs;
  std::map<Id, std::set<Id>> jobs_of;
  for (const CitedPair& cited : resolver.named.pins) {
    const auto pair = resolver.find_pair(cited);
    if (!pair) continue;
    const auto [agent, job] = *pair;
    const std::string who = in_quotes(cited[0].name);
    if (earlier.bans.has(agent, job)) {
      resolver.refuse(cited[0],
                      concat(who, " is both pinned to ", in_quotes(cited[1].name), " and banned from it"));
    }
    const bool is_new = jobs_of[agent].insert(job).second;
    if (is_new && jobs_of[agent].size() > earlier.places_of(agent)) {
      resolver.refuse(cited[0], concat(who, " is pinned to more jobs than they have places"));
    }
    pairs.push_back(*pair);
  }
  if (pairs.empty()) return nullptr;
  return std::make_shared<Pins>(PairSet(std::move(pairs)), resolver.jobs.size());
}

}  // namespace popmatch::detail
