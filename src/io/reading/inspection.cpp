#include "reading/inspection.h"

#include <algorithm>
#include <array>

#include "bytes/unicode.h"
#include "reading/glance.h"
#include "reading/names.h"

namespace popmatch {
namespace detail {
namespace {

std::string label_of_role(const std::string& column, Role role) {
  constexpr std::array<std::string_view, 18> kMeans{"is not used",
                                                    "does not matter",
                                                    "is only to be kept",
                                                    "is part of the name",
                                                    "holds choices",
                                                    "gives the seats",
                                                    "gives the minimums",
                                                    "says which may close",
                                                    "names the supervisors",
                                                    "gives the supervisors' capacities",
                                                    "gives the supervisors' minimums",
                                                    "limits the open jobs",
                                                    "says who may take each",
                                                    "says who is settled beforehand",
                                                    "labels the teams",
                                                    "names team-mates",
                                                    "says how many each takes",
                                                    "says what is forbidden"};
  return concat(all_digits(column) ? concat("Column ", column) : in_quotes(column), " ",
                kMeans.at(static_cast<std::size_t>(role)));
}

void write_table(JsonWriter& json, const TableReading& table) {
  constexpr auto kOnOneLine = JsonWriter::Spread::kInline;
  json.key("file").text(table.file);
  if (!table.sheet.empty()) json.key("sheet").text(table.sheet);
  json.key("part").text(table.part);
  json.key("row_count").whole(table.row_count);
  json.key("columns").list([&] {
    for (const TableReading::Column& column : table.columns) {
      json.object(
          [&] {
            json.key("header").text(column.header);
            json.key("role").text(name_of(column.role));
          },
          kOnOneLine);
    }
  });
  json.key("lines").list(
      [&] {
        for (std::uint32_t line : table.lines) json.whole(line);
      },
      kOnOneLine);
  json.key("rows").list([&] {
    for (const auto& row : table.rows) {
      json.list(
          [&] {
            for (const std::string& cell : row) json.text(cell);
          },
          kOnOneLine);
    }
  });
}

}  // namespace

std::string label_of(const Setting& setting) {
  const std::string& value = setting.values[0];
  const auto is = [&](std::string_view name, std::string_view with = {}) {
    return setting.name == name && (with.empty() || with == value);
  };
  std::vector<std::string> quoted;
  for (const std::string& each : setting.values) quoted.push_back(in_quotes(each));
  if (is("roles")) return label_of_role(value, parse_name<Role>(setting.values.at(1), "a role"));
  if (is("ignore_columns")) return label_of_role(value, Role::kIgnored);
  if (is("numbers")) return value == "ranks" ? "Lower numbers are better" : "Higher numbers are better";
  if (is("header")) return value == "0" ? "There is no header" : concat("Line ", value, " is the header");
  if (is("layout")) {
    if (value == "long") return "Each row is one choice";
    if (value == "list") return "Each cell is a whole list";
    if (value == "choices") return "The cells are choices";
    if (value == "transposed") return "It is a grid, with a column for each list";
    return "It is a grid of numbers";
  }
  if (is("repeats")) {
    if (value == "last") return "Only the last row counts";
    if (value == "add") return "Add up the seats";
    return "Each row is a separate group";
  }
  if (is("columns")) {
    return concat("Use ", all_digits(value) ? "the columns " : "",
                  listed(all_digits(value) ? setting.values : quoted));
  }
  if (is("name_column")) return concat("Column ", value, " has the names");
  if (is("where")) return concat("Only the rows whose ", quoted[0], " is ", quoted.at(1));
  if (is("merge")) return concat("Read ", quoted[0], " as ", quoted.at(1));
  if (is("sheet")) return concat("Read the sheet ", quoted[0]);
  if (is("unranked", "last")) return "Put those who are not ranked last";
  return as_field(setting);
}

WordedInspection inspect_worded(const ReadOptions& options, Wording wording) {
  WordedInspection found;
  try {
    found.value.market = read_worded(options, wording, &found.value.tables);
  } catch (const Error& error) {
    found.message = message_of(error);
    Question& question = found.value.question.emplace(Question{found.message.worded(wording)});
    for (const Message::Part& part : found.message.parts()) {
      const auto* setting = std::get_if<Setting>(&part);
      if (setting == nullptr || setting->values.empty()) continue;
      Question::Answer answer{label_of(*setting), options};
      if (std::any_of(question.answers.begin(), question.answers.end(),
                      [&](const auto& other) { return other.label == answer.label; })) {
        continue;
      }
      apply(*setting, answer.options);
      question.answers.push_back(std::move(answer));
      found.answers.push_back(*setting);
    }
  }
  return found;
}

void write_inspection(JsonWriter& json, const WordedInspection& inspection, Wording wording) {
  json.key("tables").list([&] {
    for (const TableReading& table : inspection.value.tables) json.object([&] { write_table(json, table); });
  });
  if (const auto& market = inspection.value.market) {
    json.key("agent_count").whole(market->agent_count());
    json.key("job_count").whole(market->job_count());
    json.key("pair_count").whole(market->pair_count());
    write_jobs_as_read(json, data_of(*market));
    json.key("notes").texts(market->notes());
    json.key("warnings").texts(market->warnings());
    return;
  }
  const Question& question = inspection.value.question.value();
  json.key("question").text(question.text);
  json.key("answers").list([&] {
    for (Id at : below(question.answers.size())) {
      json.object([&] {
        json.key("label").text(question.answers[at].label);
        json.key("option").text(wording(inspection.answers[at]));
      });
    }
  });
}

}  // namespace detail

Inspection inspect(const ReadOptions& options) {
  return detail::inspect_worded(options, detail::as_field).value;
}

}  // namespace popmatch
