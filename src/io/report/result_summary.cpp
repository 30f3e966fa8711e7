#include "audit/claims.h"
#include "audit/faults.h"
#include "constraints/served_first.h"
#include "market/problem.h"
#include "report/allocation.h"
#include "report/attention.h"
#include "report/changes.h"
#include "report/command_line.h"
#include "report/costs.h"
#include "report/guarantees.h"
#include "report/priorities.h"
#include "report/reason.h"
#include "report/summaries.h"
#include "report/tables.h"
#include "report/timetable.h"
#include "report/trace.h"
#include "rulebook/option_names.h"

namespace popmatch::detail {
namespace {

std::vector<Setting> settings_of_request(const Result& result) {
  const SolveOptions& options = result.options;
  std::vector<Setting> settings{{"rule", {std::string(name_of(options.rule))}},
                                {"seed", {std::to_string(options.seed)}}};
  if (options.effort != SolveOptions{}.effort) {
    settings.push_back({"effort", {std::to_string(options.effort)}});
  }
  for (Setting& aim : settings_of(options.aims)) settings.push_back(std::move(aim));
  if (options.fill) settings.push_back({"fill"});
  if (result.trace) settings.push_back({"trace"});
  if (options.optimal == Optimal::kJobs) settings.push_back({"optimal", {"jobs"}});
  if (options.prefer == Prefer::kSize) settings.push_back({"prefer", {"size"}});
  for (const auto* pairs : {&options.force, &options.forbid}) {
    for (Pair pair : *pairs) {
      settings.push_back(
          {pairs == &options.force ? "force" : "forbid",
           {std::string(result.market.name(pair.agent)), std::string(result.market.name(pair.job))}});
    }
  }
  return settings;
}

/// The list goes before the section at `position`, and the table after that of the agents.
void add_changes(const Result& result, std::size_t position, Document& document) {
  const auto changes = std::make_shared<const Changes>(result);
  document.sections.insert(document.sections.begin() + static_cast<std::ptrdiff_t>(position),
                           changes->section());
  document.appendix = [changes, without_changes = std::move(document.appendix)] {
    Appendix appendix = without_changes();
    appendix.tables.insert(appendix.tables.begin() + 1, changes->grid());
    return appendix;
  };
  if (document.record.back().command.find(" --from EARLIER") != std::string::npos) {
    std::vector<std::string>& on_reproducing = document.record.back().paragraphs;
    on_reproducing.insert(on_reproducing.begin(), "EARLIER stands for the file of the earlier allocation.");
  }
  for (std::string& name : names_that_have_gone(result)) document.users_texts.push_back(std::move(name));
}

}  // namespace

std::string headline_of(const Result& result) {
  if (result.matching) {
    return concat(placed_sentence(result.market, *result.matching),
                  result.filled.empty()
                      ? ""
                      : concat(", ", number(result.filled.size()), " of them where they did not choose"),
                  ".");
  }
  if (is_infeasible(result)) return "No allocation meets the constraints.";
  const MarketData& data = data_of(result.market);
  const bool is_hard_to_meet = data.lists.bounds.needs_a_frame() || needs_stages(data, result.options.aims);
  if (result.status == Status::kUndecided && is_hard_to_meet) {
    return "Undecided: the search for an allocation that meets the constraints ran out of effort.";
  }
  const std::string_view kind = row_of(result.options.rule).adjective;
  if (result.status == Status::kUndecided) {
    return concat("Undecided: the search for a largest ", kind, " matching ran out of effort.");
  }
  const bool constrained = !result.options.force.empty() || !result.options.forbid.empty();
  return concat("No ", kind, " matching exists", constrained ? " with those pairs" : "",
                result.after_lottery ? concat(" after a lottery (seed ", std::to_string(result.options.seed),
                                              ") broke the ties.")
                                     : ".");
}

std::vector<Section> explain_name(const Result& result, std::string_view name) {
  if (!result.matching) {
    return {{concat("About ", name), {"There is no matching, so there is no outcome to explain."}}};
  }
  return Outcomes(result.market, *result.matching, grounds_of(result)).explain(name);
}

Document summarise(const Result& result, const WriteOptions& options) {
  const MarketData& data = data_of(result.market);
  Document document{headline_of(result)};
  document.record = record_of(result.market, result.warnings, "solve", settings_of_request(result));
  if (const auto* groups = data.constraints.find<ServedFirst>()) document.users_texts = groups->names;
  if (result.interrupted) {
    document.sections.push_back(
        {"", {"The search was interrupted. This is the best found until then, and another run may differ."}});
  }
  if (options.why) {
    for (Section& section : explain_name(result, *options.why)) {
      document.sections.push_back(std::move(section));
    }
    if (options.format == Format::kText && result.matching) return document;
  }
  if (result.matching) {
    const auto seating = std::make_shared<const Seating>(result.market, *result.matching);
    const std::size_t first_of_outcome = document.sections.size();
    const Result chosen = without_filled(result);
    for (Section section : {outcome_in_brief(chosen), evenness_reached(result), cost_of_evenness(chosen),
                            cost_of_quotas(chosen), rankings_set_aside(chosen), advice_to_allocate(chosen),
                            outcome_by_group(result)}) {
      if (!section.paragraphs.empty()) document.sections.push_back(std::move(section));
    }
    document.sections.push_back(ranks_section(result.market, *result.matching));
    if (Section section = attention(*seating, result.more_seats, result.options.fill);
        !section.points.empty()) {
      document.sections.push_back(std::move(section));
    }
    const char* title = result.filled.empty() ? "What is guaranteed"
                                              : "What is guaranteed, of the placements that were chosen";
    document.sections.push_back({.title = title, .points = guarantees(chosen), .standing = Standing::kProof});
    document.listing = has_timetable(data) ? timetable_to_read(seating) : by_agent(seating);
    document.appendix = [&result] {
      return allocation_appendix(result.market, *result.matching, grounds_of(result));
    };
    if (result.options.aims.from) add_changes(result, first_of_outcome, document);
  } else {
    document.appendix = [&data] { return Appendix{{demand_chart(data)}}; };
  }
  if (result.reason) {
    document.sections.push_back(tell_reason(result, options.explain));
    document.sections.back().standing = result.matching ? Standing::kProof : Standing::kOutcome;
  }
  if (result.trace) {
    for (Section& step : tell_trace(data, *result.trace)) document.sections.push_back(std::move(step));
  }
  if (result.status == Status::kUndecided) {
    document.sections.push_back({"", {concat("A higher ", advice(data, {"effort"}), " searches longer.")}});
  }
  if (!result.matching && !is_infeasible(result) && row_of(result.options.rule).is(Trait::kMayHaveNone)) {
    document.sections.push_back({.paragraphs = {"This always gives a matching, and says how near it comes:"},
                                 .command = how_to_allocate(result.market)});
  }
  return document;
}

}  // namespace popmatch::detail
