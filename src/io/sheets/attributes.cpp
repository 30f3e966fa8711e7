#include "sheets/attributes.h"

#include "bytes/unicode.h"
#include "sheets/cell_lists.h"
#include "sheets/evidence.h"
#include "sheets/header_words.h"

namespace popmatch::detail {
namespace {

NamedColumn column_by_agent(const ParsedTable& parsed, const NamedRows& agents, const Column& column) {
  NamedColumn named{column.name()};
  named.values.reserve(agents.rows.size());
  for (Id row : agents.rows) {
    named.values.emplace_back(agents.cite(parsed.table, row), parsed.table.at(row, column.index));
  }
  return named;
}

/// Whether it helps to find somebody or to write to them. No other column is handed out unasked, not even
/// one to balance by, since it may hold marks, needs or anything else that is private.
bool is_for_handouts(const Column& column) {
  if (column.filled == 0 || column.role != Role::kUnused || !column.question.empty()) return false;
  if (asks_for_a_class(column.header)) return true;
  return column.heading.names_somebody() && !column.is(Meaning::kId) && column.heading.about != Who::kJobs;
}

}  // namespace

bool asks_for_a_class(std::string_view header) {
  const HeaderWords words(header);
  return words.are("own_class_headers") ||
         (words.any("own_class") && words.only("own_class", "own_class_filler"));
}

std::string header_to_hand_out(std::string_view header) {
  if (!header.ends_with('?') || !asks_for_a_class(header)) return std::string(header);
  const HeaderWords words(header);
  std::string label;
  for (const std::string& word : words.list()) {
    if (word == "tutor" || knows("own_class", word)) label += concat(label.empty() ? "" : " ", word);
  }
  if (label.empty()) return std::string(header);
  // The vocabulary's words for a class all begin with a plain letter.
  label[0] = static_cast<char>(label[0] - 'a' + 'A');
  return label;
}

void note_details_of_jobs(ParsedTable& parsed, const NamedRows& jobs) {
  Columns columns = parsed.free_columns([](const Column& column) {
    return column.filled > 0 && column.role == Role::kUnused &&
           HeaderWords(column.header).are("where_and_who");
  });
  for (Column* column : parsed.with_role(Role::kKept)) columns.push_back(column);
  for (const Column* column : columns) {
    NamedColumn& named = parsed.reading.constraints.details_of_jobs.emplace_back(NamedColumn{column->name()});
    for (Id row : jobs.rows) {
      if (jobs.id_of_row[row] == kNone) continue;
      named.values.emplace_back(jobs.cite(parsed.table, row), parsed.table.at(row, column->index));
    }
  }
}

void note_attributes(ParsedTable& parsed, const NamedRows& agents) {
  // A column with more values than this is no class. The count of such columns has the same bound.
  constexpr std::size_t kMostClasses = 100;
  const auto is_a_class = [&](const Column& column) {
    return column.filled > 0 && !column.is(Meaning::kTimestamp) && !column.heading.is_commentary &&
           column.question.empty();
  };
  const auto is_asked_for = [](const Column& column) { return !column.asked_as.empty(); };
  for (Column* column :
       parsed.free_columns([&](const Column& any) { return is_asked_for(any) || is_a_class(any); })) {
    if (!is_asked_for(*column) && (parsed.reading.attributes.size() >= kMostClasses ||
                                   values_of(parsed, {column}).size() > kMostClasses)) {
      continue;
    }
    Attribute& attribute =
        parsed.reading.attributes.emplace_back(column->title(), column->name(), column->asked_as);
    for (Id row : agents.rows) {
      attribute.add(agents.names.table[agents.id_of_row[row]], parsed.table.at(row, column->index));
    }
  }
  NamedConstraints& constraints = parsed.reading.constraints;
  for (const Column* column : parsed.with_role(Role::kKept)) {
    constraints.kept.push_back(column_by_agent(parsed, agents, *column));
  }
  // An address that tells namesakes apart is part of the name, and is still needed alone.
  Columns details = only_those(parsed.with_role(Role::kName), [&](const Column& column) {
    return column.is(Meaning::kEmail) && parsed.with_role(Role::kName).size() > 1;
  });
  for (Column* column : parsed.free_columns(is_for_handouts)) details.push_back(column);
  for (const Column* column : details) {
    constraints.details.push_back(column_by_agent(parsed, agents, *column));
  }
}

std::vector<std::string> entries_among(std::string_view cell, const KnownNames& known) {
  std::vector<std::string> keys;
  for (const RankedName& entry : names_in_cell(cell, known)) keys.push_back(name_key(entry.name));
  return keys;
}

KnownNames values_of(const Attribute& attribute) {
  KnownNames values;
  for (const auto& [agent, value] : attribute.value_of()) {
    values.add(value);
    for (std::string_view each : split(value, ';')) values.add(each);
  }
  return values;
}

}  // namespace popmatch::detail
