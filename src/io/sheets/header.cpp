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

bool heads_names(std::string_view text) { return understand_heading(text).names_somebody(); }

bool is_known_heading(const Cell& cell) {
  const Heading heading = understand_heading(cell.text());
  return (heading.meaning != Meaning::kOther && !heading.may_name_a_job) ||
         heading.constraint != Role::kUnused;
}

Id count_headings_in(std::span<const Cell> cells) {
  const auto sample = cells.first(std::min(cells.size(), kSampleCells));
  return static_cast<Id>(std::count_if(sample.begin(), sample.end(), is_known_heading));
}

/// Names are short, and seldom speak of choices or of either side.
bool is_worded_as_title(std::string_view text) {
  constexpr std::size_t kMostWordsOfAName = 7;
  const std::size_t words = split(text, ' ').size();
  const Heading heading = understand_heading(text);
  const bool names_its_subject = heading.mentions_preferences || heading.about != Who::kNobody ||
                                 role_of_sheet_name(text) != SheetRole::kUnknown ||
                                 constraint_of_sheet_name(text) != SheetRole::kUnknown;
  return text.ends_with(':') || words > kMostWordsOfAName || (words > 2 && names_its_subject);
}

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
      const bool is_narrow = (width <= 2 && width < most_cells_in_a_row_) || tops_a_headed_list(row);
      const bool may_be_title = row + 1 < table_.row_count() && (stands_apart || is_narrow);
      if (is_header(row, may_be_title)) return with_extra_rows(row);
      if (!may_be_title) break;
    }
    top_ = count_titles_without_header();
    check_first_row_is_data();
    return {.header = kNone, .first_body_row = top_};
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
    if (std::any_of(cells.begin(), cells.end(), repeats_heading)) {
      return {.header = row + 1, .first_body_row = row + 2, .is_qualtrics = true};
    }
    if (is_divided(row)) return {.header = row, .first_body_row = row + 2, .is_divided = true};
    if (!continues_header(row)) {
      return {.header = row, .first_body_row = row + 1, .first_row_is_odd = stands_out(row + 1)};
    }
    const auto merit = [&](Id at) { return std::pair(count_headings(at), table_.row(at).size()); };
    const bool is_lower = !sheet_.told.header && merit(row + 1) > merit(row);
    return {.header = is_lower ? row + 1 : row,
            .first_body_row = row + 2,
            .other_header = is_lower ? row : row + 1};
  }

 private:
  /// In a table of one column, whether a header such as "Name" follows soon.
  [[nodiscard]] bool tops_a_headed_list(Id row) const {
    constexpr Id kMostTitlesOfAList = 3;
    if (most_cells_in_a_row_ > 1) return false;
    const std::string_view text = table_.row(row)[0].text();
    if (is_known(text) || heads_names(text)) return false;
    for (Id next = row + 1; next <= kMostTitlesOfAList && next + 1 < table_.row_count(); ++next) {
      const std::string_view header = table_.row(next)[0].text();
      if (heads_names(header) && !is_known(header)) return true;
    }
    return false;
  }

  [[nodiscard]] bool is_known(std::string_view text) const {
    return reading_.agents.has(text) || reading_.jobs.has(text);
  }

  /// A lone cell may also be somebody who chose nothing, so it needs a gap below it or a title's words.
  [[nodiscard]] Id count_titles_without_header() const {
    Id titles = 0;
    for (Id row = 0; row + 1 < std::min(table_.row_count(), kMostTitleRows); ++row) {
      const std::string_view text = table_.row(row)[0].text();
      if (table_.row(row).size() > 1 || is_known(text)) break;
      const bool is_wide = most_cells_in_a_row_ > 1;
      // A list of jobs may have long names, and a list of agents has not.
      const bool is_worded = (is_wide || sheet_.owners == Who::kAgents) && is_worded_as_title(text);
      const bool stands_apart = table_.follows_gap(row + 1) && (is_wide || row == titles);
      if (stands_apart || (is_worded && row == titles)) titles = row + 1;
      if (stands_apart && !is_wide) break;
    }
    return titles;
  }

  [[nodiscard]] Id count_headings(Id row) const { return count_headings_in(table_.row(row)); }

  [[nodiscard]] Id occurrences_of(std::string_view text) const {
    const auto seen = occurrences_.find(name_key(text));
    return seen == occurrences_.end() ? 0 : seen->second;
  }

  /// Whether the cell is no number and no known name, and stands nowhere else but perhaps just above.
  [[nodiscard]] bool is_lone_word(Id row, const Cell& cell) const {
    const bool repeats_above = name_key(table_.at(row - 1, cell.column)) == name_key(cell.text());
    return !parse_decimal(cell.text()) && !is_known(cell.text()) &&
           (repeats_above || occurrences_of(cell.text()) == 1);
  }

  /// Whether the row below a header has headings too, or only underlines or explains those above.
  [[nodiscard]] bool continues_header(Id header) const {
    const Id row = header + 1;
    if (row + 1 >= table_.row_count()) return false;
    const auto cells = sample(row);
    const bool names_nobody =
        cells[0].column > table_.row(header)[0].column && table_.row(row + 1)[0].column < cells[0].column;
    if (cells.size() < 2 && !names_nobody) return false;
    const auto is_gloss = [&](const Cell& cell) {
      const std::string_view text = cell.text();
      const bool is_rule =
          (text.size() > 1 || names_nobody) && text.find_first_not_of("-=_: ") == std::string_view::npos;
      return !is_known(text) &&
             (is_rule || (text.starts_with('(') && text.ends_with(')') && is_lone_word(row, cell)));
    };
    if (std::all_of(cells.begin(), cells.end(), is_gloss)) return true;
    const auto is_label = [&](const Cell& cell) { return is_lone_word(row, cell); };
    if (cells.size() < 2 || !is_known_heading(cells[0]) || is_known(cells[0].text())) return false;
    if (parse_value(cells[0].text())) return false;
    if (heads_names(cells[0].text()) && heads_numbers(row) && count_headings(header) > 0 &&
        table_.row(header).size() < table_.row(row).size()) {
      return true;
    }
    return std::all_of(cells.begin(), cells.end(), is_label) && (count_headings(row) > 1 || stands_out(row));
  }

  /// Whether nothing in the row stands anywhere else, while the rows below share all their choices.
  [[nodiscard]] bool stands_out(Id row) const {
    constexpr Id kFewestRowsBelow = 6;
    if (row + kFewestRowsBelow >= table_.row_count() || table_.row(row).size() < 3) return false;
    const auto cells = sample(row);
    const auto is_label = [&](const Cell& cell) { return is_lone_word(row, cell); };
    if (!std::all_of(cells.begin(), cells.end(), is_label)) return false;
    for (Id next : Range{row + 1, std::min(table_.row_count(), row + kPatternRows)}) {
      for (const Cell& cell : sample(next).subspan(1)) {
        if (is_lone_word(next, cell)) return false;
      }
    }
    return true;
  }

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
    const auto cells = sample(top_).subspan(1);
    if (cells.size() < 5 || table_.row(top_).size() < most_cells_in_a_row_) return false;
    const auto first = parse_count(cells[0].text());
    for (Id at : below(cells.size())) {
      if (!first || parse_count(cells[at].text()) != *first + at) return false;
    }
    const Id rows = std::min<Id>(table_.row_count() - top_, kPatternRows);
    Id unlike_lists = 0;
    for (Id row : Range{top_ + 1, top_ + rows}) {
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
    const Cell& head = table_.row(top_).back();
    const Id rows = std::min(table_.row_count() - top_, kSampleRows);
    Id lists = 0;
    for (Id row : Range{top_ + 1, top_ + rows}) {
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
    if (table_.row_count() < top_ + 4 || reading_.known(sheet_.owners).has(table_.row(top_)[0].text())) {
      return;
    }
    const Id rows = std::min<Id>(table_.row_count() - top_, kPatternRows);
    Id sharing = 0;
    for (Id row : Range{top_, top_ + rows}) {
      const auto cells = sample(row).subspan(1);
      const bool shares =
          std::any_of(cells.begin(), cells.end(), [&](const Cell& cell) { return is_data(cell); });
      if (shares && row == top_ && !counts_the_columns()) return;
      if (shares || cells.empty()) ++sharing;
    }
    // Four in five are enough, since somebody may well choose what nobody else does.
    const bool others_share = table_.row(top_).size() >= 3 && 5 * sharing >= 4 * (rows - 1);
    const bool may_be_header = others_share || (table_.row(top_).size() >= 2 && heads_lists());
    if (!may_be_header) return;
    throw Error(concat(table_.where(top_), ": this row may be a header or somebody's choices. Give ",
                       sheet_.setting("header", std::to_string(table_.line(top_))),
                       " if it is the header, or ", sheet_.setting("header", "0"), " if there is none"));
  }

  const Sheet& sheet_;
  const Table& table_;
  const Reading& reading_;
  std::map<std::string, Id> occurrences_;
  std::size_t most_cells_in_a_row_ = 0;
  /// The first row below the titles of a table that shows no header.
  Id top_ = 0;
};

}  // namespace

Id count_titles_above_names(const Table& table, const Reading& reading) {
  const auto has_a_name = [&](const Cell& cell) {
    const auto names = names_in_cell(cell.text(), reading.agents);
    return reading.jobs.has(cell.text()) || (!names.empty() && reading.agents.has(names[0].name));
  };
  const auto is_nameless = [&](Id row) {
    return std::none_of(table.row(row).begin(), table.row(row).end(), has_a_name);
  };
  Id row = 0;
  for (; row + 1 < std::min(table.row_count(), kMostTitleRows) && is_nameless(row); ++row) {
    const auto cells = table.row(row);
    const bool next_says_more = count_headings_in(table.row(row + 1)) > count_headings_in(cells);
    const bool tops_a_header = (table.follows_gap(row + 1) || next_says_more) && is_nameless(row + 1);
    const bool is_alone = cells.size() == 1 && (table.column_count() > 1 || is_nameless(row + 1));
    const bool is_header = heads_names(cells[0].text()) && !is_nameless(row + 1);
    if (is_header || !(is_alone || tops_a_header)) break;
  }
  return row;
}

HeaderRows find_header(const Sheet& sheet, const Reading& reading) {
  if (sheet.table.fault) return {};
  if (sheet.told.header == 0U) {
    const bool holds_known_names = sheet.part == "teams" || sheet.part == "pins" || sheet.part == "bans";
    return {.first_body_row = holds_known_names ? count_titles_above_names(sheet.table, reading) : 0};
  }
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
