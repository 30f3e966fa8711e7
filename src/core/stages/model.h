// Every matching of a market as the 0/1 points of some linear rows. Each constraint that counts pairs is a
// row, whatever its kind. The members of a bloc share one variable for each job, and a job that may have to
// stay empty has one for being open.
#pragma once

#include <span>

#include "market/market_data.h"
#include "market/stage_prices.h"

namespace popmatch::detail {

/// A variable of a row, or a row of a variable.
struct Term {
  Id id;
  int weight;
};

/// Lists of terms, end to end.
struct TermLists {
  Array<Id> start{0};
  Array<Term> terms;

  std::span<const Term> operator[](Id list) const {
    return {terms.data() + start[list], start[list + 1] - start[list]};
  }
};

/// The whole numbers from `least` to `most`.
struct Span {
  int least = 0;
  int most = 0;

  [[nodiscard]] bool has(int value) const { return least <= value && value <= most; }
  [[nodiscard]] bool is_fixed() const { return least == most; }
};

/// What is still allowed: a span for each variable, and one for each row's sum, which is called its load.
struct Domain {
  Array<Span> variables;
  Array<Span> rows;
};

struct Model {
  struct Pair {
    Id agent;
    Id job;
    /// 0 for a pin that was not listed.
    Id rank;
    Id variable;
    bool is_pinned;
  };

  enum class RowKind : std::uint8_t {
    /// It counts pairs, so the audit knows it by its key.
    kCount,
    /// The minimum that holds only if the job is open, or the limit on open jobs, of the count with this key.
    kIfOpen,
    /// A job that has anybody is open.
    kLink,
  };
  struct Row {
    StagePrices::Row key;
    RowKind kind;
  };

  /// Agent by agent, in lottery order.
  Array<Pair> pairs;
  /// The variables of an agent or a bloc stand together, and this says where each one's begin. The variables
  /// for open jobs come after them all.
  Array<Id> first_of_party{0};
  Array<Row> rows;
  TermLists of_row;
  TermLists of_variable;
  Domain domain;

  // The rows that count an agent's pairs, a job's, and those of each quota that counts all together.
  Array<Id> row_of_agent;
  Array<Id> row_of_job;
  Array<Id> row_of_quota;

  bool has_blocs = false;
  /// An agent who cannot follow a pin of their bloc, or `kNone`. There is then no matching.
  Id stranded = kNone;

  [[nodiscard]] Id variable_count() const { return size_of(domain.variables); }
  [[nodiscard]] Id party_count() const { return size_of(first_of_party) - 1; }
  [[nodiscard]] Range variables_of(Id party) const {
    return {first_of_party[party], first_of_party[party + 1]};
  }
  [[nodiscard]] Range opening_variables() const { return {first_of_party.back(), variable_count()}; }
};

struct ModelRequest {
  std::uint64_t seed = 0;
  /// Pairs beyond it are left out, unless they are pinned.
  Id rank_limit = kNone;
  /// Whether to leave out the quotas that count several agents. Periods and supervisors stay.
  bool without_quotas = false;
};

/// Its size is that of the pairs, times the number of quotas that count each.
Model make_model(const MarketData& market, const ModelRequest& request);

/// Whether `ModelRequest::without_quotas` leaves it out.
inline bool counts_several_agents(const CountedQuota& quota) {
  return quota.source == QuotaSource::kQuota && quota.counting != Counting::kEachAgent;
}

/// A value for each variable, and the load that these give each row.
struct Point {
  Array<std::uint8_t> values;
  Array<int> loads;

  /// Each variable starts at the least of its span.
  Point(const Model& model, const Domain& domain);

  void set(const Model& model, Id variable, int value) {
    const int change = value - values[variable];
    if (change == 0) return;
    values[variable] = static_cast<std::uint8_t>(value);
    for (Term row : model.of_variable[variable]) loads[row.id] += change * row.weight;
  }

  [[nodiscard]] bool is_within(const Domain& domain) const;
};

Matching matching_at(const MarketData& market, const Model& model, const Point& point);

/// Cuts each row's span down to the loads that its variables can give. One may become empty.
void fit_rows_to_variables(const Model& model, Domain& domain);

}  // namespace popmatch::detail
