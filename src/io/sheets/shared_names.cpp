#include "sheets/shared_names.h"

#include <algorithm>
#include <array>
#include <numeric>

#include "graph/joined_sets.h"
#include "sheets/evidence.h"

namespace popmatch::detail {
namespace {

/// Where this many shared cells are to be expected, having hardly any is no accident.
constexpr double kCellsToShowSharing = 4;

/// Clock times such as 9:00, and dates such as 10.06.2026 or 6/10/26, alone or together.
bool is_time_or_date(std::string_view text) {
  if (text.empty() || !is_digit(text[0])) return false;
  if (text.find_first_not_of("0123456789:./-+ TZaApPmMh") != std::string_view::npos) return false;
  const std::size_t colon = text.find(':');
  if (colon != std::string_view::npos) {
    return text.size() > colon + 2 && all_digits(text.substr(colon + 1, 2));
  }
  const auto parts_a_date = [&](char mark) { return std::count(text.begin(), text.end(), mark) == 2; };
  const bool has_a_year = std::count_if(text.begin(), text.end(), is_digit) >= (parts_a_date('/') ? 4 : 6);
  return has_a_year && (parts_a_date('.') || parts_a_date('/') || parts_a_date('-'));
}

/// The first rows of some columns, with a number for each name. Columns go by their positions among those.
class NameSample {
 public:
  NameSample(const ParsedTable& parsed, const Columns& columns) : cells_(columns.size()) {
    // A wide table gets fewer rows, so that the sample stays near this many cells.
    constexpr std::size_t kCells = 10'000;
    const auto rows = parsed.first_rows(std::clamp(kCells / std::max<std::size_t>(columns.size(), 1),
                                                   2 * kRowsToShowRecurrence, kNameSampleRows));
    row_count_ = size_of(rows);
    for (Id at : below(columns.size())) {
      for (Id row : below(row_count_)) {
        const std::string_view text = parsed.table.at(rows[row], columns[at]->index);
        if (!is_padding(text)) cells_[at].push_back({.row = row, .name = names_.intern(name_key(text))});
      }
    }
  }

  [[nodiscard]] double filled(Id at) const { return static_cast<double>(cells_[at].size()); }

  [[nodiscard]] Id distinct(Id at) const {
    std::vector<Id> names;
    for (const Entry& cell : cells_[at]) names.push_back(cell.name);
    std::sort(names.begin(), names.end());
    return static_cast<Id>(std::unique(names.begin(), names.end()) - names.begin());
  }

  /// The groups of columns that share a name, directly or through others.
  [[nodiscard]] std::vector<std::vector<Id>> linked(const std::vector<Id>& set) const {
    JoinedSets joined(size_of(cells_));
    Array<Id> first_in(names_.size(), kNone);
    for (Id at : set) {
      for (const Entry& cell : cells_[at]) {
        if (first_in[cell.name] == kNone) first_in[cell.name] = at;
        joined.join_into(joined.find(first_in[cell.name]), at);
      }
    }
    std::vector<std::vector<Id>> groups(cells_.size());
    for (Id at : set) groups[joined.find(at)].push_back(at);
    std::erase_if(groups, [](const auto& group) { return group.empty(); });
    return groups;
  }

  /// For each column of the set, the share of its cells whose name stands in another of them too.
  [[nodiscard]] std::vector<double> shares(const std::vector<Id>& set) const {
    Array<Id> first_in(names_.size(), kNone);
    Bits is_shared(names_.size());
    for (Id at : set) {
      for (const Entry& cell : cells_[at]) {
        if (first_in[cell.name] == kNone) first_in[cell.name] = at;
        if (first_in[cell.name] != at) is_shared.set(cell.name);
      }
    }
    std::vector<double> shares;
    for (Id at : set) {
      const auto shared = std::count_if(cells_[at].begin(), cells_[at].end(),
                                        [&](const Entry& cell) { return is_shared[cell.name]; });
      shares.push_back(static_cast<double>(shared) / std::max(filled(at), 1.0));
    }
    return shares;
  }

  [[nodiscard]] double usual_share(const std::vector<Id>& set) const {
    std::vector<double> sorted = shares(set);
    std::sort(sorted.begin(), sorted.end());
    return sorted[sorted.size() / 2];
  }

  /// How many rows have one name twice in these columns.
  [[nodiscard]] Id rows_with_repeats(const std::vector<Id>& set) const {
    std::vector<std::pair<Id, Id>> uses;
    for (Id at : set) {
      for (const Entry& cell : cells_[at]) uses.emplace_back(cell.row, cell.name);
    }
    std::sort(uses.begin(), uses.end());
    Id rows = 0;
    Id counted = kNone;
    for (std::size_t at = 1; at < uses.size(); ++at) {
      if (uses[at] == uses[at - 1] && std::exchange(counted, uses[at].first) != uses[at].first) ++rows;
    }
    return rows;
  }

  [[nodiscard]] bool has_more_than_slips(const std::vector<Id>& set) const {
    return rows_with_repeats(set) > std::max(1.0, kShareOfSlips * row_count_);
  }

 private:
  struct Entry {
    Id row;
    Id name;
  };

  NameTable names_;
  std::vector<std::vector<Entry>> cells_;
  Id row_count_ = 0;
};

/// Takes out the columns that share far fewer names than the others do, as marks beside numbered jobs.
void part_by_shares(const NameSample& sample, std::vector<Id>& set, std::vector<std::vector<Id>>& sets) {
  const std::vector<double> shares = sample.shares(set);
  const double usual = sample.usual_share(set);
  std::vector<Id> kept;
  for (Id at : below(set.size())) {
    const bool stands_out = 3 * shares[at] < usual && usual * sample.filled(set[at]) >= kCellsToShowSharing;
    if (stands_out) {
      sets.push_back({set[at]});
    } else {
      kept.push_back(set[at]);
    }
  }
  set = std::move(kept);
}

/// Parts a set in which rows repeat names. One column may be to blame, as a year beside numbered jobs is.
/// Otherwise it holds several lists, as for several terms.
void part_by_repeats(const NameSample& sample, const std::vector<Id>& set,
                     std::vector<std::vector<Id>>& sets) {
  // The work grows with the square of the columns, and a wider table with repeats is a grid.
  constexpr std::size_t kMostColumns = 40;
  if (set.size() > kMostColumns || !sample.has_more_than_slips(set)) {
    sets.push_back(set);
    return;
  }
  for (Id suspect : set) {
    std::vector<Id> rest = set;
    std::erase(rest, suspect);
    if (rest.size() < 2 || 4 * sample.rows_with_repeats(rest) > sample.rows_with_repeats(set) / 2) continue;
    sets.push_back(rest);
    sets.push_back({suspect});
    return;
  }
  // Lists of one length, side by side, and the longest that fit.
  for (std::size_t length = set.size() / 2; length > 1; --length) {
    if (set.size() % length != 0) continue;
    std::vector<std::vector<Id>> runs(set.size() / length);
    for (Id at : below(set.size())) runs[at / length].push_back(set[at]);
    const auto repeats = [&](const std::vector<Id>& run) { return sample.has_more_than_slips(run); };
    if (std::any_of(runs.begin(), runs.end(), repeats)) continue;
    sets.insert(sets.end(), runs.begin(), runs.end());
    return;
  }
  // Nothing explains the repeats, so they are left for the judge of the market.
  sets.push_back(set);
}

std::vector<std::vector<Id>> part_columns(const NameSample& sample, std::size_t column_count) {
  std::vector<Id> all(column_count);
  std::iota(all.begin(), all.end(), Id{0});
  std::vector<std::vector<Id>> sets;
  for (std::vector<Id>& set : sample.linked(all)) {
    part_by_shares(sample, set, sets);
    for (const std::vector<Id>& rest : sample.linked(set)) part_by_repeats(sample, rest, sets);
  }
  std::sort(sets.begin(), sets.end(), [](const auto& a, const auto& b) {
    return std::pair(b.size(), a[0]) < std::pair(a.size(), b[0]);
  });
  return sets;
}

}  // namespace

Oddity oddity_of(std::string_view text) {
  if (text.find('@') != std::string_view::npos && text.find(' ') == std::string_view::npos) {
    return Oddity::kAddress;
  }
  if (is_time_or_date(text)) return Oddity::kTime;
  if (text.find_first_of(";>|") != std::string_view::npos) return Oddity::kList;
  // A single letter or digit may well name a job.
  return text.size() > 1 && !is_padding(text) && parse_yes_or_no(text).has_value() ? Oddity::kYesOrNo
                                                                                   : Oddity::kNothing;
}

Oddity oddity_of(const ParsedTable& parsed, const Column& column) {
  std::array<Id, static_cast<std::size_t>(Oddity::kList) + 1> counts{};
  for (Id row : parsed.first_rows(kNameSampleRows)) {
    const std::string_view text = parsed.table.at(row, column.index);
    if (!is_padding(text)) ++counts.at(static_cast<std::size_t>(oddity_of(text)));
  }
  return static_cast<Oddity>(std::max_element(counts.begin(), counts.end()) - counts.begin());
}

std::vector<Columns> sets_sharing_names(const ParsedTable& parsed, const Columns& columns) {
  std::vector<Columns> sets;
  for (const std::vector<Id>& set : part_columns(NameSample(parsed, columns), columns.size())) {
    sets.emplace_back();
    for (Id at : set) sets.back().push_back(columns[at]);
  }
  return sets;
}

const Column* find_stray(const ParsedTable& parsed, const Columns& columns) {
  if (columns.size() < 2 || parsed.rows.size() < kRowsToShowRecurrence) return nullptr;
  const NameSample sample(parsed, columns);
  const std::vector<std::vector<Id>> sets = part_columns(sample, columns.size());
  const double usual = sample.usual_share(sets[0]);
  for (const std::vector<Id>& set : std::span(sets).subspan(1)) {
    const double filled = sample.filled(set[0]);
    // A column that repeats its own names would repeat its neighbours' too, if they had one stock.
    const double own_repeats = filled - sample.distinct(set[0]);
    if (std::max(usual * filled, own_repeats) >= kCellsToShowSharing) return columns[set[0]];
  }
  return nullptr;
}

bool counts_what_follows(const ParsedTable& parsed, const Column& column) {
  return std::all_of(parsed.rows.begin(), parsed.rows.end(), [&](Id row) {
    const auto cells = parsed.table.row(row);
    const auto following = std::count_if(cells.begin(), cells.end(), [&](const Cell& cell) {
      return cell.column > column.index && !is_padding(cell.text());
    });
    return parse_count(parsed.table.at(row, column.index)) == static_cast<std::uint64_t>(following);
  });
}

}  // namespace popmatch::detail
