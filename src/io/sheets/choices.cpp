// The layouts whose cells are names.
#include <algorithm>
#include <map>
#include <set>

#include "sheets/cell_lists.h"
#include "sheets/evidence.h"
#include "sheets/layouts.h"
#include "sheets/values.h"

namespace popmatch::detail {
namespace {

class Chooser {
 public:
  Chooser(ParsedTable& parsed, const Naming& naming)
      : known(parsed.reading.known(opposite(parsed.sheet.owners))),
        people(find_people(parsed, naming, parsed.sheet.owners, Rows::kOneEach)),
        parsed_(parsed),
        naming_(naming) {}

  void expect_choices(std::size_t count) { preferences_.reserve(count); }

  const KnownNames& known;
  People people;
  bool zero_is_a_name = false;

  void add(Id row, std::string_view name, double rank, Id period_of_block = kNone) {
    if (is_padding(name) && !known.has(name) && !(zero_is_a_name && name == "0")) {
      if (name == "0") row_with_zero_ = row;
      return;
    }
    if (name.starts_with('#') && name.ends_with('!')) {
      throw Error(concat(parsed_.table.where(row), ": a cell holds the spreadsheet error ", in_quotes(name)));
    }
    if (is_iso_date(name) && !known.has(name)) {
      row_with_date_ = std::min(row_with_date_, row);
      ++dates_;
    }
    if (std::exchange(row_with_zero_, kNone) == row && known.empty()) {
      gaps_.add([&] { return parsed_.table.line_name(row); });
    }
    preferences_.push_back(
        {parsed_.list_of(people.owner_of_row[row], row, period_of_block), choices_.intern(name, row), rank});
  }

  TableLists finish(std::string_view layout) && {
    if (dates_ > 0 && dates_ < preferences_.size() && !parsed_.table.sheet().empty() &&
        parsed_.sheet.told.layout == Layout::kAuto) {
      throw Error(concat(parsed_.table.where(row_with_date_),
                         ": a choice is a date, and others are not. A spreadsheet makes a date of a name "
                         "such as 1.3: type it again after an apostrophe. If it is meant, give ",
                         parsed_.setting("layout", parsed_.layout_name)));
    }
    parsed_.warn(gaps_, concat("a 0 before another choice was read as padding; if it is a name, give ",
                               Setting{"capacities"}, " with it"));
    std::string note =
        concat(titles(naming_.columns), " names the ", noun_of(parsed_.sheet.owners), "s; ", layout);
    auto seats = take_columns_beside(parsed_, people, parsed_.sheet.owners, note);
    TableLists read =
        finish_lists(parsed_, std::move(people.names), choices_.names(), std::move(preferences_), note);
    read.seats = std::move(seats);
    return read;
  }

 private:
  ParsedTable& parsed_;
  const Naming& naming_;
  Spellings choices_;
  Preferences preferences_;
  Id row_with_zero_ = kNone;
  Examples gaps_;
  Id row_with_date_ = kNone;
  std::size_t dates_ = 0;
};

/// The list inside `["A", "B"]`, `{A, B}` or `(A, B)`, which scripts write.
std::string_view unbracketed(std::string_view text) {
  const bool is_array = text.size() > 1 && text.starts_with('[') && text.ends_with(']');
  const bool is_set =
      text.starts_with('{') || (text.starts_with('(') && text.find(',') != std::string_view::npos);
  return is_array || (is_set && enclosed_names(text).size() == 1) ? text.substr(1, text.size() - 2) : text;
}

/// Without its quotation marks, or the "2. " of a list that numbers its entries.
std::string_view bare_name(std::string_view name, std::size_t position) {
  if (name.size() > 2 && (name[0] == '"' || name[0] == '\'') && name.back() == name[0]) {
    return name.substr(1, name.size() - 2);
  }
  for (const char* mark : {". ", ") "}) {
    const std::string prefix = concat(std::to_string(position), mark);
    if (name.starts_with(prefix)) return trimmed(name.substr(prefix.size()));
  }
  return name;
}

/// A slash may be part of a name. It separates if the pieces are known, or if two come in both orders.
bool slashes_separate(const ParsedTable& parsed, const Texts& cells, const KnownNames& known) {
  const auto has_slash = [](std::string_view cell) { return cell.find('/') != std::string_view::npos; };
  if (std::none_of(cells.begin(), cells.end(), has_slash)) return false;
  std::set<std::pair<std::string_view, std::string_view>> neighbours;
  std::map<std::string, std::string_view> first_cell;
  std::string_view doubtful;
  for (std::string_view cell : cells) {
    const Texts pieces = is_padding(cell) ? Texts() : split_around_known(cell, '/', known);
    for (std::size_t at = 0; at < pieces.size(); ++at) {
      const std::string_view other = first_cell.emplace(name_key(pieces[at]), cell).first->second;
      const std::string_view list = pieces.size() > 1 ? cell : other;
      if (other != cell && has_slash(list)) doubtful = list;
      if (at == 0) continue;
      if (known.has(pieces[at]) || neighbours.contains({pieces[at], pieces[at - 1]})) return true;
      neighbours.emplace(pieces[at - 1], pieces[at]);
    }
  }
  if (doubtful.empty() || !known.empty()) return false;
  parsed.fail(concat(in_quotes(doubtful), " may be one name or several. Give ", Setting{"capacities"},
                     " with a list of the jobs, or ", parsed.setting("layout", "choices"), " if it is one"));
}

/// As in "8: 14, 20". Neither mark alone would give the jobs. A time such as 9:30 has no space.
bool are_numbers_with_mixed_marks(const Texts& cells, const KnownNames& known) {
  const auto is_mixed = [&](std::string_view cell) {
    return cell.find_first_not_of("0123456789:, ") == std::string_view::npos &&
           cell.find(": ") != std::string_view::npos && cell.find(',') != std::string_view::npos &&
           !known.has(cell);
  };
  return 2 * std::count_if(cells.begin(), cells.end(), is_mixed) > std::ssize(cells);
}

/// Padding ends a list, and may repeat. A job numbered 0 stands anywhere, but once.
bool zeros_stand_among_choices(const Texts& cells, char separator) {
  std::size_t early_zeros = 0;
  for (std::string_view cell : cells) {
    const Texts names = split(cell, separator);
    const auto zeros = std::count(names.begin(), names.end(), "0");
    if (zeros == 1 && names.back() != "0") ++early_zeros;
  }
  return early_zeros >= kRowsToShowRecurrence;
}

char find_separator(const ParsedTable& parsed, const Texts& cells, const Column& column,
                    const KnownNames& known) {
  const auto occurs = [&](char separator) {
    return std::any_of(cells.begin(), cells.end(), [&](std::string_view cell) {
      return cell.find(separator) != std::string_view::npos && !known.has(cell);
    });
  };
  for (char separator : {';', '>', '|', '\n', '\r'}) {
    if (occurs(separator)) return separator;
  }
  const bool one_choice = column.is(Meaning::kChoice) && column.heading.position == 1;
  if (occurs(',') && !one_choice) return ',';
  const bool numbers = std::all_of(cells.begin(), cells.end(), [](std::string_view cell) {
    return cell.find_first_not_of("0123456789 ") == std::string_view::npos;
  });
  if (numbers && occurs(' ')) return ' ';
  return !one_choice && slashes_separate(parsed, cells, known) ? '/' : '\0';
}

/// Pieces that only ever occur together, the second in lower case, are probably one name with a comma.
void refuse_split_names(const ParsedTable& parsed, const Texts& cells) {
  std::map<std::string_view, std::set<std::string_view>> before;
  bool capitals = false;
  for (std::string_view cell : cells) {
    std::string_view previous;
    for (std::string_view piece : split(cell, ',')) before[piece].insert(std::exchange(previous, piece));
  }
  for (const auto& [piece, others] : before) capitals = capitals || (piece[0] >= 'A' && piece[0] <= 'Z');
  for (const auto& [piece, others] : before) {
    const std::string_view first = *others.begin();
    if (!capitals || others.size() > 1 || first.empty() || piece[0] < 'a' || piece[0] > 'z' ||
        before.contains(name_key(first))) {
      continue;
    }
    parsed.fail(concat(in_quotes(concat(first, ", ", piece)), " may be one name or two. Give ",
                       Setting{"capacities"}, " with a list of the jobs, or separate choices by semicolons"));
  }
}

/// Reads `{A} {B}`. In `{A, B} {C}` two names tie, if each is known or stands alone somewhere.
TableLists read_enclosed_lists(const ParsedTable& parsed, Chooser chooser, const Column& column,
                               bool all_tie) {
  const auto tiers_in = [&](Id row) {
    const std::string_view text = parsed.table.at(row, column.index);
    const Texts tiers = chooser.known.has(text) ? Texts() : enclosed_names(text);
    return tiers.empty() ? Texts{text} : tiers;
  };
  KnownNames alone;
  for (Id row : chooser.people.rows) {
    for (std::string_view tier : tiers_in(row)) alone.add(tier);
  }
  const KnownNames& names = chooser.known.empty() ? alone : chooser.known;
  for (Id row : chooser.people.rows) {
    double rank = 0;
    for (std::string_view tier : tiers_in(row)) {
      Texts tied = split_around_known(tier, ',', chooser.known);
      if (!std::all_of(tied.begin(), tied.end(), [&](std::string_view name) { return names.has(name); })) {
        tied = {tier};
      }
      if (!all_tie) ++rank;
      for (std::string_view name : tied) chooser.add(row, name, rank);
    }
  }
  TableLists read = std::move(chooser).finish(concat(column.title(), " lists the choices, ",
                                                     all_tie ? "all equally good" : "best first",
                                                     ", each in its own brackets or quotation marks"));
  read.layout = Layout::kList;
  return read;
}

/// Whether some cell encloses several names, and no cell is a list of another form.
bool lists_are_enclosed(const ParsedTable& parsed, const Chooser& chooser, const Column& column) {
  bool has_several = false;
  for (Id row : chooser.people.rows) {
    const std::string_view text = parsed.table.at(row, column.index);
    const std::size_t count = enclosed_names(text).size();
    if (count == 0 && text.find_first_of(",;>|\n") != std::string_view::npos && !chooser.known.has(text)) {
      return false;
    }
    has_several = has_several || (count > 1 && !chooser.known.has(text));
  }
  return has_several;
}

KnownNames whole_cells(const ParsedTable& parsed, const Array<Id>& rows, const Columns& columns) {
  NameTable texts;
  parsed.for_each_cell(rows, columns,
                       [&](Id /*row*/, Id /*at*/, std::string_view text) { texts.intern(text); });
  KnownNames names;
  names.add(texts);
  return names;
}

/// It has no early exit, so that the compiler tests many bytes at once.
bool has_mark_of_a_tie(std::string_view text) {
  unsigned char found = 0;
  for (char c : text) {
    for (char mark : {',', ';', '='}) found |= static_cast<unsigned char>(c == mark);
  }
  return found != 0;
}

}  // namespace

TableLists read_choices(ParsedTable& parsed, const Naming& naming, const Columns& choices) {
  Chooser chooser(parsed, naming);
  std::size_t filled = 0;
  for (const Column* column : choices) filled += column->filled;
  chooser.expect_choices(filled);
  Array<Id> ranks(choices.size());
  for (Id at : below(choices.size())) {
    ranks[at] =
        at > 0 && choices[at]->heading.position == choices[at - 1]->heading.position ? ranks[at - 1] : at;
  }
  // Most tables have one name in each cell, and never ask which names stand alone.
  std::optional<KnownNames> alone;
  const auto is_name = [&](std::string_view text) {
    if (!chooser.known.empty()) return chooser.known.has(text);
    if (!alone) alone = whole_cells(parsed, chooser.people.rows, choices);
    return alone->has(text);
  };
  bool ties = false;
  parsed.for_each_cell(chooser.people.rows, choices, [&](Id row, Id at, std::string_view text) {
    const Id period = choices[at]->period;
    if (period != kNone && choices[at]->heading.position == kNone) {
      double rank = 0;
      for (const RankedName& each : names_in_cell(text, chooser.known)) {
        if (!each.tied) ++rank;
        chooser.add(row, each.name, rank, period);
      }
      return;
    }
    if (!has_mark_of_a_tie(text)) return chooser.add(row, text, ranks[at], period);
    // A grid of check boxes puts several names in a cell.
    const std::size_t mark =
        text.find_first_of(text.find_first_of(";=") == std::string_view::npos ? "," : ";=");
    Texts names = split_around_known(text, text[mark], chooser.known);
    if (names.size() < 2 || !std::all_of(names.begin(), names.end(), is_name)) names = {text};
    ties = ties || names.size() > 1;
    for (std::string_view name : names) chooser.add(row, name, ranks[at], period);
  });
  TableLists read = std::move(chooser).finish(
      concat(titles(choices), " are the choices, best first", ties ? ", and names in one cell tie" : ""));
  read.layout = Layout::kChoices;
  return read;
}

TableLists read_lists_down_columns(ParsedTable& parsed, Column* positions) {
  if (positions != nullptr) positions->taken = true;
  parsed.layout_name = "transposed";
  const Columns lists = parsed.free_columns([](const Column& /*any*/) { return true; });
  CitedNames owners = take_headers_as_names(parsed, lists);
  const KnownNames& known = parsed.reading.known(opposite(parsed.sheet.owners));
  Spellings choices;
  Preferences preferences;
  parsed.for_each_cell(parsed.rows, lists, [&](Id row, Id at, std::string_view text) {
    if (!is_padding(text) || known.has(text)) {
      preferences.push_back({at, choices.intern(text, row), static_cast<double>(row)});
    }
  });
  return finish_lists(parsed, std::move(owners), choices.names(), std::move(preferences),
                      concat(titles(lists), " are the ", noun_of(parsed.sheet.owners),
                             "s, with their choices running down, best first"));
}

TableLists read_cell_lists(ParsedTable& parsed, const Naming& naming, Column& column) {
  Chooser chooser(parsed, naming);
  const bool is_tick_list = name_key(column.header).find("all that apply") != std::string::npos;
  if (lists_are_enclosed(parsed, chooser, column)) {
    return read_enclosed_lists(parsed, std::move(chooser), column, is_tick_list);
  }
  Texts cells;
  for (Id row : chooser.people.rows) {
    const std::string_view text = parsed.table.at(row, column.index);
    cells.push_back(chooser.known.has(text) ? text : unbracketed(text));
  }
  if (are_numbers_with_mixed_marks(cells, chooser.known)) {
    parsed.fail(concat("the numbers under ", column.title(),
                       " are parted by both colons and commas. Use one mark throughout, best choice first"));
  }
  const char separator = find_separator(parsed, cells, column, chooser.known);
  chooser.zero_is_a_name = chooser.known.empty() && zeros_stand_among_choices(cells, separator);
  if (separator == ',' && chooser.known.empty()) refuse_split_names(parsed, cells);
  for (Id at : below(cells.size())) {
    std::size_t position = 0;
    for (std::string_view tier : split_around_known(cells[at], separator, chooser.known)) {
      if (!chooser.known.has(tier)) tier = bare_name(tier, position + 1);
      ++position;
      for (std::string_view name : split_around_known(tier, separator == '>' ? '=' : '\0', chooser.known)) {
        chooser.add(chooser.people.rows[at], name, is_tick_list ? 0 : static_cast<double>(position));
      }
    }
  }
  const std::string by = separator == '\n' || separator == '\r' ? "line breaks" : in_quotes({&separator, 1});
  TableLists read = std::move(chooser).finish(concat(
      column.title(), separator == '\0'
                          ? " is the only choice"
                          : concat(" lists the choices, ", is_tick_list ? "all equally good" : "best first",
                                   ", separated by ", by)));
  read.layout = Layout::kList;
  return read;
}

}  // namespace popmatch::detail
