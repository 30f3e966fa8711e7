#include "page/replies.h"

#include <set>

#include "constraints/periods.h"
#include "constraints/supervisors.h"
#include "page/controls.h"
#include "page/fault.h"
#include "page/group_columns.h"
#include "reading/earlier.h"
#include "reading/misspellings.h"
#include "report/allocation.h"
#include "report/alternatives.h"
#include "report/nouns.h"
#include "report/seating.h"
#include "report/summaries.h"
#include "report/timetable.h"
#include "rulebook/table.h"

namespace popmatch::page {
namespace {

using namespace detail;

template <class Write>
std::string html_of(Write write) {
  Output out;
  write(out);
  return std::move(out).take();
}

void write_document(JsonWriter& json, const Market& market, Document document) {
  OwnNouns(data_of(market), document.users_texts).translate(document, true);
  json.key("lead").text(html_of([&](Output& out) { write_html_lead(out, document); }));
  json.key("folds").text(html_of([&](Output& out) { write_html_folds(out, document); }));
}

void write_nouns(JsonWriter& json, const MarketData& market) {
  const OwnNouns words(market);
  json.key("nouns").object([&] {
    for (std::string_view noun : {"agent", "agents", "job", "jobs"}) json.key(noun).text(words(noun));
  });
}

/// The merges that the reader's warnings suggest, for the page to offer as buttons.
void write_merges(JsonWriter& json, const MarketData& market, const NamedPairs& of_earlier) {
  Array<Id> choosers;
  for (Id job : below(market.job_names.size())) choosers.push_back(market.lists.jobs.entries(job).size());
  json.key("merges").list([&] {
    for (const Misspelling& each : find_misspellings(market.job_names, choosers)) {
      const Setting merge = merge_setting(market.job_names, each);
      const auto suggests = [&](const std::string& warning) { return warning.ends_with(as_control(merge)); };
      if (std::any_of(market.warnings.begin(), market.warnings.end(), suggests)) json.texts(merge.values);
    }
    for (const auto& [before, now] : of_earlier) json.texts({before, now});
  });
}

/// A browser's list of suggestions gets slow beyond so many.
constexpr Id kMostSuggestions = 3000;

std::vector<std::string> first_of(const Names& names) {
  std::vector<std::string> first;
  for (Id at : below(std::min(names.size(), kMostSuggestions))) first.emplace_back(names[at]);
  return first;
}

/// Each job, and before the sittings of one that runs in several periods its own name.
std::vector<std::string> closable_names(const MarketData& market) {
  std::set<std::string> names;
  for (const std::string& job : first_of(market.job_names)) {
    names.insert(job);
    if (has_timetable(market) && job.ends_with(")")) names.insert(job.substr(0, job.rfind(" (")));
  }
  return {names.begin(), names.end()};
}

/// What the page needs to choose the controls that it shows.
void write_suggestions(JsonWriter& json, const MarketData& market, const std::vector<GroupColumn>& columns) {
  const auto* periods = market.constraints.find<Periods>();
  json.key("periods").texts(periods == nullptr ? std::vector<std::string>() : first_of(periods->names));
  json.key("has_supervisors").flag(market.constraints.find<Supervisors>() != nullptr);
  json.key("agent_names").texts(first_of(market.agent_names));
  json.key("handout_columns").list([&] {
    for (const KeptColumn& column : market.details) json.text(column.header);
    for (const KeptColumn& column : market.details_of_jobs) json.text(column.header);
  });
  json.key("closable").texts(closable_names(market));
  json.key("group_columns").list([&] {
    for (const GroupColumn& column : columns) {
      json.object([&] {
        json.key("header").text(column.header);
        json.key("values").texts(column.values);
        json.key("is_numeric").flag(column.is_numeric);
        json.key("may_give_turns").flag(column.may_give_turns);
      });
    }
  });
}

void write_setting(JsonWriter& json, const Setting& setting) {
  json.key("name").text(setting.name);
  json.key("table").text(setting.table);
  json.key("values").texts(setting.values);
  json.key("label").text(label_of(setting));
}

void write_fault(JsonWriter& json, const Fault& fault) {
  json.key("table").whole(fault.table);
  json.key("line").whole(fault.line);
  json.key("cells").texts(fault.cells);
  if (fault.column) json.key("column").whole(*fault.column);
}

/// The rows are in the order of the people, and lack their names.
void write_timetable(JsonWriter& json, const Grid& grid) {
  Row headers;
  for (const Grid::Column& column : std::span(grid.columns).subspan(1)) headers.push_back(column.name);
  json.key("headers").texts(headers);
  json.key("rows").list([&] {
    for (std::size_t agent = 0; agent < grid.row_count; ++agent) {
      const Row row = grid.row(agent);
      json.texts({row.begin() + 1, row.end()});
    }
  });
}

}  // namespace

void write_rules(JsonWriter& json) {
  json.key("rules").list([&] {
    for (const RuleRow& row : all_rules()) {
      json.object([&] {
        json.key("name").text(row.name);
        json.key("in_plain_words").text(row.in_plain_words);
        json.key("needs_both_sides").flag(row.is(Trait::kNeedsBothSides));
      });
    }
  });
}

void write_reading(JsonWriter& json, const WordedInspection& inspection, const ReadOptions& options,
                   const EarlierAllocation& earlier) {
  write_inspection(json, inspection, as_control);
  if (const auto& market = inspection.value.market) {
    write_nouns(json, data_of(*market));
    write_merges(json, data_of(*market), suggested_merges(*market, earlier.placements));
    const OwnNouns words(data_of(*market));
    json.key("cautions").list([&] {
      for (const std::string& warning : market->warnings()) json.text(words(warning));
      for (const std::string& warning : earlier.warnings) json.text(words(warning));
    });
    json.key("two_sided").flag(market->is_two_sided());
    write_suggestions(json, data_of(*market), find_group_columns(inspection.value.tables, options));
    return;
  }
  json.key("message").text(for_the_page(inspection.message));
  json.key("settings").list([&] {
    for (const std::vector<Setting>& answer : inspection.answers) {
      json.list([&] {
        for (const Setting& setting : answer) json.object([&] { write_setting(json, setting); });
      });
    }
  });
  if (const auto fault = find_fault(inspection, options)) {
    json.key("fault").object([&] { write_fault(json, *fault); });
  }
}

void write_outcome(JsonWriter& json, const Result& result) {
  write_document(json, result.market, summarise(result, {Format::kHtml}));
  const MarketData& market = data_of(result.market);
  write_nouns(json, market);
  if (!result.matching) return;
  json.key("lists_changes").flag(result.options.aims.from.has_value());
  const auto seating = std::make_shared<const Seating>(result.market, *result.matching);
  if (has_timetable(market)) {
    json.key("timetable").object([&] { write_timetable(json, timetable_to_read(seating)); });
  }
  json.key("people").list([&] {
    for (Id agent : below(market.agent_names.size())) {
      json.object(
          [&] {
            json.key("name").text(market.agent_names[agent]);
            std::vector<std::string> jobs;
            std::vector<std::string> standings;
            for (const Seat& seat : seating->of_agent(agent)) {
              jobs.emplace_back(market.job_names[seat.job]);
              standings.push_back(seating->standing(seat));
            }
            json.key("jobs").texts(jobs);
            json.key("standings").texts(standings);
          },
          JsonWriter::Spread::kInline);
    }
  });
}

void write_person(JsonWriter& json, const Result& result, const std::string& name) {
  const MarketData& market = data_of(result.market);
  Section why = explain_name(result, name).at(0);
  why.title.clear();
  OwnNouns(market).translate(why);
  json.key("why").text(html_of([&](Output& out) { write_html(out, why); }));
  const Id agent = checked_id(market.agent_table().find(name), market.agent_names.size(), "agent");
  json.key("choices").list([&] {
    for (PairId pair : market.lists.agents.entries(agent)) {
      json.object([&] {
        json.key("job").text(market.job_names[market.lists.job_of(pair)]);
        json.key("rank").text(ordinal(market.rank(agent, pair)));
      });
    }
  });
}

void write_comparison(JsonWriter& json, const Comparison& comparison) {
  Document document = summarise(comparison);
  // No command makes just this comparison.
  document.record.clear();
  const OwnNouns words(data_of(comparison.market), document.users_texts);
  const std::vector<Alternative> alternatives = alternatives_of(comparison, figures_of_all(comparison));
  json.key("alternatives").list([&] {
    for (const Alternative& each : alternatives) {
      const Candidate& candidate = comparison.candidates[each.candidate];
      json.object([&] {
        json.key("title").text(words(each.title));
        json.key("sentence").text(words(each.sentence));
        json.key("rule").text(each.candidate == 0 ? "" : candidate.name);
      });
    }
  });
  words.translate(document, true);
  // The first section is the table of the alternatives, if there are any.
  json.key("table").text(html_of([&](Output& out) {
    if (!alternatives.empty()) write_html(out, document.sections.at(0));
  }));
  json.key("folds").text(html_of([&](Output& out) { write_html_folds(out, document); }));
}

}  // namespace popmatch::page
