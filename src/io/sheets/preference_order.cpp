// Sorts preferences into lists, in close to linear time.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/parallel.h"
#include "sheets/preferences.h"

namespace popmatch::detail {
namespace {

/// Up to this many, sorting by insertion is fastest.
constexpr std::size_t kMostToInsert = 24;

bool has_lower_number(const Preference& a, const Preference& b) { return a.number < b.number; }

/// Sorts one list after another by their numbers. Equal ones keep their order.
class ListSorter {
 public:
  /// What it returns lasts until the next call.
  std::span<const Preference> sorted(std::span<Preference> list) {
    if (std::is_sorted(list.begin(), list.end(), has_lower_number)) return list;
    if (list.size() > kMostToInsert) list = nearly_sorted(list);
    for (std::size_t next = 1; next < list.size(); ++next) {
      if (!has_lower_number(list[next], list[next - 1])) continue;
      const Preference moved = list[next];
      std::size_t at = next;
      for (; at > 0 && has_lower_number(moved, list[at - 1]); --at) list[at] = list[at - 1];
      list[at] = moved;
    }
    return list;
  }

 private:
  /// Deals the list into buckets of equal width, and sorts those that are too full for insertion.
  std::span<Preference> nearly_sorted(std::span<Preference> list) {
    double least = list[0].number;
    double greatest = least;
    for (const Preference& each : list) {
      least = std::min(least, each.number);
      greatest = std::max(greatest, each.number);
    }
    const std::size_t last_bucket = 2 * list.size();
    const double buckets_a_unit = static_cast<double>(last_bucket) / (greatest - least);
    if (!std::isnormal(buckets_a_unit)) {
      std::stable_sort(list.begin(), list.end(), has_lower_number);
      return list;
    }
    const auto bucket_of = [&](const Preference& each) {
      return static_cast<Id>((each.number - least) * buckets_a_unit);
    };
    ends_.assign(last_bucket + 2, 0);
    for (const Preference& each : list) ++ends_[bucket_of(each) + 1];
    std::partial_sum(ends_.begin(), ends_.end(), ends_.begin());
    dealt_.resize(list.size());
    for (const Preference& each : list) dealt_[ends_[bucket_of(each)]++] = each;
    auto first = dealt_.begin();
    for (Id end : ends_) {
      const auto last = dealt_.begin() + end;
      if (static_cast<std::size_t>(last - first) > kMostToInsert &&
          !std::is_sorted(first, last, has_lower_number)) {
        std::stable_sort(first, last, has_lower_number);
      }
      first = last;
    }
    return dealt_;
  }

  Array<Id> ends_;
  Preferences dealt_;
};

/// Brings each owner's preferences together, in their order. Returns where each owner's begin.
Array<Id> gather_by_owner(Preferences& preferences, Id owner_count) {
  Array<Id> start(std::size_t{owner_count} + 1);
  const auto has_lower_owner = [](const Preference& a, const Preference& b) { return a.owner < b.owner; };
  if (std::is_sorted(preferences.begin(), preferences.end(), has_lower_owner)) {
    Id end = 0;
    for (Id owner : below(owner_count)) {
      while (end < preferences.size() && preferences[end].owner == owner) ++end;
      start[owner + 1] = end;
    }
    return start;
  }
  for (const Preference& each : preferences) ++start[each.owner + 1];
  std::partial_sum(start.begin(), start.end(), start.begin());
  Array<Id> next = start;
  Preferences gathered(preferences.size());
  for (const Preference& each : preferences) gathered[next[each.owner]++] = each;
  preferences = std::move(gathered);
  return start;
}

}  // namespace

IdLists to_lists(Preferences preferences, Id owner_count) {
  IdLists lists;
  lists.start = gather_by_owner(preferences, owner_count);
  lists.entries.resize(preferences.size());
  run_halves(preferences.size(), owner_count, [&](Range owners, int /*half*/) {
    ListSorter sorter;
    for (Id owner : owners) {
      const Range entries = lists.range(owner);
      const auto list = sorter.sorted(std::span(preferences).subspan(entries.first, entries.size()));
      for (Id at : below(list.size())) {
        const bool is_tied = at > 0 && list[at - 1].number == list[at].number;
        lists.entries[entries.first + at] = list[at].choice | kTied * static_cast<Id>(is_tied);
      }
    }
  });
  return lists;
}

}  // namespace popmatch::detail
