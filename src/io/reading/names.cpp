#include "reading/names.h"

#include <algorithm>

#include "bytes/unicode.h"
#include "market/market_data.h"
#include "market/named_lists.h"

namespace popmatch::detail {

Format choose_format(const WriteOptions& options, const std::string& path, Format otherwise) {
  if (options.format) return *options.format;
  const std::size_t dot = path.find_last_of("./");
  const std::string ending =
      dot == std::string::npos || path[dot] == '/' ? "" : name_key(path.substr(dot + 1));
  if (ending == "txt" || ending == "htm") return ending == "txt" ? Format::kText : Format::kHtml;
  if (std::count(kNames<Format>.begin(), kNames<Format>.end(), ending) > 0) {
    return parse_name<Format>(ending, "");
  }
  for (std::string_view foreign : {"xls", "ods", "pdf", "doc", "docx", "tsv", "xml"}) {
    if (ending == foreign) {
      throw Error(concat("popmatch writes no .", ending,
                         " files; end the name in .txt, .csv, .json, .html or .xlsx"));
    }
  }
  return otherwise;
}

std::vector<Pair> find_pairs(const Market& market, const NamedPairs& names, const Setting& what) {
  if (names.empty()) return {};
  const MarketData& data = data_of(market);
  NameFinder agents(data.agent_table(), name_key);
  NameFinder jobs(data.job_table(), name_key);
  std::vector<Pair> pairs;
  for (const auto& [agent, job] : names) {
    const Pair pair{AgentId{agents.find(agent)}, JobId{jobs.find(job)}};
    if (id_of(pair.agent) == kNone) {
      throw Error(
          concat(what, ": unknown agent ", in_quotes(agent), suggest_nearest(data.agent_names, agent)));
    }
    if (id_of(pair.job) == kNone) {
      throw Error(concat(what, ": unknown job ", in_quotes(job), suggest_nearest(data.job_names, job)));
    }
    pairs.push_back(pair);
  }
  return pairs;
}

}  // namespace popmatch::detail
