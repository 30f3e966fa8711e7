#include "sheets/attributes.h"

#include "bytes/unicode.h"
#include "sheets/cell_lists.h"
#include "sheets/evidence.h"

namespace popmatch::detail {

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
    Attribute& attribute = parsed.reading.attributes.emplace_back(
        Attribute{.header = column->title(), .name = column->name(), .asked_as = column->asked_as});
    for (Id row : agents.rows) {
      attribute.add(agents.names.table[agents.id_of_row[row]], parsed.table.at(row, column->index));
    }
  }
  for (const Column* column : parsed.with_role(Role::kKept)) {
    std::vector<std::pair<Cited, std::string>>& values =
        parsed.reading.constraints.kept.emplace_back(NamedColumn{column->name()}).values;
    for (Id row : agents.rows) {
      values.emplace_back(agents.cite(parsed.table, row), parsed.table.at(row, column->index));
    }
  }
}

std::vector<std::string> entries_among(std::string_view cell, const KnownNames& known) {
  std::vector<std::string> keys;
  for (const RankedName& entry : names_in_cell(cell, known)) keys.push_back(name_key(entry.name));
  return keys;
}

KnownNames values_of(const Attribute& attribute) {
  KnownNames values;
  for (const auto& [agent, value] : attribute.value_of) {
    values.add(value);
    for (std::string_view each : split(value, ';')) values.add(each);
  }
  return values;
}

}  // namespace popmatch::detail
