#include "reading/whole_market.h"

#include "bytes/unicode.h"
#include "formats/formats.h"
#include "sheets/table.h"

namespace popmatch::detail {

std::optional<NamedMarket> read_whole_market(const Input& input, Glasgow glasgow) {
  const std::string_view text = input.text();
  if (is_workbook(input)) return std::nullopt;
  if (is_json(text)) return read_json_market(input);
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
