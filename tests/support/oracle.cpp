#include "support/oracle.h"

#include <algorithm>
#include <array>
#include <set>

namespace popmatch::test {
namespace {

int sign(int value) { return static_cast<int>(value > 0) - static_cast<int>(value < 0); }
int holders(const Jobs& jobs, int job) { return static_cast<int>(std::count(jobs.begin(), jobs.end(), job)); }

}  // namespace

int size(const Jobs& jobs) { return static_cast<int>(jobs.size()) - holders(jobs, kUnplaced); }

Oracle::Oracle(Sample sample) : sample_(std::move(sample)), matchings_{Jobs(sample_.agents(), kUnplaced)} {
  for (int agent = 0; agent < sample_.agents(); ++agent) {
    for (std::size_t at = matchings_.size(); at-- > 0;) {
      for (int job = 0; job < sample_.jobs(); ++job) {
        if (!sample_.is_pair(agent, job) || holders(matchings_[at], job) == sample_.seats[job]) continue;
        matchings_.push_back(Jobs(matchings_[at]));
        matchings_.back()[agent] = job;
      }
    }
  }
  for (auto each = matchings_.rbegin(); each != matchings_.rend(); ++each) rivals_.push_back(&*each);
}

std::vector<Jobs> Oracle::all(bool (Oracle::*holds)(const Jobs&) const) const {
  std::vector<Jobs> found = matchings_;
  std::erase_if(found, [&](const Jobs& jobs) { return !(this->*holds)(jobs); });
  return found;
}

bool Oracle::admits(const Jobs& jobs) const {
  return std::find(matchings_.begin(), matchings_.end(), jobs) != matchings_.end();
}

int Oracle::agent_vote(int agent, int job, int against) const {
  const auto rank = [&](int any) { return any == kUnplaced ? kUnlisted : sample_.agent_rank[agent][any]; };
  return sign(rank(against) - rank(job));
}

int Oracle::seat_vote(int job, int agent, int against) const {
  const auto rank = [&](int any) {
    return any == kUnplaced ? kUnlisted : sample_.two_sided ? sample_.job_rank[any][job] : 0;
  };
  return sign(rank(against) - rank(agent));
}

int Oracle::agent_lead(const Jobs& rival, const Jobs& incumbent) const {
  int lead = 0;
  for (int agent = 0; agent < sample_.agents(); ++agent) {
    lead += agent_vote(agent, rival[agent], incumbent[agent]);
  }
  return lead;
}

int Oracle::seats_lead(int job, const Jobs& rival, const Jobs& incumbent) const {
  std::array<int, 8> before{};
  std::array<int, 8> after{};
  before.fill(kUnplaced);
  after.fill(kUnplaced);
  int open = sample_.seats[job];
  for (int agent = 0, gone = 0, come = 0; agent < sample_.agents(); ++agent) {
    if (incumbent[agent] == job && rival[agent] == job) --open;
    if (incumbent[agent] == job && rival[agent] != job) before.at(gone++) = agent;
    if (incumbent[agent] != job && rival[agent] == job) after.at(come++) = agent;
  }
  open = std::min(open, 8);
  std::sort(after.begin(), after.begin() + open);
  int best = -open;
  do {
    int lead = 0;
    for (int seat = 0; seat < open; ++seat) lead += seat_vote(job, after[seat], before[seat]);
    best = std::max(best, lead);
  } while (std::next_permutation(after.begin(), after.begin() + open));
  return best;
}

int Oracle::lead(const Jobs& rival, const Jobs& incumbent) const {
  int lead = agent_lead(rival, incumbent);
  for (int job = 0; job < sample_.jobs() && sample_.two_sided; ++job) {
    lead += seats_lead(job, rival, incumbent);
  }
  return lead;
}

int Oracle::margin(const Jobs& jobs) const {
  int best = 0;
  for (const Jobs& rival : matchings_) best = std::max(best, lead(rival, jobs));
  return best;
}

int Oracle::agent_margin(const Jobs& jobs) const {
  int best = 0;
  for (const Jobs& rival : matchings_) best = std::max(best, agent_lead(rival, jobs));
  return best;
}

bool Oracle::is_unbeaten(const Jobs& jobs, Lead lead_of) const {
  const auto winner = std::find_if(rivals_.begin(), rivals_.end(),
                                   [&](const Jobs* rival) { return (this->*lead_of)(*rival, jobs) > 0; });
  if (winner == rivals_.end()) return true;
  std::rotate(rivals_.begin(), winner, winner + 1);
  return false;
}

void Oracle::for_each_challenge(const Jobs& jobs, const std::function<void(int, int, int)>& visit) const {
  for (int agent = 0; agent < sample_.agents(); ++agent) {
    for (int job = 0; job < sample_.jobs(); ++job) {
      if (!sample_.is_pair(agent, job) || jobs[agent] == job) continue;
      if (holders(jobs, job) < sample_.seats[job]) visit(agent, job, kUnplaced);
      for (int holder = 0; holder < sample_.agents(); ++holder) {
        if (jobs[holder] == job) visit(agent, job, holder);
      }
    }
  }
}

int Oracle::blocking_pairs(const Jobs& jobs) const {
  std::set<std::pair<int, int>> blocking;
  for_each_challenge(jobs, [&](int agent, int job, int holder) {
    if (agent_vote(agent, job, jobs[agent]) + seat_vote(job, agent, holder) == 2) {
      blocking.emplace(agent, job);
    }
  });
  return static_cast<int>(blocking.size());
}

bool Oracle::is_pareto_optimal(const Jobs& jobs) const {
  return std::none_of(matchings_.begin(), matchings_.end(), [&](const Jobs& rival) {
    for (int agent = 0; agent < sample_.agents(); ++agent) {
      if (agent_vote(agent, rival[agent], jobs[agent]) < 0) return false;
    }
    return agent_lead(rival, jobs) > 0;
  });
}

bool Oracle::is_witness(const Jobs& jobs, const std::vector<std::int8_t>& values) const {
  bool holds = values.size() == jobs.size();
  for (int agent = 0; holds && agent < sample_.agents(); ++agent) {
    holds = std::abs(values[agent]) <= (jobs[agent] == kUnplaced ? 0 : 1);
  }
  for_each_challenge(jobs, [&](int agent, int job, int holder) {
    holds = holds && values[agent] - (holder == kUnplaced ? 0 : values[holder]) >=
                         agent_vote(agent, job, jobs[agent]) + seat_vote(job, agent, holder);
  });
  return holds;
}

}  // namespace popmatch::test
