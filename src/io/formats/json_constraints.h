// The keys of a JSON market that state constraints.
#pragma once

#include "bytes/json_reader.h"
#include "bytes/json_writer.h"
#include "market/market_data.h"
#include "market/named_constraints.h"

namespace popmatch::detail {

/// In quotes, with commas between.
std::string constraint_keys();

/// Returns false for any other key.
bool read_constraint(const Input& input, JsonReader& json, std::string_view key, Json value,
                     NamedConstraints& constraints);

void write_constraints(JsonWriter& json, const MarketData& market);

/// The key "kept", if any column is.
void write_kept(JsonWriter& json, const MarketData& market);
/// The columns that only the handouts show.
void write_details(JsonWriter& json, const MarketData& market);

}  // namespace popmatch::detail
