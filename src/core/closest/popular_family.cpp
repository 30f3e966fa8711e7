#include "closest/popular_family.h"

#include "audit/witness.h"
#include "market/problem.h"
#include "popmatch/error.h"

namespace popmatch::detail {

PopularFamily::PopularFamily(const Lists& lists, Work& work)
    : lists_(lists),
      graph_(lists),
      order_(order_rotations(graph_, work)),
      upper_(lists.pair_count()),
      lower_(lists.pair_count()) {
  const auto note = [&](Edge edge, RotationId Span::*end, RotationId rotation) {
    if (graph_.round_of(edge) == Round::kTwin) return;
    Half& half = (graph_.is_agent(edge.receiver) ? lower_ : upper_)[graph_.pair_of(edge)];
    half[graph_.round_of(edge) == Round::kFirst ? 0 : 1].*end = rotation;
  };
  for (Edge edge : order_.initial) note(edge, &Span::gained_by, kFromTheStart);
  for (RotationId rotation : below(order_.count())) {
    for (const Move& move : order_.moves_of(rotation)) {
      note(move.gained, &Span::gained_by, rotation);
      note(move.lost(), &Span::lost_by, rotation);
    }
  }
}

bool PopularFamily::is_possible(const Half& half) {
  return half[0].gained_by != kNone || half[1].gained_by != kNone;
}

Expression PopularFamily::held(const Half& half) {
  Expression sum;
  for (Span span : half) {
    if (span.gained_by == kFromTheStart) sum.constant += 1;
    if (span.gained_by < kFromTheStart) sum.add(span.gained_by, 1);
    if (span.lost_by != kNone) sum.add(span.lost_by, -1);
  }
  return sum;
}

Placement PopularFamily::best_conceivable() const {
  Placement placement(lists_.agents.count(), kNone);
  for (Id agent : below(placement.size())) {
    for (PairId pair : lists_.agents.entries(agent)) {
      if (placement[agent] == kNone && is_possible(upper_[pair]) && is_possible(lower_[pair])) {
        placement[agent] = pair;
      }
    }
  }
  return placement;
}

/// With every other pair forbidden, the proposals end in a stable matching that realises this one.
Bits PopularFamily::rotations_of(const Placement& popular, Work& work) const {
  const Id agents = lists_.agents.count();
  ValidEdges own{Bits(lists_.pair_count()), Bits(graph_.proposer_count()), {}};
  for (Id agent : below(agents)) {
    if (popular[agent] == kNone) {
      own.may_be_alone.set(agent);
    } else {
      own.pairs.set(popular[agent]);
    }
  }
  for (Id job : below(lists_.jobs.count())) own.may_be_alone.set(agents + job);
  const Allowed allowed(own, agents);
  const DoubledGraph graph(lists_, &allowed);
  Proposals proposals(graph, work);
  if (!proposals.run()) throw InternalError("a popular matching has no realisation in the doubled graph");
  Bits done(order_.count());
  for (RotationId rotation : below(order_.count())) {
    const Edge lost = order_.moves_of(rotation).front().lost();
    if (proposals.bar(lost.receiver).priority < lost.priority) done.set(rotation);
  }
  return done;
}

Formulation PopularFamily::formulate(const Placement& start, Work& work) const {
  Formulation formulation;
  IntegerProgram& program = formulation.program;
  const Bits done = rotations_of(start, work);
  for (RotationId rotation : below(order_.count())) {
    program.add_variable(kYesOrNo, done[rotation] ? 1 : 0);
    for (RotationId need : order_.needs[rotation]) {
      program.require(Expression().add(need, 1).add(rotation, -1), 0);
    }
  }
  for (Id agent : below(lists_.agents.count())) {
    // The rotation that loses one pair gains the next, so this sum keeps at most three terms.
    Expression so_far;
    for (PairId pair : lists_.agents.entries(agent)) {
      // The halves agree: each holds the pair, in one round or the other, or neither does.
      program.require(held(upper_[pair]).add(held(lower_[pair]), -1), 0, 0);
      formulation.holds_at_least.push_back(so_far.add(held(upper_[pair])));
    }
  }
  formulation.matching_at = [this, &work](const std::vector<double>& values) -> std::optional<Placement> {
    std::vector<Id> jobs(lists_.agents.count(), kNone);
    for (PairId pair : below(lists_.pair_count())) {
      if (held(upper_[pair]).value(values) > 0.5) jobs[lists_.agent_of(pair)] = lists_.job_of(pair);
    }
    auto placement = locate_matching(lists_, jobs);
    if (!placement || find_witness(lists_, *placement, work).failed_at != kNone) return std::nullopt;
    return placement;
  };
  return formulation;
}

}  // namespace popmatch::detail
