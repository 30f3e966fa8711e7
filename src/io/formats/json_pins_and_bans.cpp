#include "formats/json_key.h"

namespace popmatch::detail {

namespace {

template <std::vector<CitedPair> NamedConstraints::*kPairs>
void read_pairs(JsonKeyReader& reader, Json list) {
  reader.json.for_each_item(list, reader.what, [&](Json value) {
    const Cited at = reader.cite("", value);
    const std::vector<Cited> both = reader.names(value, "a pair");
    if (both.size() != 2) throw Error(concat(at.where(), ": a pair is [agent, job]"));
    (reader.constraints.*kPairs).push_back({both[0], both[1]});
  });
}

template <PairSet Constraints::*kPairs>
void write_pairs(JsonWriter& json, std::string_view key, const MarketData& market) {
  const PairSet& pairs = market.constraints.*kPairs;
  if (pairs.empty()) return;
  json.key(key).list([&] {
    for (const IdPair& pair : pairs) {
      const auto both = [&] {
        json.text(market.agent_names[pair.first]);
        json.text(market.job_names[pair.second]);
      };
      json.list(both, JsonWriter::Spread::kInline);
    }
  });
}

}  // namespace

const JsonKey kPinsKey{"pins", read_pairs<&NamedConstraints::pins>, write_pairs<&Constraints::pins>};
const JsonKey kBansKey{"bans", read_pairs<&NamedConstraints::bans>, write_pairs<&Constraints::bans>};

}  // namespace popmatch::detail
