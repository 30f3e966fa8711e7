#include "sheets/header.h"

#include <algorithm>
#include <map>
#include <set>

#include "market/limits.h"
#include "sheets/cell_lists.h"
#include "sheets/evidence.h"
#include "sheets/values.h"

namespace popmatch::detail {
namespace {

/// A title, a legend and instructions fit in this many rows.
constexpr Id kMostTitleRows = 20;
/// Recurring values are counted in this many rows and cells of a row, so a huge table costs no more.
constexpr Id kSampleRows = 200;
constexpr std::size_t kSampleCells = 200;
/// The type or shape of the rows below a header shows within this many.
constexpr Id kPatternRows = 20;

/// The header is the first row, past any titles, whose cells are known headings or are unlike the cells
/// below.
class HeaderFinder {
 public:
  HeaderFinder(const Sheet& sheet, const Reading& reading)
      : sheet_(sheet), table_(sheet.table), reading_(reading) {
    for (Id row : below(std::min(table_.row_count(), kSampleRows))) {
      for (const Cell& cell : sample(row)) ++occurrences_[name_key(cell.text())];
      most_cells_in_a_row_ = std::max(most_cells_in_a_row_, table_.row(row).size());
    }
  }

  HeaderRows find() {
    for (Id row : below(std::min(table_.row_count(), kMostTitleRows))) {
      const std::size_t width = table_.row(row).size();
      const bool stands_apart = row + 1 < table_.row_count() && table_.follows_gap(row + 1);
      const bool may_be_title =
          row + 1 < table_.row_count() && (stands_apart || (width <= 2 && width < most_cells_in_a_row_));
      if (is_header(row, may_be_title)) return with_extra_rows(row);
      if (!may_be_title) break;
    }
    check_first_row_is_data();
    const bool titled = table_.row_count() > 1 && table_.row(0).size() == 1 && table_.follows_gap(1);
    return {.header = kNone, .first_body_row = titled ? 1U : 0U};
  }

  /// Qualtrics writes a row of codes, a row of questions, and perhaps a row of {"ImportId":...}.
  [[nodiscard]] HeaderRows with_extra_rows(Id row) const {
    const auto has_import_ids = [&](Id at) {
      return at < table_.row_count() && table_.row(at)[0].text().find("\"ImportId\"") < 4;
    };
    if (has_import_ids(row + 1)) return {.header = row, .first_body_row = row + 2, .is_qualtrics = true};
    if (has_import_ids(row + 2)) return {.header = row + 1, .first_body_row = row + 3, .is_qualtrics = true};
    const auto repeats_heading = [&](const Cell& cell) {
      const Meaning meaning = understand_heading(cell.text()).meaning;
      const bool of_a_form = meaning == Meaning::kTimestamp || meaning == Meaning::kMetadata;
      return of_a_form && row + 1 < table_.row_count() &&
             understand_heading(table_.at(row + 1, cell.column)).meaning == meaning;
    };
    const auto cells = sample(row);
    if (std::any_of(cells.begin(), cells.end(), repeats_heading))
      return {.header = row + 1, .first_body_row = row + 2, .is_qualtrics = true};
    if (is_divided(row)) return {.header = row, .first_body_row = row + 2, .is_divided = true};
    return {.header = row, .first_body_row = row + 1};
  }

 private:
  /// The next row names nobody, and has labels that stand nowhere else, some under no header.
  [[nodiscard]] bool is_divided(Id row) const {
    if (row + 2 >= table_.row_count() || table_.follows_gap(row + 1)) return false;
    const auto labels = sample(row + 1);
    const auto is_label = [&](const Cell& cell) {
      const auto seen = occurrences_.find(name_key(cell.text()));
      const bool has_own_header = !table_.at(row, cell.column).empty();
      return !parse_decimal(cell.text()) && seen != occurrences_.end() &&
             (seen->second == 1 || has_own_header);
    };
    return labels[0].column > table_.row(row)[0].column && !table_.at(row, labels[0].column).empty() &&
           std::all_of(labels.begin(), labels.end(), is_label) &&
           std::any_of(labels.begin(), labels.end(),
                       [&](const Cell& cell) { return table_.at(row, cell.column).empty(); });
  }
  [[nodiscard]] std::span<const Cell> sample(Id row) const {
    return table_.row(row).first(std::min(table_.row(row).size(), kSampleCells));
  }

  /// A value that recurs, or that another table knows, is no heading.
  bool is_data(const Cell& cell) {
    return occurrences_[name_key(cell.text())] > 1 || reading_.agents.has(cell.text()) ||
           reading_.jobs.has(cell.text());
  }

  /// Whether the row ends in words, and two in three of the cells below it are numbers, as in a matrix.
  [[nodiscard]] bool heads_numbers(Id row) const {
    const auto cells = sample(row).subspan(1);
    std::size_t numbers = 0;
    std::size_t others = 0;
    for (Id below : Range{row + 1, std::min(table_.row_count(), row + kPatternRows)}) {
      for (const Cell& cell : sample(below)) {
        if (cell.column < cells.front().column || table_.at(row, cell.column).empty()) continue;
        if (parse_value(cell.text())) {
          ++numbers;
        } else if (!is_padding(cell.text())) {
          ++others;
        }
      }
    }
    const auto is_word = [](const Cell& cell) {
      return !parse_decimal(cell.text()) && !is_padding(cell.text());
    };
    return numbers > 2 * others && is_word(cells.back()) &&
           (cells.size() < 3 || is_word(cells[cells.size() - 2]));
  }

  bool is_header(Id row, bool may_be_title) {
    const auto cells = sample(row);
    const Heading first = understand_heading(cells[0].text());
    const bool first_is_heading = first.meaning != Meaning::kOther && !first.may_name_a_job &&
                                  !reading_.known(sheet_.owners).has(cells[0].text());
    if (cells.size() == 1) return first_is_heading && first.names_somebody() && !may_be_title;
    if (first_is_heading && first.meaning != Meaning::kChoice &&
        (!may_be_title || understand_heading(cells[1].text()).mentions_preferences)) {
      return true;
    }
    const bool blank_corner = row + 1 < table_.row_count() && table_.row(row + 1)[0].column < cells[0].column;
    if (blank_corner || cells[0].text().find('\\') != std::string_view::npos) return true;

    // "Fresh" cells are no data, and "understood" ones are known headings too.
    std::size_t understood = 0;
    std::size_t fresh = 0;
    Id next_position = 1;
    for (const Cell& cell : cells.subspan(1)) {
      if (is_data(cell)) continue;
      ++fresh;
      const Heading heading = understand_heading(cell.text());
      const bool known = (heading.meaning != Meaning::kOther && !heading.may_name_a_job) ||
                         (heading.mentions_preferences && !may_be_title);
      if (known) ++understood;
      if (heading.position == next_position && !heading.stem.empty()) ++next_position;
    }
    const bool all_fresh = fresh + 1 == cells.size();
    if (understood >= 2 || (all_fresh && understood == 1)) return true;
    const bool is_numbered = next_position > 2;
    if (all_fresh && is_numbered && table_.row_count() > row + 1) return true;
    if (may_be_title && cells.size() <= 2) return false;
    return heads_numbers(row) || (all_fresh && breaks_the_types(row));
  }

  /// Whether the row is all words, and some column below it is all numbers, times or addresses. Three cells
  /// are the fewest that make a pattern.
  [[nodiscard]] bool breaks_the_types(Id row) const {
    const auto cells = sample(row);
    const auto is_word = [](const Cell& cell) {
      return kind_of_cell(cell.text()) >= CellKind::kName && !is_padding(cell.text());
    };
    const auto heads_a_type = [&](const Cell& cell) {
      Id typed = 0;
      for (Id next : Range{row + 1, std::min(table_.row_count(), row + kPatternRows)}) {
        const std::string_view text = table_.at(next, cell.column);
        if (!is_padding(text) && kind_of_cell(text) >= CellKind::kName) return false;
        if (!is_padding(text)) ++typed;
      }
      return typed >= 3;
    };
    return std::all_of(cells.begin(), cells.end(), is_word) &&
           std::any_of(cells.begin(), cells.end(), heads_a_type);
  }

  /// Whether the first row counts up across the whole table, and the others do not look like lists of
  /// choices: most have a gap or a repeat. Five numbers seldom count up by chance.
  [[nodiscard]] bool counts_the_columns() const {
    const auto cells = sample(0).subspan(1);
    if (cells.size() < 5 || table_.row(0).size() < most_cells_in_a_row_) return false;
    const auto first = parse_count(cells[0].text());
    for (Id at : below(cells.size())) {
      if (!first || parse_count(cells[at].text()) != *first + at) return false;
    }
    const Id rows = std::min<Id>(table_.row_count(), kPatternRows);
    Id unlike_lists = 0;
    for (Id row : Range{1, rows}) {
      std::set<std::string_view> values;
      for (const Cell& cell : sample(row).subspan(1)) values.insert(cell.text());
      const bool has_gap_or_repeat = values.size() + sample(row)[0].column < sample(row).back().column;
      // Lists may be padded with 0.
      if (has_gap_or_repeat && !values.contains("0")) ++unlike_lists;
    }
    return 2 * unlike_lists > rows;
  }

  /// Whether most rows end in a list, and the first in a word that no list has.
  [[nodiscard]] bool heads_lists() const {
    const Cell& head = table_.row(0).back();
    const Id rows = std::min(table_.row_count(), kSampleRows);
    Id lists = 0;
    for (Id row : Range{1, rows}) {
      const auto names = names_in_cell(table_.at(row, head.column), {});
      if (names.size() > 1) ++lists;
      if (std::any_of(names.begin(), names.end(),
                      [&](const RankedName& each) { return name_key(each.name) == name_key(head.text()); })) {
        return false;
      }
    }
    return 2 * lists > rows && names_in_cell(head.text(), {}).size() == 1 &&
           !reading_.jobs.has(head.text()) && !reading_.agents.has(head.text());
  }

  /// Unknown words that nobody else chose, above rows that share their choices, may be a header.
  void check_first_row_is_data() {
    if (table_.row_count() < 4 || reading_.known(sheet_.owners).has(table_.row(0)[0].text())) return;
    const Id rows = std::min<Id>(table_.row_count(), kPatternRows);
    Id sharing = 0;
    for (Id row : below(rows)) {
      const auto cells = sample(row).subspan(1);
      const bool shares =
          std::any_of(cells.begin(), cells.end(), [&](const Cell& cell) { return is_data(cell); });
      if (shares && row == 0 && !counts_the_columns()) return;
      if (shares || cells.empty()) ++sharing;
    }
    // Four in five are enough, since somebody may well choose what nobody else does.
    const bool others_share = table_.row(0).size() >= 3 && 5 * sharing >= 4 * (rows - 1);
    const bool may_be_header = others_share || (table_.row(0).size() >= 2 && heads_lists());
    if (!may_be_header) return;
    throw Error(concat(table_.where(0), ": this row may be a header or somebody's choices. Give ",
                       sheet_.setting("header", std::to_string(table_.line(0))), " if it is the header, or ",
                       sheet_.setting("header", "0"), " if there is none"));
  }

  const Sheet& sheet_;
  const Table& table_;
  const Reading& reading_;
  std::map<std::string, Id> occurrences_;
  std::size_t most_cells_in_a_row_ = 0;
};

}  // namespace

HeaderRows find_header(const Sheet& sheet, const Reading& reading) {
  if (sheet.told.header == 0U || sheet.table.fault) return {};
  HeaderFinder finder(sheet, reading);
  if (!sheet.told.header) return finder.find();
  for (Id row : below(sheet.table.row_count())) {
    if (sheet.table.line(row) == *sheet.told.header) return finder.with_extra_rows(row);
  }
  throw Error(concat(sheet.table.name(), ": ", sheet.setting("header"), " names line ",
                     std::to_string(*sheet.told.header), ", which is empty"));
}

std::vector<std::string> read_headers(const Table& table, const HeaderRows& head) {
  std::vector<std::string> headers(table.column_count());
  if (head.header == kNone) return headers;
  for (const Cell& cell : table.row(head.header)) headers[cell.column] = tidy_name(cell.text());
  if (!head.is_divided) return headers;
  const auto continues = [&](Id column) {
    return table.at(head.header, column).empty() && !table.at(head.header + 1, column).empty();
  };
  std::string question;
  for (const Cell& cell : table.row(head.header + 1)) {
    if (!continues(cell.column)) question = headers[cell.column].substr(0, kMaxNameBytes);
    if (continues(cell.column) || continues(cell.column + 1)) {
      headers[cell.column] = concat(question, " [", tidy_name(cell.text()), "]");
    }
  }
  return headers;
}

}  // namespace popmatch::detail
