#include "market/dense_link.h"

#include <array>
#include <utility>

#include "base/parallel.h"

namespace popmatch::detail {

bool link_by_table(const IdLists& agents, const IdLists& jobs, Lists& lists) {
  // This keeps the memory in proportion to the pairs.
  constexpr std::uint64_t kMostCellsForAPair = 3;
  const Id total = size_of(agents.entries);
  // With an odd width, the cells of a column do not compete for the same few lines of the cache.
  const std::size_t width = jobs.count() | 1U;
  const std::uint64_t cells = std::uint64_t{agents.count()} * width;
  if (jobs.entries.size() != total || cells > kMostCellsForAPair * total) return false;

  Array<Id> pair_in_cell;
  Array<Id>& slot_of = lists.agents.mirror;
  Array<Id>& pair_of = lists.jobs.mirror;
  const auto fill_table = [&] {
    pair_in_cell.assign(cells, kNone);
    for (Id agent : below(agents.count())) {
      for (Id pair : agents.range(agent)) pair_in_cell[agent * width + agents.named(pair)] = pair;
    }
  };
  run_both(total, fill_table, [&] {
    slot_of.resize(total);
    pair_of.resize(total);
  });

  // Each slot takes its pair out of the table. There are as many pairs as slots, so if every slot finds one,
  // no pair is left over or stands twice.
  std::array<bool, 2> is_linked{};
  run_halves(total, jobs.count(), [&](Range half, int which) {
    for (Id job : half) {
      for (Id slot : jobs.range(job)) {
        const Id pair = std::exchange(pair_in_cell[jobs.named(slot) * width + job], kNone);
        if (pair == kNone) return;
        slot_of[pair] = slot;
        pair_of[slot] = pair;
      }
    }
    is_linked[which] = true;
  });
  return is_linked[0] && is_linked[1];
}

}  // namespace popmatch::detail
