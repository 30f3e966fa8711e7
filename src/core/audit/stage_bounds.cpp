#include "audit/stage_bounds.h"

#include <algorithm>

namespace popmatch::detail {

using StageRow = StagePrices::Row;

StageRivals::StageRivals(const MarketData& market, Id rank_limit, const Matching* own)
    : market_(market),
      of_places_(market.agent_names.size(), kNone),
      of_seats_(market.job_names.size(), kNone) {
  const Constraints& stated = market.constraints;
  pairs_.reserve(market.lists.pair_count() + stated.pins.size());
  for (Id agent : below(market.agent_names.size())) {
    for (PairId pair : market.lists.agents.entries(agent)) {
      const Id job = market.lists.job_of(pair);
      const Id rank = market.rank(agent, pair);
      if (rank > rank_limit || stated.bans.has(agent, job) || stated.pins.has(agent, job)) continue;
      pairs_.push_back({.agent = agent, .job = job, .rank = rank, .is_pinned = false});
    }
    for (const auto& [pinned, job] : stated.pins.of(agent)) {
      pairs_.push_back(
          {.agent = agent, .job = job, .rank = market.rank_of_job(agent, job), .is_pinned = true});
    }
    first_of_agent_.push_back(size_of(pairs_));
  }
  of_job_ = group(market.job_names.size(), [&](auto emit) {
    for (Id at : below(pairs_.size())) emit(pairs_[at].job, at);
  });
  for (const PossiblePair& pair : pairs_) state_.push_back(pair.is_pinned ? State::kAlways : State::kOpen);
  is_held_ = Bits(pairs_.size());
  if (own == nullptr) return;
  detail::for_each_pair(*own, [&](Id agent, Id job) {
    for (Id at : Range{first_of_agent_[agent], first_of_agent_[agent + 1]}) {
      if (pairs_[at].job == job) is_held_.set(at);
    }
  });
}

bool StageRivals::is_surely_open(Id job) const {
  const auto is_pinned = [&](Id at) { return pairs_[at].is_pinned; };
  return market_.lists.bounds.minimum_of(job) > 0 ||
         std::any_of(of_job_[job].begin(), of_job_[job].end(), is_pinned);
}

StageRivals::Count StageRivals::make_count(StageRow row) const {
  Count count;
  const auto of_agent = [&](Id agent) { return Range{first_of_agent_[agent], first_of_agent_[agent + 1]}; };
  if (row.quota == StageRow::kPlaces) {
    for (Id at : of_agent(row.member)) count.pairs.push_back(at);
    count.most = market_.constraints.places_of(row.member);
    return count;
  }
  if (row.quota == StageRow::kSeats) {
    count.pairs.assign(of_job_[row.member].begin(), of_job_[row.member].end());
    count.least = is_surely_open(row.member) ? market_.lists.bounds.minimum_if_open(row.member) : 0;
    count.most = market_.stated_seats[row.member];
    return count;
  }
  const CountedQuota& quota = market_.constraints.quotas[row.quota];
  const auto take = [&](const auto& candidates) {
    for (Id at : candidates) {
      if (quota.agents.has(pairs_[at].agent) && quota.jobs.has(pairs_[at].job)) count.pairs.push_back(at);
    }
  };
  count.least = quota.minimum;
  count.most = quota.maximum;
  if (quota.counting == Counting::kTogether) {
    quota.jobs.for_each(of_job_.count(), [&](Id job) { take(of_job_[job]); });
  } else if (quota.counting == Counting::kEachAgent && row.member < of_places_.size() &&
             quota.agents.has(row.member)) {
    take(of_agent(row.member));
  } else if (quota.counting == Counting::kEachJob && row.member < of_seats_.size() &&
             quota.jobs.has(row.member)) {
    take(of_job_[row.member]);
    if (!is_surely_open(row.member)) count.least = 0;
  } else {
    return {};
  }
  return count;
}

Id StageRivals::index_of(StageRow row) {
  Id* known = nullptr;
  bool exists = row.quota < market_.constraints.quotas.size();
  if (row.quota == StageRow::kPlaces && row.member < of_places_.size()) known = &of_places_[row.member];
  if (row.quota == StageRow::kSeats && row.member < of_seats_.size()) known = &of_seats_[row.member];
  if (known == nullptr) {
    known = &of_quotas_.emplace(row, kNone).first->second;
  } else {
    exists = true;
  }
  if (*known == kNone) {
    *known = size_of(counts_);
    counts_.push_back(exists ? make_count(row) : Count());
  }
  return *known;
}

void StageRivals::fit_to_pairs(Count& count) const {
  std::int64_t always = 0;
  std::int64_t possible = 0;
  for (Id at : count.pairs) {
    if (state_[at] == State::kAlways) ++always;
    if (state_[at] != State::kNever) ++possible;
  }
  count.least = std::max(count.least, always);
  count.most = std::min(count.most, possible);
}

std::int64_t StageRivals::value_of(const StageMeasure& measure) {
  std::int64_t value = 0;
  for (Id at : below(measure.of_pair ? pairs_.size() : 0)) {
    if (is_held_[at]) value += measure.of_pair(pairs_[at]);
  }
  for (StageRow row : measure.rows) {
    const Array<Id>& pairs = counts_[index_of(row)].pairs;
    value += measure.of_count(std::count_if(pairs.begin(), pairs.end(), [&](Id at) { return is_held_[at]; }));
  }
  return value;
}

Wide StageRivals::Pricing::Term::cost_at(std::int64_t at) const {
  Wide cost = price * at;
  for (const auto& [measure, weight] : curves) cost += weight * measure->of_count(at);
  return cost;
}

Wide StageRivals::Pricing::Term::least_cost() const {
  Wide least = cost_at(count->least);
  for (std::int64_t at = count->least + 1; at <= count->most; ++at) least = std::min(least, cost_at(at));
  return least;
}

// A row's price is paid on its count and taken off each of its pairs, which changes no matching's cost. An
// earlier stage's price is paid on how far a rival exceeds the own matching there, which no rival does.
StageRivals::Pricing StageRivals::price(const StageMeasure& measure, const StagePrices& prices) {
  Pricing pricing{.terms = {}, .reduced = std::vector<Wide>(pairs_.size())};
  Array<Id> term_of;
  const auto term_for = [&](StageRow row) -> Pricing::Term& {
    const Id index = index_of(row);
    if (index >= term_of.size()) term_of.resize(index + 1, kNone);
    if (term_of[index] == kNone) {
      term_of[index] = size_of(pricing.terms);
      pricing.terms.push_back({.count = &counts_[index]});
    }
    return pricing.terms[term_of[index]];
  };
  const auto add_measure = [&](const StageMeasure& each, Wide weight) {
    for (Id at : below(each.of_pair ? pairs_.size() : 0)) {
      if (state_[at] != State::kNever) pricing.reduced[at] += weight * each.of_pair(pairs_[at]);
    }
    for (StageRow row : each.rows) term_for(row).curves.emplace_back(&each, weight);
  };
  add_measure(measure, prices.denominator);
  for (const auto& [earlier, value] : earlier_) {
    const auto is_its = [&, &earlier = earlier](const auto& each) { return each.first == earlier.name; };
    const auto priced = std::find_if(prices.earlier.begin(), prices.earlier.end(), is_its);
    if (priced == prices.earlier.end() || priced->second <= 0) continue;
    add_measure(earlier, priced->second);
    pricing.total -= Wide{priced->second} * value;
  }
  for (const auto& [row, price] : prices.rows) term_for(row).price += price;
  for (const Pricing::Term& term : pricing.terms) {
    fit_to_pairs(*term.count);
    if (term.count->least > term.count->most) pricing.has_no_rival = true;
    pricing.total += term.least_cost();
    if (term.price == 0) continue;
    for (Id at : term.count->pairs) pricing.reduced[at] -= term.price;
  }
  for (Id at : below(pairs_.size())) {
    const bool is_taken =
        state_[at] == State::kAlways || (state_[at] == State::kOpen && pricing.reduced[at] < 0);
    if (is_taken) pricing.total += pricing.reduced[at];
  }
  return pricing;
}

std::int64_t StageRivals::bound_of(const StageMeasure& measure, const StagePrices& prices) {
  const Pricing pricing = price(measure, prices);
  return pricing.has_no_rival ? INT64_MAX : divide_rounding_up(pricing.total, prices.denominator);
}

std::int64_t StageRivals::narrow(StageMeasure measure, const StagePrices& prices) {
  const std::int64_t value = value_of(measure);
  const Pricing pricing = price(measure, prices);
  // A rival that is as good pays no more than this beyond the bound, in any one pair or row.
  const Wide spare = Wide{prices.denominator} * value - pricing.total;
  for (Id at : below(pairs_.size())) {
    if (state_[at] != State::kOpen) continue;
    if (pricing.reduced[at] > spare) state_[at] = State::kNever;
    if (-pricing.reduced[at] > spare) state_[at] = State::kAlways;
  }
  for (const Pricing::Term& term : pricing.terms) {
    const Wide most_cost = term.least_cost() + spare;
    Count& count = *term.count;
    while (count.least < count.most && term.cost_at(count.least) > most_cost) ++count.least;
    while (count.least < count.most && term.cost_at(count.most) > most_cost) --count.most;
  }
  earlier_.emplace_back(std::move(measure), value);
  return divide_rounding_up(pricing.total, prices.denominator);
}

void StageRivals::close(const std::function<bool(const PossiblePair&)>& is_ruled_out) {
  for (Id at : below(pairs_.size())) {
    if (is_ruled_out(pairs_[at])) state_[at] = State::kNever;
  }
}

}  // namespace popmatch::detail
