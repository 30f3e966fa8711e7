#include "stages/clash_words.h"

#include <map>
#include <set>

#include "base/error_list.h"

namespace popmatch::detail {
namespace {

using Key = StagePrices::Row;

class ClashWording {
 public:
  ClashWording(const MarketData& market, const Model& model) : market_(market), model_(model) {}

  Reason word(const Clash& clash) && {
    if (model_.stranded != kNone) {
      name_by_its_kind({BoundId::Kind::kMustPlace, model_.stranded});
      return std::move(reason_);
    }
    name_jobs_that_must_open(clash.limits);
    name_limits(clash.limits);
    if (clash.limits.size() == 1 && clash.limits[0].is_minimum) name_takers(clash.limits[0].row);
    name_blocs(clash.limits);
    reason_.remedy = clash.lowered.empty() ? remedy_for_excess() : remedy_by(clash.lowered);
    return std::move(reason_);
  }

 private:
  [[nodiscard]] const CountedQuota* quota_of(Key key) const {
    return key.quota < market_.constraints.quotas.size() ? &market_.constraints.quotas[key.quota] : nullptr;
  }

  [[nodiscard]] bool is_of_an_agent(Key key) const {
    return key.quota == Key::kPlaces ||
           (quota_of(key) != nullptr && quota_of(key)->counting == Counting::kEachAgent);
  }

  [[nodiscard]] std::string member_name(Key key) const {
    return std::string(is_of_an_agent(key) ? market_.agent_names[key.member] : market_.job_names[key.member]);
  }

  [[nodiscard]] Id stated_limit(Key key, bool is_minimum) const {
    if (key.quota == Key::kPlaces) return market_.constraints.places_of(key.member);
    if (key.quota != Key::kSeats) return is_minimum ? quota_of(key)->minimum : quota_of(key)->maximum;
    return is_minimum ? market_.lists.bounds.minimum_if_open(key.member) : market_.stated_seats[key.member];
  }

  /// `members` are those of the rows that share this limit.
  [[nodiscard]] std::string line_for(Key key, bool is_minimum, Id limit, const Examples& members) const {
    const std::string who = members.text();
    const bool are_several = members.count() > 1;
    const std::string_view each = are_several ? " each" : "";
    if (key.quota == Key::kPlaces) return concat(who, " can", each, " take only ", count_of(limit, "job"));
    if (key.quota == Key::kSeats && !is_minimum) {
      return concat(who, " can", each, " take only ", number(limit));
    }
    if (key.quota == Key::kSeats) {
      const bool may_close = market_.lists.bounds.minimum_of(key.member) == 0;
      return concat(who, are_several ? " each need " : " needs ", number(limit),
                    may_close ? ", or nobody" : "");
    }
    const CountedQuota& quota = *quota_of(key);
    if (quota.source == QuotaSource::kPeriod) {
      return concat(who, " can", each, " take only one job in ", quota.name);
    }
    if (quota.counting == Counting::kOpenJobs) {
      return concat(quota.name, " may open only ", count_of(limit, "job"));
    }
    if (quota.source == QuotaSource::kSupervisor) {
      return concat(quota.name, is_minimum ? " must supervise at least " : " can supervise only ",
                    number(limit));
    }
    std::string bound = concat("the quota ", in_quotes(quota.name),
                               is_minimum ? " needs at least " : " allows at most ", number(limit));
    if (quota.counting == Counting::kTogether) return bound;
    return concat(bound, quota.counting == Counting::kEachAgent ? " for " : " in ",
                  are_several ? "each of " : "", who);
  }

  /// Rows with one limit of one quota share a line. The minimums come first.
  void name_limits(const std::vector<Clash::Limit>& limits) {
    struct Line {
      Key first;
      Examples members{};
    };
    std::map<std::tuple<bool, Id, Id, Model::RowKind>, Line> lines;
    for (const auto& [row, is_minimum] : limits) {
      const Key key = model_.rows[row].key;
      const std::tuple sort(!is_minimum, key.quota, stated_limit(key, is_minimum), model_.rows[row].kind);
      Line& line = lines.try_emplace(sort, Line{key}).first->second;
      if (key.member == kNone) continue;
      line.members.add([&] { return member_name(key); });
      if (is_of_an_agent(key)) {
        reason_.agents.push_back(AgentId{key.member});
      } else {
        reason_.jobs.push_back(JobId{key.member});
      }
    }
    for (const auto& [sort, line] : lines) {
      reason_.clash.push_back(line_for(line.first, !std::get<0>(sort), std::get<2>(sort), line.members));
    }
  }

  void name_by_its_kind(BoundId bound) {
    for (const auto& constraint : market_.constraints.kinds) {
      std::optional<ClashLine> line = constraint->name_in_clash(market_, bound, market_.lists);
      if (!line) continue;
      reason_.clash.push_back(std::move(line->text));
      for (Id agent : line->agents) reason_.agents.push_back(AgentId{agent});
      if (!line->remedy.empty()) reason_.remedy = std::move(line->remedy);
    }
  }

  /// Jobs with a firm minimum have used up a limit on open jobs before the model begins.
  void name_jobs_that_must_open(const std::vector<Clash::Limit>& limits) {
    for (const Clash::Limit& limit : limits) {
      const CountedQuota* quota = quota_of(model_.rows[limit.row].key);
      if (quota == nullptr || quota->counting != Counting::kOpenJobs) continue;
      quota->jobs.for_each(0, [&](Id job) {
        if (market_.lists.bounds.minimum_of(job) > 0) name_by_its_kind({BoundId::Kind::kJobMinimum, job});
      });
    }
  }

  /// Names the first few blocs with a member whose choice would count towards one of the limits.
  void name_blocs(const std::vector<Clash::Limit>& limits) {
    constexpr std::size_t kMostBlocs = 3;
    std::set<Id> blocs;
    for (const Clash::Limit& limit : limits) {
      const Key key = model_.rows[limit.row].key;
      for (Id agent : agents_counted_by(key)) blocs.insert(market_.lists.bounds.bloc_of(agent));
    }
    blocs.erase(kNone);
    while (blocs.size() > kMostBlocs) blocs.erase(std::prev(blocs.end()));
    for (Id bloc : blocs) name_by_its_kind({BoundId::Kind::kBloc, bloc});
  }

  /// Those who listed a job that the row counts, whether or not they can have it.
  [[nodiscard]] Array<Id> agents_counted_by(Key key) const {
    if (!model_.has_blocs) return {};
    if (is_of_an_agent(key)) return {key.member};
    Array<Id> agents;
    const CountedQuota* quota = quota_of(key);
    const Selection jobs = key.member == kNone ? quota->jobs : Selection{Array<Id>{key.member}};
    jobs.for_each(market_.job_names.size(), [&](Id job) {
      for (SlotId slot : market_.lists.jobs.entries(job)) {
        const Id agent = market_.lists.agent_at(slot);
        if (quota == nullptr || quota->agents.has(agent)) agents.push_back(agent);
      }
    });
    return agents;
  }

  void name_takers(Id row) {
    std::set<Id> variables;
    for (Term term : model_.of_row[row]) variables.insert(term.id);
    const bool of_an_agent = is_of_an_agent(model_.rows[row].key);
    Examples names;
    for (const Model::Pair& pair : model_.pairs) {
      if (!variables.contains(pair.variable)) continue;
      names.add([&] {
        return std::string(of_an_agent ? market_.job_names[pair.job] : market_.agent_names[pair.agent]);
      });
    }
    std::string counted = names.count() == 0 ? "none" : concat("only ", names.text());
    if (names.count() > 0 && !of_an_agent) counted = concat("only those of ", names.text());
    reason_.clash.push_back(concat("of the choices that can be had, ", counted, " would count towards it"));
  }

  [[nodiscard]] std::string remedy_for_excess() const {
    return market_.constraints.pins.empty() ? "raise that limit" : "take a pin away, or raise that limit";
  }

  [[nodiscard]] std::string owner_of_minimum(Key key) const {
    const CountedQuota* quota = quota_of(key);
    if (quota == nullptr) return member_name(key);
    if (quota->source == QuotaSource::kSupervisor) return quota->name;
    const std::string name = concat("the quota ", in_quotes(quota->name));
    return key.member == kNone ? name : concat(name, " for ", member_name(key));
  }

  [[nodiscard]] std::string remedy_by(const std::vector<std::pair<Id, int>>& lowered) const {
    Examples changes;
    for (const auto& each : lowered) {
      changes.add([&] {
        return concat("of ", owner_of_minimum(model_.rows[each.first].key), " to ",
                      number(static_cast<Id>(each.second)));
      });
    }
    return concat("lower the minimum ", changes.text());
  }

  const MarketData& market_;
  const Model& model_;
  Reason reason_{.kind = ReasonKind::kInfeasible};
};

}  // namespace

Reason reason_for(const MarketData& market, const Model& model, const Clash& clash) {
  return ClashWording(market, model).word(clash);
}

}  // namespace popmatch::detail
