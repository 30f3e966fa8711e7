#include "support/constrained_samples.h"

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "market/market_data.h"

namespace popmatch::test {
namespace {

std::string agent_called(int agent) { return "a" + std::to_string(agent); }
std::string job_called(int job) { return "j" + std::to_string(job); }

void draw_supervisors(Sample& sample, unsigned kinds, Random& random) {
  SampleConstraints& drawn = sample.constraints;
  for (int job = 0; job < sample.jobs(); ++job) {
    drawn.supervisor.push_back(draw(random, 5) / 2 - (job == 0 ? 0 : draw(random, 2)));
  }
  drawn.supervisors.resize(3);
  for (int at = 0; at < 3; ++at) {
    SampleSupervisor& supervisor = drawn.supervisors[at];
    supervisor.capacity = random.chance(0.05) ? 0 : 1 + draw(random, 3);
    if ((kinds & kSupervisorLimits) != 0 && random.chance(0.3)) {
      supervisor.minimum = std::min(supervisor.capacity, 1 + draw(random, 2));
    }
    if ((kinds & kOpenJobs) != 0 && random.chance(0.6)) supervisor.open_jobs = 1;
    supervisor.ranks = (kinds & kRankings) != 0 && sample.two_sided;
    for (int agent = 0; agent < sample.agents() && supervisor.ranks; ++agent) {
      const int rank = (kinds & kPinsAndBans) != 0 ? draw(random, 3) : draw(random, 40) * 16 + agent;
      for (int job = 0; job < sample.jobs(); ++job) {
        if (drawn.supervisor[job] == at && sample.agent_rank[agent][job] != kUnlisted) {
          sample.job_rank[agent][job] = rank;
        }
      }
    }
  }
}

void draw_quotas(Sample& sample, Random& random) {
  for (int left = 1 + draw(random, 4); left > 0; --left) {
    // The last is a plain quota, so that the market is sure to need stages.
    SampleQuota quota{.kind = static_cast<SampleQuota::Kind>(draw(random, left == 1 ? 3 : 5))};
    const bool is_plain = quota.kind <= SampleQuota::kEachJob;
    if (is_plain && random.chance(0.7)) quota.agents = static_cast<unsigned>(random.next());
    if (!is_plain || random.chance(0.7)) quota.jobs = static_cast<unsigned>(random.next());
    if (quota.kind != SampleQuota::kPeriod && random.chance(0.25)) quota.minimum = 1;
    quota.maximum = quota.kind == SampleQuota::kPeriod ? 1 : 1 + draw(random, 2);
    sample.constraints.quotas.push_back(quota);
  }
}

std::vector<std::string> names_among(unsigned bits, int count, std::string (*called)(int)) {
  std::vector<std::string> names;
  for (int at = 0; at < count; ++at) {
    if ((bits >> at & 1) != 0) names.push_back(called(at));
  }
  return names;
}

void add_quota(const Sample& sample, int at, MarketBuilder& builder) {
  const SampleQuota& drawn = sample.constraints.quotas[at];
  const std::string name = "q" + std::to_string(at);
  const auto minimum = static_cast<std::uint32_t>(drawn.minimum);
  const std::vector<std::string> jobs = names_among(drawn.jobs, sample.jobs(), job_called);
  if (drawn.kind == SampleQuota::kPeriod) {
    builder.add_period(name, jobs);
  } else if (drawn.kind == SampleQuota::kSharingSupervisor) {
    builder.add_supervisor(name, {.jobs = jobs, .capacity = drawn.maximum, .minimum = minimum});
  } else {
    Quota quota{.minimum = minimum, .maximum = drawn.maximum};
    if (drawn.kind == SampleQuota::kEachAgent) quota.each = Quota::Each::kAgent;
    if (drawn.kind == SampleQuota::kEachJob) quota.each = Quota::Each::kJob;
    if (drawn.agents != ~0U) quota.agents = names_among(drawn.agents, sample.agents(), agent_called);
    if (drawn.jobs != ~0U) quota.jobs = jobs;
    builder.add_quota(name, quota);
  }
}

void add_supervisor(const Sample& sample, int at, MarketBuilder& builder) {
  const SampleSupervisor& limits = sample.constraints.supervisors[at];
  Supervisor supervisor{.minimum = static_cast<std::uint32_t>(limits.minimum)};
  if (limits.capacity != kUnlisted) supervisor.capacity = limits.capacity;
  if (limits.open_jobs != kUnlisted) supervisor.open_jobs = limits.open_jobs;
  std::set<std::pair<int, std::string>> ranked;
  for (int job = 0; job < sample.jobs(); ++job) {
    if (sample.constraints.supervisor[job] != at) continue;
    supervisor.jobs.push_back(job_called(job));
    for (int agent = 0; agent < sample.agents(); ++agent) {
      if (sample.is_pair(agent, job)) ranked.emplace(sample.job_rank[agent][job], agent_called(agent));
    }
  }
  if (limits.ranks) supervisor.ranking.emplace();
  for (auto each = ranked.begin(); limits.ranks && each != ranked.end(); ++each) {
    supervisor.ranking->emplace_back(each->second).tied_with_previous =
        each != ranked.begin() && std::prev(each)->first == each->first;
  }
  builder.add_supervisor("s" + std::to_string(at), supervisor);
}

}  // namespace

Sampler constrained_samples(Shape shape, unsigned kinds, unsigned always) {
  return [=, plain = random_samples(shape)](Random& random) {
    Sample sample = plain(random);
    const unsigned mix = (static_cast<unsigned>(random.next()) & kinds) | always;
    SampleConstraints& drawn = sample.constraints;
    drawn.pins.resize(sample.agents());
    drawn.bans.resize(sample.agents());
    for (int agent = 0; agent < sample.agents() && (mix & kPinsAndBans) != 0; ++agent) {
      if (random.chance(0.15)) drawn.pins[agent] = 1U << draw(random, sample.jobs());
      if (random.chance(0.25)) drawn.bans[agent] = (1U << draw(random, sample.jobs())) & ~drawn.pins[agent];
    }
    for (int job = 0; job < sample.jobs() && (mix & (kMinimums | kClosing)) != 0; ++job) {
      const bool closes = (mix & kClosing) != 0 && random.chance(0.7);
      drawn.minimum.push_back(closes ? sample.seats[job] - (sample.seats[job] > 2 ? draw(random, 2) : 0)
                              : (mix & kMinimums) != 0 && random.chance(0.4)
                                  ? draw(random, sample.seats[job] + 1)
                                  : 0);
      drawn.may_close |= closes && drawn.minimum[job] > 0 ? 1U << job : 0;
    }
    if ((mix & (kSupervisorLimits | kOpenJobs | kRankings)) != 0) draw_supervisors(sample, mix, random);
    for (int agent = 0; agent < sample.agents() && (mix & kTeams) != 0; ++agent) {
      drawn.team.push_back(random.chance(0.6) ? draw(random, 2) : -1);
    }
    for (int agent = 0; agent < sample.agents() && (mix & kPlaces) != 0; ++agent) {
      drawn.places.push_back(agent == 0                                      ? 2
                             : random.chance(0.05) && drawn.pins[agent] == 0 ? 0
                                                                             : 1 + draw(random, 3));
    }
    if ((mix & kQuotas) != 0) draw_quotas(sample, random);
    for (int agent = 0; agent < sample.agents() && (mix & kServedFirst) != 0; ++agent) {
      drawn.turn.push_back(draw(random, 3));
    }
    if (!teams_fit(sample) || (!drawn.places.empty() && drawn.quotas.empty())) drawn.team.clear();
    return sample;
  };
}

bool is_ranked_by_supervisor(const Sample& sample, int job) {
  const int supervisor = at_or(sample.constraints.supervisor, job, -1);
  return supervisor >= 0 && sample.constraints.supervisors[supervisor].ranks;
}

bool teams_fit(const Sample& sample) {
  const std::vector<int>& teams = sample.constraints.team;
  return std::all_of(teams.begin(), teams.end(), [&](int team) {
    return team < 0 || std::count(teams.begin(), teams.end(), team) <=
                           std::max(1, *std::max_element(sample.seats.begin(), sample.seats.end()));
  });
}

void add_constraints(const Sample& sample, MarketBuilder& builder) {
  const SampleConstraints& drawn = sample.constraints;
  std::map<int, std::vector<std::string>> teams;
  for (int job = 0; job < static_cast<int>(drawn.minimum.size()); ++job) {
    builder.set_minimum(job_called(job), drawn.minimum[job]);
    if ((drawn.may_close >> job & 1) != 0) builder.allow_closing(job_called(job));
  }
  for (int at = 0; at < static_cast<int>(drawn.supervisors.size()); ++at) add_supervisor(sample, at, builder);
  for (int agent = 0; agent < static_cast<int>(drawn.pins.size()); ++agent) {
    for (int job = 0; job < sample.jobs(); ++job) {
      if ((drawn.pins[agent] >> job & 1) != 0) builder.pin(agent_called(agent), job_called(job));
      if ((drawn.bans[agent] >> job & 1) != 0) builder.ban(agent_called(agent), job_called(job));
    }
    builder.set_places(agent_called(agent), at_or(drawn.places, agent, 1));
    if (at_or(drawn.team, agent, -1) >= 0) teams[drawn.team[agent]].push_back(agent_called(agent));
  }
  for (int at = 0; at < static_cast<int>(drawn.quotas.size()); ++at) add_quota(sample, at, builder);
  for (const auto& [label, members] : teams) builder.add_team(members);
  std::array<std::vector<std::string>, 3> turns;
  for (int agent = 0; agent < static_cast<int>(drawn.turn.size()); ++agent) {
    turns.at(drawn.turn[agent]).push_back(agent_called(agent));
  }
  builder.serve_first(turns[0]).serve_first(turns[1]);
}

void copy_constraints(const Market& market, Sample& sample) {
  if (!market.has_constraints()) return;
  const detail::MarketData& data = detail::data_of(market);
  const detail::Bounds& bounds = data.lists.bounds;
  const auto limit = [](detail::Id value) {
    return static_cast<int>(std::min<detail::Id>(value, kUnlisted));
  };
  SampleConstraints& copy = sample.constraints;
  copy.minimum.assign(bounds.minimum.begin(), bounds.minimum.end());
  copy.supervisor.assign(bounds.pool.begin(), bounds.pool.end());
  copy.places.assign(data.constraints.places.begin(), data.constraints.places.end());
  copy.team.assign(bounds.bloc.begin(), bounds.bloc.end());
  for (const auto& each : bounds.pools) {
    copy.supervisors.push_back(
        {limit(each.capacity), limit(each.minimum), limit(each.most_open), each.ranks});
  }
  copy.pins = copy.bans = std::vector<unsigned>(sample.agents());
  for (const auto& [agent, job] : data.constraints.pins) copy.pins[agent] |= 1U << job;
  for (const auto& [agent, job] : data.constraints.bans) copy.bans[agent] |= 1U << job;
  for (int job = 0; job < sample.jobs(); ++job) {
    copy.may_close |= bounds.opening_of(job) == detail::Opening::kMayClose ? 1U << job : 0;
    for (detail::SlotId slot : data.lists.jobs.entries(job)) {
      if (is_ranked_by_supervisor(sample, job)) {
        sample.job_rank[data.lists.agent_at(slot)][job] = static_cast<int>(data.lists.pool_level[slot]);
      }
    }
  }
}

void forget_agent(SampleConstraints& constraints, int agent) {
  const auto erase = [&](auto& values) {
    if (!values.empty()) values.erase(values.begin() + agent);
  };
  erase(constraints.pins);
  erase(constraints.bans);
  erase(constraints.team);
  erase(constraints.places);
  erase(constraints.turn);
  const unsigned before = (1U << agent) - 1;
  for (SampleQuota& quota : constraints.quotas) {
    if (quota.agents != ~0U) quota.agents = (quota.agents & before) | (quota.agents >> 1 & ~before);
  }
}

}  // namespace popmatch::test
