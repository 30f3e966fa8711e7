// The outcomes of report/outcomes.h, in words.
#include <algorithm>

#include "base/error_list.h"
#include "bytes/unicode.h"
#include "market/named_lists.h"
#include "report/constraints.h"
#include "report/outcomes.h"

namespace popmatch::detail {
namespace {

std::string_view how_ranks_are_worse(Profile profile) {
  switch (profile) {
    case Profile::kLeastTotal: return " has a larger total rank.";
    case Profile::kMostAtTheTop: return " has fewer agents at the best ranks.";
    case Profile::kFewestAtTheBottom: return " has more agents at the worst ranks.";
    case Profile::kNone: break;
  }
  return " has worse ranks.";
}

}  // namespace

/// Empty where the aims and the rule's ranks have nothing to add.
std::string Outcomes::aims_in_words(Id agent, const Refusal& refusal) const {
  const std::string every = concat(
      "Every allocation ", market().lists.bounds.needs_a_frame() ? "with these open jobs and teams " : "",
      "that gives it to ", market().agent_names[agent]);
  const std::string_view fewer = market().lists.has_places()
                                     ? " has fewer pairs or shares them out less evenly"
                                     : " places fewer agents";
  switch (refusal.obstacle) {
    case Obstacle::kBeyondRankLimit: return "That is beyond the worst rank allowed.";
    case Obstacle::kBreaksConstraints: return concat(every, " breaks a constraint.");
    case Obstacle::kPlacesFewer: return concat(every, fewer, ".");
    case Obstacle::kPushesOthersDown:
      return concat(every, fewer, ", or puts somebody beyond the worst rank allowed.");
    case Obstacle::kWorseRanks:
      return concat(every, grounds_.places_all ? " and places as many" : "",
                    how_ranks_are_worse(grounds_.profile));
    case Obstacle::kNone: break;
  }
  const std::string another = concat(" gives it to ", market().agent_names[agent]);
  if (grounds_.staged) {
    const std::vector<std::string>& priorities = grounds_.staged->priorities;
    const std::string end =
        priorities.empty() ? "." : concat(", with priority for ", listed(priorities), ".");
    if (grounds_.staged->is_proved_best) {
      return concat("No allocation that", another, " is better overall", end);
    }
    return concat("The search found no better allocation that", another, end);
  }
  if (grounds_.profile != Profile::kNone) {
    return concat("Another allocation with ranks as good", another, ", at somebody else's cost; ",
                  market().lists.two_sided ? "the jobs' rankings, and then the lottery," : "the lottery",
                  " decided.");
  }
  if (!grounds_.places_all) return {};
  const std::string opening = concat("Another allocation that places as many", another);
  if (!grounds_.is_popular) {
    return opening + ", but the search found none that the agents as a whole would object to less.";
  }
  if (grounds_.jobs_count) return opening + ", but no majority of agents and seats would prefer it.";
  return opening + ", but no majority of the agents would prefer it.";
}

std::string Outcomes::in_words(Id agent, const Refusal& refusal) const {
  const MarketData& data = market();
  const std::string_view name = data.agent_names[agent];
  const std::string_view holder = refusal.holder == kNone ? "" : data.agent_names[refusal.holder];
  if (!refusal.constraint.empty()) {
    return refusal.obstacle == Obstacle::kNone
               ? refusal.constraint
               : concat(refusal.constraint, " ", aims_in_words(agent, refusal));
  }
  const bool is_plain_fact =
      refusal.kind != Refusal::Kind::kMove && refusal.obstacle != Obstacle::kBeyondRankLimit;
  if (const std::string aims = is_plain_fact ? "" : aims_in_words(agent, refusal); !aims.empty()) {
    return concat(holder.empty() ? "it has an empty seat. " : "it is full. ", aims);
  }
  switch (refusal.kind) {
    case Refusal::Kind::kClosed: return "it is closed: it has no seats.";
    case Refusal::Kind::kNotListed: return concat("it did not list ", name, ".");
    case Refusal::Kind::kOutranked:
      return concat("it is full, and it ranks everybody whom it got above ", name, ".");
    case Refusal::Kind::kLostTie:
      return concat("it is full. It ranks ", name, " equally with ", holder,
                    ", who got its last seat, and the lottery decided.");
    case Refusal::Kind::kLostToTwin:
      return concat("it is full. ", holder,
                    ", who got a seat, made the very same choices, and the lottery decided between them.");
    case Refusal::Kind::kMove: break;
  }
  std::vector<std::string> against;
  if (!holder.empty()) against.push_back(concat(holder, ", who would lose the seat"));
  if (grounds_.jobs_count && placement_[agent] != kNone) {
    against.push_back(concat("the seat at ", data.job_names[data.lists.job_of(placement_[agent])],
                             ", which would stand empty"));
  }
  std::string text = holder.empty() ? "it has an empty seat. " : "it is full. ";
  if (refusal.blocks) {
    text += concat("It would rather have ", name, holder.empty() ? "" : concat(" than ", holder),
                   ", so the two would rather be together. ");
  }
  text += concat("The move would win ", count_of(refusal.votes.for_rival, "vote"), " (", name,
                 refusal.blocks ? " and that seat" : "", ") and cost ", number(refusal.votes.for_incumbent));
  if (!against.empty()) {
    text += concat(" (", against[0], against.size() > 1 ? concat(", and ", against[1]) : "", ")");
  }
  text += ".";
  if (!grounds_.is_popular) return text;
  return concat(text, " No way of moving others as well wins a majority",
                grounds_.jobs_count && grounds_.lottery ? ", with ties as the lottery broke them." : ".");
}

std::string Outcomes::in_brief(Id agent) const {
  constexpr std::array<std::string_view, 8> kCauses{
      "Closed", "Did not list them", "Full of people ranked higher",  "Full, by the lottery",
      "Full",   "Has an empty seat", "Beyond the worst rank allowed", "Kept out by a constraint"};
  std::array<Examples, kCauses.size()> jobs;
  for (const Refusal& refusal : refusals(agent)) {
    std::size_t cause = static_cast<std::size_t>(std::min(refusal.kind, Refusal::Kind::kLostTie));
    if (refusal.kind == Refusal::Kind::kMove) cause = refusal.holder == kNone ? 5 : 4;
    if (refusal.obstacle == Obstacle::kBeyondRankLimit) cause = 6;
    if (!refusal.constraint.empty()) cause = 7;
    jobs[cause].add([&] { return std::string(market().job_names[refusal.job]); });
  }
  std::string text;
  for (Id cause : below(jobs.size())) {
    if (jobs[cause].count() > 0) {
      text += concat(text.empty() ? "" : " ", kCauses[cause], ": ", jobs[cause].text(), ".");
    }
  }
  return text.empty() ? "Chose nothing." : text;
}

Section Outcomes::explain_agent(Id agent) const {
  const MarketData& data = market();
  const std::string_view name = data.agent_names[agent];
  Section section{concat("About ", name)};
  for (const Refusal& refusal : refusals(agent)) {
    section.points.push_back(concat(data.job_names[refusal.job], " (", ordinal(refusal.rank),
                                    " choice): ", in_words(agent, refusal)));
  }
  std::vector<std::string> jobs;
  for (const Seat& seat : seating_.of_agent(agent)) {
    std::string& job = jobs.emplace_back(data.job_names[seat.job]);
    if (seat.is_filled()) {
      job += ", which they did not choose: a lottery gave out the leftover seats";
    } else if (seat.is_pinned || data.lists.has_places()) {
      job += concat(" (", seating_.standing(seat), ")");
    } else {
      job += concat(", their ", seating_.standing(seat));
    }
  }
  if (jobs.empty()) {
    section.paragraphs.push_back(
        concat(name, " is unplaced", section.points.empty() ? ", and chose nothing." : "."));
  } else {
    section.paragraphs.push_back(concat(name, " has ", listed(jobs), "."));
  }
  return section;
}

Section Outcomes::explain_job(Id job) const {
  const MarketData& data = market();
  const Lists& lists = data.lists;
  const std::string_view name = data.job_names[job];
  const Id seats = data.stated_seats[job];
  const Id filled = seating_.load(job);
  Section section{
      concat("About ", name),
      {seats == 0 ? concat(name, " is closed: it has no seats.")
                  : concat(name, " fills ", number(filled), " of its ", count_of(seats, "seat"), ".")}};
  if (seating_.is_closed(job)) {
    section.paragraphs.push_back(concat("It stays closed: ", why_closed(seating_, job), "."));
  }
  for (Id at : seating_.at_job(job)) {
    const Seat& seat = seating_.seats()[at];
    section.points.push_back(concat(data.agent_names[seat.agent], seat.pair == kNone ? " (" : " (their ",
                                    seating_.standing(seat), ")"));
  }
  if (filled == seats) return section;
  Examples content;
  Examples wanting;
  Examples kept_out;
  Examples unlisted;
  for (SlotId slot : lists.jobs.entries(job)) {
    const Id agent = lists.agent_at(slot);
    if (seating_.holds(agent, job) || data.constraints.bans.has(agent, job) ||
        data.constraints.pins.of(agent).size() == data.constraints.places_of(agent)) {
      continue;
    }
    Examples* alike = lists.agents.vote(lists.pair_at(slot), placement_[agent]) > 0 ? &wanting : &content;
    if (grounds_.staged && alike == &wanting && !constraint_in_the_way(seating_, agent, job).empty()) {
      alike = &kept_out;
    }
    alike->add([&] { return std::string(data.agent_names[agent]); });
  }
  for (DroppedChoice choice : data.dropped) {
    if (choice.job == job) unlisted.add([&] { return std::string(data.agent_names[choice.agent]); });
  }
  std::string why = concat(count_of(seats - filled, "seat"), seats - filled == 1 ? " is" : " are", " empty.");
  if (content.count() + wanting.count() + kept_out.count() + unlisted.count() == 0) {
    if (lists.jobs.entries(job).size() > filled) {
      why += " All others who chose it are pinned or banned.";
    } else {
      why += filled == 0 ? " Nobody chose it." : " Nobody else chose it.";
    }
  }
  if (content.count() > 0) {
    why += concat(" These chose it, but got a job that they like at least as much: ", content.text(), ".");
  }
  if (unlisted.count() > 0) {
    why += concat(" These chose it, but it did not list them: ", unlisted.text(), ".");
  }
  if (kept_out.count() > 0) {
    why += concat(" These chose it, but a constraint is in the way: ", kept_out.text(), ".");
  }
  if (wanting.count() > 0) why += concat(" These would rather have it: ", wanting.text(), ".");
  if (const std::string unusable = why_seats_are_unusable(seating_, job); !unusable.empty()) {
    why += concat(" ", unusable);
  }
  section.points.push_back(std::move(why));
  return section;
}

std::vector<Section> Outcomes::explain(std::string_view name) const {
  const MarketData& data = market();
  std::vector<Section> sections;
  if (const Id agent = NameFinder(data.agent_table(), name_key).find(name); agent != kNone) {
    sections.push_back(explain_agent(agent));
  }
  if (const Id job = NameFinder(data.job_table(), name_key).find(name); job != kNone) {
    sections.push_back(explain_job(job));
  }
  if (!sections.empty()) return sections;
  Names everybody = data.agent_names;
  for (Id job : below(data.job_names.size())) everybody.push_back(data.job_names[job]);
  throw Error(concat(Setting{"why"}, ": no agent or job is called ", in_quotes(name),
                     suggest_nearest(everybody, name)));
}

}  // namespace popmatch::detail
