// What the page is told, as the fields of a JSON object. page/src/protocol.ts has their types.
#pragma once

#include "bytes/json_writer.h"
#include "popmatch/popmatch.h"
#include "reading/inspection.h"

namespace popmatch::page {

void write_rules(detail::JsonWriter& json);
void write_reading(detail::JsonWriter& json, const detail::WordedInspection& inspection,
                   const ReadOptions& options, const EarlierAllocation& earlier);
void write_outcome(detail::JsonWriter& json, const Result& result);
void write_person(detail::JsonWriter& json, const Result& result, const std::string& name);
void write_comparison(detail::JsonWriter& json, const Comparison& comparison);

}  // namespace popmatch::page
