#include "sheets/people.h"

#include <algorithm>
#include <tuple>

#include "base/parallel.h"
#include "sheets/values.h"

namespace popmatch::detail {
namespace {

class PeopleFinder {
 public:
  PeopleFinder(ParsedTable& parsed, const Naming& naming, Who who, Rows rows)
      : parsed_(parsed), table_(parsed.table), naming_(naming), who_(who), rows_(rows) {
    const auto take = [&](Columns columns) {
      std::erase_if(columns,
                    [](const Column* column) { return column->filled == 0 || !column->question.empty(); });
      return columns;
    };
    finished_ = take(parsed.free_columns(Meaning::kFinished));
    status_ = take(parsed.free_columns(Meaning::kStatus));
    times_ = take(parsed.free_columns(Meaning::kTimestamp));
    // A form's own "ID" numbers answers, not people.
    identifier_columns_ = take(parsed.free_columns([&](const Column& column) {
      const bool own = column.heading.about == who ||
                       (column.heading.about == Who::kNobody &&
                        (times_.empty() || name_key(column.header) != "id") && rows == Rows::kOneEach);
      return who == Who::kAgents &&
             ((column.is(Meaning::kId) && own && column.header != "No" && column.header != "Nr") ||
              column.is(Meaning::kEmail));
    }));
    // One person may have two addresses, but has one id.
    std::stable_partition(identifier_columns_.begin(), identifier_columns_.end(), [&](const Column* column) {
      return column->is(Meaning::kId) && column->heading.about == who;
    });
  }

  People find() && {
    // A row costs as much as several of the items that `run_both` counts.
    run_both(
        10 * parsed_.rows.size(), [&] { read_responses(); }, [&] { read_identifiers(); });
    name_people();
    if (who_ == Who::kAgents && table_.has_late_rows()) give_way_to_late_rows();
    if (rows_ == Rows::kJobs || rows_ == Rows::kOneEach) name_sittings();
    if (who_ == Who::kJobs && (rows_ == Rows::kJobs || rows_ == Rows::kOneEach)) settle_repeated_jobs();
    People people{{}, {}, Array<Id>(table_.row_count(), kNone)};
    people.names.table.reserve(persons_.size());
    Examples unfinished;
    Examples repeated;
    const Array<Id> latest = rows_ == Rows::kOneEach ? latest_responses(repeated) : Array<Id>();
    for (Id at : below(responses_.size())) {
      const Response& response = responses_[at];
      if (!response.finished) {
        unfinished.add([&] {
          return concat(in_quotes(persons_[response.person]), " (", table_.line_name(response.row), ")");
        });
      }
      if (!response.finished) continue;
      if (rows_ == Rows::kOneEach && latest[list_of(response)] != at) {
        parsed_.merged.emplace_back(response.row, responses_[latest[list_of(response)]].row);
        continue;
      }
      people.rows.push_back(response.row);
      people.owner_of_row[response.row] = people.names.intern(persons_[response.person], response.row);
    }
    parsed_.warn(unfinished, "unfinished answers and previews do not count");
    if (rows_ == Rows::kOneEach) {
      parsed_.warn(repeated, "of several answers by one person the last finished one counts");
    }
    parsed_.owner_of_row = people.owner_of_row;
    return people;
  }

 private:
  struct Response {
    Id row;
    Id name;
    /// The row that has the name, which may be one above.
    Id named_row;
    bool finished;
    Id identifier = kNone;
    Id person = kNone;
  };

  /// An answer replaces only an earlier one for the same period.
  [[nodiscard]] Id list_of(const Response& response) const {
    return parsed_.list_of(response.person, response.row);
  }

  [[nodiscard]] bool is_finished(Id row) const {
    const auto says = [&](const Columns& columns, std::initializer_list<std::string_view> words) {
      return !columns.empty() &&
             std::count(words.begin(), words.end(), name_key(table_.at(row, columns[0]->index))) > 0;
    };
    return !says(finished_, {"false", "0", "no", "falsch", "faux"}) &&
           !says(status_, {"survey preview", "survey test", "spam", "incomplete", "partial", "in progress"});
  }

  /// Empty if the row has none.
  [[nodiscard]] std::string_view identifier_in(Id row) const {
    for (const Column* column : identifier_columns_) {
      const std::string_view text = table_.at(row, column->index);
      if (!is_anonymous(text)) return text;
    }
    return {};
  }

  void read_identifiers() {
    Spellings spellings;
    if (rows_ == Rows::kOneEach) spellings.reserve(parsed_.rows.size());
    identifier_of_row_.assign(table_.row_count(), kNone);
    for (Id row : parsed_.rows) {
      const std::string_view identifier = identifier_in(row);
      if (!identifier.empty()) identifier_of_row_[row] = spellings.intern(identifier, row);
    }
    identifiers_ = spellings.spellings();
  }

  void read_responses() {
    Spellings spellings;
    if (rows_ == Rows::kOneEach) spellings.reserve(parsed_.rows.size());
    responses_.reserve(parsed_.rows.size());
    ErrorList errors;
    Examples continued;
    for (Id row : parsed_.rows) {
      std::string name = naming_.name_in(table_, row);
      if (name.empty()) name = identifier_in(row);
      // Merged cells leave the name on the first of its rows.
      const bool has_row_above =
          !responses_.empty() && table_.is_late(responses_.back().row) == table_.is_late(row);
      if (name.empty() && rows_ == Rows::kContinued && has_row_above) {
        continued.add([&] { return table_.line_name(row); });
        responses_.push_back(Response(responses_.back()));
        responses_.back().row = row;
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
      responses_.push_back(
          {.row = row, .name = spellings.intern(name, row), .named_row = row, .finished = is_finished(row)});
    }
    errors.throw_if_any();
    parsed_.warn(continued, "a row with no name was taken to continue the one above");
    names_ = spellings.spellings();
  }

  void name_people() {
    for (Response& response : responses_) response.identifier = identifier_of_row_[response.named_row];
    persons_.reserve(names_.size());
    Array<Id> first_identifier(names_.size(), kNone);
    Array<Id> first_name(identifiers_.size(), kNone);
    Bits shared(names_.size());
    Examples renamed;
    for (const Response& response : responses_) {
      if (response.identifier == kNone || !response.finished) continue;
      if (first_identifier[response.name] == kNone) first_identifier[response.name] = response.identifier;
      if (first_identifier[response.name] != response.identifier) shared.set(response.name);
      const Id before = std::exchange(first_name[response.identifier], response.name);
      if (before != kNone && before != response.name) {
        renamed.add(
            [&] { return concat(in_quotes(names_[before]), " with ", in_quotes(names_[response.name])); });
      }
    }
    Examples namesakes;
    for (Response& response : responses_) {
      const std::string_view name = names_[response.name];
      const Id before = persons_.size();
      response.person = shared[response.name] && response.identifier != kNone
                            ? persons_.intern(concat(name, " (", identifiers_[response.identifier], ")"))
                            : persons_.intern(name);
      if (shared[response.name] && response.person == before) {
        namesakes.add([&] { return in_quotes(persons_[response.person]); });
      }
    }
    parsed_.warn(namesakes, "people of one name stay apart, since their addresses or ids differ");
    parsed_.warn(renamed, "different names with one address or id are taken for different people");
  }

  /// A late answer replaces the earlier ones, whatever their times say.
  void give_way_to_late_rows() {
    std::set<Id> late_lists;
    for (const Response& response : responses_) {
      if (response.finished && table_.is_late(response.row)) late_lists.insert(list_of(response));
    }
    std::set<Id>& replaced = parsed_.reading.replaced_rows.emplace();
    std::set<Id> people;
    Examples names;
    for (const Response& response : responses_) {
      if (table_.is_late(response.row) || !late_lists.contains(list_of(response))) continue;
      replaced.insert(response.row);
      if (people.insert(response.person).second) {
        names.add([&] { return in_quotes(persons_[response.person]); });
      }
    }
    if (replaced.empty()) return;
    std::erase_if(responses_, [&](const Response& response) { return replaced.contains(response.row); });
    std::erase_if(parsed_.rows, [&](Id row) { return replaced.contains(row); });
    parsed_.reading.notes.push_back(
        concat("these answered again, and their late answers count: ", names.text()));
  }

  void name_sittings() {
    if (parsed_.periods.jobs.empty()) return;
    for (Response& response : responses_) {
      const std::string& label = parsed_.periods.jobs[response.row].label;
      if (!label.empty()) response.person = persons_.intern(sitting_name(persons_[response.person], label));
    }
  }

  void settle_repeated_jobs() {
    const Repeats told = parsed_.sheet.told.repeats;
    Array<Id> rows_of(persons_.size());
    for (const Response& response : responses_) {
      if (!response.finished || ++rows_of[response.person] == 1 ||
          (told != Repeats::kAuto && (told != Repeats::kAdd || rows_ == Rows::kJobs))) {
        continue;
      }
      // A form's later answer replaces its earlier one.
      if (rows_ == Rows::kOneEach && !times_.empty()) continue;
      throw Error(concat(
          table_.where(response.row), ": ", in_quotes(persons_[response.person]), " has several rows. Give ",
          rows_ == Rows::kJobs ? concat(parsed_.setting("repeats", "add"), " to add up its seats, ")
                               : Message(),
          parsed_.setting("repeats", "separate"), " if each is a group of its own, or ",
          parsed_.setting("repeats", "last"), " if only the last counts"));
    }
    if (told == Repeats::kLast) rows_ = Rows::kOneEach;
    if (told != Repeats::kSeparate) return;
    for (Response& response : responses_) {
      if (!response.finished || rows_of[response.person] < 2) continue;
      const std::string job(persons_[response.person]);
      std::vector<std::string>& groups = parsed_.reading.groups[name_key(job)];
      response.person =
          persons_.intern(groups.emplace_back(concat(job, " (", number(groups.size() + 1), ")")));
    }
  }

  Array<Id> latest_responses(Examples& repeated) const {
    std::vector<std::string_view> stamps;
    for (const Response& response : responses_) {
      if (!times_.empty() && response.finished) {
        stamps.push_back(table_.at(response.row, times_.back()->index));
      }
    }
    const std::vector<double> times = sortable_times(stamps);
    const Id list_count = persons_.size() * parsed_.periods.lists_of_each;
    Array<Id> latest(list_count, kNone);
    std::vector<double> latest_time(list_count);
    Bits twice(list_count);
    for (Id at = 0, stamp = 0; at < responses_.size(); ++at) {
      const Id list = list_of(responses_[at]);
      if (!responses_[at].finished) continue;
      const double time = times.empty() ? 0 : times[stamp++];
      if (latest[list] != kNone) twice.set(list);
      if (latest[list] != kNone && time < latest_time[list]) continue;
      latest[list] = at;
      latest_time[list] = time;
    }
    for (Id list : below(list_count)) {
      if (!twice[list]) continue;
      const Response& last = responses_[latest[list]];
      repeated.add(
          [&] { return concat(in_quotes(persons_[last.person]), " (", table_.line_name(last.row), ")"); });
    }
    return latest;
  }

  ParsedTable& parsed_;
  const Table& table_;
  const Naming& naming_;
  Who who_;
  Rows rows_;
  Columns finished_, status_, times_, identifier_columns_;
  Names names_, identifiers_;
  Array<Id> identifier_of_row_;
  Array<Response> responses_;
  NameTable persons_;
};

}  // namespace

CitedNames take_headers_as_names(const ParsedTable& parsed, const Columns& columns) {
  Spellings labels;
  for (Column* column : columns) {
    if (column->label.empty()) {
      // If every header stands one column too far left, leaving out the last column would shift them all.
      const bool may_lack_corner =
          column->index + 1 == parsed.table.column_count() &&
          !understand_heading(parsed.table.at(parsed.head.header, 0)).names_somebody();
      parsed.fail(concat(column->title(),
                         " has numbers but no header. If the header lacks its first cell, begin it with a "
                         "word such as \"Name\". Otherwise add a header, or give ",
                         may_lack_corner ? Setting{"ignore_columns"} : parsed.ignoring(*column)));
    }
    const Id before = labels.size();
    if (labels.intern(column->label, parsed.head.header) != before) {
      parsed.fail(concat("two columns are headed ", in_quotes(column->label)));
    }
    column->taken = true;
  }
  return labels.names();
}

People find_people(ParsedTable& parsed, const Naming& naming, Who who, Rows rows) {
  return PeopleFinder(parsed, naming, who, rows).find();
}

}  // namespace popmatch::detail
