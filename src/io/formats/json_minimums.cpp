#include "constraints/minimums.h"
#include "formats/json_key.h"

namespace popmatch::detail {

namespace {

void read_minimums(JsonKeyReader& reader, Json value) {
  reader.json.for_each_field(value, reader.what, [&](std::string_view job, Json least) {
    Cited cited = reader.cite(job, least);
    reader.constraints.minimums.emplace_back(std::move(cited), reader.count(least, "a minimum"));
  });
}

void write_minimums(JsonWriter& json, std::string_view key, const MarketData& market) {
  const auto* kind = market.constraints.find<Minimums>();
  if (kind == nullptr) return;
  json.key(key).object([&] {
    for (Id job : below(kind->minimum.size())) {
      if (kind->minimum[job] > 0) json.key(market.job_names[job]).whole(kind->minimum[job]);
    }
  });
}

void read_may_close(JsonKeyReader& reader, Json value) {
  reader.constraints.may_close = reader.names(value, reader.what);
}

void write_may_close(JsonWriter& json, std::string_view key, const MarketData& market) {
  const auto* kind = market.constraints.find<Minimums>();
  if (kind == nullptr) return;
  Array<Id> jobs = all_ids(size_of(kind->minimum));
  std::erase_if(jobs, [&](Id job) { return !kind->may_close[job]; });
  if (!jobs.empty()) write_names(json.key(key), jobs, market.job_names);
}

}  // namespace

const JsonKey kMinimumsKey{"minimums", read_minimums, write_minimums};
const JsonKey kMayCloseKey{"may_close", read_may_close, write_may_close};

}  // namespace popmatch::detail
