#include "sheets/people.h"

#include <algorithm>
#include <tuple>

#include "sheets/values.h"

namespace popmatch::detail {
namespace {

class PeopleFinder {
 public:
  PeopleFinder(Frame& frame, const Naming& naming, Who who, Rows rows)
      : frame_(frame), table_(frame.table), naming_(naming), who_(who), rows_(rows) {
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
    if (who_ == Who::kJobs && (rows_ == Rows::kJobs || rows_ == Rows::kOneEach)) settle_repeated_jobs();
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
      if (!answer.finished) continue;
      if (rows_ == Rows::kOneEach && latest[answer.person] != at) {
        frame_.merged.emplace_back(answer.row, answers_[latest[answer.person]].row);
        continue;
      }
      people.rows.push_back(answer.row);
      people.owner_of_row[answer.row] = people.names.intern(persons_[answer.person], answer.row);
    }
    frame_.warn(unfinished, "unfinished answers and previews do not count");
    if (rows_ == Rows::kOneEach) {
      frame_.warn(repeated, "of several answers by one person the last finished one counts");
    }
    frame_.owner_of_row = people.owner_of_row;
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
    ErrorList errors;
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
        errors.add(concat(table_.where(row), ": this row has no name in ", titles(naming_.columns)));
      }
      answers_.push_back({row, names_.intern(name, row),
                          is_anonymous(tag) ? kNone : tag_spellings_.intern(tag, row), is_finished(row)});
    }
    errors.throw_if_any();
    frame_.warn(continued, "a row with no name was taken to continue the one above");
  }

  void name_people() {
    const CitedNames names = names_.names();
    const CitedNames tags = tag_spellings_.names();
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

  void settle_repeated_jobs() {
    const Repeats told = frame_.sheet.told.repeats;
    Array<Id> rows_of(persons_.size());
    for (const Answer& answer : answers_) {
      if (!answer.finished || ++rows_of[answer.person] == 1 ||
          (told != Repeats::kAuto && (told != Repeats::kAdd || rows_ == Rows::kJobs))) {
        continue;
      }
      // A form's later answer replaces its earlier one.
      if (rows_ == Rows::kOneEach && !times_.empty()) continue;
      throw Error(concat(
          table_.where(answer.row), ": ", in_quotes(persons_[answer.person]), " has several rows. Give ",
          rows_ == Rows::kJobs ? concat(frame_.setting("repeats", "add"), " to add up its seats, ")
                               : Message(),
          frame_.setting("repeats", "separate"), " if each is a group of its own, or ",
          frame_.setting("repeats", "last"), " if only the last counts"));
    }
    if (told == Repeats::kLast) rows_ = Rows::kOneEach;
    for (Answer& answer : std::span(answers_).first(told == Repeats::kSeparate ? answers_.size() : 0)) {
      if (!answer.finished || rows_of[answer.person] < 2) continue;
      const std::string job(persons_[answer.person]);
      std::vector<std::string>& groups = frame_.reading.groups[name_key(job)];
      answer.person = persons_.intern(groups.emplace_back(concat(job, " (", number(groups.size() + 1), ")")));
    }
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
  Who who_;
  Rows rows_;
  Columns finished_, status_, times_, tags_;
  Spellings names_, tag_spellings_;
  Array<Answer> answers_;
  NameTable persons_;
};

}  // namespace

CitedNames take_headers_as_names(const Frame& frame, const Columns& columns) {
  Spellings labels;
  for (Column* column : columns) {
    if (column->label.empty()) {
      frame.fail(concat(column->title(),
                        " has numbers but no header. If the header lacks its first cell, begin it with a "
                        "word such as \"Name\". Otherwise add a header, or give ",
                        frame.ignoring(*column)));
    }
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
