// Reads what report/stages_json.cpp writes.
#pragma once

#include "audit/prices.h"
#include "bytes/json_reader.h"
#include "reading/saved.h"

namespace popmatch::detail {

std::vector<Stage> read_stages(JsonReader& json, Json value);
/// `name` is the key under which it stands.
FreerAnswer read_freer_answer(JsonReader& json, Json value, std::string_view name);
/// The names are not looked up, since their bearers may have gone.
std::vector<EarlierPlacement> read_earlier_placements(JsonReader& json, Json value);

/// Rows that the market lacks go among the collector's problems. Those of a stage come back in order, and
/// each once.
std::vector<StagePrices> read_stage_prices(const Input& input, JsonReader& json, Json value,
                                           const MarketData& market, MatchingCollector& collector);

}  // namespace popmatch::detail
