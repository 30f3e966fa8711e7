#include "sheets/doubts.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "bytes/unicode.h"
#include "sheets/attributes.h"
#include "sheets/cell_lists.h"
#include "sheets/evidence.h"
#include "sheets/option_names.h"

namespace popmatch::detail {
namespace {

/// The share of a column's cells that name somebody known, other than the row's owner. Numbers never count,
/// since two sides often share their ids.
double share_naming(const ParsedTable& parsed, const Column& column, const KnownNames& known,
                    const CitedNames* owners = nullptr) {
  double hits = 0;
  double filled = 0;
  for (Id row : std::span(parsed.rows)
                    .first(column.holds_numbers() ? 0 : std::min(parsed.rows.size(), kEvidenceRows))) {
    const auto names = names_in_cell(parsed.table.at(row, column.index), known);
    if (names.empty()) continue;
    const bool is_own = owners != nullptr && parsed.owner_of_row[row] != kNone &&
                        name_key(owners->table[parsed.owner_of_row[row]]) == name_key(names[0].name);
    ++filled;
    hits += !is_own && known.has(names[0].name) && !all_digits(names[0].name) ? 1 : 0;
  }
  return filled == 0 ? 0 : hits / filled;
}

void doubt_roommates(ParsedTable& parsed, const CitedNames& owners, const CitedNames& choices,
                     const IdLists& lists, std::string_view layout) {
  if (user_named_layout(parsed) || !parsed.reading.known(opposite(parsed.sheet.owners)).empty() ||
      choices.table.size() < 2) {
    return;
  }
  NameFinder finder(owners.table, name_key);
  Array<Id> as_owner(choices.table.size());
  Id shared = 0;
  for (Id choice : below(as_owner.size())) {
    as_owner[choice] = finder.find(choices.table[choice]);
    shared += as_owner[choice] != kNone && !all_digits(choices.table[choice]) ? 1 : 0;
  }
  // Somebody who chooses their own name shows that the two sides only share their labels.
  for (Id owner : below(lists.count())) {
    for (Id entry : lists.range(owner)) {
      if (as_owner[lists.named(entry)] == owner) return;
    }
  }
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
  return lists_differ && first_with.size() < owners && 4 * first_with.size() >= owners &&
         10 * (owners - first_with.size()) >= owners;
}

bool has_both_yes_and_no(const ParsedTable& parsed, const Column& column) {
  const auto occurs = [&](bool answer) {
    return std::any_of(parsed.rows.begin(), parsed.rows.end(),
                       [&](Id row) { return parse_yes_or_no(parsed.table.at(row, column.index)) == answer; });
  };
  return !column.holds_numbers() && occurs(true) && occurs(false);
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

void doubt_merged_rows(ParsedTable& parsed) {
  if (parsed.merged.empty() || parsed.sheet.told.repeats == Repeats::kLast ||
      parsed.sheet.told.layout == Layout::kList) {
    return;
  }
  if (const Repeats told = parsed.sheet.told.repeats; told != Repeats::kAuto) {
    throw Error(concat(parsed.table.where(parsed.merged[0].second), ": this row has the name of line ",
                       number(parsed.table.line(parsed.merged[0].first)), ", and ",
                       parsed.setting("repeats", name_of(told)),
                       " is only for a list of jobs. Change one of the names, or give ",
                       parsed.setting("repeats", "last"), " if only each one's last row counts"));
  }
  const auto has = [&](Meaning meaning) {
    return !parsed.free_columns([=](const Column& column) { return column.is(meaning) && column.filled > 0; })
                .empty();
  };
  // Corrections stay below two rows in five on a form, and below one in four in a list that is kept by hand.
  const bool is_a_form = has(Meaning::kTimestamp);
  const bool many = parsed.merged.size() >= (is_a_form ? 4 : 3) &&
                    parsed.merged.size() * (is_a_form ? 5 : 4) >= parsed.rows.size() * (is_a_form ? 2 : 1);
  const bool is_identified = is_a_form && (has(Meaning::kEmail) || parsed.with_role(Role::kName).empty() ||
                                           parsed.with_role(Role::kName)[0]->is(Meaning::kEmail));
  const Message or_last =
      concat(", or ", parsed.setting("repeats", "last"), " if only each one's last row counts");
  Columns others = unexplained_columns(parsed);
  for (Column* kept : parsed.with_role(Role::kKept)) others.push_back(kept);
  for (Column* column : parsed.free_columns([](const Column& any) {
         return any.is(Meaning::kMetadata) && any.role == Role::kUnused &&
                understand_heading(any.label).is_a_class;
       })) {
    others.push_back(column);
  }
  for (const Column* column : std::span(others).first(is_identified && !many ? 0 : others.size())) {
    const CellKind kind = kind_of(parsed, *column);
    if (kind == CellKind::kTime || kind == CellKind::kProse || column->is(Meaning::kTimestamp) ||
        column->is(Meaning::kId) || !column->question.empty()) {
      continue;
    }
    for (const auto& [earlier, later] : parsed.merged) {
      const std::string_view before = parsed.table.at(earlier, column->index);
      const std::string_view after = parsed.table.at(later, column->index);
      if (is_padding(before) || is_padding(after) || name_key(before) == name_key(after) ||
          kind_of_cell(before) == CellKind::kProse || kind_of_cell(after) == CellKind::kProse ||
          (parse_scale(before) && parse_scale(after))) {
        continue;
      }
      throw Error(concat(parsed.table.where(later), ": this row has the name of line ",
                         number(parsed.table.line(earlier)), ", but differs under ", column->title(),
                         ". Give ",
                         Setting{"where", {column->option_value(), std::string(before)}, parsed.sheet.part},
                         " for one round of several, ", parsed.giving(*column, "name"),
                         " if they are different people", or_last));
    }
  }
  if (many) {
    parsed.fail(concat(number(parsed.merged.size()), " of its ", number(parsed.rows.size()),
                       " rows repeat a name, and would be dropped. Give ", parsed.setting("layout", "long"),
                       " if each row is one choice, ", parsed.setting("name_column"),
                       " if another column has the names", or_last));
  }
}

void doubt_lists(ParsedTable& parsed, const CitedNames& owners, const CitedNames& choices,
                 const IdLists& lists) {
  doubt_roommates(parsed, owners, choices, lists, parsed.layout_name);
  const Columns columns = unexplained_columns(parsed);
  if (columns.empty()) return;
  KnownNames chosen;
  chosen.add(choices.table);
  KnownNames own;
  own.add(owners.table);
  const bool of_agents = parsed.sheet.owners == Who::kAgents && !parsed.owner_of_row.empty();
  for (const Column* column : columns) {
    const Message or_not = concat(", or ", parsed.ignoring(*column), " to go on without it");
    if (parsed.sheet.told.columns.empty() && share_naming(parsed, *column, chosen) > 0.5) {
      parsed.fail(concat(column->title(), " looks like choices, but would not be used. Give ",
                         parsed.giving(*column, "choices"), " if it is one, ",
                         parsed.giving(*column, "pinned"), " if it settles pairs beforehand", or_not));
    }
    if (!of_agents || column->heading.names_somebody()) continue;
    if (share_naming(parsed, *column, own, &owners) > 0.5) {
      parsed.fail(concat(column->title(), " names other agents. Give ", parsed.giving(*column, "partners"),
                         " if they go to one job together", or_not));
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
  const bool has_seats = seats != nullptr || reading.options.capacity || is_given(reading.options.capacities);
  for (const Column* column : unexplained_columns(parsed)) {
    const Message or_not = concat(", or ", parsed.ignoring(*column), " to go on without it");
    if (share_naming(parsed, *column, reading.agents) > 0.5) {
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
    for (const Attribute& attribute : reading.attributes) {
      const KnownNames values = values_of(attribute);
      const auto lists_several = [&](Id row) {
        const auto entries = entries_among(parsed.table.at(row, column->index), values);
        return std::count_if(entries.begin(), entries.end(),
                             [&](const std::string& entry) { return values.has(entry); }) > 1;
      };
      const auto sample = std::span(parsed.rows).first(std::min(parsed.rows.size(), kEvidenceRows / 10));
      if (std::any_of(sample.begin(), sample.end(), lists_several)) {
        parsed.fail(concat(column->title(), " lists values of the agents' ", attribute.header, ". Give ",
                           parsed.giving(*column, "eligible"), " if only those may take the job", or_not));
      }
    }
    if (!column->is(Meaning::kOther) || !column->holds_numbers() || parsed.owner_of_row.empty()) continue;
    std::uint64_t total = 0;
    bool fits_the_seats = seats != nullptr;
    for (Id row : parsed.rows) {
      const auto count = parse_count(parsed.table.at(row, column->index));
      total += count.value_or(0);
      fits_the_seats = fits_the_seats && parsed.owner_of_row[row] != kNone &&
                       (count ? *count <= seats->seats[parsed.owner_of_row[row]]
                              : is_padding(parsed.table.at(row, column->index)));
    }
    if (fits_the_seats && total <= reading.agents.size()) {
      parsed.fail(concat("no number under ", column->title(), " is above the seats. Give ",
                         parsed.giving(*column, "minimum"), " if they are minimums", or_not));
    }
    // One seat each would leave a third out, and these would seat them without five times too many.
    if (!has_seats && 3 * parsed.rows.size() <= 2 * std::size_t{reading.agents.size()} &&
        total > parsed.rows.size() && total <= 5 * std::uint64_t{reading.agents.size()}) {
      parsed.fail(concat("no column was read as seats, and one each is far too few. Give ",
                         parsed.giving(*column, "seats"), " if ", column->title(), " has them", or_not));
    }
  }
}

}  // namespace popmatch::detail
