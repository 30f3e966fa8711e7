#include "reading/glance.h"

#include "base/words.h"

namespace popmatch::detail {

namespace {

/// So many choices, and so many jobs, fit on about two lines of a terminal.
constexpr Id kChoicesShown = 6;
constexpr Id kJobsShown = 10;

std::string with_the_rest(std::string shown, Id count, Id most_shown) {
  return count <= most_shown ? std::move(shown) : concat(shown, " and ", number(count - most_shown), " more");
}

/// "Ann: 1 Robotics, 2 Vision"
std::string list_as_read(const Draft& draft, Id agent) {
  const IdLists& lists = draft.agent_lists;
  const Range entries = lists.range(agent);
  std::string text = concat(printable(draft.agents[agent]), ":");
  Id rank = 0;
  for (Id entry : Range{entries.first, std::min(entries.last, entries.first + kChoicesShown)}) {
    if (entry == entries.first || !lists.tied(entry)) ++rank;
    text += concat(entry == entries.first ? " " : ", ", number(rank), " ",
                   printable(draft.jobs[lists.named(entry)]));
  }
  return with_the_rest(std::move(text), entries.size(), kChoicesShown);
}

/// "Robotics (4), Vision (2)"
std::string jobs_as_read(const Draft& draft) {
  std::string text;
  for (Id job : below(std::min(draft.jobs.size(), kJobsShown))) {
    text += concat(job == 0 ? "" : ", ", printable(draft.jobs[job]), " (", number(draft.seats[job]), ")");
  }
  return with_the_rest(std::move(text), draft.jobs.size(), kJobsShown);
}

}  // namespace

void write_jobs_as_read(JsonWriter& json, const MarketData& market) {
  const Lists& lists = market.lists;
  const auto write_job = [&](Id job) {
    Id firsts = 0;
    for (SlotId slot : lists.jobs.entries(job)) {
      if (lists.rank(lists.agent_at(slot), lists.pair_at(slot)) == 1) ++firsts;
    }
    json.key("name").text(market.job_names[job]);
    json.key("seats").whole(market.stated_seats[job]);
    json.key("minimum").whole(lists.bounds.minimum_if_open(job));
    json.key("may_close").flag(lists.bounds.opening_of(job) == Opening::kMayClose);
    json.key("chosen_by").whole(lists.jobs.entries(job).size());
    json.key("first_choice_of").whole(firsts);
  };
  json.key("jobs").list([&] {
    for (Id job : below(lists.jobs.count())) {
      json.object([&] { write_job(job); }, JsonWriter::Spread::kInline);
    }
  });
}

void add_glance(Draft& draft) {
  Id agent = 0;
  while (agent < draft.agent_lists.count() && draft.agent_lists.range(agent).size() == 0) ++agent;
  if (agent == draft.agent_lists.count()) return;
  draft.notes.insert(draft.notes.begin(), {concat("one list, as it was read. ", list_as_read(draft, agent)),
                                           concat("the jobs, with their seats: ", jobs_as_read(draft))});
}

}  // namespace popmatch::detail
