#include "sheets/people.h"

#include <algorithm>
#include <tuple>

#include "sheets/values.h"

namespace popmatch::detail {
namespace {

bool is_anonymous(std::string_view text) { return text.empty() || name_key(text) == "anonymous"; }

/// How likely a column is to name this side; 0 if not at all.
int naming_merit(const Column& column, Who who) {
  const Heading& heading = column.heading;
  if (column.filled == 0 || heading.about == opposite(who)) return 0;
  if (column.is(Meaning::kName)) return heading.mentions_name ? 7 : 6;
  if (column.is(Meaning::kLastName) || column.is(Meaning::kFirstName)) return 5;
  if (heading.mentions_name && column.is(Meaning::kOther) && !column.holds_numbers()) return 4;
  if (column.is(Meaning::kId) && heading.about == who) return 3;
  return column.is(Meaning::kEmail) ? 2 : column.is(Meaning::kId) ? 1 : 0;
}

class PeopleFinder {
 public:
  PeopleFinder(Frame& frame, const Naming& naming, Who who, Rows rows)
      : frame_(frame), table_(frame.table), naming_(naming), rows_(rows) {
    const auto take = [&](Columns columns) {
      std::erase_if(columns,
                    [](const Column* column) { return column->filled == 0 || !column->question.empty(); });
      return columns;
    };
    finished_ = take(frame.free_columns(Meaning::kFinished));
    status_ = take(frame.free_columns(Meaning::kStatus));
    times_ = take(frame.free_columns(Meaning::kTimestamp));
    // A form's own "ID" numbers answers, not people.
    tags_ = take(frame.free_columns([&](const Column& column) {
      const bool own = column.heading.about == who ||
                       (column.heading.about == Who::kNobody &&
                        (times_.empty() || name_key(column.header) != "id") && rows == Rows::kOneEach);
      return who == Who::kAgents &&
             ((column.is(Meaning::kId) && own && column.header != "No" && column.header != "Nr") ||
              column.is(Meaning::kEmail));
    }));
    // One person may have two addresses, but has one id.
    std::stable_partition(tags_.begin(), tags_.end(), [&](const Column* column) {
      return column->is(Meaning::kId) && column->heading.about == who;
    });
  }

  People find() && {
    read_answers();
    name_people();
    People people{{}, {}, Array<Id>(table_.row_count(), kNone)};
    Examples unfinished;
    Examples repeated;
    const Array<Id> latest = latest_answers(repeated);
    for (Id at : below(answers_.size())) {
      const Answer& answer = answers_[at];
      if (!answer.finished) {
        unfinished.add([&] {
          return concat(in_quotes(persons_[answer.person]), " (line ", number(table_.line(answer.row)), ")");
        });
      }
      if (!answer.finished || (rows_ == Rows::kOneEach && latest[answer.person] != at)) continue;
      people.rows.push_back(answer.row);
      people.owner_of_row[answer.row] = people.names.intern(persons_[answer.person], answer.row);
    }
    frame_.warn(unfinished, "unfinished answers and previews do not count");
    if (rows_ == Rows::kOneEach) {
      frame_.warn(repeated, "of several answers by one person the last finished one counts");
    }
    return people;
  }

 private:
  struct Answer {
    Id row;
    Id name;
    Id tag;
    bool finished;
    Id person = kNone;
  };

  [[nodiscard]] bool is_finished(Id row) const {
    const auto says = [&](const Columns& columns, std::initializer_list<std::string_view> words) {
      return !columns.empty() &&
             std::count(words.begin(), words.end(), name_key(table_.at(row, columns[0]->index))) > 0;
    };
    return !says(finished_, {"false", "0", "no", "falsch", "faux"}) &&
           !says(status_, {"survey preview", "survey test", "spam", "incomplete", "partial", "in progress"});
  }

  void read_answers() {
    Problems problems;
    Examples continued;
    for (Id row : frame_.rows) {
      std::string_view tag;
      for (const Column* column : tags_) {
        if (is_anonymous(tag)) tag = table_.at(row, column->index);
      }
      std::string name = naming_.name_in(table_, row);
      if (name.empty() && !is_anonymous(tag)) name = tag;
      // Merged cells leave the name on the first of its rows.
      if (name.empty() && rows_ == Rows::kContinued && !answers_.empty()) {
        continued.add([&] { return concat("line ", number(table_.line(row))); });
        answers_.push_back(Answer(answers_.back()));
        answers_.back().row = row;
        continue;
      }
      if (name.empty() && is_finished(row)) {
        const auto cells = table_.row(row);
        if (std::all_of(cells.begin(), cells.end(),
                        [](const Cell& cell) { return is_padding(cell.text()); })) {
          continue;
        }
        problems.add(concat(table_.where(row), ": this row has no name in ", titles(naming_.columns)));
      }
      answers_.push_back({row, names_.intern(name, row),
                          is_anonymous(tag) ? kNone : tag_spellings_.intern(tag, row), is_finished(row)});
    }
    problems.throw_if_any();
    frame_.warn(continued, "a row with no name was taken to continue the one above");
  }

  void name_people() {
    const PlacedNames names = names_.names();
    const PlacedNames tags = tag_spellings_.names();
    Array<Id> first_tag(names_.size(), kNone);
    Array<Id> first_name(tag_spellings_.size(), kNone);
    Bits shared(names_.size());
    Examples renamed;
    for (const Answer& answer : answers_) {
      if (answer.tag == kNone || !answer.finished) continue;
      if (first_tag[answer.name] == kNone) first_tag[answer.name] = answer.tag;
      if (first_tag[answer.name] != answer.tag) shared.set(answer.name);
      const Id before = std::exchange(first_name[answer.tag], answer.name);
      if (before != kNone && before != answer.name) {
        renamed.add([&] {
          return concat(in_quotes(names.table[before]), " with ", in_quotes(names.table[answer.name]));
        });
      }
    }
    Examples namesakes;
    for (Answer& answer : answers_) {
      const std::string_view name = names.table[answer.name];
      const Id before = persons_.size();
      answer.person = shared[answer.name] && answer.tag != kNone
                          ? persons_.intern(concat(name, " (", tags.table[answer.tag], ")"))
                          : persons_.intern(name);
      if (shared[answer.name] && answer.person == before) {
        namesakes.add([&] { return in_quotes(persons_[answer.person]); });
      }
    }
    frame_.warn(namesakes, "people of one name stay apart, since their addresses or ids differ");
    frame_.warn(renamed, "different names with one address or id are taken for different people");
  }

  Array<Id> latest_answers(Examples& repeated) const {
    std::vector<std::string_view> stamps;
    for (const Answer& answer : answers_) {
      if (!times_.empty() && answer.finished) stamps.push_back(table_.at(answer.row, times_.back()->index));
    }
    const std::vector<double> times = sortable_times(stamps);
    Array<Id> latest(persons_.size(), kNone);
    std::vector<double> latest_time(persons_.size());
    Bits twice(persons_.size());
    for (Id at = 0, stamp = 0; at < answers_.size(); ++at) {
      const Id person = answers_[at].person;
      if (!answers_[at].finished) continue;
      const double time = times.empty() ? 0 : times[stamp++];
      if (latest[person] != kNone) twice.set(person);
      if (latest[person] != kNone && time < latest_time[person]) continue;
      latest[person] = at;
      latest_time[person] = time;
    }
    for (Id person : below(persons_.size())) {
      if (!twice[person]) continue;
      repeated.add([&] {
        return concat(in_quotes(persons_[person]), " (line ",
                      number(table_.line(answers_[latest[person]].row)), ")");
      });
    }
    return latest;
  }

  Frame& frame_;
  const Table& table_;
  const Naming& naming_;
  Rows rows_;
  Columns finished_, status_, times_, tags_;
  Spellings names_, tag_spellings_;
  Array<Answer> answers_;
  NameTable persons_;
};

}  // namespace

std::string Naming::name_in(const Table& table, Id row) const {
  std::string name;
  for (const Column* column : columns) name += concat(name.empty() ? "" : " ", table.at(row, column->index));
  return std::string(trimmed(name));
}

Naming take_naming(Frame& frame, Who who) {
  const auto take = [](Columns columns) {
    for (Column* column : columns) column->taken = true;
    return Naming{std::move(columns)};
  };
  if (!frame.sheet.told.name_column.empty()) {
    return take({&frame.column_called(frame.sheet.told.name_column)});
  }
  const Columns free = frame.free_columns([](const Column& column) {
    const bool of_a_form =
        column.heading.meaning > Meaning::kOther && column.heading.meaning <= Meaning::kStatus;
    return !of_a_form && !column.is(Meaning::kCapacity) && !column.is(Meaning::kValue) &&
           !column.is(Meaning::kConstraint);
  });
  if (free.empty()) {
    frame.fail(concat("no column names the ", noun_of(who), "s; say which does with ",
                      frame.setting("name_column")));
  }
  const auto merit = [&](Column* column) {
    const int by_header = naming_merit(*column, who);
    const bool all_anonymous =
        column->is(Meaning::kEmail) && std::all_of(frame.rows.begin(), frame.rows.end(), [&](Id row) {
          return is_anonymous(frame.table.at(row, column->index));
        });
    if ((by_header == 0 && column != free[0]) || all_anonymous) return std::tuple(false, false, -1, Id{0});
    return std::tuple(frame.fit(*column, frame.reading.known(who)) > 0.5,
                      column->filled * 2 >= frame.rows.size(), by_header, column->filled);
  };
  Column* best = free[0];
  auto best_merit = merit(best);
  for (Column* column : free) {
    if (const auto rival = merit(column); rival > best_merit) {
      std::tie(best, best_merit) = std::tuple(column, rival);
    }
  }
  const Columns first = frame.free_columns(
      [](const Column& column) { return column.is(Meaning::kFirstName) && column.filled > 0; });
  const Columns last = frame.free_columns(
      [](const Column& column) { return column.is(Meaning::kLastName) && column.filled > 0; });
  const bool is_plain_name = best->is(Meaning::kName) && best->heading.about == Who::kNobody;
  if (std::get<0>(best_merit) || who == Who::kJobs) return take({best});
  if (is_plain_name && first.size() + last.size() == 1) {
    return first.empty() ? take({best, last[0]}) : take({first[0], best});
  }
  const bool is_part = best->is(Meaning::kFirstName) || best->is(Meaning::kLastName);
  return is_part && !first.empty() && !last.empty() ? take({first.back(), last.back()}) : take({best});
}

PlacedNames take_headers_as_names(const Frame& frame, const Columns& columns) {
  Spellings labels;
  for (Column* column : columns) {
    if (column->label.empty()) frame.fail(concat(column->title(), " has numbers but no header"));
    const Id before = labels.size();
    if (labels.intern(column->label, frame.head.header) != before) {
      frame.fail(concat("two columns are headed ", in_quotes(column->label)));
    }
    column->taken = true;
  }
  return labels.names();
}

People find_people(Frame& frame, const Naming& naming, Who who, Rows rows) {
  return PeopleFinder(frame, naming, who, rows).find();
}

}  // namespace popmatch::detail
