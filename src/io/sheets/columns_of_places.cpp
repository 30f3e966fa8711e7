// How many jobs each agent takes.

#include "sheets/constraint_columns.h"

namespace popmatch::detail {
namespace {

Role role_of_places_header(const HeaderWords& words, Meaning meaning) {
  // The size of a group is no count of places.
  const bool counts_places =
      meaning == Meaning::kCapacity && !words.any("group_size") && !words.any("agents");
  return counts_places ? Role::kPlaces : Role::kUnused;
}

void take_places(ParsedTable& parsed, const NamedRows& agents, std::string& note) {
  const Column* places = take_column(parsed, Role::kPlaces, note, "the places");
  if (places == nullptr) return;
  for (Id row : agents.rows) {
    if (const auto count = count_in(parsed, row, places)) {
      parsed.reading.constraints.places.emplace_back(agents.cite(parsed.table, row), *count);
    }
  }
}

void apply_places_option(const NamedMarket& /*market*/, Reading& reading) {
  NamedConstraints& constraints = reading.constraints;
  const bool has_places = !constraints.places.empty() || !constraints.places_by_id.empty();
  if (reading.options.places && has_places) {
    throw Error(concat("the market has places already, so ", Setting{"places"}, " does not apply"));
  }
  constraints.places_of_all = reading.options.places;
}

}  // namespace

const ConstraintColumns kColumnsOfPlaces{
    .role_of_header = role_of_places_header,
    .beside_agents = take_places,
    .finish = apply_places_option,
};

}  // namespace popmatch::detail
