#include "frame/essential.h"

#include <algorithm>
#include <span>

#include "frame/frame_program.h"

namespace popmatch::detail {
namespace {

std::vector<BoundId> liftable_in(const Bounds& bounds) {
  std::vector<BoundId> limits;
  for (Id job : below(bounds.minimum.size())) {
    if (bounds.minimum[job] > 0) limits.push_back({BoundId::Kind::kJobMinimum, job});
  }
  Bits seen(bounds.bloc.size());
  for (Id bloc : bounds.bloc) {
    if (bloc == kNone || seen[bloc]) continue;
    seen.set(bloc);
    limits.push_back({BoundId::Kind::kBloc, bloc});
  }
  for (Id at : below(bounds.pools.size())) {
    if (bounds.pools[at].minimum > 0) limits.push_back({BoundId::Kind::kPoolMinimum, at});
    if (bounds.pools[at].capacity != kNone) limits.push_back({BoundId::Kind::kPoolCapacity, at});
    if (bounds.pools[at].most_open != kNone) limits.push_back({BoundId::Kind::kPoolMostOpen, at});
  }
  return limits;
}

void lift(Bounds& bounds, std::span<const BoundId> limits) {
  Bits blocs(bounds.bloc.size());
  for (const auto& [kind, id] : limits) {
    if (kind == BoundId::Kind::kJobMinimum) bounds.minimum[id] = 0;
    if (kind == BoundId::Kind::kBloc) blocs.set(id);
    if (kind == BoundId::Kind::kPoolMinimum) bounds.pools[id].minimum = 0;
    if (kind == BoundId::Kind::kPoolCapacity) bounds.pools[id].capacity = kNone;
    if (kind == BoundId::Kind::kPoolMostOpen) bounds.pools[id].most_open = kNone;
  }
  for (Id& bloc : bounds.bloc) {
    if (bloc != kNone && blocs[bloc]) bloc = kNone;
  }
}

}  // namespace

std::vector<BoundId> essential_bounds(Lists lists, Work& work, std::uint64_t budget) {
  std::vector<BoundId> kept = liftable_in(lists.bounds);
  const MarketNetwork market(lists);
  for (std::size_t chunk = (kept.size() + 1) / 2; chunk > 0; chunk = chunk == 1 ? 0 : (chunk + 1) / 2) {
    for (std::size_t first = 0; first < kept.size() && work.within(budget);) {
      const std::size_t count = std::min(chunk, kept.size() - first);
      const Bounds before = lists.bounds;
      lift(lists.bounds, std::span(kept).subspan(first, count));
      if (FrameProgram(market, work)
              .minimise([](Id /*arc*/) { return 0; }, work.steps() + work.left_before(budget) / 4) ==
          FrameProgram::Found::kInfeasible) {
        kept.erase(kept.begin() + first, kept.begin() + first + count);
      } else {
        lists.bounds = before;
        first += count;
      }
    }
  }
  return kept;
}

}  // namespace popmatch::detail
