#include "sheets/summary_rows.h"

#include <algorithm>
#include <cmath>

#include "sheets/cell_lists.h"
#include "sheets/values.h"

namespace popmatch::detail {
namespace {

/// A total, an average and a note may follow each other.
constexpr Id kMostSummaryRows = 3;
/// Each of the labels fits in this.
constexpr std::size_t kSummaryLabelBytes = 20;

bool is_summary_label(std::string_view key) {
  const std::initializer_list<std::string_view> words{"total", "totals", "total:", "grand total", "average"};
  return std::count(words.begin(), words.end(), key) > 0 || key.starts_with("exported ") ||
         key.starts_with("prepared by") || key.starts_with("note:");
}

/// Whether a name in this cell also stands in a row above, other than as that row's first cell.
bool shares_a_name(const Table& table, const Array<Id>& above, const Cell& cell) {
  // A shared choice shows within this many rows, and a huge table costs no more.
  constexpr std::size_t kRowsSearched = 2'000;
  KnownNames own;
  for (const RankedName& each : names_in_cell(cell.text(), {})) own.add(each.name);
  for (Id row : std::span(above).first(std::min(above.size(), kRowsSearched))) {
    for (const Cell& other : table.row(row).subspan(1)) {
      for (const RankedName& each : names_in_cell(other.text(), {})) {
        if (own.has(each.name) && !parse_decimal(each.name)) return true;
      }
    }
  }
  return false;
}

/// Whether each number is the sum, or else the count, of its column. Sums that were typed go stale, so one
/// number that is more than twice any above it is enough too.
bool sums_up(const Table& table, const Array<Id>& above, const std::vector<Cell>& numbers, bool is_count) {
  // A sum is often shown rounded to one decimal.
  constexpr double kRounding = 0.051;
  bool all_agree = true;
  double greatest_own = 0;
  double greatest_above = 0;
  for (const Cell& cell : numbers) {
    double sum = 0;
    double count = 0;
    for (Id row : above) {
      const std::string_view text = table.at(row, cell.column);
      const double value = parse_decimal(text).value_or(0);
      sum += value;
      if (!text.empty()) ++count;
      greatest_above = std::max(greatest_above, value);
    }
    const double own = parse_decimal(cell.text()).value_or(0);
    const double expected = is_count ? count : sum;
    all_agree = all_agree && std::abs(own - expected) < kRounding;
    greatest_own = std::max(greatest_own, own);
  }
  return above.size() > 1 && (all_agree || greatest_own > 2 * greatest_above);
}

}  // namespace

bool is_summary_row(const Table& table, const Array<Id>& above, Id row, const KnownNames& owners) {
  const Id later = row + kMostSummaryRows;
  const bool ends_its_file = later >= table.row_count() || table.is_late(later) != table.is_late(row);
  if (!ends_its_file) return false;
  const std::string_view label = table.row(row)[0].text();
  const std::string key = name_key(label.substr(0, kSummaryLabelBytes));
  const bool may_be_a_name = key == "sum" || key == "count";
  if (!(may_be_a_name || is_summary_label(key)) || owners.has(label)) return false;
  std::vector<Cell> numbers;
  for (const Cell& cell : table.row(row).subspan(1)) {
    const std::string_view text = cell.text();
    if (is_padding(text)) continue;
    if (parse_decimal(text)) {
      numbers.push_back(cell);
      continue;
    }
    // A summary may have a remark such as "12 students", but it makes no choice.
    if (shares_a_name(table, above, cell) || (may_be_a_name && !is_digit(text[0]))) return false;
  }
  return !may_be_a_name || sums_up(table, above, numbers, key == "count");
}

}  // namespace popmatch::detail
