#include "constraints/periods.h"
#include "formats/json_key.h"

namespace popmatch::detail {

namespace {

void read_periods(JsonKeyReader& reader, Json value) {
  reader.json.for_each_field(value, reader.what, [&](std::string_view name, Json jobs) {
    Cited period = reader.cite(name, jobs);
    reader.constraints.periods.push_back({std::move(period), reader.names(jobs, "a period's jobs")});
  });
}

void write_periods(JsonWriter& json, std::string_view key, const MarketData& market) {
  const auto* periods = market.constraints.find<Periods>();
  if (periods == nullptr) return;
  json.key(key).object([&] {
    for (Id period : below(periods->names.size())) {
      write_names(json.key(periods->names[period]), periods->jobs[period], market.job_names);
    }
  });
}

}  // namespace

const JsonKey kPeriodsKey{"periods", read_periods, write_periods};

}  // namespace popmatch::detail
