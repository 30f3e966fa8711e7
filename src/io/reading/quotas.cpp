#include "reading/quotas.h"

#include <algorithm>
#include <map>

#include "reading/groupings.h"
#include "reading/sizes.h"
#include "sheets/header_words.h"
#include "sheets/limits_on_groups.h"

namespace popmatch::detail {
namespace {

enum class Bound { kAtMost, kAtLeast };

/// Makes the quotas on groups of agents.
class GroupQuotas {
 public:
  GroupQuotas(NamedMarket& market, Reading& reading)
      : reading_(reading),
        jobs_(seated_jobs(market)),
        groupings_(market, reading),
        quotas_(market.constraints.quotas) {}

  void add_all() && {
    std::set<const Grouping*> balanced;
    for (const std::string& column : reading_.options.balance) {
      const Grouping& grouping = groupings_.called(column, Setting{"balance"});
      if (balanced.insert(&grouping).second) balance(grouping);
    }
    for (const GroupLimit& limit : reading_.options.at_most) add_option(limit, Bound::kAtMost);
    for (const GroupLimit& limit : reading_.options.at_least) add_option(limit, Bound::kAtLeast);
    for (const QuotaColumn& column : reading_.quota_columns) {
      if (!named_columns_.contains(&column)) add_column(column);
    }
  }

 private:
  struct Wish {
    Bound bound = Bound::kAtMost;
    std::string purpose{};
    std::function<Message()> where{};
  };

  void balance(const Grouping& grouping) {
    const Wish wish{.purpose = concat("Balancing by ", grouping.header),
                    .where = [] { return Setting{"balance"}; }};
    const std::uint64_t everybody = groupings_.agent_count();
    for (const Group& group : grouping.groups) {
      Array<Id> limits;
      for (std::uint64_t seats : jobs_.seats) {
        limits.push_back(static_cast<Id>((seats * group.agents.size() + everybody - 1) / everybody));
      }
      add(grouping, group, limits, wish);
    }
    reading_.notes.push_back(
        concat("no value of ", in_quotes(grouping.header),
               " gets more than its share of a job's seats: ", grouping.quoted_values()));
  }

  static Id count_for(const SeatLimit& limit, Id seats, Bound bound) {
    return bound == Bound::kAtMost ? limit.rounded_down(seats) : limit.rounded_up(seats);
  }

  static std::string purpose_of(const Grouping& grouping, const Group& group, Bound bound) {
    return concat(bound == Bound::kAtMost ? "The limit on " : "The minimum for ", group.value, " in ",
                  grouping.header);
  }

  void add_option(const GroupLimit& told, Bound bound) {
    const Setting option{bound == Bound::kAtMost ? "at_most" : "at_least"};
    const Grouping& grouping = groupings_.called(told.column, option);
    const Group& group = grouping.with_value(told.value, option);
    const Wish wish{.bound = bound, .purpose = purpose_of(grouping, group, bound), .where = [option] {
                      return Message(option);
                    }};
    if (const std::optional<SeatLimit> limit = parse_seat_limit(told.limit)) {
      Array<Id> limits;
      for (Id seats : jobs_.seats) limits.push_back(count_for(*limit, seats, bound));
      return add(grouping, group, limits, wish);
    }
    for (const QuotaColumn& column : reading_.quota_columns) {
      if (name_key(column.header.name) != name_key(told.limit)) continue;
      named_columns_.insert(&column);
      return add(grouping, group, limits_under(column, bound), wish);
    }
    throw Error(concat(option,
                       " needs a whole number, a share from 0% to 100%, or a column of the jobs' table, not ",
                       in_quotes(told.limit)));
  }

  void add_column(const QuotaColumn& column) {
    const std::string& header = column.header.name;
    const HeaderWords words(header);
    // "At most" and "at least" are among these words.
    const Bound bound = words.any("minimum") ? Bound::kAtLeast : Bound::kAtMost;
    const std::vector<GroupsInHeader> meant = groupings_.named_in(header);
    if (meant.size() != 1 || !(words.any("minimum") || words.any("seats"))) {
      const std::string_view option = bound == Bound::kAtMost ? "at_most" : "at_least";
      Message advice =
          concat(Setting{option}, " with their column, their value and ", in_quotes(header), ", ");
      if (!meant.empty()) advice = {};
      for (const GroupsInHeader& each : meant) {
        advice.append(concat(Setting{option, {each.grouping->header, each.groups[0]->value, header}}, ", "));
      }
      throw Error(
          concat(column.header.where(), ": ", in_quotes(header),
                 " seems to limit some of a job's agents, but the agents' columns do not show whom. Give ",
                 advice, "or ", column.way_past, " to go on without it"));
    }
    const Grouping& grouping = *meant[0].grouping;
    const Array<Id> limits = limits_under(column, bound);
    Examples values;
    for (const Group* group : meant[0].groups) {
      add(grouping, *group, limits,
          {.bound = bound, .purpose = concat("The column ", header), .where = column.header.where});
      values.add([&] { return in_quotes(group->value); });
    }
    reading_.notes.push_back(concat(in_quotes(header), " counts ", values.count() > 1 ? "each of " : "",
                                    values.text(), " under ", in_quotes(grouping.header)));
  }

  /// By job, with `kNone` where the cell is empty.
  [[nodiscard]] Array<Id> limits_under(const QuotaColumn& column, Bound bound) const {
    const std::string& header = column.header.name;
    const bool are_shares = header.find('%') != std::string::npos || HeaderWords(header).any("shares");
    Array<Id> limits(jobs_.seats.size(), kNone);
    NameFinder finder(jobs_.names, name_key);
    for (const auto& [cited, text] : column.cells) {
      const auto limit = parse_seat_limit(are_shares && !text.ends_with('%') ? concat(text, "%") : text);
      if (!limit) {
        throw Error(concat(cited.where(), ": ", in_quotes(text), " under ", in_quotes(header),
                           " must be a whole number, or a share from 0% to 100%"));
      }
      const Id job = finder.find(cited.name);
      if (job == kNone) throw Error(concat(cited.where(), ": unknown job ", in_quotes(cited.name)));
      const Id count = count_for(*limit, jobs_.seats[job], bound);
      if (const Id before = std::exchange(limits[job], count); before != kNone && before != count) {
        throw Error(concat(cited.where(), ": ", in_quotes(cited.name), " has both ", number(before), " and ",
                           number(count), " under ", in_quotes(header)));
      }
    }
    return limits;
  }

  /// One quota serves all the jobs that have one limit. A limit that cannot bind needs none.
  void add(const Grouping& grouping, const Group& group, const Array<Id>& limits, const Wish& wish) {
    const bool is_maximum = wish.bound == Bound::kAtMost;
    std::map<Id, std::vector<Cited>> jobs_with;
    for (Id job : below(limits.size())) {
      const Id limit = limits[job];
      const bool binds = is_maximum ? limit < std::min(jobs_.seats[job], size_of(group.agents)) : limit > 0;
      if (limit != kNone && binds) jobs_with[limit].push_back({std::string(jobs_.names[job]), wish.where});
    }
    for (auto& [limit, jobs] : jobs_with) {
      NamedQuota quota{.name = {concat(group.value, " in ", grouping.header), wish.where},
                       .counting = Counting::kEachJob,
                       .agents = std::vector<Cited>(),
                       .purpose = wish.purpose};
      for (const std::string& agent : group.agents) quota.agents->push_back({agent, wish.where});
      (is_maximum ? quota.maximum : quota.minimum) = limit;
      if (jobs_with.size() > 1) {
        quota.name.name += concat(" at ", jobs[0].name, jobs.size() > 1 ? " and others" : "");
      }
      if (jobs.size() < limits.size()) quota.jobs = std::move(jobs);
      quotas_.add(std::move(quota));
    }
  }

  Reading& reading_;
  const SeatedJobs jobs_;
  const Groupings groupings_;
  QuotaList quotas_;
  /// Those whose agents an option has named.
  std::set<const QuotaColumn*> named_columns_;
};

void keep_apart(NamedMarket& market, const std::vector<CitedPair>& pairs) {
  QuotaList quotas(market.constraints.quotas);
  const auto key_of = [&](const Cited& agent) {
    return market.key_of ? market.key_of(agent.name) : agent.name;
  };
  std::set<std::pair<std::string, std::string>> seen;
  for (const auto& [one, other] : pairs) {
    const std::string first = key_of(one);
    const std::string second = key_of(other);
    if (first == second) {
      throw Error(concat(other.where(), ": ", in_quotes(one.name), " cannot be kept apart from themselves"));
    }
    if (!seen.emplace(std::min(first, second), std::max(first, second)).second) continue;
    quotas.add({.name = {concat(one.name, " and ", other.name, " apart"), other.where},
                .counting = Counting::kEachJob,
                .agents = std::vector{one, other},
                .maximum = 1,
                .purpose = "Keeping people apart"});
  }
}

}  // namespace

QuotaList::QuotaList(std::vector<NamedQuota>& quotas) : quotas_(quotas) {
  for (const NamedQuota& quota : quotas) names_.insert(quota.name.name);
}

void QuotaList::add(NamedQuota quota) {
  const std::string plain = quota.name.name;
  for (Id copy = 2; !names_.insert(quota.name.name).second; ++copy) {
    quota.name.name = concat(plain, ", no. ", number(copy));
  }
  quotas_.push_back(std::move(quota));
}

void add_quotas(NamedMarket& market, Reading& reading) {
  const ReadOptions& options = reading.options;
  if (!options.balance.empty() || !options.at_most.empty() || !options.at_least.empty() ||
      !reading.quota_columns.empty()) {
    GroupQuotas(market, reading).add_all();
  }
  if (!reading.apart.empty()) keep_apart(market, reading.apart);
}

}  // namespace popmatch::detail
