// The paper's graph H, with seats, as a view for the proposal engine.
//
// Every agent and job is both a proposer (its left copy) and a receiver (its right copy); agents come
// first in both numberings. In the upper half agents propose to jobs, and in the lower half jobs propose
// to agents. A proposer goes through its list twice and then turns to its own twin, once for each seat.
// Its first round is the paper's (u+, v-), and its second (u-, v+). A receiver likes the second round
// best, then its twin, then the first round.
//
// So priorities come in three bands, each `stride` wide, which is one more than the number of pairs. With e
// the edge's entry in its receiver's list, and f the first entry of that list:
//
//     second round    e
//     twin edge k     stride + f + k        k is below the receiver's quota
//     first round     2 * stride + e
//
// An agent and a job may thus have the same priorities. That does no harm, since the engine records the
// priorities that are held only for receivers with several seats, and those are all jobs.
//
// The popular matchings are exactly the stable matchings of H whose halves agree: both pair the same agents
// and jobs, in whichever rounds. Halves that differ are a popular half-integral matching instead.
#pragma once

#include "market/refutation.h"
#include "popular/valid_edges.h"
#include "stable/proposals.h"

namespace popmatch::detail {

/// What a stable matching of H may use; every other edge is forbidden.
struct Allowed {
  Allowed(const ValidEdges& valid, Id agent_count)
      : pairs(valid.pairs), may_be_alone(valid.may_be_alone), second_round_only(agent_count) {}

  Bits pairs;
  Bits may_be_alone;
  /// Agents whose witness value is known to be 0.
  Bits second_round_only;
};

class DoubledGraph {
 public:
  static constexpr bool kEveryoneIsMatched = true;

  /// A proposer's edges: its list in the first round, the same in the second, and then its twin edges.
  struct List {
    const Allowed* allowed;
    const Id* other;
    const Id* mirror;
    Id first_entry;
    Id length;
    Id quota;
    Id vertex;
    /// Turns an entry's job or agent into a vertex. It is 0 for a job's list.
    Id other_offset;
    Id stride;

    [[nodiscard]] bool of_agent() const { return vertex < other_offset; }
    [[nodiscard]] Id size() const { return 2 * length + quota; }
    [[nodiscard]] Round round(Id at) const {
      if (at < length) return Round::kFirst;
      if (at < 2 * length) return Round::kSecond;
      return Round::kTwin;
    }
    Edge operator[](Id at) const {
      if (at < length) return {other[at] + other_offset, mirror[at] + 2 * stride};
      if (at < 2 * length) return {other[at - length] + other_offset, mirror[at - length]};
      return {vertex, stride + first_entry + at - 2 * length};
    }
    [[nodiscard]] bool forbids(Id at) const {
      if (allowed == nullptr) return false;
      if (at >= 2 * length) return !allowed->may_be_alone[vertex];
      const Id index = at < length ? at : at - length;
      const Id pair = of_agent() ? first_entry + index : mirror[index];
      if (!allowed->pairs[pair]) return true;
      if (at >= length) return false;
      const Id agent = of_agent() ? vertex : other[index];
      return allowed->second_round_only[agent];
    }
  };

  explicit DoubledGraph(const Lists& lists, const Allowed* allowed = nullptr)
      : lists_(lists), allowed_(allowed), agents_(lists.agents.count()), stride_(lists.pair_count() + 1) {}

  [[nodiscard]] Id proposer_count() const { return agents_ + lists_.jobs.count(); }
  [[nodiscard]] Id receiver_count() const { return proposer_count(); }
  /// Most failures show among the agents alone, and those make the plainest proofs.
  [[nodiscard]] Id head_start() const { return agents_; }
  [[nodiscard]] Id priority_count() const { return 3 * stride_; }
  [[nodiscard]] Id proposer_quota(Id vertex) const {
    return is_agent(vertex) ? 1 : lists_.seats[vertex - agents_];
  }
  [[nodiscard]] Id receiver_quota(Id vertex) const { return proposer_quota(vertex); }

  [[nodiscard]] List list(Id vertex) const {
    const Side& own = side(vertex);
    const Range range = entries(vertex);
    return {.allowed = allowed_,
            .other = own.other.data() + range.first,
            .mirror = own.mirror.data() + range.first,
            .first_entry = range.first,
            .length = range.size(),
            .quota = proposer_quota(vertex),
            .vertex = vertex,
            .other_offset = is_agent(vertex) ? agents_ : 0,
            .stride = stride_};
  }

  [[nodiscard]] Priority priority_after_last(Id vertex) const { return 2 * stride_ + entries(vertex).last; }
  [[nodiscard]] Priority priority_before(Edge edge) const {
    const Range range = entries(edge.receiver);
    // The best edge of the first round follows the last twin edge, and the first twin edge follows the worst
    // edge of the second round.
    if (edge.priority == 2 * stride_ + range.first) {
      return stride_ + range.first + receiver_quota(edge.receiver) - 1;
    }
    if (edge.priority == stride_ + range.first) return range.last - 1;
    return edge.priority - 1;
  }

  [[nodiscard]] Round round_of(Edge edge) const {
    if (edge.priority < stride_) return Round::kSecond;
    if (edge.priority < 2 * stride_) return Round::kTwin;
    return Round::kFirst;
  }
  [[nodiscard]] Id proposer_of(Edge edge) const {
    if (round_of(edge) == Round::kTwin) return edge.receiver;
    return side(edge.receiver).other[entry_of(edge)] + (is_agent(edge.receiver) ? agents_ : 0);
  }
  /// `kNone` for a twin edge.
  [[nodiscard]] PairId pair_of(Edge edge) const {
    if (round_of(edge) == Round::kTwin) return kNone;
    return is_agent(edge.receiver) ? PairId{entry_of(edge)} : lists_.pair_at(entry_of(edge));
  }

  [[nodiscard]] bool is_agent(Id vertex) const { return vertex < agents_; }
  [[nodiscard]] Party party(Id vertex) const {
    return {.is_job = !is_agent(vertex), .id = is_agent(vertex) ? vertex : vertex - agents_};
  }

  [[gnu::always_inline]] void prefetch_list(Id vertex) const {
    prefetch(&side(vertex).start[party(vertex).id]);
  }
  [[gnu::always_inline]] void prefetch_edges(Id vertex) const {
    prefetch(side(vertex).other.data() + entries(vertex).first);
    prefetch(side(vertex).mirror.data() + entries(vertex).first);
  }

 private:
  [[nodiscard]] const Side& side(Id vertex) const { return lists_.side(is_agent(vertex)); }
  [[nodiscard]] Range entries(Id vertex) const { return side(vertex).entries(party(vertex).id); }
  [[nodiscard]] Id entry_of(Edge edge) const {
    return edge.priority < stride_ ? Id{edge.priority} : edge.priority - 2 * stride_;
  }

  const Lists& lists_;
  const Allowed* allowed_;
  Id agents_;
  Id stride_;
};

using DoubledProposals = Proposals<DoubledGraph>;

/// The paper's M: what the agents hold as proposers.
inline Placement upper_half(const Lists& lists, const DoubledProposals& proposals) {
  Placement placement(lists.agents.count());
  for (Id agent : below(placement.size())) {
    const Range entries = lists.agents.entries(agent);
    const Id position = proposals.held_position(agent);
    const Id index = position < entries.size() ? position : position - entries.size();
    placement[agent] = index < entries.size() ? entries.first + index : kNone;
  }
  return placement;
}

/// The paper's L: what the agents hold as receivers.
inline Placement lower_half(const Lists& lists, const DoubledProposals& proposals) {
  Placement placement(lists.agents.count());
  for (Id agent : below(placement.size())) placement[agent] = proposals.graph().pair_of(proposals.bar(agent));
  return placement;
}

}  // namespace popmatch::detail
