#include "stages/model.h"

#include <algorithm>
#include <climits>
#include <map>
#include <tuple>

#include "market/lottery.h"

namespace popmatch::detail {
namespace {

using Key = StagePrices::Row;
using RowKind = Model::RowKind;

class ModelMaker {
 public:
  ModelMaker(const MarketData& market, const ModelRequest& request)
      : market_(market),
        stated_(market.constraints),
        bounds_(market.lists.bounds),
        request_(request),
        agents_(ticket_order(market.agent_names, request.seed, TicketFor::kAgent)),
        jobs_(ticket_order(market.job_names, request.seed, TicketFor::kJob)),
        turn_of_job_(jobs_.size()),
        pairs_of_agent_(agents_.size()),
        is_surely_open_(jobs_.size()),
        opening_(jobs_.size(), kNone) {
    for (Id turn : below(jobs_.size())) turn_of_job_[jobs_[turn]] = turn;
    for (Id job : below(jobs_.size())) {
      if (bounds_.minimum_of(job) > 0) is_surely_open_.set(job);
    }
    for (const IdPair& pin : stated_.pins) is_surely_open_.set(pin.second);
  }

  Model make() && {
    add_variables();
    pairs_of_job_ = group(size_of(jobs_), [&](auto emit) {
      for (Id pair : below(model_.pairs.size())) emit(model_.pairs[pair].job, pair);
    });
    add_places();
    add_seats();
    model_.row_of_quota.assign(stated_.quotas.size(), kNone);
    for (Id quota : quotas_by_name()) {
      if (!request_.without_quotas || !counts_several_agents(stated_.quotas[quota])) add_quota(quota);
    }
    link_open_jobs();
    list_rows_of_variables();
    return std::move(model_);
  }

 private:
  /// The order in which they were given must not matter, any more than that of the agents does.
  [[nodiscard]] Array<Id> quotas_by_name() const {
    Array<Id> order = all_ids(size_of(stated_.quotas));
    const auto key_of = [&](Id at) {
      const CountedQuota& quota = stated_.quotas[at];
      return std::tie(quota.source, quota.name, quota.counting);
    };
    std::sort(order.begin(), order.end(), [&](Id a, Id b) { return key_of(a) < key_of(b); });
    return order;
  }

  /// Adds the pairs that the agent may have, best first and with ties in lottery order.
  void add_pairs_of(Id agent) {
    const Id first = size_of(model_.pairs);
    const bool has_pins = !stated_.pins.of(agent).empty();
    for (PairId pair : market_.lists.agents.entries(agent)) {
      const Id job = market_.lists.job_of(pair);
      const Id rank = market_.rank(agent, pair);
      const bool is_ruled_out = rank > request_.rank_limit || stated_.bans.has(agent, job);
      if (is_ruled_out || (has_pins && stated_.pins.has(agent, job))) continue;
      model_.pairs.push_back(
          {.agent = agent, .job = job, .rank = rank, .variable = kNone, .is_pinned = false});
    }
    for (const IdPair& pin : stated_.pins.of(agent)) {
      const Id rank = market_.rank_of_job(agent, pin.second);
      model_.pairs.push_back(
          {.agent = agent, .job = pin.second, .rank = rank, .variable = kNone, .is_pinned = true});
    }
    std::sort(model_.pairs.begin() + first, model_.pairs.end(), [&](const auto& a, const auto& b) {
      return std::tie(a.rank, turn_of_job_[a.job]) < std::tie(b.rank, turn_of_job_[b.job]);
    });
    pairs_of_agent_[agent] = {first, size_of(model_.pairs)};
  }

  Id add_variable(bool is_pinned) {
    model_.domain.variables.push_back({is_pinned ? 1 : 0, 1});
    return model_.variable_count() - 1;
  }

  /// A bloc can have the jobs that all its members can.
  void add_bloc(std::span<const Id> members) {
    struct Offer {
      Id takers = 0;
      bool is_pinned = false;
      Id variable = kNone;
    };
    std::map<Id, Offer> offers;
    const Id first = size_of(model_.pairs);
    for (Id agent : members) add_pairs_of(agent);
    const Array<Model::Pair> all(model_.pairs.begin() + first, model_.pairs.end());
    for (const Model::Pair& pair : all) {
      ++offers[pair.job].takers;
      if (pair.is_pinned) offers[pair.job].is_pinned = true;
    }
    model_.pairs.resize(first);
    for (Id agent : members) {
      const Range before = pairs_of_agent_[agent];
      pairs_of_agent_[agent].first = size_of(model_.pairs);
      Id pins_followed = 0;
      for (Id at : before) {
        Model::Pair pair = all[at - first];
        Offer& offer = offers[pair.job];
        if (offer.is_pinned) ++pins_followed;
        if (offer.takers < members.size()) continue;
        if (offer.variable == kNone) offer.variable = add_variable(offer.is_pinned);
        pair.variable = offer.variable;
        model_.pairs.push_back(pair);
      }
      pairs_of_agent_[agent].last = size_of(model_.pairs);
      const auto is_pinned = [](const auto& entry) { return entry.second.is_pinned; };
      const auto pins = static_cast<Id>(std::count_if(offers.begin(), offers.end(), is_pinned));
      if (pins_followed < pins) model_.stranded = agent;
    }
    model_.has_blocs = true;
  }

  void add_variables() {
    model_.pairs.reserve(market_.lists.pair_count() + stated_.pins.size());
    const Groups blocs = group(bounds_.blocs().count(), [&](auto emit) {
      for (Id agent : agents_) {
        if (bounds_.bloc_of(agent) != kNone) emit(bounds_.bloc_of(agent), agent);
      }
    });
    Bits is_added(blocs.count());
    for (Id agent : agents_) {
      const Id bloc = bounds_.bloc_of(agent);
      if (bloc == kNone) {
        add_pairs_of(agent);
        for (Id at : pairs_of_agent_[agent]) {
          model_.pairs[at].variable = add_variable(model_.pairs[at].is_pinned);
        }
      } else if (!is_added[bloc]) {
        is_added.set(bloc);
        add_bloc(blocs[bloc]);
      }
      if (model_.variable_count() > model_.first_of_party.back()) {
        model_.first_of_party.push_back(model_.variable_count());
      }
    }
  }

  /// Adds a term to the row that is being made. The members of a bloc stand side by side in a job's row, but
  /// not in every row.
  void add_term(Id variable, int weight) {
    Array<Term>& terms = model_.of_row.terms;
    if (model_.has_blocs) {
      position_.resize(model_.variable_count(), kNone);
      const Id known = position_[variable];
      if (known != kNone && known >= model_.of_row.start.back()) {
        terms[known].weight += weight;
        return;
      }
      position_[variable] = size_of(terms);
    }
    terms.push_back({variable, weight});
  }

  template <class Ids>
  void add_terms(const Ids& pairs) {
    for (Id pair : pairs) add_term(model_.pairs[pair].variable, 1);
  }

  Id end_row(Key key, RowKind kind, Span span) {
    model_.of_row.start.push_back(size_of(model_.of_row.terms));
    model_.rows.push_back({key, kind});
    model_.domain.rows.push_back(span);
    return size_of(model_.rows) - 1;
  }

  /// Limits far beyond the pairs are cut down, so that sums stay small. One out of reach stays so.
  static int within_reach(Id limit, std::size_t pair_count) {
    return static_cast<int>(std::min<std::size_t>(limit, pair_count + 1));
  }

  template <class Ids>
  Id add_count(Key key, const Ids& pairs, Id minimum, Id maximum) {
    add_terms(pairs);
    return end_row(key, RowKind::kCount,
                   {within_reach(minimum, pairs.size()), within_reach(maximum, pairs.size())});
  }

  Id opening_of(Id job) {
    if (opening_[job] == kNone) opening_[job] = add_variable(false);
    return opening_[job];
  }

  /// For a count at one job whose minimum holds only if the job has anybody.
  template <class Ids>
  Id add_count_if_open(Key key, const Ids& pairs, Id minimum, Id maximum) {
    const Id job = key.member;
    if (minimum == 0 || is_surely_open_[job]) return add_count(key, pairs, minimum, maximum);
    add_terms(pairs);
    add_term(opening_of(job), -within_reach(minimum, pairs.size()));
    end_row(key, RowKind::kIfOpen, {0, INT_MAX});
    return add_count(key, pairs, 0, maximum);
  }

  void add_places() {
    model_.row_of_agent.resize(agents_.size());
    for (Id agent : agents_) {
      model_.row_of_agent[agent] =
          add_count({Key::kPlaces, agent}, pairs_of_agent_[agent], 0, stated_.places_of(agent));
    }
  }

  void add_seats() {
    model_.row_of_job.resize(jobs_.size());
    for (Id job : jobs_) {
      model_.row_of_job[job] = add_count_if_open({Key::kSeats, job}, pairs_of_job_[job],
                                                 bounds_.minimum_if_open(job), market_.stated_seats[job]);
    }
  }

  /// It goes through the pairs of its agents or those of its jobs, whichever are fewer.
  [[nodiscard]] Array<Id> pairs_within(const CountedQuota& quota) const {
    std::size_t by_agents = quota.agents.ids ? 0 : SIZE_MAX;
    std::size_t by_jobs = quota.jobs.ids ? 0 : model_.pairs.size();
    if (quota.agents.ids) {
      quota.agents.for_each(0, [&](Id agent) { by_agents += pairs_of_agent_[agent].size(); });
    }
    if (quota.jobs.ids) quota.jobs.for_each(0, [&](Id job) { by_jobs += pairs_of_job_[job].size(); });
    Array<Id> within;
    const auto consider = [&](const auto& pairs) {
      for (Id at : pairs) {
        if (quota.agents.has(model_.pairs[at].agent) && quota.jobs.has(model_.pairs[at].job)) {
          within.push_back(at);
        }
      }
    };
    if (by_agents < by_jobs) {
      quota.agents.for_each(size_of(agents_), [&](Id agent) { consider(pairs_of_agent_[agent]); });
    } else {
      quota.jobs.for_each(size_of(jobs_), [&](Id job) { consider(pairs_of_job_[job]); });
    }
    std::sort(within.begin(), within.end());
    return within;
  }

  void add_open_jobs(Id index, const CountedQuota& quota) {
    int left = within_reach(quota.maximum, jobs_.size());
    Array<Id> jobs = quota.jobs.ids.value_or(jobs_);
    std::sort(jobs.begin(), jobs.end(), [&](Id a, Id b) { return turn_of_job_[a] < turn_of_job_[b]; });
    for (Id job : jobs) {
      if (is_surely_open_[job]) {
        --left;
      } else {
        add_term(opening_of(job), 1);
      }
    }
    end_row({index, kNone}, RowKind::kIfOpen, {0, left});
  }

  void add_quota_for_each(Id index, const CountedQuota& quota) {
    const bool by_agent = quota.counting == Counting::kEachAgent;
    std::map<Id, Array<Id>> of_member;
    for (Id at : pairs_within(quota)) {
      of_member[by_agent ? model_.pairs[at].agent : model_.pairs[at].job].push_back(at);
    }
    if (quota.minimum > 0 && by_agent) {
      quota.agents.for_each(size_of(agents_), [&](Id agent) { of_member[agent]; });
    }
    if (quota.minimum > 0 && !by_agent) quota.jobs.for_each(size_of(jobs_), [&](Id job) { of_member[job]; });
    // The rows follow their first pairs, and so the lottery.
    std::vector<IdPair> order;
    for (const auto& [member, pairs] : of_member) {
      if (quota.minimum == 0 && pairs.size() <= quota.maximum) continue;
      const Id after_all_pairs = size_of(model_.pairs) + (by_agent ? 0 : turn_of_job_[member]);
      order.emplace_back(pairs.empty() ? after_all_pairs : pairs[0], member);
    }
    std::sort(order.begin(), order.end());
    for (const auto& [first_pair, member] : order) {
      if (by_agent) {
        add_count({index, member}, of_member[member], quota.minimum, quota.maximum);
      } else {
        add_count_if_open({index, member}, of_member[member], quota.minimum, quota.maximum);
      }
    }
  }

  void add_quota(Id index) {
    const CountedQuota& quota = stated_.quotas[index];
    switch (quota.counting) {
      case Counting::kTogether:
        model_.row_of_quota[index] =
            add_count({index, kNone}, pairs_within(quota), quota.minimum, quota.maximum);
        break;
      case Counting::kEachAgent:
      case Counting::kEachJob: add_quota_for_each(index, quota); break;
      case Counting::kOpenJobs: add_open_jobs(index, quota); break;
    }
  }

  void link_open_jobs() {
    for (Id job : jobs_) {
      if (opening_[job] == kNone) continue;
      const Key key{Key::kSeats, job};
      add_terms(pairs_of_job_[job]);
      add_term(opening_[job], -within_reach(market_.stated_seats[job], pairs_of_job_[job].size()));
      end_row(key, RowKind::kLink, {INT_MIN, 0});
      // These add nothing for whole numbers, but make the linear bound much stronger where jobs do close.
      if (!bounds_.is_closable(job)) continue;
      for (Term term : Array<Term>(model_.of_row[model_.row_of_job[job]].begin(),
                                   model_.of_row[model_.row_of_job[job]].end())) {
        add_term(term.id, 1);
        add_term(opening_[job], -1);
        end_row(key, RowKind::kLink, {INT_MIN, 0});
      }
    }
  }

  void list_rows_of_variables() {
    TermLists& lists = model_.of_variable;
    lists.start.assign(model_.variable_count() + 2, 0);
    for (Term term : model_.of_row.terms) ++lists.start[term.id + 2];
    for (Id variable : below(model_.variable_count())) lists.start[variable + 2] += lists.start[variable + 1];
    lists.terms.resize(model_.of_row.terms.size());
    for (Id row : below(model_.rows.size())) {
      for (Term term : model_.of_row[row]) lists.terms[lists.start[term.id + 1]++] = {row, term.weight};
    }
    lists.start.pop_back();
  }

  const MarketData& market_;
  const Constraints& stated_;
  const Bounds& bounds_;
  const ModelRequest& request_;
  /// In lottery order.
  const Array<Id> agents_;
  const Array<Id> jobs_;
  Array<Id> turn_of_job_;
  Array<Range> pairs_of_agent_;
  Groups pairs_of_job_;
  /// A pin or a firm minimum gives it somebody in every matching.
  Bits is_surely_open_;
  /// By job: the variable for being open, if it has one.
  Array<Id> opening_;
  /// By variable: where it last stood among the rows' terms.
  Array<Id> position_;
  Model model_;
};

}  // namespace

Model make_model(const MarketData& market, const ModelRequest& request) {
  return ModelMaker(market, request).make();
}

Point::Point(const Model& model, const Domain& domain)
    : values(model.variable_count()), loads(model.rows.size()) {
  for (Id variable : below(values.size())) set(model, variable, domain.variables[variable].least);
}

bool Point::is_within(const Domain& domain) const {
  for (Id variable : below(values.size())) {
    if (!domain.variables[variable].has(values[variable])) return false;
  }
  for (Id row : below(loads.size())) {
    if (!domain.rows[row].has(loads[row])) return false;
  }
  return true;
}

Matching matching_at(const MarketData& market, const Model& model, const Point& point) {
  std::vector<IdPair> held;
  for (const Model::Pair& pair : model.pairs) {
    if (point.values[pair.variable] == 1) held.emplace_back(pair.agent, pair.job);
  }
  Matching matching(market.agent_names.size());
  add_pairs(matching, PairSet(std::move(held)));
  return matching;
}

void fit_rows_to_variables(const Model& model, Domain& domain) {
  Array<Span> reach(model.rows.size());
  for (Id variable : below(model.variable_count())) {
    const Span own = domain.variables[variable];
    if (own.most == 0) continue;
    for (Term row : model.of_variable[variable]) {
      reach[row.id].least += std::min(row.weight * own.least, row.weight);
      reach[row.id].most += std::max(row.weight * own.least, row.weight);
    }
  }
  for (Id row : below(reach.size())) {
    Span& span = domain.rows[row];
    span = {std::max(span.least, reach[row].least), std::min(span.most, reach[row].most)};
  }
}

}  // namespace popmatch::detail
