// A result's stages, and what goes with them, as JSON. reading/saved_stages.cpp reads them back.
#pragma once

#include "bytes/json_writer.h"
#include "popmatch/solve.h"

namespace popmatch::detail {

/// The keys "stages", "without_quotas", "without_evenness" and "blocking_pairs", where the result has them.
void write_stages(JsonWriter& json, const Result& result);
/// The value of the aim "from".
void write_earlier_placements(JsonWriter& json, const std::vector<EarlierPlacement>& placements);
/// The key "stage_prices", where the result has any.
void write_stage_prices(JsonWriter& json, const Result& result);

}  // namespace popmatch::detail
