#include "audit/claims.h"
#include "audit/faults.h"
#include "constraints/served_first.h"
#include "market/problem.h"
#include "report/allocation.h"
#include "report/attention.h"
#include "report/brief.h"
#include "report/changes.h"
#include "report/command_line.h"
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

void add_outcome(const Result& result, Document& document) {
  const auto seating = std::make_shared<const Seating>(result.market, *result.matching);
  for (Section section :
       {ranks_section(result.market, *result.matching, *seating), evenness_reached(result),
        outcome_by_group(result), attention(*seating, result.more_seats, result.options.fill),
        could_anyone_do_better(result), advice_to_allocate(without_filled(result))}) {
    if (!section.paragraphs.empty() || !section.points.empty()) {
      document.sections.push_back(std::move(section));
    }
  }
  document.listing = has_timetable(data_of(result.market)) ? timetable_to_read(seating) : by_agent(seating);
  document.appendix = [&result] {
    return allocation_appendix(result.market, *result.matching, grounds_of(result));
  };
}

std::vector<Section> proof_of(const Result& result, bool with_whole_reason) {
  const char* title =
      result.filled.empty() ? "What is guaranteed" : "What is guaranteed, of the placements that were chosen";
  std::vector<Section> proof{{.title = title, .points = guarantees(without_filled(result))}};
  if (result.reason) proof.push_back(tell_reason(result, with_whole_reason));
  for (Section& section : proof) section.standing = Standing::kProof;
  return proof;
}

/// A workbook cannot fold anything, so its proof has a sheet of its own.
void add_sheet_of_proof(const std::vector<Section>& proof, Document& document) {
  std::vector<Row> rows;
  for (const Section& section : proof) {
    if (!rows.empty()) rows.push_back({""});
    rows.push_back({section.title});
    for (const std::string& paragraph : section.paragraphs) rows.push_back({paragraph});
    for (const std::string& point : section.points) rows.push_back({concat("• ", point)});
  }
  document.appendix = [sheet =
                           grid_of("Proof", {{.name = "The proof", .holds_prose = true}}, std::move(rows)),
                       without_proof = std::move(document.appendix)] {
    Appendix appendix = without_proof();
    appendix.tables.push_back(sheet);
    return appendix;
  };
  document.sections.push_back(
      {.paragraphs = {
           "The next sheet says who got what, and the sheet \"Proof\" has the theory behind it."}});
}

/// A text shows its listing after all sections, so a short one becomes a section to let this line come last.
void end_with_how_to_explain(const MarketData& market, Document& document) {
  constexpr std::size_t kRowsAlwaysShown = 100;
  if (const std::size_t rows = document.listing.value().row_count; rows > 0 && rows <= kRowsAlwaysShown) {
    document.sections.push_back({.title = document.listing->title, .grid = document.listing});
    document.listing.reset();
  }
  document.sections.push_back({.paragraphs = {concat("For the proof and the theory behind it, add ",
                                                     advice(market, {"explain"}), ".")}});
}

void add_proof(const Result& result, const WriteOptions& options, Document& document) {
  // Whoever asks for the steps of the algorithm wants the theory too.
  if (options.format == Format::kText && !options.explain && !result.trace) {
    return end_with_how_to_explain(data_of(result.market), document);
  }
  std::vector<Section> proof = proof_of(result, options.explain);
  if (options.format == Format::kXlsx) return add_sheet_of_proof(proof, document);
  for (Section& section : proof) document.sections.push_back(std::move(section));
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
    const std::size_t first_of_outcome = document.sections.size();
    add_outcome(result, document);
    if (result.options.aims.from) add_changes(result, first_of_outcome, document);
    add_proof(result, options, document);
  } else {
    document.appendix = [&data] { return Appendix{{demand_chart(data)}}; };
    if (result.reason) document.sections.push_back(tell_reason(result, options.explain));
  }
  if (result.trace) {
    for (Section& step : tell_trace(data, *result.trace)) document.sections.push_back(std::move(step));
  }
  if (result.status == Status::kUndecided) {
    document.sections.push_back({"", {concat("A higher ", advice(data, {"effort"}), " searches longer.")}});
  }
  if (!result.matching && !is_infeasible(result) && row_of(result.options.rule).is(Trait::kMayHaveNone)) {
    document.sections.push_back(
        {.paragraphs = {"Many markets have no such matching. To get an allocation all the same:"},
         .command = how_to_allocate(result.market)});
  }
  return document;
}

}  // namespace popmatch::detail
