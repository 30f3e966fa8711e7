#include "formats/json_key.h"

namespace popmatch::detail {

namespace {

void read_places(JsonKeyReader& reader, Json value) {
  reader.json.for_each_field(value, reader.what, [&](std::string_view agent, Json places) {
    Cited cited = reader.cite(agent, places);
    reader.constraints.places.emplace_back(std::move(cited), reader.count(places, "a number of places"));
  });
}

void write_places(JsonWriter& json, std::string_view key, const MarketData& market) {
  const Array<Id>& places = market.constraints.places;
  if (places.empty()) return;
  json.key(key).object([&] {
    for (Id agent : below(places.size())) {
      if (places[agent] != 1) json.key(market.agent_names[agent]).whole(places[agent]);
    }
  });
}

}  // namespace

const JsonKey kPlacesKey{"places", read_places, write_places};

}  // namespace popmatch::detail
