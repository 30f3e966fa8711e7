#include "report/move_reasons.h"

#include <algorithm>

#include "audit/claims.h"
#include "constraints/periods.h"
#include "constraints/teams.h"
#include "market/earlier.h"
#include "market/problem.h"
#include "report/stage_names.h"

namespace popmatch::detail {
namespace {

bool keeps_the_most(const Result& result) {
  return std::any_of(result.stages.begin(), result.stages.end(),
                     [](const Stage& stage) { return stage.name == "kept" && stage.value == stage.bound; });
}

bool places_the_most(const Result& result) {
  return std::none_of(result.stages.begin(), result.stages.end(),
                      [](const Stage& stage) { return is_about_placing(stage) && gap_of(stage) > 0; });
}

bool has_only_pins(const Constraints& constraints, Id agent) {
  return constraints.pins.of(agent).size() == constraints.places_of(agent);
}

}  // namespace

MoveReasons::MoveReasons(const Result& result)
    : seating_(result.market, result.matching.value()),
      market_(seating_.market()),
      earlier_(earlier_pairs(market_, result.options.aims).all),
      places_all_(places_all(result.options.aims)),
      is_placing_proved_(places_the_most(result)),
      are_fewest_(keeps_the_most(result)),
      earlier_load_(market_.job_names.size()),
      newcomers_(market_.job_names.size()) {
  if (!places_all_ || result.options.aims.worst_rank != kLeastWorstRank) rank_limit_ = rank_limit_of(result);
  for (const auto& [agent, job] : earlier_) ++earlier_load_[job];
  for (const Seat& seat : seating_.seats()) {
    if (!seat.is_filled() && !earlier_.has(seat.agent, seat.job)) newcomers_[seat.job].push_back(seat.agent);
  }
  for (Id job : below(newcomers_.size())) {
    const auto turn_of = [&](Id agent) {
      return std::pair(!market_.constraints.pins.has(agent, job), market_.agent_names[agent]);
    };
    std::sort(newcomers_[job].begin(), newcomers_[job].end(),
              [&](Id a, Id b) { return turn_of(a) > turn_of(b); });
  }
}

bool MoveReasons::is_kept(Id agent, const EarlierPlacement& placement) const {
  const Id job = market_.job_table().find(placement.job);
  return job != kNone && seating_.holds(agent, job);
}

std::vector<Id> MoveReasons::gained_by(Id agent) const {
  std::vector<Id> jobs;
  for (const Seat& seat : seating_.of_agent(agent)) {
    if (!earlier_.has(agent, seat.job)) jobs.push_back(seat.job);
  }
  return jobs;
}

std::string MoveReasons::explain(Id agent, const EarlierPlacement& placement) {
  const Id job = market_.job_table().find(placement.job);
  if (job == kNone) return concat(placement.job, " is no longer among the jobs.");
  if (market_.stated_seats[job] == 0) return concat(placement.job, " is closed.");
  if (market_.constraints.bans.has(agent, job)) return concat("They are banned from ", placement.job, ".");
  if (placement.was_filled && market_.rank_of_job(agent, job) == 0) {
    took_back_a_filled_seat_ = true;
    return concat("They did not choose ", placement.job, ", and such a seat yields to what people chose.");
  }
  std::string why = why_own_jobs_exclude(agent, job);
  if (why.empty()) why = why_ruled_out(agent, job);
  if (why.empty()) why = why_team_cannot_stay(agent, job);
  if (why.empty()) why = why_no_seat_is_left(job);
  if (why.empty()) why = why_constraints_object(agent, job);
  if (why.empty()) why = concat(why_room_was_needed(), ".");
  return why;
}

bool MoveReasons::is_beyond_limit(Id agent, Id job) const {
  return market_.rank_of_job(agent, job) > rank_limit_;
}

std::string MoveReasons::why_ruled_out(Id agent, Id job) const {
  const std::string_view name = market_.job_names[job];
  for (const DroppedChoice& choice : market_.dropped_by(agent)) {
    if (choice.job == job) return concat(name, " does not list them.");
  }
  const Id rank = market_.rank_of_job(agent, job);
  if (rank == 0) return concat(name, " is not among their choices.");
  if (!is_beyond_limit(agent, job)) return {};
  return concat(name, " is their ", ordinal(rank), " choice, which is beyond the worst rank allowed.");
}

std::string MoveReasons::why_own_jobs_exclude(Id agent, Id job) const {
  const Constraints& constraints = market_.constraints;
  const auto* periods = constraints.find<Periods>();
  Id kept = 0;
  std::vector<std::string> pins;
  for (const Seat& seat : seating_.of_agent(agent)) {
    const std::string_view held = market_.job_names[seat.job];
    const bool is_earlier = earlier_.has(agent, seat.job);
    if (is_earlier) ++kept;
    if (seat.is_pinned) pins.emplace_back(held);
    if (periods == nullptr || periods->shared_by(job, seat.job) == kNone) continue;
    const std::string clash = concat(held, ", which meets at the same time as ", market_.job_names[job], ".");
    if (seat.is_pinned) return concat("They are pinned to ", clash);
    if (is_earlier) return concat("They keep ", clash);
  }
  if (has_only_pins(constraints, agent) && !pins.empty()) {
    return concat("They are pinned to ", listed(pins), ".");
  }
  if (kept == constraints.places_of(agent)) return concat("They may take only ", count_of(kept, "job"), ".");
  return {};
}

std::string MoveReasons::why_team_cannot_stay(Id agent, Id job) const {
  const auto* teams = market_.constraints.find<Teams>();
  if (teams == nullptr || teams->team_of[agent] == kNone) return {};
  const auto team = teams->members[teams->team_of[agent]];
  const std::string_view name = market_.job_names[job];
  bool has_a_mate_from_elsewhere = false;
  for (Id mate : team) {
    const std::string who = concat("Their team goes together, and ", market_.agent_names[mate]);
    if (has_only_pins(market_.constraints, mate)) return concat(who, " is pinned elsewhere.");
    const bool is_barred = market_.constraints.bans.has(mate, job) || market_.rank_of_job(mate, job) == 0;
    if (is_barred || is_beyond_limit(mate, job)) return concat(who, " cannot have ", name, ".");
    has_a_mate_from_elsewhere = has_a_mate_from_elsewhere || !earlier_.has(mate, job);
  }
  const Id empty = market_.stated_seats[job] - seating_.load(job);
  const std::string together = concat("Their team of ", number(team.size()), " goes together, and ");
  if (empty < team.size()) return concat(together, name, " has no room for them all.");
  if (has_a_mate_from_elsewhere) return concat(together, "not all of it had ", name, ".");
  return {};
}

std::string MoveReasons::why_no_seat_is_left(Id job) {
  const Id seats = market_.stated_seats[job];
  if (seating_.load(job) < seats) return {};
  const std::string_view name = market_.job_names[job];
  if (newcomers_[job].empty()) {
    if (earlier_load_[job] <= seats) return {};
    return concat(name, " has only ", count_of(seats, "seat"), " now, for the ", number(earlier_load_[job]),
                  " who had it.");
  }
  const Id holder = newcomers_[job].back();
  newcomers_[job].pop_back();
  const std::string_view who = market_.agent_names[holder];
  if (market_.constraints.pins.has(holder, job)) {
    return concat("Their seat at ", name, " goes to ", who, ", who is pinned there.");
  }
  return concat(why_room_was_needed(), ", and ", who, " has their seat at ", name, " now.");
}

std::string MoveReasons::why_constraints_object(Id agent, Id job) const {
  const std::string_view name = market_.job_names[job];
  const auto* periods = market_.constraints.find<Periods>();
  if (seating_.is_closed(job)) {
    for (const auto& kind : market_.constraints.kinds) {
      const std::string why = kind->why_closed(seating_.tally(), job);
      if (!why.empty()) return concat(name, " does not run: ", why, ".");
    }
  }
  // To go back, they would give up a new job that clashes, or else any new one if they have no empty place.
  Wish wish{.agent = agent, .job = job, .from = kNone};
  const bool has_empty_place = seating_.of_agent(agent).size() < market_.constraints.places_of(agent);
  for (Id gained : gained_by(agent)) {
    const bool clashes = periods != nullptr && periods->shared_by(job, gained) != kNone;
    if (clashes || (wish.from == kNone && !has_empty_place)) wish.from = gained;
  }
  for (const auto& kind : market_.constraints.kinds) {
    // These two speak of ranks, which did not decide this.
    if (kind.get() == periods || kind.get() == market_.constraints.find<Teams>()) continue;
    const std::string obstacle = kind->obstacle_to(seating_.tally(), wish);
    if (!obstacle.empty()) return concat("They cannot stay at ", name, ": ", obstacle, ".");
  }
  return {};
}

std::string MoveReasons::why_room_was_needed() const {
  if (!are_fewest_) return "The search found no way to move fewer";
  if (!places_all_) return "The move was needed to meet the constraints";
  if (!is_placing_proved_) return "The move was needed to fill the places as well as the search could";
  const bool has_bounds = !market_.lists.bounds.empty() || !market_.constraints.quotas.empty();
  const std::string_view aim = market_.lists.has_places()
                                   ? "as many places as possible are filled and evenly shared"
                                   : "as many as possible are placed";
  return concat(has_bounds ? "The move" : "Room", " was needed so that ", aim,
                has_bounds ? " within the constraints" : "");
}

}  // namespace popmatch::detail
