// The page's one way into the library. It keeps the last result, so that it can be explained and saved.
#include <map>
#include <optional>

#include "bytes/json_reader.h"
#include "formats/formats.h"
#include "market/problem.h"
#include "page/browser.h"
#include "page/controls.h"
#include "page/likeness.h"
#include "page/replies.h"
#include "page/sorting.h"
#include "reading/names.h"
#include "reading/work_file.h"
#include "report/allocation.h"
#include "rulebook/table.h"
#include "rules/candidates.h"
#include "rules/request.h"

namespace popmatch::page {
namespace {

using namespace detail;

/// page/src/protocol.ts has its type.
struct Call {
  std::map<std::string, std::string, std::less<>> fields;
  std::map<std::string, std::vector<std::string>, std::less<>> lists;
  ReadOptions read;

  [[nodiscard]] std::string operator[](std::string_view name) const {
    const auto found = fields.find(name);
    return found == fields.end() ? "" : found->second;
  }
};

Call parse_call(std::string_view text) {
  const Input input(Source{"the page", std::string(text)});
  JsonReader json(input);
  const auto texts_of = [&](Json list) {
    std::vector<std::string> texts;
    json.for_each_item(list, "a list", [&](Json item) { texts.emplace_back(json.name(item)); });
    return texts;
  };
  Call call;
  json.for_each_top_field([&](std::string_view key, Json value) {
    if (key == "settings") {
      // Each is its name, its table and its values.
      json.for_each_item(value, key, [&](Json item) {
        const std::vector<std::string> words = texts_of(item);
        apply({words.at(0), {words.begin() + 2, words.end()}, words.at(1)}, call.read);
      });
    } else if (JsonReader::is_list(value)) {
      call.lists.emplace(key, texts_of(value));
    } else {
      call.fields.emplace(key, json.name(value));
    }
  });
  call.read.merge_is_also_for_earlier = !call["from"].empty();
  return call;
}

EarlierAllocation earlier_of(const Call& call, const Market& market) {
  if (call["from"].empty()) return {};
  return read_earlier(market, {call["from"]});
}

/// Where the files do not say what they are about, a teacher is spared "agent" and "job".
void speak_for_the_page(Origin& origin) {
  origin.report_wording = as_control;
  if (origin.nouns.agent.empty()) origin.nouns.agent = "person";
  if (origin.nouns.job.empty()) origin.nouns.job = "option";
}

bool show_progress(const Progress& progress) {
  popmatch_show_progress(progress.spent);
  return true;
}

Market market_of(const Call& call) { return read_worded(call.read, as_control, nullptr, speak_for_the_page); }

/// Just the ways that the page offers, each as `allocate` runs it.
Comparison compare_the_ways(const Market& market, SolveOptions options) {
  Comparison comparison{market, options.seed, options.effort};
  const Lists& lists = data_of(market).lists;
  options.fill = false;
  for (const RuleRow& row : all_rules()) {
    const bool is_default = comparison.candidates.empty();
    if (!is_default && (!takes_constraints_of(row, data_of(market)) ||
                        (row.is(Trait::kNeedsBothSides) && !lists.two_sided))) {
      continue;
    }
    if (!is_default && (evens(options.aims) || options.aims.from) && !row.takes(Takes::kQuotas)) continue;
    options.rule = row.rule;
    comparison.candidates.push_back(judged(is_default ? "recommended" : std::string(row.name),
                                           allocate(market, as_the_page_means(options))));
  }
  hold_elections(comparison);
  return comparison;
}

class Session {
 public:
  void answer(const Call& call, Output& out) {
    const std::string verb = call["verb"];
    if (verb == "save") return save(call, out);
    JsonWriter json(out);
    json.object([&] {
      if (verb == "rules") write_rules(json);
      if (verb == "liken") liken(call.lists.at("files"), json);
      if (verb == "sort") json.key("parts").texts(sort_files(call.lists.at("files"), call.lists.at("parts")));
      if (verb == "inspect") inspect(call, json);
      if (verb == "allocate") run(call, json);
      if (verb == "explain") write_person(json, result_.value(), call["name"]);
      if (verb == "compare") compare(call, json);
    });
  }

 private:
  static void liken(const std::vector<std::string>& files, JsonWriter& json) {
    const Likeness likeness = likeness_of(files.at(0), files.at(1));
    json.key("same_header").flag(likeness.has_same_header);
    json.key("same_content").flag(likeness.has_same_content);
  }

  static void inspect(const Call& call, JsonWriter& json) {
    const WordedInspection inspection = inspect_worded(call.read, as_control, speak_for_the_page);
    const std::optional<Market>& market = inspection.value.market;
    write_reading(json, inspection, call.read, market ? earlier_of(call, *market) : EarlierAllocation());
  }

  static void compare(const Call& call, JsonWriter& json) {
    const Market market = market_of(call);
    write_comparison(json, compare_the_ways(market, options_of(call, earlier_of(call, market))));
  }

  static SolveOptions options_of(const Call& call, const EarlierAllocation& earlier) {
    SolveOptions options{.seed = std::stoull(call["seed"]),
                         .effort = static_cast<std::uint32_t>(std::stoul(call["effort"])),
                         .on_progress = show_progress,
                         .fill = !call["fill"].empty()};
    if (!call["rule"].empty()) options.rule = parse_name<Rule>(call["rule"], Setting{"rule"});
    if (!call["even"].empty()) options.aims.even = parse_name<Even>(call["even"], Setting{"even"});
    if (!call["from"].empty()) options.aims.from = earlier.placements;
    return options;
  }

  /// With `saved`, it takes over a result that was saved or that another worker found, once that has passed
  /// the audit.
  void run(const Call& call, JsonWriter& json) {
    const Market market = market_of(call);
    const EarlierAllocation earlier = earlier_of(call, market);
    const SolveOptions options = as_the_page_means(options_of(call, earlier));
    if (!call["rule"].empty()) check_request(market, {.rule = options.rule});
    result_ = call["saved"].empty() ? allocate(market, options)
                                    : read_result(market, {"the result", call["saved"]});
    // A saved result has these warnings already.
    if (call["saved"].empty()) {
      result_->warnings.insert(result_->warnings.end(), earlier.warnings.begin(), earlier.warnings.end());
    }
    write_outcome(json, *result_);
    std::vector<Setting> settings;
    for (const auto& [name, usual] :
         {std::pair("rule", ""), {"seed", "0"}, {"effort", "10"}, {"even", ""}, {"from", ""}}) {
      if (call[name] != usual) settings.push_back({name, {call[name]}});
    }
    if (options.aims.worst_rank) settings.push_back({"worst_rank", {"any"}});
    if (options.fill) settings.push_back({"fill"});
    json.key("command").text(command_for(market, "allocate", settings));
  }

  void save(const Call& call, Output& out) const {
    const std::string format = call["format"];
    const Result& result = result_.value();
    if (format == "market") return write_json_market(out, data_of(result.market), true);
    // By way of a file, which is what gets CSV its mark for Excel.
    const ScratchFile file;
    WriteOptions options{
        .format = parse_name<Format>(format, ""), .title = call["title"], .date = call["date"]};
    if (!call["handout"].empty()) options.handout = parse_name<Handout>(call["handout"], "");
    options.explain = options.format == Format::kHtml && !options.handout;
    write(result, file.path(), options);
    out << Input(Source{file.path()}).text();
  }

  std::optional<Result> result_;
};

Session session;
std::string reply;

}  // namespace

extern "C" {

/// Returns 0, or 1 if the reply is the text of an error.
int popmatch_call(const char* text, std::size_t size) {
  try {
    Output out;
    session.answer(parse_call({text, size}), out);
    reply = std::move(out).take();
    return 0;
  } catch (const Error& error) {
    reply = for_the_page(message_of(error));
  } catch (const std::bad_alloc&) {
    reply = "This is too large for a browser. The popmatch program can take it.";
  } catch (const std::exception& fault) {
    reply = concat("This is a fault in popmatch, and the answer was withheld: ", fault.what());
  }
  return 1;
}

const char* popmatch_reply() { return reply.data(); }
std::size_t popmatch_reply_size() { return reply.size(); }
}

}  // namespace popmatch::page
