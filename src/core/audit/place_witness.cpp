#include "audit/place_witness.h"

#include <algorithm>
#include <array>

#include "base/parallel.h"

namespace popmatch::detail {
namespace {

/// For each value -1, 0 and 1, the worst place or seat that has it. 0 is none, `kNone` an empty one, and
/// otherwise it is the level plus 1.
struct Worst {
  std::array<Id, 3> by_value{};

  void note(std::int64_t value, Id level) { by_value[value + 1] = std::max(by_value[value + 1], level); }

  /// The most by which a vote for this level exceeds the value of whatever casts it.
  [[nodiscard]] int excess(Id level, int tie) const {
    int most = -4;
    for (int value = -1; value <= 1; ++value) {
      const Id own = by_value[value + 1];
      if (own == 0) continue;
      int vote = level < own ? 1 : -1;
      if (level == own) vote = tie;
      most = std::max(most, vote - value);
    }
    return most;
  }
};

}  // namespace

PriceStep witness_of_places(const Lists& lists, const Pairs& held, const Bits& late, Id within) {
  PriceStep step{kWitnessOfPlaces, within};
  const Bits is_held = bits_of(lists, held);
  step.held.reserve(held.size());
  for (Id agent : below(lists.agents.count())) {
    for (PairId pair : lists.agents.entries(agent)) {
      if (is_held[pair]) {
        step.held.push_back({agent, lists.job_of(pair), late[pair] ? -1 : 1, late[pair] ? 1 : -1});
      }
    }
  }
  return step;
}

bool witness_of_places_holds(const Lists& lists, const Pairs& held, const PriceStep& step, Ties ties) {
  const Bits is_held = bits_of(lists, held);
  Bits seen(lists.pair_count());
  Array<Worst> places(lists.agents.count());
  Array<Worst> seats(lists.jobs.count());
  Array<Id> empty_places = lists.places;
  Array<Id> empty_seats = lists.seats;
  for (const auto& [agent, job, place, seat] : step.held) {
    const PairId pair = agent < places.size() ? lists.agents.find(agent, job) : PairId{kNone};
    if (pair == kNone || !is_held[pair] || seen[pair] || place < -1 || place > 1 || seat != -place) {
      return false;
    }
    seen.set(pair);
    places[agent].note(place, lists.agents.level(pair) + 1);
    seats[job].note(seat, lists.jobs.level(lists.slot_of(pair)) + 1);
    --empty_places[agent];
    --empty_seats[job];
  }
  for (Id agent : below(places.size())) places[agent].note(0, empty_places[agent] > 0 ? kNone : 0);
  for (Id job : below(seats.size())) seats[job].note(0, empty_seats[job] > 0 ? kNone : 0);
  const int tie = ties == Ties::kUse ? -1 : 0;
  std::array<bool, 2> holds{true, true};
  run_halves(lists.pair_count(), size_of(places), [&](Range agents, int half) {
    bool so_far = true;
    for (Id agent : agents) {
      for (PairId pair : lists.agents.entries(agent)) {
        if (pair + 16 < lists.pair_count()) prefetch(&seats[lists.agents.other[pair + 16]]);
        so_far &= is_held[pair] ||
                  places[agent].excess(lists.agents.level(pair) + 1, tie) +
                          seats[lists.job_of(pair)].excess(lists.jobs.level(lists.slot_of(pair)) + 1, tie) <=
                      0;
      }
    }
    holds[half] = so_far;
  });
  return holds[0] && holds[1] && step.held.size() == held.size();
}

}  // namespace popmatch::detail
