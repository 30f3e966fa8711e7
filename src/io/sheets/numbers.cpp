// The layouts whose cells are ranks or scores.
#include <algorithm>
#include <cmath>

#include "bytes/plain_number.h"
#include "sheets/constraint_columns.h"
#include "sheets/doubts.h"
#include "sheets/layouts.h"
#include "sheets/legend.h"
#include "sheets/thousands.h"
#include "sheets/values.h"

namespace popmatch::detail {
namespace {

Message advice_on_word(const Column& column, std::string_view text) {
  if (is_iso_date(text)) return {};
  if (column.holds_numbers()) return concat("; if it is a refusal, name it with ", Setting{"unacceptable"});
  return concat("; give a scale of words with ", Setting{"scale"}, " and ", Setting{"unacceptable"});
}

class NumberReader {
 public:
  explicit NumberReader(const ParsedTable& parsed) : parsed_(parsed) {}

  Preferences preferences;

  void add(Id row, const Column& column, std::string_view text, Id owner, Id choice) {
    const double plain = parsed_.reading.scale.has_told_words() ? -1 : plain_number(text);
    if (plain < 0) return add_any(row, column, text, owner, choice);
    has_numbers_ = true;
    thousands_.see(row, text, plain);
    preferences.emplace_back() = {owner, choice, plain};
  }

  /// What the cells' words or the header say. Throws `Error` if a cell was no number.
  [[nodiscard]] Numbers finish(std::string_view header) const {
    errors_.throw_if_any();
    thousands_.check(parsed_.table);
    if (has_scale_ && has_numbers_) {
      parsed_.fail(concat(
          "some preferences are numbers, and others words such as \"yes\" or \"x\". Use one kind, or give ",
          Setting{"ignore_columns"}));
    }
    if (parsed_.labelled_numbers != Numbers::kAuto) return parsed_.labelled_numbers;
    if (has_scale_ || ranks_in_words_) return has_scale_ ? Numbers::kScores : Numbers::kRanks;
    if (labelled_ != Numbers::kAuto) return labelled_;
    return parsed_.legend() != Numbers::kAuto ? parsed_.legend() : understand_heading(header).numbers;
  }

 private:
  void add_any(Id row, const Column& column, std::string_view text, Id owner, Id choice) {
    if (const auto value = parsed_.reading.scale.told(text) ? std::nullopt : parse_value(text)) {
      ranks_in_words_ = ranks_in_words_ || value->is_rank;
      has_numbers_ = true;
      thousands_.see(row, text, value->number);
      if (labelled_ == Numbers::kAuto && !value->is_rank && !is_digit(text.back())) {
        labelled_ = read_legend(text);
      }
      preferences.push_back({owner, choice, value->number});
    } else if (const auto level = parsed_.reading.scale(text);
               level && (*level == 0 || column.holds_scale())) {
      has_scale_ = has_scale_ || *level > 0;
      if (*level > 0) preferences.push_back({owner, choice, *level});
    } else if (!is_padding(text)) {
      errors_.add(concat(parsed_.table.where(row), ": ", in_quotes(text), " under ", column.title(),
                         " is not a rank or a score", advice_on_word(column, text)));
    }
  }

  const ParsedTable& parsed_;
  ErrorList errors_;
  ThousandsWatch thousands_;
  bool ranks_in_words_ = false;
  bool has_numbers_ = false;
  bool has_scale_ = false;
  /// What a cell such as "5 - love it" says.
  Numbers labelled_ = Numbers::kAuto;
};

void transpose(Preferences& preferences) {
  for (Preference& preference : preferences) std::swap(preference.owner, preference.choice);
}

double share_known(const NameTable& names, const KnownNames& known) {
  double hits = 0;
  for (Id id : below(names.size())) hits += known.has(names[id]) ? 1 : 0;
  return names.size() == 0 ? 0 : hits / names.size();
}

class MatrixReader {
 public:
  MatrixReader(ParsedTable& parsed, const Naming& naming, const Columns& columns)
      : parsed_(parsed), naming_(naming), columns_(columns), own_(parsed.sheet.owners) {}

  TableLists read(Layout layout) && {
    doubt_numbers_as_names(parsed_, naming_.columns, columns_);
    if (!parsed_.has_header()) number_the_columns();
    across_ = take_headers_as_names(parsed_, columns_);
    set_aside_seat_row();
    rows_ = find_people(parsed_, naming_, Who::kAgents, Rows::kOneEach);
    NumberReader numbers(parsed_);
    std::size_t filled = 0;
    for (const Column* column : columns_) filled += column->filled;
    numbers.preferences.reserve(filled);
    parsed_.for_each_cell(rows_.rows, columns_, [&](Id row, Id at, std::string_view text) {
      numbers.add(row, *columns_[at], text, parsed_.list_of(rows_.owner_of_row[row], row), at);
    });
    const Numbers said = numbers.finish(columns_[0]->question);
    Preferences& preferences = numbers.preferences;
    // Rows that are for a period belong to agents.
    if (!parsed_.periods.of_list.empty()) layout = Layout::kMatrix;
    const Id list_count = rows_.names.table.size() * parsed_.periods.lists_of_each;
    const bool transposed =
        layout == Layout::kAuto ? is_transposed(preferences) : layout == Layout::kTransposed;
    const Who in_rows = transposed ? opposite(own_) : own_;
    transposed ? transpose(preferences) : doubt_number_columns(parsed_, columns_, preferences, list_count);
    const bool numbered = columns_[0]->heading.position < kNone / 2 && columns_[0]->question.empty();
    const Message remedy =
        numbered ? concat(", or ", parsed_.setting("layout", "choices"), " if they are names") : "";
    const std::string order =
        order_by_numbers(parsed_, preferences, transposed ? across_.table.size() : list_count, said, remedy);
    Examples labels;
    for (const Column* column : columns_) labels.add([&] { return column->title(); });
    std::string note =
        concat("the ", noun_of(own_), "s' numbers: ", order, "; ", titles(naming_.columns), " names the ",
               noun_of(in_rows), "s; the ", noun_of(opposite(in_rows)), "s are ", labels.text());
    auto seats = take_columns_beside(parsed_, rows_, in_rows, note);
    if (seat_row_ != kNone) seats = read_seat_row(in_rows, note);
    if (transposed) std::swap(rows_.names, across_);
    if (transposed) parsed_.owner_of_row.clear();
    TableLists read =
        finish_lists(parsed_, std::move(rows_.names), std::move(across_), std::move(preferences), note);
    read.seats = std::move(seats);
    read.layout = Layout::kMatrix;
    return read;
  }

 private:
  /// With no header they count from 1, after the names. An empty one keeps its number.
  void number_the_columns() const {
    const Id names = naming_.columns[0]->index;
    for (Column* column : columns_) {
      column->label = std::to_string(column->index + (names < column->index ? 0 : 1));
    }
  }

  /// A row may give the columns' capacities. "Max" alone is somebody's name.
  void set_aside_seat_row() {
    std::erase_if(parsed_.rows, [&](Id row) {
      const std::string name = naming_.name_in(parsed_.table, row);
      const Meaning meaning = name.size() > 4 ? understand_heading(name).meaning : Meaning::kOther;
      if ((meaning != Meaning::kCapacity && meaning != Meaning::kConstraint) ||
          parsed_.reading.agents.has(name) || parsed_.reading.jobs.has(name)) {
        return false;
      }
      if (parsed_.is_ignored(name)) return true;
      if (meaning == Meaning::kConstraint || seat_row_ != kNone) parsed_.refuse_constraint(row, name);
      seat_row_ = row;
      return true;
    });
  }

  SeatTable read_seat_row(Who in_rows, std::string& note) const {
    const std::string name = naming_.name_in(parsed_.table, seat_row_);
    if (in_rows == Who::kJobs) parsed_.refuse_constraint(seat_row_, name);
    SeatTable seats{across_, {}, parsed_.table.locator()};
    for (const Column* column : columns_) {
      seats.seats.push_back(
          parse_seats(parsed_.table, seat_row_, column->label, parsed_.table.at(seat_row_, column->index)));
    }
    note += concat("; the row ", in_quotes(name), " gives the seats");
    return seats;
  }

  /// The other tables' names know best, then the corner, and last the way in which the ranks run.
  bool is_transposed(Preferences& preferences) const {
    const KnownNames& own = parsed_.reading.known(own_);
    const KnownNames& others = parsed_.reading.known(opposite(own_));
    const double upright = share_known(rows_.names.table, own) + share_known(across_.table, others);
    const double turned = share_known(rows_.names.table, others) + share_known(across_.table, own);
    if (std::min(upright, turned) == 0 && upright != turned) return turned > upright;
    const Who in_corner = understand_heading(naming_.columns[0]->header).about;
    if (in_corner != Who::kNobody) return in_corner != own_;
    if (upright != turned) return turned > upright;
    if (!columns_[0]->question.empty() || columns_[0]->holds_scale() ||
        are_strict_ranks(preferences, rows_.names.table.size())) {
      return false;
    }
    transpose(preferences);
    const bool ranks_run_down = are_strict_ranks(preferences, across_.table.size());
    transpose(preferences);
    return ranks_run_down && std::any_of(preferences.begin(), preferences.end(),
                                         [](const Preference& each) { return each.number > 1; });
  }

  ParsedTable& parsed_;
  const Naming& naming_;
  const Columns& columns_;
  Who own_;
  People rows_;
  CitedNames across_;
  Id seat_row_ = kNone;
};

}  // namespace

TableLists read_matrix(ParsedTable& parsed, const Naming& naming, const Columns& numbers, Layout layout) {
  return MatrixReader(parsed, naming, numbers).read(layout);
}

TableLists read_long_rows(ParsedTable& parsed, const Naming& naming, Column& other, Column* value) {
  const Who own = parsed.sheet.owners;
  People people = find_people(parsed, naming, own, Rows::kContinued);
  Spellings spellings;
  Array<Id> choice_of_row(parsed.table.row_count(), kNone);
  NumberReader numbers(parsed);
  Examples unranked;
  for (Id row : people.rows) {
    const std::string_view name = parsed.table.at(row, other.index);
    const std::string_view text = value == nullptr ? "" : parsed.table.at(row, value->index);
    if (name.empty() && !is_padding(text)) {
      throw Error(concat(parsed.table.where(row), ": this row has a number, but no name in ", other.title()));
    }
    if (is_padding(name) && name != "0" && !parsed.reading.known(opposite(own)).has(name)) continue;
    choice_of_row[row] = spellings.intern(name, row);
    const Id list = parsed.list_of(people.owner_of_row[row], row);
    if (value == nullptr) {
      numbers.preferences.push_back({list, choice_of_row[row], static_cast<double>(row)});
    } else if (text.empty()) {
      unranked.add([&] { return parsed.table.line_name(row); });
    } else {
      numbers.add(row, *value, text, list, choice_of_row[row]);
    }
  }
  parsed.warn(unranked, "a row with no number counts as not chosen");
  std::string note = concat("a row for each pair; ", titles(naming.columns), " names the ", noun_of(own),
                            "s and ", other.title(), " the ", noun_of(opposite(own)), "s; ");
  note += value == nullptr ? "earlier rows are better"
                           : concat("in ", value->title(), " ",
                                    order_by_numbers(parsed, numbers.preferences,
                                                     people.names.table.size() * parsed.periods.lists_of_each,
                                                     numbers.finish(value->header)));
  CitedNames choices = spellings.names();
  auto seats = own == Who::kJobs ? take_columns_beside(parsed, people, own, note)
                                 : take_seats(parsed, people.rows, choice_of_row, choices, note);
  if (own == Who::kAgents) take_constraints_beside_agents(parsed, people.named_rows(), note);
  const Columns theirs = parsed.free_columns([&](const Column& column) {
    return column.is(Meaning::kValue) && column.heading.about == opposite(own);
  });
  TableLists read =
      finish_lists(parsed, std::move(people.names), std::move(choices), std::move(numbers.preferences), note);
  read.seats = std::move(seats);
  read.layout = Layout::kLong;
  read.holds_both_sides = !theirs.empty() && value != nullptr && value->heading.about == own;
  if (read.holds_both_sides && own == Who::kAgents && !is_given(parsed.reading.options.jobs) &&
      !is_given(parsed.reading.options.priority)) {
    for (Column* column : theirs) column->role = Role::kChoices;
  }
  return read;
}

}  // namespace popmatch::detail
