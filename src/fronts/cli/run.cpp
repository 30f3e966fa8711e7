#include "cli/run.h"

#include <unistd.h>

#include <algorithm>
#include <filesystem>

#include "base/error_list.h"
#include "base/large_blocks.h"
#include "bytes/output.h"
#include "cli/request.h"
#include "cli/terminal.h"
#include "cli/work.h"
#include "market/problem.h"
#include "reading/inspection.h"
#include "reading/names.h"
#include "report/command_line.h"
#include "report/nouns.h"
#include "report/summaries.h"
#include "rules/request.h"

namespace popmatch::cli {
namespace {

using detail::concat;
using detail::in_quotes;

void tell_all(const Request& request, std::string_view kind, const std::vector<std::string>& lines,
              std::size_t from = 0) {
  for (std::size_t at = from; at < lines.size() && !request.quiet; ++at) tell(kind, lines[at]);
}

Format format_of(const Request& request) {
  return detail::choose_format(request.write, request.output, Format::kText);
}

/// Finds what is wrong with the output before the work is done.
void check_output(const Request& request) {
  if (format_of(request) == Format::kXlsx && request.output == "-" && isatty(STDOUT_FILENO) != 0) {
    throw Error("a workbook needs a file: give -o FILE.xlsx");
  }
  if (request.output == "-") return;
  std::vector<std::string> inputs = request.matchings;
  inputs.push_back(request.from.path);
  for (const auto& [part, source] : detail::sources_of(request.read)) inputs.push_back(source->path);
  std::error_code absent;
  for (const std::string& input : inputs) {
    if (std::filesystem::equivalent(input, request.output, absent)) {
      throw Error(concat(detail::printable(request.output),
                         " is an input, and would be lost; write to another file"));
    }
  }
  if (!std::filesystem::is_other(request.output, absent)) const detail::Output trial(request.output);
}

/// If the market's file is a work file, `work` gets it.
Market read_market(const Request& request, std::optional<SavedWork>* work = nullptr) {
  std::vector<std::string> paths = request.matchings;
  paths.push_back(request.from.path);
  for (const auto& [part, source] : detail::sources_of(request.read)) paths.push_back(source->path);
  if (std::count(paths.begin(), paths.end(), "-") > 1) {
    throw Error("standard input can be only one of the files");
  }
  // A report's command then names the earlier allocation's file.
  const auto record_earlier = [&, &from = request.from](detail::Origin& origin) {
    const bool work_has_one = work != nullptr && *work && (*work)->earlier;
    if (from.path.empty() && work_has_one) origin.settings.push_back({"from", {request.read.file.path}});
    if (!from.path.empty()) origin.settings.push_back({"from", {from.path}});
    if (!from.sheet.empty()) origin.settings.push_back({"sheet", {from.sheet}, "from"});
    if (!from.columns.empty()) origin.settings.push_back({"columns", from.columns, "from"});
  };
  Market market = detail::read_worded(request.read, detail::as_flag, nullptr, record_earlier, work);
  tell_all(request, "note", market.notes());
  tell_all(request, "warning", market.warnings());
  return market;
}

/// Adds the earlier allocation to the aims, if there is one. Returns its warnings.
std::vector<std::string> start_from_earlier(const Request& request, const Market& market, Aims& aims) {
  if (request.from.path.empty()) return {};
  EarlierAllocation earlier = read_earlier(market, request.from);
  tell_all(request, "warning", earlier.warnings);
  aims.from = std::move(earlier.placements);
  return std::move(earlier.warnings);
}

template <class Search>
auto watched(const Request& request, Search search) {
  SearchWatch watch(request.quiet);
  return search(watch.callback());
}

Result find_result(const Request& request, const Market& market) {
  SolveOptions options = request.solve;
  options.force = detail::find_pairs(market, request.force, {"force"});
  options.forbid = detail::find_pairs(market, request.forbid, {"forbid"});
  const std::vector<std::string> warnings = start_from_earlier(request, market, options.aims);
  // `allocate` may replace the default rule, but not one that was asked for.
  if (request.names_rule) {
    SolveOptions named{.rule = options.rule};
    named.aims.even = options.aims.even;
    named.aims.from = options.aims.from;
    detail::check_request(market, named);
  }
  const auto search = [&](auto on_progress) {
    options.on_progress = on_progress;
    return request.command == Command::kAllocate ? allocate(market, options) : solve(market, options);
  };
  const bool may_search = detail::row_of(options.rule).is(detail::Trait::kSearches) ||
                          request.command == Command::kAllocate || detail::has_any(options.aims) ||
                          market.has_constraints();
  Result result = may_search ? watched(request, search) : search(nullptr);
  result.warnings.insert(result.warnings.end(), warnings.begin(), warnings.end());
  return result;
}

int write_result(const Request& request, const Result& result) {
  const Market& market = result.market;
  const bool nothing_to_write = !result.matching && format_of(request) == Format::kCsv;
  if (!nothing_to_write) write(result, request.output, request.write);
  if (nothing_to_write) {
    tell("", concat(render(result, {Format::kText, request.write.explain}), "No CSV was written."));
  }
  if (!nothing_to_write && request.output != "-" && !request.quiet) {
    tell("note", concat("wrote ", request.output, ". ",
                        detail::OwnNouns(detail::data_of(market))(detail::headline_of(result))));
  }
  if (result.status == Status::kFound) return kAnswered;
  return result.status == Status::kNone ? kNoneExists : kUndecided;
}

int run_solve(const Request& request) {
  std::optional<SavedWork> work;
  const Market market = read_market(request, request.command == Command::kAllocate ? &work : nullptr);
  if (!work) return write_result(request, find_result(request, market));
  const Request whole = with_defaults_of(*work, request);
  if (!work->result || !asks_for_the_same(request, *work)) {
    return write_result(whole, find_result(whole, market));
  }
  const Result saved = read_result(market, *work->result);
  tell_all(request, "note",
           {"this is the allocation that was saved with the work, and it was checked again"});
  return write_result(whole, saved);
}

Source matching_source(const Request& request, const std::string& path) {
  Source source = request.matching_table;
  source.path = path;
  return source;
}

using Property = bool (Judgement::*)() const;

Property property_called(std::string_view name) {
  if (name == "stable") return &Judgement::stable;
  if (name == "popular") return &Judgement::popular;
  if (name == "agent-popular") return &Judgement::agent_popular;
  if (name == "fully-popular") return &Judgement::fully_popular;
  throw Error(
      concat("--require must be stable, popular, agent-popular or fully-popular, not ", in_quotes(name)));
}

int run_verify(const Request& request) {
  for (const std::string& name : request.required) property_called(name);
  const Market market = read_market(request);
  VerifyOptions options{request.solve.aims};
  const std::vector<std::string> warnings = start_from_earlier(request, market, options.aims);
  Verdict verdict = verify_file(market, matching_source(request, request.matchings.at(0)), options);
  tell_all(request, "warning", verdict.warnings, market.warnings().size());
  verdict.warnings.insert(verdict.warnings.end(), warnings.begin(), warnings.end());
  write(verdict, request.output, request.write);
  if (request.output != "-" || format_of(request) != Format::kText) {
    tell_all(request, "problem", verdict.problems);
  }
  bool met = verdict.valid();
  for (const std::string& name : request.required) {
    if (verdict.judgement && (*verdict.judgement.*property_called(name))()) continue;
    tell("unmet", concat("--require ", name));
    met = false;
  }
  return met ? kAnswered : kNoneExists;
}

int run_compare(const Request& request) {
  const bool with_rules = request.command == Command::kCompare;
  if (!with_rules && request.matchings.size() != 2) throw Error("elect takes --matching twice");
  const Market market = read_market(request);
  CompareOptions options{{}, request.solve.seed, request.solve.effort, nullptr, with_rules};
  for (const std::string& path : request.matchings) {
    options.matchings.push_back(read_matching(market, matching_source(request, path)));
  }
  const auto search = [&](auto on_progress) {
    options.on_progress = on_progress;
    return compare(market, options);
  };
  const Comparison comparison = watched(request, search);
  tell_all(request, "warning", comparison.warnings, market.warnings().size());
  write(comparison, request.output, request.write);
  return kAnswered;
}

int run_inspect(const Request& request) {
  if (detail::choose_format(request.write, request.output, Format::kJson) != Format::kJson) {
    throw Error("inspect writes only JSON");
  }
  const detail::WordedInspection inspection = detail::inspect_worded(request.read, detail::as_flag);
  detail::Output out(request.output);
  detail::JsonWriter json(out);
  json.object([&] {
    json.key("format_version").whole(detail::kFormatVersion);
    detail::write_inspection(json, inspection, detail::as_flag);
  });
  out.commit();
  return kAnswered;
}

int dispatch(Request request) {
  if (request.command == Command::kPrint) {
    detail::Output out("-");
    (out << request.text).commit();
    return kAnswered;
  }
  check_output(request);
  request.generate.seed = request.solve.seed;
  switch (request.command) {
    case Command::kAllocate:
    case Command::kSolve: return run_solve(request);
    case Command::kVerify: return run_verify(request);
    case Command::kCompare:
    case Command::kElect: return run_compare(request);
    case Command::kInspect: return run_inspect(request);
    case Command::kHalfIntegral:
      write(popular_half_integral(read_market(request)), request.output, request.write);
      break;
    case Command::kPairs:
      write(pairs(read_market(request), {request.solve.seed}), request.output, request.write);
      break;
    case Command::kConvert: write(read_market(request), request.output, request.write); break;
    default: write(generate(request.generate), request.output, request.write);
  }
  return kAnswered;
}

}  // namespace

int run(const std::vector<std::string>& arguments) {
  // A closed pipe and a file too large are then errors that a write returns.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  const detail::ReuseOfLargeBlocks reuse;
  try {
    return dispatch(parse(arguments));
  } catch (const Error& error) {
    tell("error", detail::message_of(error).worded(detail::as_flag));
    return kBadInput;
  } catch (const std::bad_alloc&) {
    tell("error", "there is not enough memory for this input");
    return kBadInput;
  } catch (const std::exception& fault) {
    tell(
        "internal error",
        concat(
            fault.what(),
            "\nThis is a fault in popmatch, and the answer was withheld. Please report it with your input."));
    return kInternalFault;
  }
}

}  // namespace popmatch::cli
