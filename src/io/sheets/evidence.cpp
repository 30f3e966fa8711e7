#include "sheets/evidence.h"

#include <algorithm>
#include <array>
#include <span>
#include <utility>

#include "bytes/unicode.h"
#include "graph/joined_sets.h"
#include "sheets/preferences.h"
#include "sheets/values.h"

namespace popmatch::detail {
namespace {

template <class Visit>
void for_each_value(const ParsedTable& parsed, const Columns& columns, Visit visit) {
  const Array<Id> sample(parsed.rows.begin(), parsed.rows.begin() + static_cast<std::ptrdiff_t>(std::min(
                                                                        parsed.rows.size(), kEvidenceRows)));
  parsed.for_each_cell(sample, columns, [&](Id row, Id at, std::string_view text) {
    if (!is_padding(text)) visit(row, at, text);
  });
}

std::string owner_key(const ParsedTable& parsed, const Columns& owners, Id row) {
  std::string key;
  for (const Column* column : owners) key += concat(parsed.table.at(row, column->index), "\n");
  return key;
}

}  // namespace

CellKind kind_of_cell(std::string_view text) {
  if (parse_decimal(text)) return CellKind::kNumber;
  const auto words = 1 + std::count(text.begin(), text.end(), ' ');
  if (words == 1 && text.find('@') != std::string_view::npos) return CellKind::kAddress;
  // A date has at least six digits, with its century or its hour.
  if (std::count_if(text.begin(), text.end(), is_digit) >= 6 &&
      text.find_first_of(":/") != std::string_view::npos && !sortable_times({text}).empty()) {
    return CellKind::kTime;
  }
  return words <= 4 ? CellKind::kName : CellKind::kProse;
}

CellKind kind_of(const ParsedTable& parsed, const Column& column) {
  std::array<Id, 5> counts{};
  Id all = 0;
  for (Id row : std::span(parsed.rows).first(std::min(parsed.rows.size(), kEvidenceRows / 10))) {
    const std::string_view text = parsed.table.at(row, column.index);
    if (!is_padding(text)) ++counts[static_cast<std::size_t>(kind_of_cell(text))], ++all;
  }
  const auto* most = std::max_element(counts.begin(), counts.end());
  return all > 0 && *most * 5 >= all * 4 ? static_cast<CellKind>(most - counts.begin()) : CellKind::kMixed;
}

std::vector<std::string> values_of(const ParsedTable& parsed, const Columns& columns) {
  NameTable keys;
  std::vector<std::string> values;
  for_each_value(parsed, columns, [&](Id /*row*/, Id /*at*/, std::string_view text) {
    if (keys.intern(name_key(text)) == values.size()) values.push_back(tidy_name(text));
  });
  return values;
}

double share_recurring(const ParsedTable& parsed, const Column& column, const Columns& others) {
  Columns rest = others;
  std::erase(rest, &column);
  KnownNames elsewhere;
  for (const std::string& value : values_of(parsed, rest)) elsewhere.add(value);
  return parsed.share_known(column, elsewhere);
}

Columns largest_linked(const ParsedTable& parsed, const Columns& columns) {
  NameTable keys;
  Array<Id> first_in;
  JoinedSets linked(size_of(columns));
  for_each_value(parsed, columns, [&](Id /*row*/, Id at, std::string_view text) {
    const Id key = keys.intern(name_key(text));
    first_in.resize(keys.size(), at);
    linked.join_into(linked.find(first_in[key]), at);
  });
  std::vector<Columns> groups(columns.size());
  for (Id at : below(columns.size())) groups[linked.find(at)].push_back(columns[at]);
  return *std::max_element(groups.begin(), groups.end(),
                           [](const Columns& a, const Columns& b) { return a.size() < b.size(); });
}

double share_with_repeats(const ParsedTable& parsed, const Columns& columns) {
  NameTable keys;
  Array<Id> last_row;
  Id counted = kNone;
  double rows = 0;
  for_each_value(parsed, columns, [&](Id row, Id /*at*/, std::string_view text) {
    const Id key = keys.intern(name_key(text));
    last_row.resize(keys.size(), kNone);
    if (std::exchange(last_row[key], row) == row && std::exchange(counted, row) != row) ++rows;
  });
  return rows / static_cast<double>(std::clamp<std::size_t>(parsed.rows.size(), 1, kEvidenceRows));
}

bool holds_lists(const ParsedTable& parsed, const Column& column) {
  return std::any_of(parsed.rows.begin(), parsed.rows.end(), [&](Id row) {
    return parsed.table.at(row, column.index).find_first_of(";>|\n") != std::string_view::npos;
  });
}

bool is_like_personal_names(const ParsedTable& parsed, const Column& column) {
  const auto rows = std::span(parsed.rows).first(std::min(parsed.rows.size(), kEvidenceRows));
  return std::all_of(rows.begin(), rows.end(), [&](Id row) {
    const std::string_view text = parsed.table.at(row, column.index);
    return !text.empty() && ((text[0] >= 'A' && text[0] <= 'Z') || (text[0] & 0x80) != 0) &&
           std::none_of(text.begin(), text.end(), is_digit) && std::count(text.begin(), text.end(), ' ') < 3;
  });
}

GridSigns signs_of_grid(const ParsedTable& parsed, const Columns& columns) {
  Preferences across;
  Preferences down;
  Array<Id> filled(parsed.table.row_count());
  Bits has_gap(parsed.table.row_count());
  parsed.for_each_cell(parsed.rows, columns, [&](Id row, Id at, std::string_view text) {
    if (is_padding(text)) return;
    if (filled[row]++ != at) has_gap.set(row);
    across.push_back({row, at, parse_decimal(text).value_or(0)});
    down.push_back({at, row, across.back().number});
  });
  const auto gaps =
      std::count_if(parsed.rows.begin(), parsed.rows.end(), [&](Id row) { return has_gap[row]; });
  // Lists have neither in a third of their rows.
  return {.has_gaps_or_repeats =
              3 * gaps > std::ssize(parsed.rows) || 3 * share_with_repeats(parsed, columns) > 1,
          .ranks_run_across = are_strict_ranks(across, parsed.table.row_count()),
          .ranks_run_down = are_strict_ranks(down, size_of(columns))};
}

bool runs_from_one(const ParsedTable& parsed, const Column& column, const Columns& owners) {
  if (!column.holds_numbers()) return false;
  NameTable keys;
  Preferences numbers;
  for (Id row : parsed.rows) {
    numbers.push_back({keys.intern(owner_key(parsed, owners, row)), 0,
                       parse_decimal(parsed.table.at(row, column.index)).value_or(0)});
  }
  std::sort(numbers.begin(), numbers.end(), [](const Preference& a, const Preference& b) {
    return std::pair(a.owner, a.number) < std::pair(b.owner, b.number);
  });
  Bits fails(keys.size());
  Id failing = 0;
  double expected = 0;
  for (Id at : below(numbers.size())) {
    const Id owner = numbers[at].owner;
    expected = at > 0 && numbers[at - 1].owner == owner ? expected + 1 : 1;
    if (numbers[at].number != expected && !fails[owner]) fails.set(owner), ++failing;
  }
  return keys.size() < numbers.size() && failing * 10 <= keys.size();
}

bool differs_within(const ParsedTable& parsed, const Column& column, const Columns& owners) {
  NameTable pairs;
  for (Id row : parsed.rows) {
    pairs.intern(concat(owner_key(parsed, owners, row), parsed.table.at(row, column.index)));
  }
  return std::size_t{pairs.size()} * 10 >= parsed.rows.size() * 9;
}

}  // namespace popmatch::detail
