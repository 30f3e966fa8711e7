// The formats that hold a whole market, with exact names. docs/formats.md describes each.
#pragma once

#include "bytes/input.h"
#include "bytes/output.h"
#include "market/market_data.h"

namespace popmatch::detail {

// Each result refers to the input, to put places into words.
NamedMarket read_json_market(const Input& input);
NamedMarket read_graph_matching(const Input& input);
NamedMarket read_long_csv(const Input& input);
NamedMarket read_preflib(const Input& input);
NamedMarket read_glasgow(const Input& input, Glasgow variant);

bool is_json(std::string_view text);
bool is_graph_matching(std::string_view text);
bool is_long_csv(const Input& input);
bool is_preflib(std::string_view text);
bool is_glasgow(std::string_view text);

/// With `stated`, the agents' lists keep the choices that the jobs did not return, and the columns for the
/// handouts are there too. That is for a market that a front will read again.
void write_json_market(Output& out, const MarketData& market, bool stated = false);
/// Both throw `Error`, before they write anything, for a market that the format cannot hold.
void write_graph_matching(Output& out, const MarketData& market);
void write_long_csv(Output& out, const MarketData& market);

/// `name` must be part of the input's text.
inline Cited cite(const Input& input, std::string_view name) {
  return {std::string(name), [&input, place = input.position_of(name.data())] { return input.where(place); }};
}

}  // namespace popmatch::detail
