// What the file of each kind of constraint needs to read and write its keys of a JSON market.
#pragma once

#include "bytes/json_reader.h"
#include "bytes/json_writer.h"
#include "market/limits.h"
#include "market/market_data.h"
#include "market/named_constraints.h"

namespace popmatch::detail {

/// Reads the value of one key into the constraints.
struct JsonKeyReader {
  const Input& input;
  JsonReader& json;
  NamedConstraints& constraints;
  /// The key in quotes, for errors.
  std::string what;

  [[nodiscard]] Cited cite(std::string_view name, Json at) const {
    return {std::string(name),
            [&input = input, position = json.position_of(at)] { return input.where(position); }};
  }

  Cited name(Json value) {
    Cited cited = cite("", value);
    cited.name = json.name(value);
    return cited;
  }

  std::vector<Cited> names(Json list, std::string_view noun) {
    std::vector<Cited> cited;
    json.for_each_item(list, noun, [&](Json each) { cited.push_back(name(each)); });
    return cited;
  }

  Id count(Json value, std::string_view noun) { return static_cast<Id>(json.whole(value, noun, kMaxSeats)); }

  /// Calls `visit(key, value)` for the fields that are not null, and refuses a key that is given twice.
  template <class Visit>
  void for_each_setting(Json fields, std::string_view noun, Visit visit) {
    std::vector<std::string_view> seen;
    json.for_each_field(fields, noun, [&](std::string_view key, Json value) {
      if (std::count(seen.begin(), seen.end(), key) > 0) {
        json.fail(value, concat(in_quotes(key), " is given twice"));
      }
      seen.push_back(key);
      if (!JsonReader::is_null(value)) visit(key, value);
    });
  }
};

struct JsonKey {
  std::string_view key;
  void (*read)(JsonKeyReader& reader, Json value);
  /// It writes the key too, unless the market has nothing to say under it.
  void (*write)(JsonWriter& json, std::string_view key, const MarketData& market);
};

extern const JsonKey kMinimumsKey, kMayCloseKey, kSupervisorsKey, kPinsKey, kBansKey, kPlacesKey, kTeamsKey,
    kPeriodsKey, kQuotasKey, kServedFirstKey;

template <class Ids>
void write_names(JsonWriter& json, const Ids& ids, const Names& names) {
  const auto items = [&] {
    for (Id id : ids) json.text(names[id]);
  };
  json.list(items, JsonWriter::Spread::kInline);
}

}  // namespace popmatch::detail
