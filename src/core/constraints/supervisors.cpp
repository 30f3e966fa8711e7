#include "constraints/supervisors.h"

#include <set>

#include "market/tally.h"

namespace popmatch::detail {

namespace {

bool is_label(const Pool& limits) { return !limits.has_limit() && !limits.ranks; }

class SupervisorResolver {
 public:
  explicit SupervisorResolver(ConstraintResolver& resolver)
      : resolver_(resolver), finder_(names_, resolver.market.key_of) {}

  ResolvedConstraint resolve() && {
    for (const NamedSupervisor& supervisor : resolver_.named.supervisors) declare(supervisor);
    for (const auto& [job, supervisor] : resolver_.named.supervised) assign(job, supervisor);
    if (names_.size() == 0) return nullptr;
    kind_->limits.resize(names_.size());
    const PairSet assigned(std::move(assigned_));
    kind_->jobs = group(names_.size(), [&](auto emit) {
      for (const auto& [supervisor, job] : assigned) emit(supervisor, job);
    });
    kind_->of_job = group(resolver_.jobs.size(), [&](auto emit) {
      for (const auto& [supervisor, job] : assigned) emit(job, supervisor);
    });
    for (const NamedSupervisor& supervisor : resolver_.named.supervisors) refuse_shared_ranking(supervisor);
    for (Id supervisor : below(names_.size())) {
      if (kind_->shares_a_job(supervisor)) kind_->have_shared_jobs = true;
    }
    kind_->names = std::move(names_).take_names();
    return kind_;
  }

 private:
  void declare(const NamedSupervisor& supervisor) {
    const Cited& cited = supervisor.name;
    if (const std::string fault = name_fault(cited.name); !fault.empty()) resolver_.refuse(cited, fault);
    if (finder_.find(cited.name) != kNone) {
      return resolver_.refuse(cited, concat("the supervisor ", in_quotes(cited.name), " is given twice"));
    }
    names_.intern(cited.name);
    const Pool& limits = kind_->limits.emplace_back(supervisor.bounds);
    if (limits.minimum > limits.capacity) {
      resolver_.refuse(cited, concat(in_quotes(cited.name), " has a minimum of ", number(limits.minimum),
                                     ", but a capacity of ", number(limits.capacity)));
    }
    IdLists& rankings = resolver_.draft.rankings;
    for (const auto& [ranked, tied] : supervisor.ranking) {
      const Id agent = resolver_.find_agent(ranked);
      if (agent != kNone) rankings.entries.push_back(agent | (tied ? kTied : 0));
    }
    rankings.end_list();
  }

  void assign(const Cited& cited_job, const Cited& cited) {
    const bool are_labels = resolver_.named.supervisors.empty();
    if (are_labels && finder_.find(cited.name) == kNone) {
      // A label must never stop a file from being read.
      if (!name_fault(cited.name).empty()) return;
      names_.intern(cited.name);
    }
    const Id job = resolver_.find_job(cited_job);
    const Id supervisor = resolver_.find(names_, finder_, "supervisor", cited);
    if (job == kNone || supervisor == kNone) return;
    assigned_.emplace_back(supervisor, job);
    if (!are_labels && kind_->limits[supervisor].ranks) refuse_a_second_list(job, cited_job, cited);
  }

  void refuse_shared_ranking(const NamedSupervisor& named) {
    const Id supervisor = finder_.find(named.name.name);
    if (!named.bounds.ranks || supervisor == kNone || !kind_->shares_a_job(supervisor)) return;
    resolver_.refuse(named.name, concat("the supervisor ", in_quotes(named.name.name),
                                        " shares a job with another, and so can have no ranking"));
  }

  void refuse_a_second_list(Id job, const Cited& cited_job, const Cited& cited) {
    const std::optional<IdLists>& lists = resolver_.draft.job_lists;
    const bool has_merit = resolver_.market.merit.has_value();
    const bool has_own_list = lists && job < lists->count() && lists->range(job).size() > 0;
    if (!has_merit && !has_own_list) return;
    resolver_.refuse(cited, concat(in_quotes(cited_job.name), " has ",
                                   has_merit ? "an order of merit" : "a list of its own",
                                   ", and the ranking of ", in_quotes(cited.name), " too; keep one"));
  }

  ConstraintResolver& resolver_;
  NameTable names_;
  NameFinder finder_;
  /// Each is a supervisor and a job.
  std::vector<IdPair> assigned_;
  std::shared_ptr<Supervisors> kind_ = std::make_shared<Supervisors>();
};

}  // namespace

ResolvedConstraint resolve_supervisors(ConstraintResolver& resolver) {
  if (resolver.named.supervisors.empty() && resolver.named.supervised.empty()) return nullptr;
  return SupervisorResolver(resolver).resolve();
}

void define_jobs_of_supervisors(const NamedMarket& market, bool from_choices, NameTable& jobs,
                                std::vector<Message>& warnings) {
  std::set<std::string_view> who_rank;
  for (const NamedSupervisor& supervisor : market.constraints.supervisors) {
    if (supervisor.bounds.ranks && !market.key_of) who_rank.insert(supervisor.name.name);
  }
  NameFinder finder(jobs, market.key_of);
  Examples unchosen;
  for (const auto& [job, supervisor] : market.constraints.supervised) {
    if (!from_choices && !who_rank.contains(supervisor.name)) continue;
    if (finder.find(job.name) != kNone || !name_fault(job.name).empty()) continue;
    jobs.intern(job.name);
    if (from_choices) unchosen.add([&, &job = job] { return in_quotes(job.name); });
  }
  unchosen.warn(warnings, "these jobs have a supervisor, but nobody chose them");
}

bool Supervisors::are_only_labels() const { return std::all_of(limits.begin(), limits.end(), is_label); }

bool Supervisors::shares_a_job(Id supervisor) const {
  const auto is_another = [&](Id other) { return other != supervisor && !is_label(limits[other]); };
  const auto is_shared = [&](Id job) {
    return std::any_of(of_job[job].begin(), of_job[job].end(), is_another);
  };
  return !is_label(limits[supervisor]) &&
         std::any_of(jobs[supervisor].begin(), jobs[supervisor].end(), is_shared);
}

Supervisors::Load Supervisors::load_of(const Tally& tally, Id supervisor) const {
  Load load;
  for (Id job : jobs[supervisor]) {
    load.agents += tally.load(job);
    if (tally.load(job) > 0) ++load.open;
  }
  return load;
}

Needs Supervisors::needs() const {
  if (have_shared_jobs) return Needs::kQuotas;
  if (are_only_labels()) return Needs::kNothing;
  const auto has_only_a_capacity = [](const Pool& each) {
    return each.minimum == 0 && each.most_open == kNone;
  };
  return std::all_of(limits.begin(), limits.end(), has_only_a_capacity) ? Needs::kRankedPools
                                                                        : Needs::kAnyBounds;
}

void Supervisors::add_to(Bounds& bounds, Constraints& all) const {
  for (Id supervisor : below(limits.size())) {
    const Pool& own = limits[supervisor];
    CountedQuota quota{.source = QuotaSource::kSupervisor,
                       .name = std::string(names[supervisor]),
                       .jobs = {Array<Id>(jobs[supervisor].begin(), jobs[supervisor].end())},
                       .minimum = own.minimum,
                       .maximum = own.capacity};
    all.quotas.push_back(quota);
    if (own.most_open == kNone) continue;
    quota.counting = Counting::kOpenJobs;
    quota.minimum = 0;
    quota.maximum = own.most_open;
    all.quotas.push_back(quota);
  }
  if (are_only_labels()) return;
  all.pool_names = names;
  bounds.pools = limits;
  if (jobs.items.empty()) return;
  bounds.pool.assign(of_job.count(), kNone);
  for (Id supervisor : below(limits.size())) {
    if (shares_a_job(supervisor)) bounds.pools[supervisor] = {};
    if (is_label(bounds.pools[supervisor])) continue;
    for (Id job : jobs[supervisor]) bounds.pool[job] = supervisor;
  }
}

void Supervisors::check(const Tally& tally, Faults& faults) const {
  for (Id supervisor : below(limits.size())) {
    const Pool& own = limits[supervisor];
    const Load load = load_of(tally, supervisor);
    const auto add = [&](const auto&... parts) {
      faults.add("the supervisor ", in_quotes(names[supervisor]), parts...);
    };
    if (load.agents > own.capacity) {
      add(" has a capacity of ", number(own.capacity), " but would have ", count_of(load.agents, "agent"));
    }
    if (load.open > own.most_open) {
      add(" may open ", count_of(own.most_open, "job"), " but would have ", number(load.open));
    }
    if (tally.is_whole && load.agents < own.minimum) {
      add(" needs at least ", count_of(own.minimum, "agent"), " but is given ", number(load.agents));
    }
  }
}

std::optional<ClashLine> Supervisors::name_in_clash(const MarketData& /*market*/, BoundId bound,
                                                    const Lists& left) const {
  const Id at = bound.id;
  switch (bound.kind) {
    case BoundId::Kind::kPoolMinimum:
      return ClashLine{concat(names[at], " must supervise at least ",
                              stated_and_left(limits[at].minimum, left.bounds.pools[at].minimum))};
    case BoundId::Kind::kPoolCapacity:
      return ClashLine{concat(names[at], " can supervise only ",
                              stated_and_left(limits[at].capacity, left.bounds.pools[at].capacity))};
    default: return std::nullopt;
  }
}

std::string Supervisors::obstacle_to(const Tally& tally, Wish wish) const {
  if (tally.is_full(wish.job)) return {};
  const auto supervises = [&](Id supervisor, Id job) {
    return job != kNone && std::count(of_job[job].begin(), of_job[job].end(), supervisor) > 0;
  };
  // The tally has counted the pools already, but one who shares a job is no pool.
  const auto agents_of = [&](Id supervisor) {
    return have_shared_jobs ? load_of(tally, supervisor).agents : tally.load_of_pool(supervisor).agents;
  };
  for (Id joined : of_job[wish.job]) {
    if (is_label(limits[joined]) || supervises(joined, wish.from)) continue;
    if (agents_of(joined) < limits[joined].capacity) continue;
    return concat("it has an empty seat, but its supervisor ", names[joined], " is full, with ",
                  number(limits[joined].capacity));
  }
  if (have_shared_jobs && tally.load(wish.job) == 0) {
    if (const std::string why = why_closed(tally, wish.job); !why.empty()) {
      return concat("it stays closed: ", why);
    }
  }
  if (wish.from == kNone) return {};
  for (Id left : of_job[wish.from]) {
    if (is_label(limits[left]) || supervises(left, wish.job) || agents_of(left) > limits[left].minimum) {
      continue;
    }
    return concat("it has an empty seat, but ", tally.market.agent_names[wish.agent], " is needed by ",
                  names[left], ", who has just their minimum of ", number(limits[left].minimum));
  }
  return {};
}

std::string Supervisors::why_closed(const Tally& tally, Id job) const {
  for (Id supervisor : of_job[job]) {
    const Id most = limits[supervisor].most_open;
    if (most == kNone) continue;
    const Id open = have_shared_jobs ? load_of(tally, supervisor).open : tally.load_of_pool(supervisor).open;
    if (open >= most) return concat(names[supervisor], " may open only ", count_of(most, "job"));
  }
  return {};
}

}  // namespace popmatch::detail
