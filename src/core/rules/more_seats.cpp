#include "rules/more_seats.h"

#include "closest/closest.h"
#include "flow/objectives.h"
#include "popmatch/error.h"

namespace popmatch::detail {

std::optional<MoreSeats> find_more_seats(const MarketData& market, const Part& ordered, Id settled, Id size) {
  const MarketNetwork network(ordered.lists);
  Network widened = network.build();
  const Id first_overflow = size_of(widened.arcs);
  for (Id node : Range{network.job_node(0), network.root()}) {
    widened.add_arc({node, network.parent(node), 0, ordered.lists.pair_count()});
  }
  Work work;
  Circulation best(std::move(widened), work);
  best.minimise(reach_objectives(network).front().cost);
  if (best.minimise([&](Id arc) { return arc >= first_overflow ? 1 : 0; }) == 0) return std::nullopt;
  best.minimise(total_rank(network).cost);

  MoreSeats more;
  Lists raised = ordered.lists;
  for (Id at : below(best.flow().size() - first_overflow)) {
    const Id seats = best.flow()[first_overflow + at];
    if (seats == 0) continue;
    const bool is_job = at < raised.jobs.count();
    (is_job ? raised.seats[at] : raised.bounds.pools[at - raised.jobs.count()].capacity) += seats;
    more.additions.push_back(
        {std::string(is_job ? market.job_names[ordered.jobs[at]]
                            : market.constraints.pool_names[ordered.pools[at - raised.jobs.count()]]),
         !is_job, seats});
  }
  more.size = settled + largest_matching_size(raised, work);
  if (more.size != settled + network.pairs_of(best.flow()).size() || more.size <= size) {
    throw InternalError("added seats do not place what they promise");
  }
  return more;
}

}  // namespace popmatch::detail
