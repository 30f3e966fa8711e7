#include "market/quick_link.h"

#include <algorithm>

#include "base/parallel.h"
#include "market/find_entry.h"
#include "market/quick_link.h"

namespace popmatch::detail {

bool link_by_scanning(const IdLists& agents, const IdLists& jobs, Lists& lists) {
  constexpr std::uint64_t kLongestUsualList = 48;
  constexpr Id kAhead = 16;
  const Id total = size_of(agents.entries);
  std::uint64_t scanned = 0;
  for (Id agent : below(agents.count())) {
    scanned += std::uint64_t{agents.range(agent).size()} * agents.range(agent).size();
  }
  if (jobs.entries.size() != total || scanned > kLongestUsualList * total) return false;

  Array<Id>& slot_of = lists.agents.mirror;
  Array<Id>& pair_of = lists.jobs.mirror;
  run_both(
      total, [&] { slot_of.assign(total, kNone); }, [&] { pair_of.resize(total); });
  run_halves(total, jobs.count(), [&](Range half, int /*which*/) {
    for (Id job : half) {
      for (Id slot : jobs.range(job)) {
        if (slot + 2 * kAhead < total) {
          prefetch(&agents.start[jobs.named(slot + 2 * kAhead)]);
          const Id soon = agents.start[jobs.named(slot + kAhead)];
          prefetch(agents.entries.data() + soon);
          prefetch(agents.entries.data() + std::min(soon + 11, total));
          prefetch(slot_of.data() + soon);
          prefetch(slot_of.data() + std::min(soon + 9, total));
        }
        const Id found = find_entry(agents.entries, agents.range(jobs.named(slot)), job);
        if (found == kNone || slot_of[found] != kNone) return;
        slot_of[found] = slot;
        pair_of[slot] = found;
      }
    }
  });
  return std::find(slot_of.begin(), slot_of.end(), kNone) == slot_of.end();
}

}  // namespace popmatch::detail
