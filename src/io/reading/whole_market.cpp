#include "reading/whole_market.h"

#include "bytes/json_reader.h"
#include "bytes/unicode.h"
#include "formats/formats.h"
#include "reading/work_file.h"
#include "sheets/table.h"

namespace popmatch::detail {
namespace {

bool is_a_saved_result(const Input& input) {
  bool has_agents = false;
  bool has_outcome = false;
  try {
    JsonReader(input).for_each_top_field([&](std::string_view key, Json /*value*/) {
      has_agents = has_agents || key == "agents";
      has_outcome = has_outcome || key == "matching" || key == "status";
    });
  } catch (const Error&) {
    // The market's reader has said what is wrong with it.
    return false;
  }
  return has_outcome && !has_agents;
}

/// Only a file that fails as a market is looked at again, so that a large one is parsed once.
NamedMarket read_json_or_say_what_it_is(const Input& input) {
  try {
    return read_json_market(input);
  } catch (const Error&) {
    refuse_work_file(input);
    if (!is_a_saved_result(input)) throw;
    throw Error(concat(input.name(),
                       " is a saved result, and holds nobody's choices. To allocate again from it, give the "
                       "choices as before, and this file with ",
                       Setting{"from"}));
  }
}

}  // namespace

std::optional<NamedMarket> read_whole_market(const Input& input, Glasgow glasgow) {
  const std::string_view text = input.text();
  if (is_workbook(input)) return std::nullopt;
  if (is_json(text)) return read_json_or_say_what_it_is(input);
  if (is_graph_matching(text)) return read_graph_matching(input);
  if (is_preflib(text)) return read_preflib(input);
  if (is_glasgow(text)) return read_glasgow(input, glasgow);
  if (is_long_csv(input)) return read_long_csv(input);
  const std::string name = name_key(input.name());
  if (name.ends_with(".json") || (trimmed(text).starts_with('[') && trimmed(text).ends_with(']'))) {
    input.fail(text.data(), "a market in JSON is an object, and begins with {");
  }
  for (std::string_view ending : {".soc", ".soi", ".toc", ".toi", ".cat"}) {
    if (name.ends_with(ending)) {
      input.fail(text.data(), "a PrefLib file begins with a header such as \"# DATA TYPE: soi\"");
    }
  }
  return std::nullopt;
}

}  // namespace popmatch::detail
