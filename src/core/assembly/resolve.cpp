#include "assembly/resolve.h"

#include <algorithm>

#include "base/parallel.h"
#include "constraints/resolver.h"
#include "constraints/supervisors.h"
#include "market/limits.h"
#include "market/rankings.h"

namespace popmatch::detail {
namespace {

class Resolver {
 public:
  explicit Resolver(NamedMarket& market) : market_(market), agents_(market.agents.owners.table) {}

  Draft resolve(const std::vector<Cited>& closed) {
    draft_.warnings = std::move(market_.warnings);
    draft_.notes = std::move(market_.notes);
    check_names(market_.agents.owners, market_.agents.locate);
    if (market_.constraints.roster) add_roster(*market_.constraints.roster);
    define_jobs();
    Array<Id> job_ids;
    Array<Id> agent_ids;
    run_both(
        agents_.size(), [&] { job_ids = find_exactly(market_.agents, jobs_); },
        [&] { agent_ids = market_.jobs ? find_exactly(*market_.jobs, agents_) : Array<Id>(); });
    find_the_rest(market_.agents, jobs_, "job", job_ids);
    if (market_.jobs) find_the_rest(*market_.jobs, agents_, "agent", agent_ids);
    const Array<Id> merit = market_.merit ? merit_of_agents() : Array<Id>();
    errors_.throw_if_any();

    run_both(
        market_.agents.lists.entries.size(), [&] { draft_.agent_lists = renumber(market_.agents, job_ids); },
        [&] {
          if (market_.jobs) draft_.job_lists = renumber(*market_.jobs, agent_ids);
        });
    draft_.agent_lists.pad_to(agents_.size());
    draft_.accepting_jobs = std::move(market_.indifferent_jobs);
    fill_in_seats();
    if (!closed.empty()) close_jobs(closed);
    add_constraints();
    if (market_.merit) {
      draft_.job_lists = rank_by_merit(draft_.agent_lists, jobs_.size(), merit);
      rank_pools_by_merit(draft_, merit);
    }
    if (market_.unranked == Unranked::kLast) {
      for (Id job : below(jobs_.size())) draft_.accepting_jobs.push_back(job);
    }
    draft_.agents = std::move(agents_).take_names();
    draft_.jobs = std::move(jobs_).take_names();
    return std::move(draft_);
  }

 private:
  void check_names(const CitedNames& names, const Locator& locate) {
    const bool ascii = !names.positions.empty() && names.table.names().is_ascii();
    for (Id id : below(names.positions.size())) {
      const std::string_view name = names.table[id];
      if (ascii && !name.empty() && name.size() <= kMaxNameBytes && !is_blank(name[0])) continue;
      const std::string fault = name_fault(name);
      if (!fault.empty()) errors_.add(located(locate, names.positions[id], fault));
    }
  }

  /// Those who never answered become agents who chose nothing.
  void add_roster(const std::vector<Cited>& roster) {
    NameFinder finder(agents_, market_.key_of);
    const Id answered = agents_.size();
    Bits enrolled(answered);
    Names names;
    Examples silent;
    for (const Cited& cited : roster) {
      names.push_back(cited.name);
      if (const std::string fault = name_fault(cited.name); !fault.empty()) {
        errors_.add(concat(cited.where(), ": ", fault));
      }
      if (const Id agent = finder.find(cited.name); agent < answered) {
        enrolled.set(agent);
      } else if (agent == kNone) {
        agents_.intern(cited.name);
        silent.add([&] { return in_quotes(cited.name); });
      }
    }
    for (Id agent : below(answered)) {
      if (!enrolled[agent]) {
        errors_.add(
            about_agent(agent, concat(" is not on the roster", suggest_nearest(names, agents_[agent]))));
      }
    }
    market_.agents.lists.pad_to(agents_.size());
    silent.warn(draft_.warnings, "these agents are on the roster, but never answered");
  }

  [[nodiscard]] Message about_agent(Id agent, const Message& words) const {
    const Array<Position>& positions = market_.agents.owners.positions;
    const Message sentence = concat(in_quotes(agents_[agent]), words);
    return agent < positions.size() ? located(market_.agents.locate, positions[agent], sentence) : sentence;
  }

  void add_constraints() {
    ConstraintResolver resolver(market_, agents_, jobs_, draft_, errors_);
    resolver.resolve_all();
    errors_.throw_if_any();
    list_by_rankings(draft_);
  }

  /// Jobs are those of the jobs' lists and the seat tables; with neither, whatever the agents chose.
  void define_jobs() {
    NamedLists& agents = market_.agents;
    const bool from_choices = !market_.jobs && market_.seat_tables.empty() && !market_.choices_define_jobs;
    if (market_.jobs) {
      check_names(market_.jobs->owners, market_.jobs->locate);
      jobs_ = std::move(market_.jobs->owners.table);
    } else if (agents.choices && (market_.seat_tables.empty() || market_.choices_define_jobs)) {
      check_names(*agents.choices, agents.locate);
      jobs_ = std::move(agents.choices->table);
      agents.choices.reset();
    }
    define_jobs_of_supervisors(market_, from_choices, jobs_, draft_.warnings);
    draft_.seats = std::move(market_.seats);
    for (const SeatTable& table : market_.seat_tables) add_seats(table);
  }

  void add_seats(const SeatTable& table) {
    check_names(table.jobs, table.locate);
    NameFinder finder(jobs_, market_.key_of);
    const Id known = jobs_.size();
    Examples unlisted;
    for (Id row : below(table.seats.size())) {
      const std::string_view name = table.jobs.table[row];
      const auto refuse = [&](std::string_view cause) {
        errors_.add(located(table.locate, table.jobs.positions[row], cause));
      };
      Id job = known == 0 ? kNone : finder.find(name);
      if (job == kNone && market_.choices_define_jobs) {
        refuse(concat("unknown job ", in_quotes(name), suggest_nearest(jobs_.names(), name)));
        continue;
      }
      if (job == kNone && market_.jobs) unlisted.add([&] { return in_quotes(name); });
      if (job == kNone) job = jobs_.intern(name);
      draft_.seats.resize(jobs_.size(), kNone);
      if (table.seats[row] == kNone) continue;
      const Id before = std::exchange(draft_.seats[job], table.seats[row]);
      if (before != kNone && before != table.seats[row]) {
        refuse(concat(in_quotes(name), " has two capacities: ", number(before), " and ",
                      number(table.seats[row])));
      }
    }
    unlisted.warn(draft_.warnings, "these jobs have a capacity but no list of agents");
  }

  /// In JSON one seat is the documented default, but a table that leaves a job out has probably lost it.
  void fill_in_seats() {
    draft_.seats.resize(jobs_.size(), kNone);
    Examples unstated;
    for (Id job : below(jobs_.size())) {
      if (draft_.seats[job] != kNone) continue;
      draft_.seats[job] = market_.default_seats.value_or(1);
      if (market_.key_of && !market_.seat_tables.empty() && !market_.default_seats) {
        unstated.add([&] { return in_quotes(jobs_[job]); });
      }
    }
    unstated.warn(draft_.warnings, "these jobs have no capacity, and get one seat each");
  }

  void close_jobs(const std::vector<Cited>& closed) {
    NameFinder finder(jobs_, market_.key_of);
    Bits is_closed(jobs_.size());
    Examples names;
    for (const Cited& cited : closed) {
      const Id job = finder.find(cited.name);
      if (job == kNone) {
        throw Error(concat(cited.where(), ": unknown job ", in_quotes(cited.name),
                           suggest_nearest(jobs_.names(), cited.name)));
      }
      if (!is_closed[job]) names.add([&] { return in_quotes(jobs_[job]); });
      is_closed.set(job);
      draft_.seats[job] = 0;
    }
    draft_.notes.push_back(concat("closed, as asked: ", names.text()));
    const auto names_a_closed_job = [&](const Cited& cited) {
      const Id job = finder.find(cited.name);
      return job != kNone && is_closed[job];
    };
    NamedConstraints& constraints = market_.constraints;
    const std::size_t lost = std::erase_if(
        constraints.minimums, [&](const auto& minimum) { return names_a_closed_job(minimum.first); });
    // With no minimum left, leave to close would be refused as needless.
    if (lost > 0 && constraints.minimums.empty() && !constraints.minimum_of_all) {
      constraints.all_may_close = false;
    }
    for (const auto& [agent, job] : constraints.pins) {
      if (!names_a_closed_job(job)) continue;
      errors_.add(concat(job.where(), ": ", in_quotes(agent.name), " is pinned to ", in_quotes(job.name),
                         ", which ", Setting{"close"}, " closes; take that pin away"));
    }
  }

  static Array<Id> find_exactly(const NamedLists& side, const NameTable& known) {
    if (!side.choices) return {};
    const NameTable& choices = side.choices->table;
    Array<Id> ids(choices.size());
    const auto name_at = [&](Id choice) { return choices[choice]; };
    known.find_each(choices.size(), name_at, [&](Id choice, Id id) {
      ids[choice] = id;
      return true;
    });
    return ids;
  }

  void find_the_rest(const NamedLists& side, const NameTable& known, std::string_view noun, Array<Id>& ids) {
    NameFinder finder(known, market_.key_of);
    for (Id choice : below(ids.size())) {
      if (ids[choice] != kNone) continue;
      const std::string_view name = side.choices->table[choice];
      ids[choice] = finder.find(name);
      if (ids[choice] != kNone) continue;
      errors_.add(
          located(side.locate, side.choices->positions[choice],
                  concat("unknown ", noun, " ", in_quotes(name), suggest_nearest(known.names(), name))));
    }
  }

  static IdLists renumber(NamedLists& side, const Array<Id>& ids) {
    if (side.choices) {
      side.choices.reset();
      for (Id& entry : side.lists.entries) entry = ids[entry & ~kTied] | (entry & kTied);
    }
    return std::move(side.lists);
  }

  /// An order of merit often covers a whole year group, so names that did not apply are only a warning.
  Array<Id> merit_of_agents() {
    const MeritTable& table = *market_.merit;
    Array<Id> merit(agents_.size(), kNone);
    NameFinder finder(agents_, market_.key_of);
    Examples strangers;
    for (Id row : below(table.tier.size())) {
      const Id agent = finder.find(table.agents.table[row]);
      if (agent != kNone) {
        merit[agent] = std::min(merit[agent], table.tier[row]);
      } else {
        strangers.add([&] { return in_quotes(table.agents.table[row]); });
      }
    }
    strangers.warn(draft_.warnings, "the order of merit names people who made no choices");
    for (Id agent : below(agents_.size())) {
      const bool applied =
          agent < market_.agents.lists.count() && market_.agents.lists.range(agent).size() > 0;
      if (merit[agent] != kNone || !applied || market_.unranked == Unranked::kLast) continue;
      errors_.add(about_agent(agent, concat(" is not in the order of merit (", Setting{"unranked", {"last"}},
                                            " puts such agents at the bottom)",
                                            suggest_nearest(table.agents.table.names(), agents_[agent]))));
    }
    return merit;
  }

  NamedMarket& market_;
  NameTable& agents_;
  NameTable jobs_;
  Draft draft_;
  ErrorList errors_;
};

}  // namespace

Draft resolve(NamedMarket market, const std::vector<Cited>& closed) {
  return Resolver(market).resolve(closed);
}

}  // namespace popmatch::detail
