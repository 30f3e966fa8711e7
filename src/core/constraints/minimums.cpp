#include "constraints/minimums.h"

#include "market/tally.h"

namespace popmatch::detail {

namespace {

/// By job, with 0 where none is stated.
Array<Id> stated_minimums(ConstraintResolver& resolver) {
  const Array<Id>& seats = resolver.draft.seats;
  Array<Id> minimum(seats.size(), kNone);
  const auto set = [&](Id job, Id least, const Cited& cited) {
    const Id before = std::exchange(minimum[job], least);
    const std::string name = in_quotes(cited.name);
    if (before != kNone && before != least) {
      resolver.refuse(cited, concat(name, " has two minimums: ", number(before), " and ", number(least)));
    } else if (least > seats[job]) {
      resolver.refuse(cited, concat(name, " has a minimum of ", number(least), ", but only ",
                                    count_of(seats[job], "seat")));
    }
  };
  for (const auto& [cited, least] : resolver.named.minimums) {
    if (const Id job = resolver.find_job(cited); job != kNone) set(job, least, cited);
  }
  if (const std::optional<Id> of_all = resolver.named.minimum_of_all) {
    for (Id job : below(seats.size())) {
      const Cited option{std::string(resolver.jobs[job]), [] { return Setting{"minimum"}; }};
      if (seats[job] > 0) set(job, *of_all, option);
    }
  }
  std::replace(minimum.begin(), minimum.end(), kNone, Id{0});
  return minimum;
}

}  // namespace

ResolvedConstraint resolve_minimums(ConstraintResolver& resolver) {
  const NamedConstraints& named = resolver.named;
  if (named.minimums.empty() && !named.minimum_of_all && !named.all_may_close && named.may_close.empty()) {
    return nullptr;
  }
  auto kind = std::make_shared<Minimums>();
  kind->minimum = stated_minimums(resolver);
  kind->may_close = Bits(kind->minimum.size());
  // Without a minimum there is nothing for closing to lift.
  const auto allow_closing = [&](Id job) {
    if (job != kNone && kind->minimum[job] > 0) kind->may_close.set(job);
  };
  for (const Cited& cited : named.may_close) allow_closing(resolver.find_job(cited));
  if (named.all_may_close) {
    for (Id job : below(kind->minimum.size())) allow_closing(job);
  }
  if (std::count(kind->minimum.begin(), kind->minimum.end(), 0) < std::ssize(kind->minimum)) return kind;
  if (named.all_may_close) {
    resolver.refuse(concat(Setting{"may_close"}, " is for jobs with a minimum, and none has one"));
  }
  return nullptr;
}

Market with_minimums(const Market& market, const Array<Id>& minimum) {
  const MarketData& stated = data_of(market);
  auto copy = std::make_shared<MarketData>();
  static_cast<MarketContent&>(*copy) = stated;
  auto kind = std::make_shared<Minimums>(*stated.constraints.find<Minimums>());
  kind->minimum = minimum;
  kind->add_to(copy->lists.bounds, copy->constraints);
  for (ResolvedConstraint& each : copy->constraints.kinds) {
    if (each.get() == stated.constraints.find<Minimums>()) each = kind;
  }
  return Access::wrap(std::move(copy));
}

void Minimums::add_to(Bounds& bounds, Constraints& /*all*/) const {
  bounds.minimum = minimum;
  for (Id job : below(minimum.size())) {
    if (!may_close[job]) continue;
    bounds.opening.resize(minimum.size());
    bounds.opening[job] = Opening::kMayClose;
  }
}

void Minimums::check(const Tally& tally, Faults& faults) const {
  if (!tally.is_whole) return;
  for (Id job : below(minimum.size())) {
    const Id load = tally.load(job);
    if (load >= minimum[job] || (may_close[job] && load == 0)) continue;
    faults.add(tally.quoted_job(job), " needs at least ", count_of(minimum[job], "agent"),
               may_close[job] ? " or none," : "", " but is given ", number(load));
  }
}

std::optional<ClashLine> Minimums::name_in_clash(const MarketData& market, BoundId bound,
                                                 const Lists& left) const {
  if (bound.kind != BoundId::Kind::kJobMinimum) return std::nullopt;
  const Id job = bound.id;
  const std::string how_many = stated_and_left(minimum[job], left.bounds.minimum[job]);
  const char* or_nobody = left.bounds.minimum_of(job) == 0 ? ", or nobody" : "";
  return ClashLine{.text = concat(market.job_names[job], " needs ", how_many, or_nobody), .jobs = {job}};
}

std::string Minimums::obstacle_to(const Tally& tally, Wish wish) const {
  if (tally.is_full(wish.job) || wish.from == kNone || tally.load(wish.from) != minimum[wish.from]) return {};
  return concat("it has an empty seat, but ", tally.market.agent_names[wish.agent], " is needed at ",
                tally.market.job_names[wish.from], ", which has just its minimum of ",
                number(minimum[wish.from]));
}

std::string Minimums::why_closed(const Tally& /*tally*/, Id job) const {
  return minimum[job] > 1 ? concat("it runs only with at least ", number(minimum[job])) : "";
}

}  // namespace popmatch::detail
