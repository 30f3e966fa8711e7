#include "support/exhaustion.h"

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

}  // namespace

Held held_of(const Matching& matching) {
  Held held;
  for (int job : jobs_of(matching)) held.push_back(job == kUnplaced ? 0 : 1U << job);
  return held;
}

Matching matching_from(const Held& held) {
  Jobs jobs;
  for (unsigned bits : held) jobs.push_back(bits == 0 ? kUnplaced : std::countr_zero(bits));
  return matching_of(jobs);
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
        if (rank(agent, job) == 0 || feasible_[at][agent] != 0 ||
            load(feasible_[at], job) == sample_.seats[job]) {
          continue;
        }
        feasible_.push_back(Held(feasible_[at]));
        feasible_.back()[agent] |= 1U << job;
      }
    }
  }
  if (aims.worst_rank == kLeastRank) {
    for (const Held& held : widest(feasible_)) limit_ = std::min(limit_, worst_rank(held));
  } else if (aims.worst_rank.value_or(kAnyRank) != kAnyRank) {
    limit_ = static_cast<int>(*aims.worst_rank);
  }
  allowed_ = feasible_;
  std::erase_if(allowed_, [&](const Held& held) { return worst_rank(held) > limit_; });
  if (aims.place == Placing::kAll) allowed_ = widest(allowed_);
}

std::vector<Held> Exhaustion::widest(std::vector<Held> matchings) const {
  int most = 0;
  for (const Held& held : matchings) most = std::max(most, pair_count(held));
  std::erase_if(matchings, [&](const Held& held) { return pair_count(held) < most; });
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
      worst = has(held, agent, job) ? std::max(worst, rank(agent, job)) : worst;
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
    votes +=
        best_seating(std::exchange(gone, {}), std::exchange(come, {}), 1 - std::popcount(held[agent]), tie);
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
  for (const Held& rival : allowed_) best = std::max(best, lead(rival, held, with_seats, tie));
  return best;
}

bool Exhaustion::blocks(const Held& held, int agent, int job) const {
  if (rank(agent, job) == 0 || rank(agent, job) > limit_ || has(held, agent, job)) return false;
  bool agent_would = held[agent] == 0;
  bool job_would = load(held, job) < sample_.seats[job];
  for (int own = 0; own < sample_.jobs(); ++own) {
    agent_would = agent_would || (has(held, agent, own) && rank(agent, job) < rank(agent, own));
  }
  for (int holder = 0; holder < sample_.agents() && sample_.two_sided; ++holder) {
    job_would =
        job_would || (has(held, holder, job) && sample_.job_rank[agent][job] < sample_.job_rank[holder][job]);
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
