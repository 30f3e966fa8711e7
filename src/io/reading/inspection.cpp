#include "reading/inspection.h"

#include <algorithm>
#include <array>

#include "base/large_blocks.h"
#include "bytes/unicode.h"
#include "reading/glance.h"
#include "reading/names.h"
#include "reading/trials.h"
#include "reading/work_file.h"
#include "reading/work_options.h"
#include "system/system.h"

namespace popmatch {
namespace detail {
namespace {

std::string label_of_role(const std::string& column, Role role) {
  constexpr std::array<std::string_view, 21> kMeans{"is not used",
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
                                                    "says what is forbidden",
                                                    "gives the periods",
                                                    "names those to keep apart",
                                                    "limits some of the agents"};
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

/// All the words to add: flags stand side by side, and keywords or controls are listed.
Message in_a_row(const std::vector<Setting>& settings, Wording wording) {
  Message words;
  for (const Setting& setting : settings) {
    if (!words.parts().empty()) words.append(wording(setting).starts_with("--") ? " " : " and ");
    words.append(setting);
  }
  return words;
}

std::string label_of_answer(const TriedAnswer& answer) {
  std::string label;
  for (const Setting& setting : answer.settings) {
    label += concat(label.empty() ? "" : ". ", label_of(setting));
  }
  if (answer.judgement.outcome.empty()) return label;
  return concat(label, " (", answer.further_questions > 0 ? "after more questions, perhaps " : "",
                answer.judgement.outcome, ")");
}

/// The market, or else the question and its answers.
struct Settled {
  std::optional<Draft> draft{};
  Advice advice{};
  /// If the lone file is a work file.
  std::optional<SavedWork> work{};
};

Settled settle_tables(const ReadOptions& options, Files& files, Wording wording,
                      std::vector<TableReading>* tables) {
  Attempt first = attempt_reading(options, files, Purpose::kMarket, tables);
  const bool is_flawed = first.judgement && !first.judgement->flaw.empty();
  Advice advice = first.error || is_flawed ? advise(options, files, first) : Advice{};
  if (!advice.question) return {.draft = std::move(first.draft)};
  if (!advice.is_clear) return {.advice = std::move(advice)};
  first.draft.reset();
  const std::vector<Setting>& settings = advice.answers[0].settings;
  const ReadOptions amended = with_settings(options, settings);
  Attempt second = attempt_reading(amended, files, Purpose::kMarket, tables);
  // The rows beyond the sample may still hold an error.
  if (second.error) return {.advice = {.question = second.error}};
  second.draft.value().warnings.push_back(
      concat(second.table->name(), ": only one reading of it makes sense, so it was read as with ",
             in_a_row(settings, wording)));
  return {.draft = std::move(second.draft)};
}

Settled settle(const ReadOptions& options, Wording wording, std::vector<TableReading>* tables) {
  Files files(options);
  std::optional<SavedWork> work;
  if (is_given(options.file)) work = work_in(files.peek(options.file));
  if (!work) return settle_tables(options, files, wording, tables);
  const ReadOptions within = options_of_work(*work, options);
  Files files_within(within);
  Settled settled = settle_tables(within, files_within, wording, tables);
  if (settled.draft) record_work(*work, options, *settled.draft);
  settled.work = std::move(work);
  return settled;
}

/// The files are closed before the lists are linked, which is when memory peaks.
Settled settle_and_close(const ReadOptions& options, Wording wording, std::vector<TableReading>* tables) {
  Settled settled = with_steady_files([&] { return settle(options, wording, tables); });
  if (settled.draft) settled.draft->origin.wording = wording;
  return settled;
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
    if (value == "periods") return "Each block of choices is for one period";
    if (value == "list") return "Each cell is a whole list";
    if (value == "choices") return "The cells are choices";
    if (value == "transposed") return "Each column is one list";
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
  if (is("name_column", "0")) return "No column has names";
  if (is("name_column")) return concat("Column ", value, " has the names");
  if (is("where")) return concat("Only the rows whose ", quoted[0], " is ", quoted.at(1));
  if (is("at_most") || is("at_least")) {
    return concat(quoted.at(2), " counts those with ", quoted[1], " under ", quoted[0]);
  }
  if (is("merge")) return concat("Read ", quoted[0], " as ", quoted.at(1));
  if (is("sheet") && setting.table == "capacities") return concat("The sheet ", quoted[0], " has the seats");
  if (is("sheet")) return concat("Read the sheet ", quoted[0]);
  if (is("unranked", "last")) return "Put those who are not ranked last";
  return as_field(setting);
}

Market read_worded(const ReadOptions& options, Wording wording, std::vector<TableReading>* tables,
                   const std::function<void(Origin&)>& amend, std::optional<SavedWork>* work) {
  const ReuseOfLargeBlocks reuse;
  Settled settled = settle_and_close(options, wording, tables);
  if (work != nullptr) *work = std::move(settled.work);
  if (!settled.draft) {
    Message message = settled.advice.question.value();
    for (const TriedAnswer& answer : settled.advice.answers) {
      if (answer.judgement.outcome.empty()) continue;
      message.append(concat("\nwith ", in_a_row(answer.settings, wording),
                            answer.further_questions > 0 ? " and more answers, perhaps " : ", ",
                            answer.judgement.outcome));
    }
    throw Error(message);
  }
  if (amend) amend(settled.draft->origin);
  return finish(std::move(*settled.draft));
}

WordedInspection inspect_worded(const ReadOptions& options, Wording wording,
                                const std::function<void(Origin&)>& amend) {
  WordedInspection found;
  Advice advice;
  try {
    Settled settled = settle_and_close(options, wording, &found.value.tables);
    if (settled.draft && amend) amend(settled.draft->origin);
    if (settled.draft) found.value.market = finish(std::move(*settled.draft));
    advice = std::move(settled.advice);
  } catch (const Error& error) {
    advice.question = message_of(error);
  }
  if (!advice.question) return found;
  found.message = *advice.question;
  Question& question = found.value.question.emplace(Question{found.message.worded(wording)});
  for (const TriedAnswer& answer : advice.answers) {
    question.answers.push_back(
        {.label = label_of_answer(answer), .options = with_settings(options, answer.settings)});
    found.answers.push_back(answer.settings);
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
        json.key("option").text(in_a_row(inspection.answers[at], wording).worded(wording));
      });
    }
  });
}

}  // namespace detail

Inspection inspect(const ReadOptions& options) {
  return detail::inspect_worded(options, detail::as_field).value;
}

}  // namespace popmatch
