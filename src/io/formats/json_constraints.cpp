#include "formats/json_constraints.h"

#include <array>

#include "formats/json_key.h"

namespace popmatch::detail {

namespace {

/// In the order in which they are written.
constexpr std::array kConstraintKeys{&kMinimumsKey, &kMayCloseKey,   &kSupervisorsKey, &kPinsKey,
                                     &kBansKey,     &kPlacesKey,     &kTeamsKey,       &kPeriodsKey,
                                     &kQuotasKey,   &kServedFirstKey};

constexpr std::string_view kKeptKey = "kept";
constexpr std::string_view kDetailsKey = "handout_columns";

void read_columns(JsonKeyReader& reader, Json value, std::vector<NamedColumn>& columns) {
  reader.json.for_each_field(value, reader.what, [&](std::string_view header, Json values) {
    NamedColumn& column = columns.emplace_back(NamedColumn{std::string(header)});
    reader.json.for_each_field(values, "a kept column", [&](std::string_view agent, Json text) {
      Cited cited = reader.cite(agent, text);
      column.values.emplace_back(std::move(cited), reader.json.name(text));
    });
  });
}

void read_kept(JsonKeyReader& reader, Json value) { read_columns(reader, value, reader.constraints.kept); }

void read_details(JsonKeyReader& reader, Json value) {
  read_columns(reader, value, reader.constraints.details);
}

void write_columns(JsonWriter& json, std::string_view key, const MarketData& market,
                   const std::vector<KeptColumn>& columns) {
  if (columns.empty()) return;
  json.key(key).object([&] {
    for (const KeptColumn& column : columns) {
      json.key(column.header).object([&] {
        for (Id agent : below(column.values.size())) {
          json.key(market.agent_names[agent]).text(column.values[agent]);
        }
      });
    }
  });
}

}  // namespace

std::string constraint_keys() {
  std::string keys;
  for (const JsonKey* each : kConstraintKeys) keys += concat(in_quotes(each->key), ", ");
  return keys + in_quotes(kKeptKey);
}

bool read_constraint(const Input& input, JsonReader& json, std::string_view key, Json value,
                     NamedConstraints& constraints) {
  auto* read = key == kKeptKey ? read_kept : nullptr;
  if (key == kDetailsKey) read = read_details;
  for (const JsonKey* each : kConstraintKeys) {
    if (each->key == key) read = each->read;
  }
  if (read == nullptr) return false;
  JsonKeyReader reader{input, json, constraints, in_quotes(key)};
  if (!JsonReader::is_null(value)) read(reader, value);
  return true;
}

void write_constraints(JsonWriter& json, const MarketData& market) {
  for (const JsonKey* each : kConstraintKeys) each->write(json, each->key, market);
}

void write_kept(JsonWriter& json, const MarketData& market) {
  write_columns(json, kKeptKey, market, market.kept);
}

void write_details(JsonWriter& json, const MarketData& market) {
  write_columns(json, kDetailsKey, market, market.details);
}

}  // namespace popmatch::detail
