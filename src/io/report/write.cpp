#include "popmatch/write.h"

#include <algorithm>

#include "audit/faults.h"
#include "base/error_list.h"
#include "bytes/unicode.h"
#include "constraints/periods.h"
#include "formats/formats.h"
#include "reading/names.h"
#include "report/allocation.h"
#include "report/handout.h"
#include "report/nouns.h"
#include "report/summaries.h"
#include "report/tables.h"
#include "report/timetable.h"

namespace popmatch {
namespace detail {
namespace {

/// Excel takes a CSV file for UTF-8 only if it is marked. Scripts prefer no mark, so it is there only where
/// it matters: in a file that has a name beyond ASCII.
void mark_for_excel(Output& out, const Market& market) {
  if (!out.is_file()) return;
  const MarketData& data = data_of(market);
  const auto* periods = data.constraints.find<Periods>();
  const bool is_ascii = data.agent_names.is_ascii() && data.job_names.is_ascii() &&
                        (periods == nullptr || periods->names.is_ascii());
  if (!is_ascii) out << "\xef\xbb\xbf";
}

void write_document(Output& out, const WriteOptions& options, const Market& market, Document document) {
  const Format format = options.format.value();
  document.title = options.title;
  document.date = options.date;
  OwnNouns(data_of(market), document.users_texts).translate(document, format != Format::kXlsx);
  if (format == Format::kText) return write_text(out, document);
  if (format == Format::kHtml) return write_html(out, document);
  write_xlsx(out, document);
}

void emit(Output& out, const Market& market, const WriteOptions& options) {
  if (options.format == Format::kJson) return write_json_market(out, data_of(market));
  if (options.format == Format::kText) return write_graph_matching(out, data_of(market));
  if (options.format != Format::kCsv) {
    throw Error("a market is written as json, csv or text (GraphMatching's format), not as html or xlsx");
  }
  mark_for_excel(out, market);
  write_long_csv(out, data_of(market));
}

void emit_handout(Output& out, const Result& result, const WriteOptions& options) {
  if (options.why) {
    throw Error(
        concat("a handout has no room for ", Setting{"why"}, "; ask for the two one after the other"));
  }
  if (!result.matching) {
    throw Error(concat("there is no allocation to hand out; leave out ", Setting{"handout"}, " to see why"));
  }
  write_handout(out, result.market, *result.matching, options);
}

void emit(Output& out, const Result& result, const WriteOptions& options) {
  if (result.matching && options.format != Format::kJson) {
    if (const auto faults = matching_faults(data_of(result.market), *result.matching, set_of(result.filled));
        !faults.empty()) {
      throw Error(one_a_line(faults));
    }
  }
  if (options.handout) return emit_handout(out, result, options);
  if (options.format == Format::kJson) return write_json(out, result, options);
  if (options.format != Format::kCsv) {
    return write_document(out, options, result.market, summarise(result, options));
  }
  if (options.why || result.trace) {
    throw Error(concat("CSV has no room for ", Setting{options.why ? "why" : "trace"},
                       "; use text, json, html or xlsx"));
  }
  if (!result.matching) throw Error("there is no matching to write as CSV");
  mark_for_excel(out, result.market);
  if (has_timetable(data_of(result.market))) return write_timetable_csv(out, result.market, *result.matching);
  write_allocation_csv(out, result.market, *result.matching);
}

template <class Answer>
Document document_of(const Answer& answer, const WriteOptions& options) {
  if constexpr (std::is_same_v<Answer, Comparison>) {
    return summarise(answer, options);
  } else {
    return summarise(answer);
  }
}

template <class Answer>
void emit(Output& out, const Answer& answer, const WriteOptions& options) {
  if (options.format == Format::kJson) return write_json(out, answer, options);
  if (options.format != Format::kCsv) {
    return write_document(out, options, answer.market, document_of(answer, options));
  }
  mark_for_excel(out, answer.market);
  write_csv(out, main_grid(answer));
}

template <class Subject>
WriteOptions settled(WriteOptions options, const std::string& path) {
  const bool explains_in_vain = options.explain && !std::is_same_v<Subject, Comparison>;
  if (!std::is_same_v<Subject, Result> && (options.why || explains_in_vain)) {
    throw Error("why and explain apply only to a result of solve, and explain to a comparison too");
  }
  if (!std::is_same_v<Subject, Result> && options.handout) {
    throw Error(concat(Setting{"handout"}, " applies only to a result of allocate or solve"));
  }
  if (!is_utf8(options.title)) throw Error(concat(Setting{"title"}, " is not UTF-8 text"));
  if (!is_utf8(options.date)) throw Error(concat(Setting{"date"}, " is not UTF-8 text"));
  Format usual = std::is_same_v<Subject, Market> ? Format::kJson : Format::kText;
  if (options.handout) usual = usual_format(*options.handout);
  options.format = choose_format(options, path, usual);
  return options;
}

template <class Subject>
void to_file(const Subject& subject, const std::string& path, const WriteOptions& options) {
  Output out(path);
  emit(out, subject, settled<Subject>(options, path));
  out.commit();
}

template <class Subject>
std::string to_bytes(const Subject& subject, const WriteOptions& options) {
  Output out;
  emit(out, subject, settled<Subject>(options, ""));
  return std::move(out).take();
}

}  // namespace

}  // namespace detail

void write(const Market& market, const std::string& path, const WriteOptions& options) {
  detail::to_file(market, path, options);
}
void write(const Result& result, const std::string& path, const WriteOptions& options) {
  detail::to_file(result, path, options);
}
void write(const Verdict& verdict, const std::string& path, const WriteOptions& options) {
  detail::to_file(verdict, path, options);
}
void write(const Comparison& comparison, const std::string& path, const WriteOptions& options) {
  detail::to_file(comparison, path, options);
}
void write(const PossiblePairs& pairs, const std::string& path, const WriteOptions& options) {
  detail::to_file(pairs, path, options);
}

void write(const HalfIntegralMatching& halves, const std::string& path, const WriteOptions& options) {
  detail::to_file(halves, path, options);
}

std::string render(const Market& market, const WriteOptions& options) {
  return detail::to_bytes(market, options);
}
std::string render(const Result& result, const WriteOptions& options) {
  return detail::to_bytes(result, options);
}
std::string render(const Verdict& verdict, const WriteOptions& options) {
  return detail::to_bytes(verdict, options);
}
std::string render(const Comparison& comparison, const WriteOptions& options) {
  return detail::to_bytes(comparison, options);
}
std::string render(const HalfIntegralMatching& halves, const WriteOptions& options) {
  return detail::to_bytes(halves, options);
}
std::string render(const PossiblePairs& pairs, const WriteOptions& options) {
  return detail::to_bytes(pairs, options);
}

}  // namespace popmatch
