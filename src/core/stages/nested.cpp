#include "stages/nested.h"

#include <algorithm>
#include <array>

#include "flow/circulation.h"

namespace popmatch::detail {
namespace {

constexpr Id kRoot = 0;
constexpr int kAgentsSide = 0;
constexpr int kJobsSide = 1;

class Nester {
 public:
  Nester(const MarketData& market, const Model& model, const Domain& domain, std::vector<const Goal*> goals)
      : market_(market),
        model_(model),
        domain_(domain),
        goals_(std::move(goals)),
        fixed_(model.rows.size()),
        free_(model.rows.size()) {
    for (Array<Id>& side : innermost_) side.assign(model.variable_count(), kRoot);
  }

  /// Returns whether the rows nest. With `crossing`, it goes on past those that do not, and lists them there.
  bool nest(Array<Id>* crossing = nullptr) {
    for (Id variable : below(model_.variable_count())) {
      const Span span = domain_.variables[variable];
      if (span.most == 0) continue;
      for (Term row : model_.of_variable[variable]) {
        if (span.is_fixed()) {
          fixed_[row.id] += row.weight;
        } else if (row.weight == 1) {
          ++free_[row.id];
        } else {
          return false;
        }
      }
    }
    Array<Id> rows = all_ids(size_of(model_.rows));
    std::erase_if(rows, [&](Id row) { return !matters(row); });
    std::stable_sort(rows.begin(), rows.end(), [&](Id a, Id b) { return free_[a] > free_[b]; });
    return std::all_of(rows.begin(), rows.end(), [&](Id row) {
      const int side = likely_side(row);
      const bool is_a_quota = model_.rows[row].key.quota < market_.constraints.quotas.size();
      if (add_node(row, side)) return true;
      if (crossing == nullptr) return is_a_quota && add_node(row, 1 - side);
      crossing->push_back(row);
      return true;
    });
  }

  RowPrices minimise(Point& point, Work& work) && {
    network_.node_count = size_of(nodes_) + 1;
    Array<Id> variables;
    for (Id variable : below(model_.first_of_party.back())) {
      if (domain_.variables[variable].is_fixed()) continue;
      variables.push_back(variable);
      add_arc({innermost_[kAgentsSide][variable], innermost_[kJobsSide][variable], 0, 1},
              point.values[variable]);
    }
    for (Id at : below(nodes_.size())) add_arcs_of(at + 1, point.loads[nodes_[at].row]);
    Circulation best(std::move(network_), work, std::move(hint_));
    int head_start = 0;
    for (const Goal* goal : goals_) {
      head_start = usual_step_of_squares(*goal, point);
      best.minimise([&](Id arc) {
        const Arc& ends = best.network().arcs[arc];
        int shift = 0;
        if (ends.tail == kRoot) shift += head_start;
        if (ends.head == kRoot) shift -= head_start;
        if (arc < variables.size()) return goal->costs[variables[arc]] + shift;
        const Stretch stretch = stretches_[arc - variables.size()];
        return goal->curves[stretch.row].step_from(stretch.from) + shift;
      });
    }
    for (Id arc : below(variables.size())) {
      point.set(model_, variables[arc], static_cast<int>(best.flow()[arc]));
    }

    const NodePrices at_node = best.prices(kRoot);
    RowPrices prices{.of_row = Array<std::int64_t>(model_.rows.size())};
    for (Id at : below(nodes_.size())) {
      const Node& node = nodes_[at];
      const std::int64_t rise =
          at_node[at + 1] - at_node[node.parent] + (node.parent == kRoot ? head_start : 0);
      prices.of_row[node.row] = node.side == kAgentsSide ? rise : -rise;
    }
    return prices;
  }

 private:
  /// Node 0 is the root, and the others follow.
  struct Node {
    Id row;
    Id parent;
    int side;
  };

  /// The part of a row's load that one arc carries.
  struct Stretch {
    Id row;
    int from;
  };

  /// What one more costs in a squared row of average load, or 0 if there is none. Every node but the root
  /// starts with this price, which spares the flow a climb through all the smaller loads.
  [[nodiscard]] int usual_step_of_squares(const Goal& goal, const Point& point) const {
    std::int64_t loads = 0;
    std::int64_t rows = 0;
    for (const Node& node : nodes_) {
      if (goal.curves[node.row].shape != Curve::Shape::kSquare) continue;
      loads += point.loads[node.row];
      ++rows;
    }
    return rows == 0 ? 0 : static_cast<int>(2 * (loads / rows) + 1);
  }

  /// An agent's row always does, so that no arc leads from the root to itself.
  [[nodiscard]] bool matters(Id row) const {
    if (free_[row] == 0) return false;
    const Span span = domain_.rows[row];
    const bool binds = span.least > fixed_[row] || span.most < fixed_[row] + free_[row];
    const auto is_curved = [&](const Goal* goal) { return goal->has_curve(row); };
    return binds || std::any_of(goals_.begin(), goals_.end(), is_curved) ||
           model_.rows[row].key.quota == StagePrices::Row::kPlaces;
  }

  [[nodiscard]] int likely_side(Id row) const {
    const Id index = model_.rows[row].key.quota;
    if (index == StagePrices::Row::kPlaces) return kAgentsSide;
    if (index == StagePrices::Row::kSeats) return kJobsSide;
    const CountedQuota& quota = market_.constraints.quotas[index];
    const bool counts_whole_agents = quota.counting == Counting::kTogether && !quota.jobs.ids;
    return quota.counting == Counting::kEachAgent || counts_whole_agents ? kAgentsSide : kJobsSide;
  }

  /// The larger rows are there already, so this one nests if all its variables lie within the same ones.
  bool add_node(Id row, int side) {
    Array<Id>& innermost = innermost_.at(side);
    Id parent = kNone;
    for (Term term : model_.of_row[row]) {
      if (domain_.variables[term.id].is_fixed()) continue;
      if (parent != kNone && innermost[term.id] != parent) return false;
      parent = innermost[term.id];
    }
    nodes_.push_back({.row = row, .parent = parent, .side = side});
    for (Term term : model_.of_row[row]) innermost[term.id] = size_of(nodes_);
    return true;
  }

  void add_arc(Arc arc, int flow) {
    network_.add_arc(arc);
    hint_.push_back(static_cast<Id>(flow));
  }

  /// One arc carries what the row must have, and one more each stretch over which its curve is straight.
  void add_arcs_of(Id id, int load) {
    const Node& node = nodes_[id - 1];
    const Span span = domain_.rows[node.row];
    Arc arc{node.parent, id, 0, 0};
    if (node.side == kJobsSide) std::swap(arc.tail, arc.head);
    arc.lower = arc.upper = static_cast<Id>(span.least - fixed_[node.row]);
    if (arc.lower > 0) {
      add_arc(arc, static_cast<int>(arc.lower));
      stretches_.push_back({node.row, 0});
    }
    arc.lower = 0;
    for (int from = span.least, to = 0; from < span.most; from = to) {
      to = end_of_stretch(goals_, node.row, {from, span.most});
      arc.upper = static_cast<Id>(to - from);
      add_arc(arc, std::clamp(load - from, 0, to - from));
      stretches_.push_back({node.row, from});
    }
  }

  const MarketData& market_;
  const Model& model_;
  const Domain& domain_;
  const std::vector<const Goal*> goals_;
  /// By row: the load of its fixed variables, and how many others it has.
  Array<int> fixed_;
  Array<int> free_;
  /// For each side and variable, the node of the smallest row that holds it.
  std::array<Array<Id>, 2> innermost_;
  Array<Node> nodes_;
  Network network_;
  /// Their arcs follow those of the variables.
  Array<Stretch> stretches_;
  Flow hint_;
};

}  // namespace

std::optional<RowPrices> minimise_nested(const MarketData& market, const Model& model, const Domain& domain,
                                         const std::vector<const Goal*>& goals, Point& point, Work& work) {
  for (Id opening : model.opening_variables()) {
    if (!domain.variables[opening].is_fixed()) return std::nullopt;
  }
  Nester nester(market, model, domain, goals);
  if (!nester.nest()) return std::nullopt;
  return std::move(nester).minimise(point, work);
}

Array<Id> crossing_rows(const MarketData& market, const Model& model, const Domain& domain,
                        const Goal& goal) {
  Array<Id> crossing;
  Nester(market, model, domain, {&goal}).nest(&crossing);
  return crossing;
}

}  // namespace popmatch::detail
