#include "report/attention.h"

#include "base/error_list.h"
#include "base/words.h"
#include "report/command_line.h"
#include "report/constraints.h"

namespace popmatch::detail {
namespace {

bool has_default_seats(const MarketData& market) {
  const std::vector<Setting>& told = market.origin.settings;
  const auto gives_seats = [](const Setting& setting) {
    return setting.name == "capacity" || setting.name == "capacities";
  };
  return !told.empty() && std::none_of(told.begin(), told.end(), gives_seats) &&
         std::all_of(market.stated_seats.begin(), market.stated_seats.end(),
                     [](Id seats) { return seats == 1; });
}

std::string advice_on_seats(const MoreSeats& more, Id size) {
  Examples additions;
  Id total = 0;
  for (const MoreSeats::Addition& each : more.additions) {
    total += each.seats;
    additions.add(
        [&] { return concat(number(each.seats), each.is_supervisor ? " under " : " at ", each.name); });
  }
  return concat(number(total), total == 1 ? " more seat" : " more seats", " would place ",
                number(more.size - std::min(size, more.size)), " more: ", additions.text(), ".");
}

void add_point(Section& section, const Examples& examples, std::string_view lead,
               const std::string& tail = "") {
  if (examples.count() > 0) section.points.push_back(concat(lead, ": ", examples.text(), ".", tail));
}

/// For markets in which agents take several places.
void add_empty_places_and_seats(const Seating& seating, Section& section) {
  const MarketData& market = seating.market();
  Examples short_agents;
  Examples short_jobs;
  Examples unwanted;
  for (Id agent : below(market.constraints.places.size())) {
    const std::size_t jobs = seating.of_agent(agent).size();
    if (jobs > 0 && jobs < market.constraints.places[agent] &&
        jobs == market.lists.agents.entries(agent).size()) {
      short_agents.add([&] { return concat(market.agent_names[agent], " (", number(jobs), ")"); });
    }
  }
  if (market.lists.has_places()) {
    for (Id job : below(market.job_names.size())) {
      if (seating.load(job) >= market.stated_seats[job] || seating.is_closed(job)) continue;
      Examples& not_full = seating.load(job) >= market.lists.jobs.entries(job).size() ? unwanted : short_jobs;
      not_full.add([&] {
        return concat(market.job_names[job], " (", number(seating.load(job)), " of ",
                      number(market.stated_seats[job]), ")");
      });
    }
  }
  add_point(section, unwanted, "Not full, though they have everybody who chose them",
            " Only more choices can fill these.");
  // With periods or quotas, that need not be the reason.
  if (!market.constraints.need_stages()) {
    add_point(section, short_jobs, "Not full, since those who chose them are taken up elsewhere");
  }
  add_point(section, short_agents, "Chose too few to fill their places");
}

}  // namespace

Section attention(const Seating& seating, const std::optional<MoreSeats>& more_seats, bool was_filled) {
  const MarketData& market = seating.market();
  Section section{.title = "Needs your attention", .standing = Standing::kAttention};
  Examples left_out;
  Examples silent;
  Examples filled;
  for (Id agent : below(market.agent_names.size())) {
    const bool chose = market.lists.agents.entries(agent).size() > 0 || !market.dropped_by(agent).empty();
    if (seating.of_agent(agent).empty()) {
      Examples& unplaced = chose ? left_out : silent;
      unplaced.add([&] { return std::string(market.agent_names[agent]); });
    }
  }
  for (const Seat& seat : seating.seats()) {
    if (seat.is_filled()) {
      filled.add(
          [&] { return concat(market.agent_names[seat.agent], " (", market.job_names[seat.job], ")"); });
    }
  }
  add_point(section, left_out, "Unplaced", " Ask them for more choices, or add seats.");
  if (2 * left_out.count() > market.agent_names.size() && has_default_seats(market)) {
    section.points.push_back(concat("No seats were given, so each job has one. ",
                                    advice(market, {"capacity"}), " gives every job more, and ",
                                    advice(market, {"capacities"}), " each its own."));
  }

  add_point(section, silent, "Unplaced, having chosen nothing",
            was_filled || filled.count() > 0
                ? " No leftover seat could take them within the constraints."
                : concat(" ", advice(market, {"fill"}), " gives out leftover seats by lottery."));
  add_point(section, filled, "Given a leftover seat by lottery, not chosen", " Ask them whether that suits.");
  if (more_seats) {
    section.points.push_back(
        advice_on_seats(*more_seats, size_of(seating.seats()) - static_cast<Id>(filled.count())));
  }
  add_empty_places_and_seats(seating, section);
  Examples closed;
  for (Id job : below(market.job_names.size())) {
    if (seating.is_closed(job)) closed.add([&] { return std::string(market.job_names[job]); });
  }
  add_point(section, closed, "Closed", " Nobody is placed there.");
  for (std::string& sentence : attention_to_constraints(seating)) {
    section.points.push_back(std::move(sentence));
  }
  return section;
}

}  // namespace popmatch::detail
