#include "market/named_constraints.h"

#include <algorithm>
#include <map>
#include <set>

#include "base/words.h"
#include "market/named_lists.h"

namespace popmatch::detail {
namespace {

class ConstraintResolver {
 public:
  ConstraintResolver(const NamedConstraints& named, KnownSide agents, KnownSide jobs, Draft& draft,
                     ErrorList& errors)
      : named_(named), agents_(agents), jobs_(jobs), draft_(draft), bounds_(draft.bounds), errors_(errors) {}

  void resolve_minimums() {
    if (named_.minimums.empty() && !named_.minimum_of_all && !named_.all_may_close &&
        named_.may_close.empty()) {
      return;
    }
    Array<Id>& minimum = bounds_.minimum;
    minimum.assign(jobs_.names.size(), kNone);
    const auto set = [&](Id job, Id least, const Cited& cited) {
      const Id before = std::exchange(minimum[job], least);
      if (before != kNone && before != least) {
        refuse(cited,
               concat(in_quotes(cited.name), " has two minimums: ", number(before), " and ", number(least)));
      } else if (least > draft_.seats[job]) {
        refuse(cited, concat(in_quotes(cited.name), " has a minimum of ", number(least), ", but only ",
                             count_of(draft_.seats[job], "seat")));
      }
    };
    for (const auto& [cited, least] : named_.minimums) {
      if (const Id job = find(jobs_, "job", cited); job != kNone) set(job, least, cited);
    }
    for (Id job : below(named_.minimum_of_all ? minimum.size() : 0)) {
      if (draft_.seats[job] > 0) {
        set(job, *named_.minimum_of_all, {std::string(jobs_.names[job]), [] { return Setting{"minimum"}; }});
      }
    }
    std::replace(minimum.begin(), minimum.end(), kNone, Id{0});
    resolve_closing();
    if (std::count(minimum.begin(), minimum.end(), 0) < std::ssize(minimum)) return;
    if (named_.all_may_close) {
      errors_.add(concat(Setting{"may_close"}, " is for jobs with a minimum, and none has one"));
    }
    minimum = Array<Id>();
  }

  void resolve_supervisors(const std::function<std::string(std::string_view)>& key_of) {
    NameTable names;
    NameFinder finder(names, key_of);
    for (const NamedSupervisor& supervisor : named_.supervisors) {
      const Cited& cited = supervisor.name;
      if (const std::string fault = name_fault(cited.name); !fault.empty()) refuse(cited, fault);
      if (finder.find(cited.name) != kNone) {
        refuse(cited, concat("the supervisor ", in_quotes(cited.name), " is given twice"));
        continue;
      }
      names.intern(cited.name);
      add_supervisor(supervisor);
    }
    Array<Id>& supervisor_of = draft_.constraints.supervisor;
    supervisor_of.assign(named_.supervised.empty() ? 0 : jobs_.names.size(), kNone);
    for (const auto& [of_job, cited] : named_.supervised) {
      if (named_.supervisors.empty() && finder.find(cited.name) == kNone) {
        // A label must never stop a file from being read.
        if (!name_fault(cited.name).empty()) continue;
        names.intern(cited.name);
      }
      const Id job = find(jobs_, "job", of_job);
      const Id supervisor = find({names, finder}, "supervisor", cited);
      if (job == kNone || supervisor == kNone) continue;
      if (supervisor_of[job] == kNone) supervisor_of[job] = supervisor;
      if (supervisor_of[job] == supervisor || named_.supervisors.empty()) continue;
      refuse(cited,
             concat(in_quotes(of_job.name), " has two supervisors, ", in_quotes(names[supervisor_of[job]]),
                    " and ", in_quotes(cited.name), "; a job has at most one"));
    }
    draft_.constraints.supervisor_names = std::move(names).take_names();
    leave_out_labels();
  }

  void resolve_places() {
    if (named_.places.empty() && named_.places_by_id.empty() && !named_.places_of_all) return;
    Array<Id>& places = draft_.constraints.places;
    places = named_.places_by_id;
    places.resize(agents_.names.size(), kNone);
    for (const auto& [cited, count] : named_.places) {
      const Id agent = find(agents_, "agent", cited);
      const Id before = agent == kNone ? kNone : std::exchange(places[agent], count);
      if (before != kNone && before != count) {
        refuse(cited, concat(in_quotes(cited.name), " has both ", number(before), " and ",
                             count_of(count, "place")));
      }
    }
    std::replace(places.begin(), places.end(), kNone, named_.places_of_all.value_or(1));
    if (std::count(places.begin(), places.end(), 1) == std::ssize(places)) places = Array<Id>();
  }

  void resolve_pairs() {
    draft_.constraints.bans = pairs_of(named_.bans, [](const CitedPair& /*cited*/, IdPair /*pair*/) {});
    std::map<Id, std::set<Id>> pinned;
    draft_.constraints.pins = pairs_of(named_.pins, [&](const CitedPair& cited, IdPair pair) {
      const auto [agent, job] = pair;
      if (draft_.constraints.bans.has(agent, job)) {
        refuse(cited[0], concat(in_quotes(cited[0].name), " is both pinned to ", in_quotes(cited[1].name),
                                " and banned from it"));
      }
      if (pinned[agent].insert(job).second && pinned[agent].size() > draft_.constraints.places_of(agent)) {
        refuse(cited[0], concat(in_quotes(cited[0].name), " is pinned to more jobs than they have places"));
      }
    });
  }

  void resolve_teams() {
    if (named_.teams.empty()) return;
    const Id most_seats =
        draft_.seats.empty() ? 0 : *std::max_element(draft_.seats.begin(), draft_.seats.end());
    Groups& teams = draft_.constraints.teams;
    bounds_.bloc.assign(agents_.names.size(), kNone);
    for (const std::vector<Cited>& members : named_.teams) {
      for (const Cited& cited : members) {
        const Id agent = find(agents_, "agent", cited);
        if (agent == kNone || members.size() < 2) continue;
        if (std::exchange(bounds_.bloc[agent], teams.count()) != kNone) {
          refuse(cited, concat(in_quotes(cited.name), " stands twice among the teams"));
        }
        teams.items.push_back(agent);
      }
      if (members.size() < 2) continue;
      teams.start.push_back(size_of(teams.items));
      if (!draft_.constraints.places.empty() && teams.count() == 1) {
        refuse(members[0], "popmatch cannot honour teams in a market where agents take several places");
      }
      if (members.size() > most_seats) {
        refuse(members[0],
               concat("the team of ", in_quotes(members[0].name), " has ", count_of(members.size(), "member"),
                      ", but no job has more than ", count_of(most_seats, "seat")));
      }
    }
    if (teams.count() == 0) bounds_.bloc = Array<Id>();
  }

  /// Columns of one header, from the choices and from the roster, are one.
  void resolve_kept() {
    for (const NamedColumn& column : named_.kept) {
      auto kept = std::find_if(draft_.kept.begin(), draft_.kept.end(),
                               [&](const KeptColumn& each) { return each.header == column.header; });
      if (kept == draft_.kept.end()) {
        kept = draft_.kept.insert(kept, {column.header, std::vector<std::string>(agents_.names.size())});
      }
      for (const auto& [cited, value] : column.values) {
        if (const Id agent = agents_.finder.find(cited.name); agent != kNone && kept->values[agent].empty()) {
          kept->values[agent] = value;
        }
      }
    }
  }

 private:
  void refuse(const Cited& cited, const Message& cause) { errors_.add(concat(cited.where(), ": ", cause)); }

  Id find(KnownSide side, std::string_view noun, const Cited& cited) {
    const Id id = side.finder.find(cited.name);
    if (id == kNone) {
      refuse(cited, concat("unknown ", noun, " ", in_quotes(cited.name),
                           suggest_nearest(side.names.names(), cited.name)));
    }
    return id;
  }

  /// Without a minimum there is nothing for closing to lift.
  void resolve_closing() {
    const auto allow = [&](Id job) {
      if (job == kNone || bounds_.minimum[job] == 0) return;
      bounds_.opening.resize(jobs_.names.size());
      bounds_.opening[job] = Opening::kMayClose;
    };
    for (const Cited& cited : named_.may_close) allow(find(jobs_, "job", cited));
    for (Id job : below(named_.all_may_close ? jobs_.names.size() : 0)) allow(job);
  }

  void add_supervisor(const NamedSupervisor& supervisor) {
    const Pool& limits = bounds_.pools.emplace_back(supervisor.bounds);
    if (limits.minimum > limits.capacity) {
      refuse(supervisor.name,
             concat(in_quotes(supervisor.name.name), " has a minimum of ", number(limits.minimum),
                    ", but a capacity of ", number(limits.capacity)));
    }
    for (const auto& [cited, tied] : supervisor.ranking) {
      if (const Id agent = find(agents_, "agent", cited); agent != kNone) {
        draft_.rankings.entries.push_back(agent | (tied ? kTied : 0));
      }
    }
    draft_.rankings.end_list();
  }

  void leave_out_labels() {
    const auto is_label = [](const Pool& limits) { return !limits.has_limit() && !limits.ranks; };
    if (std::all_of(bounds_.pools.begin(), bounds_.pools.end(), is_label)) {
      return bounds_.pools.clear();
    }
    bounds_.pool = draft_.constraints.supervisor;
    for (Id& supervisor : bounds_.pool) {
      if (supervisor != kNone && is_label(bounds_.pools[supervisor])) supervisor = kNone;
    }
  }

  template <class Check>
  PairSet pairs_of(const std::vector<CitedPair>& cited_pairs, Check check) {
    std::vector<IdPair> pairs;
    for (const CitedPair& cited : cited_pairs) {
      const IdPair pair{find(agents_, "agent", cited[0]), find(jobs_, "job", cited[1])};
      if (pair.first == kNone || pair.second == kNone) continue;
      check(cited, pair);
      pairs.push_back(pair);
    }
    return PairSet(std::move(pairs));
  }

  const NamedConstraints& named_;
  KnownSide agents_, jobs_;
  Draft& draft_;
  Bounds& bounds_;
  ErrorList& errors_;
};

}  // namespace

void resolve_constraints(const NamedConstraints& named, KnownSide agents, KnownSide jobs,
                         const std::function<std::string(std::string_view)>& key_of, Draft& draft,
                         ErrorList& errors) {
  ConstraintResolver resolver(named, agents, jobs, draft, errors);
  resolver.resolve_minimums();
  resolver.resolve_supervisors(key_of);
  resolver.resolve_places();
  resolver.resolve_pairs();
  resolver.resolve_teams();
  resolver.resolve_kept();
}

}  // namespace popmatch::detail
