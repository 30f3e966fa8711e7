#include "frame/essential.h"

#include <algorithm>
#include <span>

#include "frame/frame_program.h"

namespace popmatch::detail {
namespace {

std::vector<Limit> limits_of(const Bounds& bounds) {
  std::vector<Limit> limits;
  for (Id job : below(bounds.minimum.size())) {
    if (bounds.minimum[job] > 0) limits.push_back({Limit::Kind::kMinimum, job});
  }
  Bits seen(bounds.bloc.size());
  for (Id team : bounds.bloc) {
    if (team == kNone || seen[team]) continue;
    seen.set(team);
    limits.push_back({Limit::Kind::kTeam, team});
  }
  for (Id at : below(bounds.pools.size())) {
    if (bounds.pools[at].minimum > 0) limits.push_back({Limit::Kind::kSupervisorMinimum, at});
    if (bounds.pools[at].capacity != kNone) limits.push_back({Limit::Kind::kSupervisorCapacity, at});
    if (bounds.pools[at].most_open != kNone) limits.push_back({Limit::Kind::kOpenJobs, at});
  }
  return limits;
}

void lift(Bounds& bounds, std::span<const Limit> limits) {
  Bits teams(bounds.bloc.size());
  for (const auto& [kind, id] : limits) {
    if (kind == Limit::Kind::kMinimum) bounds.minimum[id] = 0;
    if (kind == Limit::Kind::kTeam) teams.set(id);
    if (kind == Limit::Kind::kSupervisorMinimum) bounds.pools[id].minimum = 0;
    if (kind == Limit::Kind::kSupervisorCapacity) bounds.pools[id].capacity = kNone;
    if (kind == Limit::Kind::kOpenJobs) bounds.pools[id].most_open = kNone;
  }
  for (Id& team : bounds.bloc) team = team != kNone && teams[team] ? kNone : team;
}

}  // namespace

std::vector<Limit> essential_limits(Lists lists, Work& work, std::uint64_t limit) {
  std::vector<Limit> kept = limits_of(lists.bounds);
  const MarketNetwork market(lists);
  for (std::size_t chunk = (kept.size() + 1) / 2; chunk > 0; chunk = chunk == 1 ? 0 : (chunk + 1) / 2) {
    for (std::size_t first = 0; first < kept.size() && work.within(limit);) {
      const std::size_t count = std::min(chunk, kept.size() - first);
      const Bounds before = lists.bounds;
      lift(lists.bounds, std::span(kept).subspan(first, count));
      if (FrameProgram(market, work)
              .minimise([](Id /*arc*/) { return 0; }, work.steps() + work.left_before(limit) / 4) ==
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
