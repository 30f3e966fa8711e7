// The doubts about columns that would be left unused, and about who is being ranked.
#include "sheets/doubts.h"

#include <algorithm>
#include <map>

#include "bytes/unicode.h"
#include "sheets/attributes.h"
#include "sheets/cell_lists.h"
#include "sheets/column_senses.h"
#include "sheets/columns_of_periods.h"
#include "sheets/evidence.h"

namespace popmatch::detail {
namespace {

/// The share of a column's cells that name somebody known, other than the row's owner. Numbers never count,
/// since two sides often share their ids.
double share_naming(const ParsedTable& parsed, const Column& column, const KnownNames& known,
                    const CitedNames* owners = nullptr) {
  if (column.holds_numbers()) return 0;
  double hits = 0;
  double filled = 0;
  for (Id row : parsed.first_rows(kEvidenceRows)) {
    const auto names = names_in_cell(parsed.table.at(row, column.index), known);
    if (names.empty()) continue;
    const bool is_own = owners != nullptr && parsed.owner_of_row[row] != kNone &&
                        name_key(owners->table[parsed.owner_of_row[row]]) == name_key(names[0].name);
    ++filled;
    if (!is_own && known.has(names[0].name) && !all_digits(names[0].name)) ++hits;
  }
  return filled == 0 ? 0 : hits / filled;
}

/// `own` has the owners' names too.
void doubt_roommates(ParsedTable& parsed, const CitedNames& owners, const KnownNames& own,
                     const CitedNames& choices, const IdLists& lists, std::string_view layout) {
  if (user_named_layout(parsed) || !parsed.known_choices().empty() || choices.table.size() < 2) {
    return;
  }
  NameFinder finder(owners.table, name_key);
  Array<Id> as_owner(choices.table.size());
  Id shared = 0;
  for (Id choice : below(as_owner.size())) {
    as_owner[choice] = own.has(choices.table[choice]) ? finder.find(choices.table[choice]) : kNone;
    if (as_owner[choice] != kNone && !all_digits(choices.table[choice])) ++shared;
  }
  // Somebody who chooses their own name shows that the two sides only share their labels.
  for (Id owner : below(lists.count())) {
    for (Id entry : lists.range(owner)) {
      if (as_owner[lists.named(entry)] == owner) return;
    }
  }
  // Room-mates are mostly owners too: four in five leaves room for those who did not answer.
  if (5 * std::size_t{shared} < 4 * as_owner.size()) return;
  parsed.fail(
      concat("these people seem to rank each other, as room-mates do, and popmatch matches two different "
             "sides. If the choices are jobs that bear their names, give ",
             parsed.setting("layout", layout)));
}

/// Whether some values are shared, always by rows with the same list. Teams average four members at most, and
/// chance alone would not make one row in ten a team-mate.
bool goes_with_the_lists(const ParsedTable& parsed, const Column& column, const IdLists& lists) {
  const auto same_list = [&](Id a, Id b) {
    const Id* entries = lists.entries.data();
    return std::equal(entries + lists.start[a], entries + lists.start[a + 1], entries + lists.start[b],
                      entries + lists.start[b + 1]);
  };
  std::map<std::string_view, Id> first_with;
  std::size_t owners = 0;
  bool lists_differ = false;
  Bits seen(lists.count());
  for (Id row : parsed.rows) {
    const Id owner = parsed.owner_of_row[row];
    const std::string_view text = parsed.table.at(row, column.index);
    if (owner == kNone || seen[owner] || is_padding(text)) continue;
    seen.set(owner);
    ++owners;
    if (lists.range(owner).size() < 2 || parse_scale(text) ||
        !same_list(first_with.emplace(text, owner).first->second, owner)) {
      return false;
    }
    lists_differ = lists_differ || !same_list(first_with.begin()->second, owner);
  }
  const std::size_t labels = first_with.size();
  const bool teams_are_small = 4 * labels >= owners;
  const bool many_have_mates = labels < owners && 10 * (owners - labels) >= owners;
  return lists_differ && teams_are_small && many_have_mates;
}

bool has_both_yes_and_no(const ParsedTable& parsed, const Column& column) {
  const auto occurs = [&](bool answer) {
    return std::any_of(parsed.rows.begin(), parsed.rows.end(),
                       [&](Id row) { return parse_yes_or_no(parsed.table.at(row, column.index)) == answer; });
  };
  return !column.holds_numbers() && occurs(true) && occurs(false);
}

void doubt_list_of_attributes(const ParsedTable& parsed, const Column& column, const Message& or_not) {
  const auto sample = parsed.first_rows(kNameSampleRows);
  for (const Attribute& attribute : parsed.reading.attributes) {
    const KnownNames values = values_of(attribute);
    const auto is_value = [&](const std::string& entry) { return values.has(entry); };
    const auto lists_several = [&](Id row) {
      const auto entries = entries_among(parsed.table.at(row, column.index), values);
      return std::count_if(entries.begin(), entries.end(), is_value) > 1;
    };
    if (std::any_of(sample.begin(), sample.end(), lists_several)) {
      parsed.fail(concat(column.title(), " lists values of the agents' ", attribute.header, ". Give ",
                         parsed.giving(column, "eligible"), " if only those may take the job", or_not));
    }
  }
}

bool stays_within_seats(const ParsedTable& parsed, const Column& column, const SeatTable& seats) {
  return std::all_of(parsed.rows.begin(), parsed.rows.end(), [&](Id row) {
    const Id job = parsed.owner_of_row[row];
    if (job == kNone) return false;
    const std::string_view text = parsed.table.at(row, column.index);
    const auto count = parse_count(text);
    return count ? *count <= seats.seats[job] : is_padding(text);
  });
}

/// From 0 or from 1. In fewer than four rows, minimums may do so by chance.
bool counts_the_rows(const ParsedTable& parsed, const Column& column) {
  constexpr std::size_t kLeastRows = 4;
  if (parsed.rows.size() < kLeastRows) return false;
  Id expected = parsed.table.at(parsed.rows[0], column.index) == "0" ? 0 : 1;
  return std::all_of(parsed.rows.begin(), parsed.rows.end(),
                     [&](Id row) { return parse_count(parsed.table.at(row, column.index)) == expected++; });
}

/// Numbers under an unknown header may be the minimums, or the seats if no column is.
void doubt_counts_beside_jobs(ParsedTable& parsed, const Column& column, const SeatTable* seats,
                              const Message& or_not) {
  if (!column.is(Meaning::kOther) || !column.holds_numbers() || parsed.owner_of_row.empty()) return;
  if (counts_some_agents(parsed, column) || (seats != nullptr && HeaderWords(column.header).any("maximum"))) {
    return;
  }
  const std::uint64_t agents = parsed.reading.agents.size();
  const std::uint64_t jobs = parsed.rows.size();
  std::uint64_t total = 0;
  for (Id row : parsed.rows) total += parse_count(parsed.table.at(row, column.index)).value_or(0);
  if (counts_the_rows(parsed, column)) return;
  // One letter abbreviates anything, such as hours of lectures.
  const bool counts_things = column.header.size() == 1 || HeaderWords(column.header).any("other_counts");
  if (seats != nullptr && !counts_things && total <= agents && stays_within_seats(parsed, column, *seats)) {
    Message as_periods;
    if (const std::optional<Setting> answer = answer_of_period_marks(parsed, column)) {
      as_periods = concat(". If it and its neighbours say in which periods each job runs, give ", *answer);
    }
    parsed.fail(concat("no number under ", column.title(), " is above the seats. Give ",
                       parsed.giving(column, "minimum"), " if they are minimums", or_not, as_periods));
  }
  const ReadOptions& options = parsed.reading.options;
  if (seats != nullptr || options.capacity || is_given(options.capacities)) return;
  const bool one_each_leaves_a_third_out = 3 * jobs <= 2 * agents;
  // Nobody offers more than five seats for each agent, so larger numbers are something else.
  const bool may_be_seats = total > jobs && total <= 5 * agents;
  if (one_each_leaves_a_third_out && may_be_seats) {
    parsed.fail(concat("no column was read as seats, and one each is far too few. Give ",
                       parsed.giving(column, "seats"), " if ", column.title(), " has them", or_not));
  }
}

}  // namespace

Columns unexplained_columns(ParsedTable& parsed) {
  return parsed.free_columns([](const Column& column) {
    return column.filled > 0 && column.role == Role::kUnused &&
           (column.is(Meaning::kOther) || column.heading.meaning >= Meaning::kFirstName) &&
           !column.heading.is_commentary;
  });
}

bool user_named_layout(const ParsedTable& parsed) {
  return parsed.sheet.told.layout != Layout::kAuto || !parsed.sheet.told.columns.empty();
}

void doubt_lists(ParsedTable& parsed, const CitedNames& owners, const CitedNames& choices,
                 const IdLists& lists) {
  KnownNames own;
  own.add(owners.table);
  doubt_roommates(parsed, owners, own, choices, lists, parsed.layout_name);
  const Columns columns = unexplained_columns(parsed);
  if (columns.empty()) return;
  KnownNames chosen;
  chosen.add(choices.table);
  const bool of_agents = parsed.sheet.owners == Who::kAgents && !parsed.owner_of_row.empty();
  for (const Column* column : columns) {
    const Message or_not = concat(", or ", parsed.ignoring(*column), " to go on without it");
    if (parsed.sheet.told.columns.empty() && share_naming(parsed, *column, chosen) > 0.5) {
      parsed.fail(concat(column->title(), " looks like choices, but would not be used. Give ",
                         parsed.giving(*column, "choices"), " if it is one, ",
                         parsed.giving(*column, "banned"), " if it names forbidden jobs, ",
                         parsed.giving(*column, "pinned"), " if it settles pairs beforehand", or_not));
    }
    if (!of_agents || column->heading.names_somebody()) continue;
    if (share_naming(parsed, *column, own, &owners) > 0.5) {
      parsed.fail(concat(column->title(), " names other agents. Give ", parsed.giving(*column, "partners"),
                         " if they go to one job together, ", parsed.giving(*column, "apart"),
                         " if they never do", or_not));
    }
    if (column->is(Meaning::kOther) && !column->heading.is_a_class &&
        goes_with_the_lists(parsed, *column, lists)) {
      parsed.fail(concat("those who share a value under ", column->title(), " made the same choices. Give ",
                         parsed.giving(*column, "team"), " if they go to one job together", or_not));
    }
  }
}

void doubt_columns_beside_jobs(ParsedTable& parsed, const SeatTable* seats) {
  const Reading& reading = parsed.reading;
  for (const Column* column : unexplained_columns(parsed)) {
    const Message or_not = concat(", or ", parsed.ignoring(*column), " to go on without it");
    if (share_naming(parsed, *column, reading.agents) > 0.5) {
      if (column->is(Meaning::kChoice)) {
        parsed.fail(concat(column->title(), " ranks agents. Give this table as ", Setting{"jobs"},
                           ", which reads both rankings and seats"));
      }
      parsed.fail(concat(column->title(), " names agents. Give ", parsed.giving(*column, "pinned"),
                         " if they have this job already, ", parsed.giving(*column, "eligible"),
                         " if only they may take it", or_not));
    }
    if (column->heading.may_say_it_runs && has_both_yes_and_no(parsed, *column)) {
      parsed.fail(
          concat(column->title(), " seems to say which jobs do not run. Set their seats to 0, and give ",
                 parsed.ignoring(*column), ". If yes means that a job may close for want of people, give ",
                 parsed.giving(*column, "may-close")));
    }
    doubt_list_of_attributes(parsed, *column, or_not);
    doubt_counts_beside_jobs(parsed, *column, seats, or_not);
  }
}

}  // namespace popmatch::detail
