#include "constraints/teams.h"

#include "market/tally.h"

namespace popmatch::detail {

ResolvedConstraint resolve_teams(ConstraintResolver& resolver) {
  if (resolver.named.teams.empty()) return nullptr;
  const Array<Id>& seats = resolver.draft.seats;
  const Id most_seats = seats.empty() ? 0 : *std::max_element(seats.begin(), seats.end());
  auto kind = std::make_shared<Teams>();
  kind->have_several_places = !resolver.draft.constraints.places.empty();
  Groups& teams = kind->members;
  kind->team_of.assign(resolver.agents.size(), kNone);
  for (const std::vector<Cited>& members : resolver.named.teams) {
    for (const Cited& cited : members) {
      const Id agent = resolver.find_agent(cited);
      if (agent == kNone || members.size() < 2) continue;
      if (kind->team_of[agent] != kNone) {
        resolver.refuse(cited, concat(in_quotes(cited.name), " stands twice among the teams"));
      }
      kind->team_of[agent] = teams.count();
      teams.items.push_back(agent);
    }
    if (members.size() < 2) continue;
    teams.start.push_back(size_of(teams.items));
    if (members.size() > most_seats) {
      resolver.refuse(members[0], concat("the team of ", in_quotes(members[0].name), " has ",
                                         count_of(members.size(), "member"), ", but no job has more than ",
                                         count_of(most_seats, "seat")));
    }
  }
  if (teams.count() == 0) return nullptr;
  return kind;
}

void Teams::add_to(Bounds& bounds, Constraints& /*all*/) const { bounds.bloc = team_of; }

void Teams::check(const Tally& tally, Faults& faults) const {
  // With several places, each member may follow the others' pins.
  if (have_several_places && !tally.is_whole) return;
  const auto same_job = [](IdPair a, IdPair b) { return a.second == b.second; };
  for (Id team : below(members.count())) {
    Id first = kNone;
    for (Id agent : members[team]) {
      const auto own = tally.pairs.of(agent);
      if (own.empty() && !tally.is_whole) continue;
      if (first == kNone) first = agent;
      const auto expected = tally.pairs.of(first);
      if (std::equal(own.begin(), own.end(), expected.begin(), expected.end(), same_job)) continue;
      faults.add(tally.quoted_agent(first), " and ", tally.quoted_agent(agent), " are a team, but ",
                 tally.is_whole ? "are not placed together" : "are pinned to different jobs");
      break;
    }
  }
}

std::optional<ClashLine> Teams::name_in_clash(const MarketData& market, BoundId bound,
                                              const Lists& left) const {
  if (bound.kind == BoundId::Kind::kMustPlace) {
    const bool has_no_pair = left.agents.entries(bound.id).size() == 0;
    return ClashLine{.text = concat(market.agent_names[bound.id], " must follow a team-mate's pin",
                                    has_no_pair ? ", but cannot have that job" : ""),
                     .agents = {bound.id},
                     .remedy = "take that pin away, or pin the whole team to a job with room for it"};
  }
  if (bound.kind != BoundId::Kind::kBloc) return std::nullopt;
  const auto team = members[bound.id];
  Examples names;
  for (Id agent : team) names.add([&] { return std::string(market.agent_names[agent]); });
  return ClashLine{.text = concat(names.text(), " go together"), .agents = {team.begin(), team.end()}};
}

std::string Teams::obstacle_to(const Tally& tally, Wish wish) const {
  if (team_of[wish.agent] == kNone) return {};
  const MarketData& market = tally.market;
  const auto team = members[team_of[wish.agent]];
  for (Id mate : team) {
    if (mate == wish.agent) continue;
    const std::string who = concat("their team-mate ", market.agent_names[mate]);
    const std::size_t pins = market.constraints.pins.of(mate).size();
    if (pins > 0 && pins >= market.constraints.places_of(mate)) return concat(who, " is pinned elsewhere");
    if (market.constraints.bans.has(mate, wish.job)) return concat(who, " is banned from it");
    if (market.rank_of_job(mate, wish.job) == 0) {
      return concat(who,
                    market.lists.two_sided ? " and it did not both list each other" : " did not choose it");
    }
  }
  const std::string together = concat("their team of ", number(team.size()), " goes together, and ");
  const Id empty = market.stated_seats[wish.job] - tally.load(wish.job);
  if (empty < team.size()) return concat(together, "it has ", count_of(empty, "empty seat"));
  return concat(together, "was placed as suits the whole allocation best");
}

}  // namespace popmatch::detail
