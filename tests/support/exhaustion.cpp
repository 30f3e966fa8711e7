#include "support/exhaustion.h"
#include "support/constrained_samples.h"

#include <algorithm>
#include <bit>
#include <set>
#include <utility>

namespace popmatch::test {
namespace {

bool has(const Held& held, int agent, int job) { return (held[agent] >> job & 1) != 0; }

int load(const Held& held, int job) {
  return static_cast<int>(
      std::count_if(held.begin(), held.end(), [&](unsigned jobs) { return (jobs >> job & 1) != 0; }));
}

/// The votes of one party's seats, given by ranks, when the rival fills them as suits it best.
int best_seating(std::vector<int> gone, std::vector<int> come, int empty, int tie) {
  gone.resize(gone.size() + std::min<std::size_t>(empty, come.size()), kUnlisted);
  come.resize(gone.size(), kUnlisted);
  std::sort(come.begin(), come.end());
  int best = -kUnlisted;
  do {
    int lead = 0;
    for (std::size_t at = 0; at < gone.size(); ++at) {
      lead += come[at] < gone[at] ? 1 : come[at] > gone[at] ? -1 : come[at] == kUnlisted ? 0 : tie;
    }
    best = std::max(best, lead);
  } while (std::next_permutation(come.begin(), come.end()));
  return best;
}

template <class Key>
std::vector<Held> least_by(std::vector<Held> matchings, Key key) {
  int least = INT32_MAX;
  for (const Held& held : matchings) least = std::min(least, key(held));
  std::erase_if(matchings, [&](const Held& held) { return key(held) > least; });
  return matchings;
}

/// A sample's agents are called a0, a1 and so on, and its jobs j0, j1.
std::vector<Held> keeping_most(const std::vector<Held>& matchings, const Aims& aims) {
  if (!aims.from) return matchings;
  return least_by(matchings, [&](const Held& held) {
    const auto is_kept = [&](const EarlierPlacement& pair) {
      const int agent = pair.agent[1] - '0';
      return agent < static_cast<int>(held.size()) && has(held, agent, pair.job[1] - '0');
    };
    return -static_cast<int>(std::count_if(aims.from->begin(), aims.from->end(), is_kept));
  });
}

}  // namespace

Held held_of(const Matching& matching) {
  Held held(matching.agent_count());
  for (int agent = 0; agent < static_cast<int>(held.size()); ++agent) {
    for (JobId job : matching.jobs_of(agent_id(agent))) held[agent] |= 1U << static_cast<unsigned>(job);
  }
  return held;
}

Matching matching_from(const Held& held) {
  Matching matching(detail::size_of(held));
  for (int agent = 0; agent < static_cast<int>(held.size()); ++agent) {
    for (int job = 31; job >= 0; --job) {
      if (has(held, agent, job)) matching.add(agent_id(agent), job_id(job));
    }
  }
  return matching;
}

int pair_count(const Held& held) {
  int count = 0;
  for (unsigned jobs : held) count += std::popcount(jobs);
  return count;
}

Exhaustion::Exhaustion(Sample sample, const Aims& aims)
    : sample_(std::move(sample)), feasible_{Held(sample_.agents())} {
  for (int agent = 0; agent < sample_.agents(); ++agent) {
    const std::set<int> levels(sample_.agent_rank[agent].begin(), sample_.agent_rank[agent].end());
    ranks_.emplace_back();
    for (int job = 0; job < sample_.jobs(); ++job) {
      const auto level = levels.find(sample_.agent_rank[agent][job]);
      ranks_.back().push_back(
          sample_.is_pair(agent, job) ? 1 + static_cast<int>(std::distance(levels.begin(), level)) : 0);
      for (std::size_t at = feasible_.size(); at-- > 0;) {
        if ((rank(agent, job) == 0 && !is_pinned(agent, job)) || empty_places(feasible_[at], agent) == 0 ||
            load(feasible_[at], job) == sample_.seats[job]) {
          continue;
        }
        feasible_.push_back(Held(feasible_[at]));
        feasible_.back()[agent] |= 1U << job;
      }
    }
  }
  std::erase_if(feasible_, [&](const Held& held) { return !meets_constraints(held); });
  if (aims.worst_rank == kLeastRank) {
    for (const Held& held : keeping_most(placing_most(feasible_), aims)) {
      limit_ = std::min(limit_, worst_rank(held));
    }
  } else if (aims.worst_rank.value_or(kAnyRank) != kAnyRank) {
    limit_ = static_cast<int>(*aims.worst_rank);
  }
  allowed_ = feasible_;
  std::erase_if(allowed_, [&](const Held& held) { return worst_rank(held) > limit_; });
  if (aims.place == Placing::kAll || aims.even) allowed_ = placing_most(allowed_);
  allowed_ = keeping_most(allowed_, aims);
  if (aims.even) {
    allowed_ = least_by(allowed_, [&](const Held& held) { return unevenness(held, *aims.even); });
  }
}

bool Exhaustion::is_pinned(int agent, int job) const {
  return (at_or(sample_.constraints.pins, agent, 0U) >> job & 1) != 0;
}

bool Exhaustion::is_in_a_team(int agent) const {
  const std::vector<int>& teams = sample_.constraints.team;
  return at_or(teams, agent, -1) >= 0 && std::count(teams.begin(), teams.end(), teams[agent]) > 1;
}

bool Exhaustion::is_closable(int job) const {
  const SampleConstraints& stated = sample_.constraints;
  const int supervisor = at_or(stated.supervisor, job, -1);
  return (stated.may_close >> job & 1) != 0 ||
         (supervisor >= 0 && stated.supervisors[supervisor].open_jobs != kUnlisted);
}

bool Exhaustion::seats_vote() const {
  const std::vector<int>& minimum = sample_.constraints.minimum;
  bool has_bounds = !sample_.constraints.supervisors.empty() ||
                    std::any_of(minimum.begin(), minimum.end(), [](int least) { return least > 0; });
  for (int agent = 0; agent < sample_.agents(); ++agent) has_bounds = has_bounds || is_in_a_team(agent);
  return sample_.two_sided && !has_bounds;
}

bool Exhaustion::meets_constraints(const Held& held) const {
  const SampleConstraints& stated = sample_.constraints;
  for (int agent = 0; agent < sample_.agents(); ++agent) {
    if ((at_or(stated.pins, agent, 0U) & ~held[agent]) != 0 ||
        (at_or(stated.bans, agent, 0U) & held[agent]) != 0) {
      return false;
    }
    for (int mate = 0; mate < agent && is_in_a_team(agent); ++mate) {
      if (stated.team[mate] == stated.team[agent] && held[mate] != held[agent]) return false;
    }
  }
  std::vector<int> agents(stated.supervisors.size());
  std::vector<int> open(agents.size());
  for (int job = 0; job < sample_.jobs(); ++job) {
    const int taken = load(held, job);
    if (taken > sample_.seats[job] ||
        (taken < at_or(stated.minimum, job, 0) && (taken > 0 || (stated.may_close >> job & 1) == 0))) {
      return false;
    }
    if (at_or(stated.supervisor, job, -1) < 0) continue;
    agents[stated.supervisor[job]] += taken;
    open[stated.supervisor[job]] += taken > 0 ? 1 : 0;
  }
  for (std::size_t at = 0; at < agents.size(); ++at) {
    const SampleSupervisor& limits = stated.supervisors[at];
    if (agents[at] < limits.minimum || agents[at] > limits.capacity || open[at] > limits.open_jobs) {
      return false;
    }
  }
  return std::all_of(stated.quotas.begin(), stated.quotas.end(),
                     [&](const SampleQuota& quota) { return meets_quota(held, quota); });
}

bool Exhaustion::meets_quota(const Held& held, const SampleQuota& quota) const {
  const auto fits = [&](int count) { return quota.minimum <= count && count <= quota.maximum; };
  Held inside(held.size());
  for (int agent = 0; agent < sample_.agents(); ++agent) {
    if ((quota.agents >> agent & 1) == 0) continue;
    inside[agent] = held[agent] & quota.jobs;
    const bool is_for_each = quota.kind == SampleQuota::kEachAgent || quota.kind == SampleQuota::kPeriod;
    if (is_for_each && !fits(std::popcount(inside[agent]))) return false;
  }
  for (int job = 0; job < sample_.jobs() && quota.kind == SampleQuota::kEachJob; ++job) {
    if ((quota.jobs >> job & 1) != 0 && load(held, job) > 0 && !fits(load(inside, job))) return false;
  }
  const bool is_together =
      quota.kind == SampleQuota::kTogether || quota.kind == SampleQuota::kSharingSupervisor;
  return !is_together || fits(pair_count(inside));
}

int Exhaustion::unevenness(const Held& held, Even whose) const {
  std::vector<unsigned> sets;
  for (int job = 0; job < sample_.jobs(); ++job) {
    const int set = whose == Even::kJobs ? job : at_or(sample_.constraints.supervisor, job, -1);
    sets.resize(std::max<std::size_t>(sets.size(), set + 1));
    if (set >= 0) sets[set] |= 1U << job;
  }
  for (const SampleQuota& quota : sample_.constraints.quotas) {
    if (whose == Even::kSupervisors && quota.kind == SampleQuota::kSharingSupervisor) {
      sets.push_back(quota.jobs);
    }
  }
  int squares = 0;
  for (unsigned jobs : sets) {
    int count = 0;
    for (unsigned own : held) count += std::popcount(own & jobs);
    squares += count * count;
  }
  return squares;
}

bool Exhaustion::give_same_ranks(const Held& one, const Held& other) const {
  const auto rank_in = [&](const Held& held, int agent) {
    return held[agent] == 0 ? -1 : rank(agent, std::countr_zero(held[agent]));
  };
  for (int agent = 0; agent < sample_.agents(); ++agent) {
    if (rank_in(one, agent) != rank_in(other, agent)) return false;
  }
  return true;
}

std::vector<int> Exhaustion::cost_by(Rule rule, const Held& held) const {
  std::vector<int> costs;
  for (int turn = 0; turn < 3; ++turn) {
    Held own = held;
    for (int agent = 0; agent < sample_.agents(); ++agent) {
      if (at_or(sample_.constraints.turn, agent, 0) != turn) own[agent] = 0;
    }
    for (int cost : cost_to_group(rule, own)) costs.push_back(cost);
  }
  return costs;
}

std::vector<int> Exhaustion::cost_to_group(Rule rule, const Held& held) const {
  if (rule == Rule::kLeastRank) return {-pair_count(held), total_rank(held)};
  std::vector<int> counts = profile(held);
  if (rule == Rule::kRankMaximal) {
    for (int& count : counts) count = -count;
    return counts;
  }
  counts.push_back(-pair_count(held));
  return {counts.rbegin(), counts.rend()};
}

Held Exhaustion::frame(const Held& held) const {
  Held kept{0};
  for (int job = 0; job < sample_.jobs(); ++job) {
    kept[0] |= is_closable(job) && load(held, job) > 0 ? 1U << job : 0;
  }
  for (int agent = 0; agent < sample_.agents(); ++agent) {
    if (is_in_a_team(agent)) kept.push_back(held[agent]);
  }
  return kept;
}

bool Exhaustion::has_frames() const { return frame(Held(sample_.agents(), ~0U)) != Held{0}; }

std::vector<Held> Exhaustion::rivals(const Held& held) const {
  std::vector<Held> same = allowed_;
  if (has_frames()) {
    std::erase_if(same, [&, own = frame(held)](const Held& rival) { return frame(rival) != own; });
  }
  return same;
}

bool Exhaustion::supervisor_would_take(const Held& held, int agent, int job) const {
  const SampleConstraints& stated = sample_.constraints;
  const int supervisor = at_or(stated.supervisor, job, -1);
  if (supervisor < 0) return true;
  int taken = 0;
  for (int other = 0; other < sample_.jobs(); ++other) {
    for (int holder = 0; holder < sample_.agents() && stated.supervisor[other] == supervisor; ++holder) {
      if (!has(held, holder, other)) continue;
      ++taken;
      const bool is_worse = stated.supervisors[supervisor].ranks &&
                            sample_.job_rank[agent][job] < sample_.job_rank[holder][other];
      if (!is_pinned(holder, other) && (holder == agent || is_worse)) return true;
    }
  }
  return taken < stated.supervisors[supervisor].capacity;
}

int Exhaustion::empty_places(const Held& held, int agent) const {
  return at_or(sample_.constraints.places, agent, 1) - std::popcount(held[agent]);
}

std::vector<int> Exhaustion::reach(const Held& held) const {
  std::vector<int> counts{pair_count(held)};
  for (int jobs = 1; jobs <= 3; ++jobs) {
    counts.push_back(static_cast<int>(
        std::count_if(held.begin(), held.end(), [&](unsigned own) { return std::popcount(own) >= jobs; })));
  }
  return counts;
}

std::vector<Held> Exhaustion::placing_most(std::vector<Held> matchings) const {
  std::vector<int> most;
  for (const Held& held : matchings) most = std::max(most, reach(held));
  std::erase_if(matchings, [&](const Held& held) { return reach(held) < most; });
  return matchings;
}

bool Exhaustion::allows(const Held& held) const {
  return std::find(allowed_.begin(), allowed_.end(), held) != allowed_.end();
}

std::vector<int> Exhaustion::profile(const Held& held) const {
  std::vector<int> counts(sample_.jobs());
  for (int agent = 0; agent < sample_.agents(); ++agent) {
    for (int job = 0; job < sample_.jobs(); ++job) {
      if (has(held, agent, job) && rank(agent, job) > 0) ++counts[rank(agent, job) - 1];
    }
  }
  return counts;
}

int Exhaustion::total_rank(const Held& held) const {
  int total = 0;
  int rank = 0;
  for (int count : profile(held)) total += count * ++rank;
  return total;
}

int Exhaustion::worst_rank(const Held& held) const {
  int worst = 0;
  for (int agent = 0; agent < sample_.agents(); ++agent) {
    for (int job = 0; job < sample_.jobs(); ++job) {
      worst = has(held, agent, job) && !is_pinned(agent, job) ? std::max(worst, rank(agent, job)) : worst;
    }
  }
  return worst;
}

int Exhaustion::lead(const Held& rival, const Held& held, bool with_seats, int tie) const {
  int votes = 0;
  std::vector<int> gone;
  std::vector<int> come;
  const auto note = [&](int agent, int job, int rank) {
    if (has(held, agent, job) != has(rival, agent, job)) {
      (has(held, agent, job) ? gone : come).push_back(rank);
    }
  };
  for (int agent = 0; agent < sample_.agents(); ++agent) {
    if (held[agent] == rival[agent]) continue;
    for (int job = 0; job < sample_.jobs(); ++job) note(agent, job, rank(agent, job));
    votes += best_seating(std::exchange(gone, {}), std::exchange(come, {}), empty_places(held, agent), tie);
  }
  for (int job = 0; job < sample_.jobs() && with_seats; ++job) {
    for (int agent = 0; agent < sample_.agents(); ++agent) note(agent, job, sample_.job_rank[agent][job]);
    votes += best_seating(std::exchange(gone, {}), std::exchange(come, {}),
                          sample_.seats[job] - load(held, job), tie);
  }
  return votes;
}

int Exhaustion::margin(const Held& held, bool with_seats, int tie) const {
  int best = 0;
  for (const Held& rival : rivals(held)) best = std::max(best, lead(rival, held, with_seats, tie));
  return best;
}

bool Exhaustion::blocks(const Held& held, int agent, int job) const {
  if (rank(agent, job) == 0 || rank(agent, job) > limit_ || has(held, agent, job)) return false;
  if ((at_or(sample_.constraints.bans, agent, 0U) >> job & 1) != 0) return false;
  bool agent_would = empty_places(held, agent) > 0;
  bool job_would = load(held, job) < sample_.seats[job] && supervisor_would_take(held, agent, job);
  for (int own = 0; own < sample_.jobs(); ++own) {
    agent_would = agent_would ||
                  (has(held, agent, own) && !is_pinned(agent, own) && rank(agent, job) < rank(agent, own));
  }
  for (int holder = 0; holder < sample_.agents() && sample_.two_sided; ++holder) {
    job_would = job_would || (has(held, holder, job) && !is_pinned(holder, job) &&
                              sample_.job_rank[agent][job] < sample_.job_rank[holder][job]);
  }
  return agent_would && job_would;
}

int Exhaustion::blocking_pairs(const Held& held) const {
  int count = 0;
  for (int agent = 0; agent < sample_.agents(); ++agent) {
    for (int job = 0; job < sample_.jobs(); ++job) count += blocks(held, agent, job) ? 1 : 0;
  }
  return count;
}

}  // namespace popmatch::test
