#include "constraints/quotas.h"
#include "formats/json_key.h"

namespace popmatch::detail {

namespace {

Counting read_each(JsonKeyReader& reader, Json value) {
  const std::string each = reader.name(value).name;
  if (each == "agent") return Counting::kEachAgent;
  if (each == "job") return Counting::kEachJob;
  reader.json.fail(value, concat(R"("each" must be "agent" or "job", not )", in_quotes(each)));
}

void read_quota(JsonKeyReader& reader, Cited name, Json fields) {
  NamedQuota quota{.name = std::move(name)};
  reader.for_each_setting(fields, "a quota", [&](std::string_view key, Json value) {
    if (key == "each") {
      quota.counting = read_each(reader, value);
    } else if (key == "agents") {
      quota.agents = reader.names(value, "a quota's agents");
    } else if (key == "jobs") {
      quota.jobs = reader.names(value, "a quota's jobs");
    } else if (key == "minimum") {
      quota.minimum = reader.count(value, key);
    } else if (key == "maximum") {
      quota.maximum = reader.count(value, key);
    } else {
      reader.json.fail(value, concat("unknown key ", in_quotes(key),
                                     R"(; a quota has "each", "agents", "jobs", "minimum" and "maximum")"));
    }
  });
  reader.constraints.quotas.push_back(std::move(quota));
}

void read_quotas(JsonKeyReader& reader, Json value) {
  reader.json.for_each_field(value, reader.what, [&](std::string_view name, Json fields) {
    read_quota(reader, reader.cite(name, fields), fields);
  });
}

void write_quotas(JsonWriter& json, std::string_view key, const MarketData& market) {
  const auto* quotas = market.constraints.find<Quotas>();
  if (quotas == nullptr) return;
  const auto write_fields = [&](const CountedQuota& quota) {
    if (quota.counting == Counting::kEachAgent) json.key("each").text("agent");
    if (quota.counting == Counting::kEachJob) json.key("each").text("job");
    if (quota.agents.ids) write_names(json.key("agents"), *quota.agents.ids, market.agent_names);
    if (quota.jobs.ids) write_names(json.key("jobs"), *quota.jobs.ids, market.job_names);
    if (quota.minimum > 0) json.key("minimum").whole(quota.minimum);
    if (quota.maximum != kNone) json.key("maximum").whole(quota.maximum);
  };
  json.key(key).object([&] {
    for (const CountedQuota& quota : quotas->stated) {
      json.key(quota.name).object([&] { write_fields(quota); }, JsonWriter::Spread::kInline);
    }
  });
}

}  // namespace

const JsonKey kQuotasKey{"quotas", read_quotas, write_quotas};

}  // namespace popmatch::detail
