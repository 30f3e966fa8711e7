#include "sheets/spaced_rows.h"

#include <algorithm>
#include <set>

#include "sheets/asides.h"
#include "sheets/cell_lists.h"
#include "sheets/heading.h"
#include "sheets/values.h"

namespace popmatch::detail {
namespace {

/// How a file parts its cells shows within this many rows.
constexpr Id kRowsShowingGaps = 200;

using WordSet = std::set<std::string_view>;

/// A name may have spaces too. So a space parts cells only where the words beside it also stand apart.
class MixedGaps {
 public:
  explicit MixedGaps(const Table& table)
      : table_(table), end_(std::min(table.row_count(), kRowsShowingGaps)) {
    for (Id row : below(end_)) {
      for (const Cell& cell : table.row(row).subspan(1)) {
        for (std::string_view word : split(cell.text(), ' ')) after_a_tab_.insert(word);
      }
    }
    while (first_ < end_ && is_above_the_rows(first_)) ++first_;
    cuts_names_ = names_run_into_choices();
    cuts_choices_ = choices_run_together();
  }

  [[nodiscard]] bool are_found() const { return cuts_names_ || cuts_choices_; }

  [[nodiscard]] Table cut() const {
    Table cut = table_.without_cells();
    for (Id row : below(table_.row_count())) {
      Id added = 0;
      for (const Cell& cell : table_.row(row)) {
        const Texts pieces = row < first_ ? Texts{cell.text()} : pieces_of(cell);
        for (Id at : below(pieces.size())) cut.add(table_.line(row), cell.column + added + at, pieces[at]);
        added += size_of(pieces) - 1;
      }
    }
    return cut;
  }

 private:
  /// A title, or a header that its tabs part well enough.
  [[nodiscard]] bool is_above_the_rows(Id row) const {
    const auto cells = table_.row(row);
    const Texts words = split(cells[0].text(), ' ');
    if (cells.size() > 1) return row < 2 && understand_heading(cells[0].text()).names_somebody();
    return std::none_of(words.begin(), words.end(),
                        [&](std::string_view word) { return after_a_tab_.contains(word); }) &&
           std::none_of(words.begin(), words.end(), all_digits) && row == 0;
  }

  /// Whether the first cells that have spaces mostly end in what follows a tab in other rows.
  [[nodiscard]] bool names_run_into_choices() const {
    Id bare = 0;
    Id spaced = 0;
    Id without_tabs = 0;
    Id running_on = 0;
    for (Id row : Range{first_, end_}) {
      const auto cells = table_.row(row);
      const Texts words = split(cells[0].text(), ' ');
      if (words.size() == 1) {
        if (cells.size() > 1) ++bare;
        continue;
      }
      // "Lab 1" before a tab is as likely a name.
      if (cells.size() > 1 && words.size() == 2 && all_digits(words[1]) && !all_digits(words[0])) continue;
      ++spaced;
      if (cells.size() == 1) ++without_tabs;
      const bool has_room = cells.back().column + 1 < table_.column_count();
      if (has_room && (after_a_tab_.contains(words[1]) || after_a_tab_.contains(words.back()))) ++running_on;
    }
    const bool is_mostly_spaced = 2 * without_tabs > end_ - first_;
    const bool is_borne_out = without_tabs > 0 || running_on > 1;
    return running_on > 0 && (is_mostly_spaced || (bare > 0 && is_borne_out && 2 * running_on > spaced));
  }

  /// Whether two in three of the words that share a cell also stand alone, or both begin and end such cells.
  [[nodiscard]] bool choices_run_together() const {
    WordSet beginning;
    WordSet ending;
    Texts sharing;
    std::set<Id> columns;
    for (Id row : Range{first_, end_}) {
      for (const Cell& cell : table_.row(row)) {
        const std::string_view text = cell.column == 0 ? after_name(cell) : cell.text();
        const Texts words = split(text, ' ');
        if (words.empty()) continue;
        beginning.insert(words.front());
        ending.insert(words.back());
        if (words.size() == 1) continue;
        columns.insert(cell.column);
        sharing.insert(sharing.end(), words.begin(), words.end());
      }
    }
    const auto free = std::count_if(sharing.begin(), sharing.end(), [&](std::string_view word) {
      return beginning.contains(word) && ending.contains(word);
    });
    // Where spaces part the names from the choices, less evidence will do. A single column may hold lists.
    if (cuts_names_) return 4 * free > std::ssize(sharing);
    return columns.size() > 1 && 3 * free > 2 * std::ssize(sharing);
  }

  [[nodiscard]] std::string_view after_name(const Cell& first) const {
    const std::size_t gap = first.text().find(' ');
    return cuts_names_ && gap != std::string_view::npos ? trimmed(first.text().substr(gap)) : "";
  }

  [[nodiscard]] Texts pieces_of(const Cell& cell) const {
    const std::string_view text = cell.text();
    if (cell.column > 0) return cuts_choices_ ? split(text, ' ') : Texts{text};
    if (after_name(cell).empty()) return {text};
    return cuts_choices_ ? split(text, ' ') : Texts{text.substr(0, text.find(' ')), after_name(cell)};
  }

  const Table& table_;
  /// The rows that are the evidence.
  Id first_ = 0;
  Id end_;
  WordSet after_a_tab_;
  bool cuts_names_ = false;
  bool cuts_choices_ = false;
};

template <class Test>
bool every_line(const Table& table, Test test) {
  for (Id row : below(table.row_count())) {
    if (!test(table.row(row)[0].text())) return false;
  }
  return true;
}

Table split_at_bars(const Table& table) {
  Table split = table.without_cells();
  for (Id row : below(table.row_count())) {
    std::string_view rest = table.row(row)[0].text().substr(1);
    for (Id column = 0; !rest.empty(); ++column) {
      const std::size_t bar = std::min(rest.find('|'), rest.size());
      split.add(table.line(row), column, rest.substr(0, bar));
      rest.remove_prefix(std::min(bar + 1, rest.size()));
    }
  }
  return split;
}

}  // namespace

Table split_at_spaces(const Table& table) {
  if (every_line(table, [](std::string_view line) { return line.starts_with('|'); })) {
    return split_at_bars(table);
  }
  const bool has_lists =
      !every_line(table, [](std::string_view line) { return line.find(" > ") == std::string_view::npos; });
  const bool has_names = every_line(table, [](std::string_view line) {
    return line.find(" > ") == std::string_view::npos || line.find(' ') < line.find(" > ");
  });
  if (!has_names) return table;
  const bool is_aligned =
      every_line(table, [](std::string_view line) { return line.find("  ") != std::string_view::npos; });
  const std::string_view gap = is_aligned ? "  " : " ";
  Table split = table.without_cells();
  for (Id row : below(table.row_count())) {
    Id column = 0;
    for (std::string_view rest = table.row(row)[0].text(); !rest.empty(); ++column) {
      const bool is_list = has_lists && !is_aligned && column > 0;
      const std::size_t end = is_list ? rest.size() : std::min(rest.find(gap), rest.size());
      split.add(table.line(row), column, rest.substr(0, end));
      rest = trimmed(rest.substr(end));
    }
  }
  set_count_apart(split);
  return split;
}

void split_mixed_gaps(Table& table) {
  if (!table.has_uneven_tabs) return;
  const MixedGaps gaps(table);
  if (!gaps.are_found()) return;
  table = gaps.cut();
  table.has_mixed_gaps = true;
  set_count_apart(table);
}

}  // namespace popmatch::detail
