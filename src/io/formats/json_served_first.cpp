#include "constraints/served_first.h"
#include "formats/json_key.h"

namespace popmatch::detail {

namespace {

void read_served_first(JsonKeyReader& reader, Json value) {
  reader.json.for_each_item(value, reader.what, [&](Json group) {
    reader.constraints.served_first.push_back(reader.names(group, "a group"));
  });
}

void write_served_first(JsonWriter& json, std::string_view key, const MarketData& market) {
  const auto* served = market.constraints.find<ServedFirst>();
  if (served == nullptr) return;
  json.key(key).list([&] {
    for (Id group : below(served->members.count())) {
      write_names(json, served->members[group], market.agent_names);
    }
  });
}

}  // namespace

const JsonKey kServedFirstKey{"served_first", read_served_first, write_served_first};

}  // namespace popmatch::detail
