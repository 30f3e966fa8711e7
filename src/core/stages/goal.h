// What one stage makes least, and what prices prove about it.
#pragma once

#include <string>
#include <vector>

#include "base/wide.h"
#include "stages/model.h"

namespace popmatch::detail {

/// A convex cost on a row's load.
struct Curve {
  enum class Shape : std::uint8_t {
    kFlat,
    /// Each unit of load, up to the knee, gains 1.
    kGainUpTo,
    /// Each unit that the load lacks of the knee costs 1.
    kShortOf,
    kSquare,
  };
  Shape shape = Shape::kFlat;
  int knee = 0;

  [[nodiscard]] std::int64_t at(std::int64_t load) const {
    switch (shape) {
      case Shape::kFlat: break;
      case Shape::kGainUpTo: return -std::min<std::int64_t>(load, knee);
      case Shape::kShortOf: return std::max<std::int64_t>(knee - load, 0);
      case Shape::kSquare: return load * load;
    }
    return 0;
  }
  /// What one more costs.
  [[nodiscard]] int step_from(int load) const { return static_cast<int>(at(load + 1) - at(load)); }
};

struct Goal {
  Goal(const Model& model, std::string name)
      : name(std::move(name)), costs(model.variable_count()), curves(model.rows.size()) {}

  std::string name;
  /// By variable.
  Array<int> costs;
  /// By row.
  Array<Curve> curves;

  [[nodiscard]] bool has_curve(Id row) const { return curves[row].shape != Curve::Shape::kFlat; }
  [[nodiscard]] std::int64_t value_at(const Point& point) const;
};

/// The greatest load of the span up to which all the goals' curves on the row run straight from its least.
int end_of_stretch(const std::vector<const Goal*>& goals, Id row, Span span);

/// An earlier goal, where the spans alone do not keep it at its value.
struct Cap {
  Goal goal;
  std::int64_t most = 0;
  /// Whether no point does better, so that every point meets it exactly.
  bool is_tight = false;
};

/// The points that the stages so far have left.
struct Region {
  Domain domain;
  std::vector<Cap> caps{};

  [[nodiscard]] bool has(const Point& point) const;
};

/// Whole numbers over one denominator. An empty array stands for zeros.
struct RowPrices {
  std::int64_t denominator = 1;
  Array<std::int64_t> of_row{};
  std::vector<std::int64_t> of_cap{};
};

/// The Lagrangian bound: each variable and each row does what is cheapest for itself under the prices. What a
/// point pays beyond that, in a variable or a row, is called its loss there. The losses add up to its
/// distance from the bound, so a point of some value has none that is greater than that distance.
class PricedGoal {
 public:
  /// All must outlive this.
  PricedGoal(const Model& model, const Region& region, const Goal& goal, const RowPrices& prices);

  /// No point of the region has a lower value.
  [[nodiscard]] std::int64_t bound() const;

  [[nodiscard]] bool loses_at_variable(Id variable, const Point& point) const;
  [[nodiscard]] bool loses_at_row(Id row, const Point& point) const;

  struct Narrowed {
    Domain domain;
    /// Whether every point of the region within this domain has at most that value.
    bool is_exact;
  };
  /// Keeps all the points of at most this value, which must not be below the bound.
  [[nodiscard]] Narrowed narrowed_to(std::int64_t value) const;

 private:
  [[nodiscard]] Wide cost_of_load(Id row, int load) const;
  [[nodiscard]] Wide least_cost_of(Id row) const;

  const Region& region_;
  const Goal& goal_;
  const RowPrices& prices_;
  /// These are all multiplied by the denominator.
  std::vector<Wide> reduced_;
  Wide total_ = 0;
};

}  // namespace popmatch::detail
