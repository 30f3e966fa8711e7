#include "constraints/teams.h"
#include "formats/json_key.h"

namespace popmatch::detail {

namespace {

void read_teams(JsonKeyReader& reader, Json value) {
  reader.json.for_each_item(value, reader.what, [&](Json team) {
    reader.constraints.teams.push_back(reader.names(team, "a team"));
  });
}

void write_teams(JsonWriter& json, std::string_view key, const MarketData& market) {
  const auto* teams = market.constraints.find<Teams>();
  if (teams == nullptr) return;
  json.key(key).list([&] {
    for (Id team : below(teams->members.count())) write_names(json, teams->members[team], market.agent_names);
  });
}

}  // namespace

const JsonKey kTeamsKey{"teams", read_teams, write_teams};

}  // namespace popmatch::detail
