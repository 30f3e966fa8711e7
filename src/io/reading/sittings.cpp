#include "reading/sittings.h"

#include <algorithm>
#include <map>
#include <set>

#include "bytes/unicode.h"
#include "reading/quotas.h"

namespace popmatch::detail {
namespace {

struct Sitting {
  Cited job;
  /// `kNone` for a job that lies in no period.
  Id period = kNone;
};

/// Calls `visit` with each job that the market declares, or failing that each one that was chosen.
template <class Visit>
void for_each_declared_job(const NamedMarket& market, Visit visit) {
  const auto visit_all = [&](const CitedNames& names, const Locator& locate) {
    for (Id job : below(names.table.size())) {
      const Position position = job < names.positions.size() ? names.positions[job] : 0;
      const auto where = [locate, position] { return locate ? locate(position) : Message("the market"); };
      visit(Cited{std::string(names.table[job]), where});
    }
  };
  if (market.jobs) visit_all(market.jobs->owners, market.jobs->locate);
  for (const SeatTable& table : market.seat_tables) visit_all(table.jobs, table.locate);
  const bool are_only_chosen = !market.jobs && (market.seat_tables.empty() || market.choices_define_jobs);
  if (are_only_chosen && market.agents.choices) visit_all(*market.agents.choices, market.agents.locate);
}

/// Which sittings there are, and which of them each name means.
class Sittings {
 public:
  Sittings(const NamedMarket& market, const Timetable& timetable) : timetable_(timetable) {
    note_chosen_periods(market.agents);
    for (const JobRow& row : timetable.rows) {
      if (row.never_runs || !row.periods.empty()) add(row);
    }
    for_each_declared_job(market, [&](const Cited& job) {
      if (meant_by(job.name) != nullptr) return;
      add({.job = job, .family = job.name, .stem = job.name, .periods = unstated_periods(job.name)});
    });
    // A job that runs once may be named with its period too.
    for (Id sitting : below(all.size())) {
      if (all[sitting].period == kNone) continue;
      const std::string name = sitting_name(all[sitting].job.name, timetable.periods[all[sitting].period]);
      meant_.try_emplace(name_key(name), std::vector{sitting});
    }
  }

  /// Null for a name that is no job's. The resolver reports those.
  [[nodiscard]] const std::vector<Id>* meant_by(std::string_view name) const {
    const auto found = meant_.find(name_key(name));
    return found == meant_.end() ? nullptr : &found->second;
  }

  [[nodiscard]] std::vector<Cited> in_place_of(const Cited& job) const {
    const std::vector<Id>* meant = meant_by(job.name);
    if (meant == nullptr) return {job};
    std::vector<Cited> cited;
    for (Id sitting : *meant) cited.push_back({all[sitting].job.name, job.where});
    return cited;
  }

  std::vector<Sitting> all;
  /// The names that agents choose by, each once.
  std::vector<Cited> families;

 private:
  void note_chosen_periods(const NamedLists& agents) {
    if (!timetable_.has_lists) return;
    const NameTable& names = agents.choices->table;
    std::vector<std::set<Id>> periods(names.size());
    for (Id entry : below(agents.lists.entries.size())) {
      periods[agents.lists.named(entry)].insert(timetable_.period_of_entry[entry]);
    }
    for (Id job : below(names.size())) chosen_in_[name_key(names[job])].merge(periods[job]);
  }

  [[nodiscard]] std::vector<Id> unstated_periods(std::string_view job) const {
    if (timetable_.are_told) {
      const Array<Id> every = all_ids(timetable_.periods.size());
      return {every.begin(), every.end()};
    }
    const auto chosen = chosen_in_.find(name_key(job));
    if (chosen == chosen_in_.end()) return {};
    return {chosen->second.begin(), chosen->second.end()};
  }

  void add(const JobRow& row) {
    const std::string key = name_key(row.job.name);
    const auto [earlier, is_new] = periods_of_row_.emplace(key, row.periods);
    if (!is_new && earlier->second == row.periods) return;
    if (!is_new) {
      throw Error(concat(row.job.where(), ": ", in_quotes(row.job.name),
                         " has other periods in another row or table"));
    }
    const std::string family = name_key(row.family);
    if (family_keys_.insert(family).second) families.push_back({row.family, row.job.where});
    std::vector<Id> own;
    if (row.periods.empty() && !row.never_runs) own.push_back(add_sitting(row.job, kNone));
    for (Id period : row.periods) {
      Cited job = row.job;
      if (row.periods.size() > 1) job.name = sitting_name(row.stem, timetable_.periods[period]);
      own.push_back(add_sitting(job, period));
    }
    if (family != key) meant_[family].insert(meant_[family].end(), own.begin(), own.end());
    meant_[key] = std::move(own);
  }

  Id add_sitting(const Cited& job, Id period) {
    const Id sitting = size_of(all);
    if (!meant_.emplace(name_key(job.name), std::vector{sitting}).second) {
      throw Error(concat(job.where(), ": two jobs would be called ", in_quotes(job.name)));
    }
    all.push_back({job, period});
    return sitting;
  }

  const Timetable& timetable_;
  // These go by the keys of names.
  std::map<std::string, std::vector<Id>> meant_;
  std::map<std::string, std::vector<Id>> periods_of_row_;
  std::map<std::string, std::set<Id>> chosen_in_;
  std::set<std::string> family_keys_;
};

/// Rewrites each part of the market in terms of sittings.
class SittingWriter {
 public:
  SittingWriter(NamedMarket& market, Reading& reading)
      : market_(market),
        constraints_(market.constraints),
        reading_(reading),
        timetable_(reading.timetable),
        sittings_(market, timetable_) {}

  void write() && {
    refuse_lists_for_unknown_periods();
    rewrite_choices();
    rewrite_rankings();
    for (SeatTable& table : market_.seat_tables) rewrite_seats(table);
    rewrite(constraints_.minimums, [](auto& minimum) -> Cited& { return minimum.first; });
    rewrite(constraints_.may_close, [](Cited& job) -> Cited& { return job; });
    rewrite(reading_.closed, [](Cited& job) -> Cited& { return job; });
    rewrite(reading_.sizes, [](ToldSize& size) -> Cited& { return size.job; });
    rewrite(constraints_.supervised, [](CitedPair& pair) -> Cited& { return pair[0]; });
    rewrite(constraints_.bans, [](CitedPair& pair) -> Cited& { return pair[1]; });
    for (QuotaColumn& column : reading_.quota_columns) {
      rewrite(column.cells, [](auto& cell) -> Cited& { return cell.first; });
    }
    for (NamedColumn& column : constraints_.details_of_jobs) {
      rewrite(column.values, [](auto& cell) -> Cited& { return cell.first; });
    }
    rewrite_pins();
    add_periods();
    add_rules_of_families();
  }

 private:
  /// A period that one table spells differently would otherwise lose all its choices.
  void refuse_lists_for_unknown_periods() const {
    if (timetable_.rows.empty() || timetable_.are_told) return;
    Bits has_job(timetable_.periods.size());
    PeriodNames of_jobs;
    for (const JobRow& row : timetable_.rows) {
      for (Id period : row.periods) has_job.set(period);
    }
    for (Id period : below(timetable_.periods.size())) {
      if (has_job[period]) of_jobs.intern(timetable_.periods[period]);
    }
    for (Id period : timetable_.period_of_entry) {
      if (has_job[period]) continue;
      throw Error(concat(timetable_.where_lists_are, ": there are choices for ",
                         in_quotes(timetable_.periods[period]),
                         ", but no job runs then. The jobs' periods are ", of_jobs.quoted()));
    }
  }

  /// Replaces the names. Returns the new ids of each old one, and notes the period of each new one.
  IdLists rename(CitedNames& names, Array<Id>& period_of_name) const {
    const CitedNames stated = std::exchange(names, {});
    IdLists ids;
    for (Id old : below(stated.table.size())) {
      const auto add = [&](std::string_view name, Id period) {
        ids.entries.push_back(names.intern(name, old < stated.positions.size() ? stated.positions[old] : 0));
        period_of_name.resize(names.table.size(), period);
      };
      if (const std::vector<Id>* meant = sittings_.meant_by(stated.table[old])) {
        for (Id sitting : *meant) add(sittings_.all[sitting].job.name, sittings_.all[sitting].period);
      } else {
        add(stated.table[old], kNone);
      }
      ids.end_list();
    }
    return ids;
  }

  void rewrite_choices() {
    const Names chosen = market_.agents.choices->table.names();
    Array<Id> period_of;
    const IdLists jobs = rename(*market_.agents.choices, period_of);
    const IdLists stated = std::exchange(market_.agents.lists, {});
    IdLists& lists = market_.agents.lists;
    std::set<IdPair> missed;
    for (Id agent : below(stated.count())) {
      bool is_tied = false;
      for (Id entry : stated.range(agent)) {
        is_tied = is_tied && stated.tied(entry);
        const Id wanted = timetable_.has_lists ? timetable_.period_of_entry[entry] : kNone;
        const std::size_t before = lists.entries.size();
        for (Id at : jobs.range(stated.named(entry))) {
          const Id job = jobs.entries[at];
          if (wanted != kNone && period_of[job] != kNone && period_of[job] != wanted) continue;
          lists.entries.push_back(job | (std::exchange(is_tied, true) ? kTied : 0));
        }
        if (lists.entries.size() == before) missed.emplace(stated.named(entry), wanted);
        check_pair_count(lists.entries.size());
      }
      lists.end_list();
    }
    warn_of_missed(missed, chosen);
  }

  void warn_of_missed(const std::set<IdPair>& missed, const Names& chosen) const {
    Examples examples;
    for (const IdPair& each : missed) {
      const std::string when =
          each.second == kNone ? "" : concat(" for ", in_quotes(timetable_.periods[each.second]));
      examples.add([&] { return concat(in_quotes(chosen[each.first]), when); });
    }
    examples.warn(reading_.warnings, "these choices were left out, since the job does not run then");
  }

  void rewrite_rankings() {
    if (!market_.jobs) return;
    Array<Id> periods;
    const IdLists owners = rename(market_.jobs->owners, periods);
    const IdLists stated = std::exchange(market_.jobs->lists, {});
    IdLists& lists = market_.jobs->lists;
    for (Id job : below(stated.count())) {
      for (Id at : owners.range(job)) {
        if (const Id sitting = owners.entries[at]; sitting < lists.count()) {
          throw Error(located(market_.jobs->locate, market_.jobs->owners.positions[sitting],
                              concat(in_quotes(market_.jobs->owners.table[sitting]), " has two rankings")));
        }
        for (Id entry : stated.range(job)) lists.entries.push_back(stated.entries[entry]);
        check_pair_count(lists.entries.size());
        lists.end_list();
      }
    }
  }

  void rewrite_seats(SeatTable& table) const {
    Array<Id> periods;
    const IdLists jobs = rename(table.jobs, periods);
    const Array<Id> stated = std::exchange(table.seats, Array<Id>(table.jobs.table.size(), kNone));
    for (Id job : below(stated.size())) {
      for (Id at : jobs.range(job)) {
        const Id sitting = jobs.entries[at];
        const Id before = std::exchange(table.seats[sitting], stated[job]);
        if (before == kNone || before == stated[job]) continue;
        throw Error(located(table.locate, table.jobs.positions[sitting],
                            concat(in_quotes(table.jobs.table[sitting]),
                                   " has two capacities: ", number(before), " and ", number(stated[job]))));
      }
    }
  }

  /// What is said of a job is said of each of its sittings.
  template <class Item, class JobOf>
  void rewrite(std::vector<Item>& items, JobOf job_of) const {
    for (Item& stated : std::exchange(items, {})) {
      for (Cited& sitting : sittings_.in_place_of(job_of(stated))) {
        job_of(items.emplace_back(stated)) = std::move(sitting);
      }
    }
  }

  /// A pin that names no sitting asks for any one of those that the agent chose.
  void rewrite_pins() {
    NameFinder agents(market_.agents.owners.table, name_key);
    for (const CitedPair& pin : std::exchange(constraints_.pins, {})) {
      const auto& [agent, job] = pin;
      std::vector<Cited> meant = sittings_.in_place_of(job);
      const std::string lead = concat(": ", in_quotes(agent.name), " is pinned to ", in_quotes(job.name));
      if (meant.empty()) throw Error(concat(job.where(), lead, ", which runs in no period"));
      const std::string example = meant[0].name;
      if (meant.size() > 1) keep_those_chosen(agents.find(agent.name), meant);
      if (meant.empty()) {
        throw Error(concat(job.where(), lead, ", which runs in several periods. Name one, such as ",
                           in_quotes(example)));
      }
      if (meant.size() == 1) {
        constraints_.pins.push_back({agent, meant[0]});
        continue;
      }
      quotas_.add({.name = {concat(agent.name, " pinned to ", job.name), job.where},
                   .agents = std::vector{agent},
                   .jobs = std::move(meant),
                   .minimum = 1,
                   .purpose = "Pinning people"});
    }
  }

  void keep_those_chosen(Id agent, std::vector<Cited>& jobs) const {
    const NamedLists& agents = market_.agents;
    std::set<std::string_view> chosen;
    if (agent < agents.lists.count()) {
      for (Id entry : agents.lists.range(agent)) {
        chosen.insert(agents.choices->table[agents.lists.named(entry)]);
      }
    }
    std::erase_if(jobs, [&](const Cited& job) { return !chosen.contains(job.name); });
  }

  void add_periods() {
    const PeriodNames& names = timetable_.periods;
    std::vector<std::vector<Cited>> jobs(names.size());
    for (const Sitting& sitting : sittings_.all) {
      if (sitting.period != kNone) jobs[sitting.period].push_back(sitting.job);
    }
    std::vector<std::optional<TimeSpan>> spans;
    for (Id period : below(names.size())) spans.push_back(time_span_of(names[period]));
    // Two spans overlap just if one is under way when the other begins.
    const auto is_under_way = [&](Id other, Id period) {
      const auto& span = spans[other];
      const auto& begun = spans[period];
      return span && begun && span->day == begun->day && span->start <= begun->start &&
             begun->start < span->end;
    };
    for (Id period : below(names.size())) {
      if (jobs[period].empty()) continue;
      NamedPeriod& named =
          constraints_.periods.emplace_back(NamedPeriod{{names[period], jobs[period][0].where}});
      for (Id other : below(names.size())) {
        if (other != period && !is_under_way(other, period)) continue;
        named.jobs.insert(named.jobs.end(), jobs[other].begin(), jobs[other].end());
      }
    }
    const Id count = size_of(constraints_.periods);
    const bool has_places = constraints_.places_of_all || !constraints_.places.empty();
    if (!constraints_.places_of_all) constraints_.places_of_all = std::max<Id>(count, 1);
    reading_.notes.push_back(concat("the periods are ", names.quoted(), ", and each agent takes ",
                                    has_places ? "at most one" : "a", " job in each"));
  }

  void add_rules_of_families() {
    Examples repeated;
    Examples never;
    for (const Cited& family : sittings_.families) {
      std::vector<Cited> jobs = sittings_.in_place_of(family);
      if (jobs.empty()) never.add([&] { return in_quotes(family.name); });
      if (jobs.size() < 2) continue;
      repeated.add([&] { return in_quotes(family.name); });
      if (reading_.options.same_job_again) continue;
      quotas_.add({.name = {concat(family.name, " once"), family.where},
                   .counting = Counting::kEachAgent,
                   .jobs = std::move(jobs),
                   .maximum = 1,
                   .purpose = "Giving nobody the same job twice"});
    }
    never.warn(reading_.warnings, "these jobs run in no period, and were left out");
    if (repeated.count() == 0) return;
    reading_.notes.push_back(concat("these run several times, each time with their own seats",
                                    reading_.options.same_job_again ? "" : ", and nobody gets one twice",
                                    ": ", repeated.text()));
  }

  NamedMarket& market_;
  NamedConstraints& constraints_;
  Reading& reading_;
  const Timetable& timetable_;
  const Sittings sittings_;
  QuotaList quotas_{constraints_.quotas};
};

}  // namespace

void add_names_of_sittings(const NamedMarket& market, Reading& reading) {
  const Timetable& timetable = reading.timetable;
  for (const JobRow& row : timetable.rows) {
    reading.jobs.add(row.family);
    for (Id period : row.periods) reading.jobs.add(sitting_name(row.stem, timetable.periods[period]));
  }
  if (!timetable.are_told && !timetable.has_lists) return;
  for_each_declared_job(market, [&](const Cited& job) {
    for (Id period : below(std::min(timetable.periods.size(), kMostPeriods))) {
      reading.jobs.add(sitting_name(job.name, timetable.periods[period]));
    }
  });
}

void part_into_sittings(NamedMarket& market, Reading& reading) {
  const Timetable& timetable = reading.timetable;
  if (!timetable.is_in_force()) {
    if (!reading.options.same_job_again) return;
    throw Error(concat(Setting{"same_job_again"},
                       " is for jobs that run in several periods, and neither a table nor ",
                       Setting{"periods"}, " gives any"));
  }
  const NamedConstraints& constraints = market.constraints;
  const bool is_settled = !market.seats.empty() || !market.indifferent_jobs.empty() ||
                          !constraints.periods.empty() || !constraints.quotas.empty() ||
                          !constraints.places_by_id.empty();
  if (!market.agents.choices || is_settled) {
    throw Error(
        concat(timetable.are_told ? Message(Setting{"periods"}) : timetable.rows.at(0).job.where(),
               ": periods cannot be added to a file that holds a whole market. Give the agents' choices "
               "as a table, or write \"periods\" in its JSON"));
  }
  SittingWriter(market, reading).write();
}

}  // namespace popmatch::detail
