#include "constraints/places.h"

#include "market/tally.h"

namespace popmatch::detail {

namespace {

class Places final : public Constraint {
 public:
  explicit Places(Array<Id> places) : places_(std::move(places)) {}

  [[nodiscard]] std::string_view name() const override { return "several places"; }
  [[nodiscard]] Needs needs() const override { return Needs::kSeveralPlaces; }
  void add_to(Bounds& /*bounds*/, Constraints& all) const override { all.places = places_; }

  /// The audit counts every agent's jobs with the seats, since one place is a limit too.
  void check(const Tally& /*tally*/, Faults& /*faults*/) const override {}

 private:
  Array<Id> places_;
};

}  // namespace

ResolvedConstraint resolve_places(ConstraintResolver& resolver) {
  const NamedConstraints& named = resolver.named;
  if (named.places.empty() && named.places_by_id.empty() && !named.places_of_all) return nullptr;
  Array<Id> places = named.places_by_id;
  places.resize(resolver.agents.size(), kNone);
  for (const auto& [cited, count] : named.places) {
    const Id agent = resolver.find_agent(cited);
    if (agent == kNone) continue;
    const Id before = std::exchange(places[agent], count);
    if (before != kNone && before != count) {
      resolver.refuse(cited, concat(in_quotes(cited.name), " has both ", number(before), " and ",
                                    count_of(count, "place")));
    }
  }
  std::replace(places.begin(), places.end(), kNone, named.places_of_all.value_or(1));
  if (std::count(places.begin(), places.end(), 1) == std::ssize(places)) return nullptr;
  return std::make_shared<Places>(std::move(places));
}

}  // namespace popmatch::detail
