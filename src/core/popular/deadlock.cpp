#include "popular/deadlock.h"

#include <algorithm>

namespace popmatch::detail {
namespace {

struct History : Unobserved {
  static constexpr bool kHearsRejections = true;
  enum class Kind : std::uint8_t { kAccepted, kBarred, kRejectedWhenFull, kRejectedWhenBarred };
  struct Event {
    Id proposer;
    /// What was offered, or the bar that turned the proposer away.
    Edge edge;
    Kind kind;
    bool kept = false;
    /// For `kRejectedWhenBarred`, the event that set that bar.
    Id cause = kNone;
  };

  Array<Event> events;
  Array<Id> last_barred;

  void on_accepted(Id proposer, Edge edge) { events.push_back({proposer, edge, Kind::kAccepted}); }
  void on_barred(Id proposer, Edge edge) {
    last_barred[edge.receiver] = size_of(events);
    events.push_back({proposer, edge, Kind::kBarred});
  }
  void on_rejected(Id proposer, Edge bar) {
    const Id cause = last_barred[bar.receiver];
    if (cause != kNone && events[cause].edge.priority == bar.priority) {
      events.push_back({proposer, bar, Kind::kRejectedWhenBarred, false, cause});
    } else {
      events.push_back({proposer, bar, Kind::kRejectedWhenFull});
    }
  }
};

/// Going back in time: an offer needs its proposer's earlier rejections, and a rejection needs either
/// the forbidden offer that set the bar or the offers that filled the receiver.
void keep_causes(History& history, Id stuck, Id vertex_count) {
  Bits needs_rejections(vertex_count);
  Array<Id> needs_places_below(vertex_count);
  needs_rejections.set(stuck);
  for (auto event = history.events.rbegin(); event != history.events.rend(); ++event) {
    Id& needed_below = needs_places_below[event->edge.receiver];
    if (event->kind == History::Kind::kAccepted) {
      event->kept = event->edge.priority < needed_below;
    } else if (event->kind == History::Kind::kRejectedWhenFull && needs_rejections[event->proposer]) {
      needed_below = std::max<Id>(needed_below, event->edge.priority + 1);
    } else if (event->kind == History::Kind::kRejectedWhenBarred && needs_rejections[event->proposer]) {
      history.events[event->cause].kept = true;
    }
    if (event->kept) needs_rejections.set(event->proposer);
  }
}

}  // namespace

std::optional<Deadlock> find_deadlock(const Lists& lists, const Allowed& allowed, Work& work) {
  const DoubledGraph graph(lists, &allowed);
  Proposals proposals(graph, work);
  History history{{}, {}, Array<Id>(graph.receiver_count(), kNone)};
  history.events.reserve(2 * lists.bulk());
  if (proposals.run(history)) return std::nullopt;
  keep_causes(history, proposals.stuck(), graph.proposer_count());
  Deadlock deadlock{{}, {}, graph.party(proposals.stuck())};
  deadlock.offers.reserve(std::min<std::size_t>(history.events.size(), 32));
  for (const History::Event& event : history.events) {
    if (!event.kept) continue;
    const Round round = graph.round_of(event.edge);
    deadlock.offers.push_back({graph.party(event.proposer),
                               round == Round::kTwin ? kNone : graph.party(event.edge.receiver).id, round,
                               event.kind == History::Kind::kBarred});
  }
  return deadlock;
}

}  // namespace popmatch::detail
