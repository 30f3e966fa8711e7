// The certificates of docs/certificates.md, as JSON.
#pragma once

#include <vector>

#include "audit/prices.h"
#include "bytes/json_writer.h"
#include "market/market_data.h"
#include "market/refutation.h"
#include "popmatch/solve.h"

namespace popmatch::detail {

void write_reason(JsonWriter& json, const Result& result, bool whole);
void write_step(JsonWriter& json, const MarketData& market, const PriceStep& step);
void write_size_proof(JsonWriter& json, const MarketData& market, const SizeProof& proof);
void write_witness(JsonWriter& json, const Market& market, const std::vector<std::int8_t>& witness);
void write_job_values(JsonWriter& json, const Market& market,
                      const std::vector<std::vector<std::int8_t>>& values);

}  // namespace popmatch::detail
