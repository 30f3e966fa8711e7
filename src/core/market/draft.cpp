#include "market/draft.h"

#include <algorithm>
#include <array>
#include <numeric>

#include "base/error_list.h"
#include "base/groups.h"
#include "base/parallel.h"
#include "market/dense_link.h"
#include "market/limits.h"
#include "market/market_data.h"
#include "market/quick_link.h"
#include "market/rankings.h"

namespace popmatch::detail {
namespace {

/// Moves the lists into a side, turning the tie marks into tiers.
void adopt(IdLists lists, Side& side) {
  Id marks = 0;
  for (Id entry : lists.entries) marks |= entry;
  if ((marks & kTied) != 0) {
    side.tier.resize(lists.entries.size());
    for (Id owner : below(lists.count())) {
      const Range entries = lists.range(owner);
      Id tier = 0;
      for (Id entry : entries) {
        tier += static_cast<Id>(entry != entries.first && !lists.tied(entry));
        side.tier[entry] = tier;
        lists.entries[entry] = lists.named(entry);
      }
    }
  }
  side.start = std::move(lists.start);
  side.other = std::move(lists.entries);
}

/// Where the jobs rank nobody, each lists its applicants in their order, all tied. Returns false, and changes
/// nothing, if an agent repeats a job.
bool link_one_sided(IdLists& stated, Id job_count, Lists& lists) {
  Array<Id> start(std::size_t{job_count} + 1);
  Array<Id> last_applicant(job_count, kNone);
  for (Id agent : below(stated.count())) {
    for (Id entry : stated.range(agent)) {
      const Id job = stated.named(entry);
      if (std::exchange(last_applicant[job], agent) == agent) return false;
      ++start[job + 1];
    }
  }
  const bool has_ties = *std::max_element(start.begin(), start.end()) > 1;
  std::partial_sum(start.begin(), start.end(), start.begin());
  const Id total = start.back();
  Side& jobs = lists.jobs;
  jobs.start = start;
  run_both(
      total,
      [&] {
        adopt(std::move(stated), lists.agents);
        lists.agents.mirror.resize(total);
      },
      [&] {
        jobs.other.resize(total);
        jobs.mirror.resize(total);
        if (has_ties) jobs.tier.resize(total);
      });
  const auto for_each_pair = [&](auto visit) {
    Array<Id> next_slot = start;
    for (Id agent : below(lists.agents.count())) {
      for (Id pair : lists.agents.entries(agent)) visit(agent, pair, next_slot[lists.agents.other[pair]]++);
    }
  };
  run_both(
      total, [&] { for_each_pair([&](Id agent, Id /*pair*/, Id slot) { jobs.other[slot] = agent; }); },
      [&] {
        for_each_pair([&](Id /*agent*/, Id pair, Id slot) {
          jobs.mirror[slot] = pair;
          lists.agents.mirror[pair] = slot;
        });
      });
  return true;
}

/// Appends some of a list's entries, keeping the ties among those that stay.
class ListFilter {
 public:
  explicit ListFilter(IdLists& kept) : kept_(kept) {}
  void pass(bool tied) { tier_open_ = tier_open_ && tied; }
  void keep(Id named) {
    kept_.entries.push_back(named | (tier_open_ ? kTied : 0));
    tier_open_ = true;
  }

 private:
  IdLists& kept_;
  bool tier_open_ = false;
};

/// Any lists at all, in linear time.
class GeneralLinker {
 public:
  GeneralLinker(Draft& draft, MarketData& market)
      : draft_(draft), market_(market), jobs_(*draft.job_lists), accepting_(draft.jobs.size()) {
    for (Id job : draft.accepting_jobs) accepting_.set(job);
  }

  void link() {
    keep_agents_choices();
    keep_jobs_choices();
    if (market_.dropped.empty()) market_.lists.stated_rank = Array<Id>();
    repeated_.warn(draft_.warnings, "a choice that is repeated counts once, at its best place");
    agent_only_.warn(draft_.warnings, concat(count_of(agent_only_.count(), "choice"),
                                             " cannot be given, since the job did not rank that agent (",
                                             Setting{"unranked", {"last"}}, " keeps such choices)"));
    if (job_only_.count() == 0) return;
    // Jobs that rank everybody say nothing about who was meant to choose them.
    if (jobs_.entries.size() >= std::uint64_t{draft_.agents.size()} * jobs_.count()) {
      draft_.notes.emplace_back("the jobs rank everybody, but each agent gets only a job that they chose");
      return;
    }
    job_only_.warn(draft_.warnings,
                   concat("in ", count_of(job_only_.count(), "case"),
                          " a job ranks an agent who did not choose it, which does no harm unless that "
                          "agent's list is incomplete"));
  }

 private:
  struct Seen {
    Id listing = kNone;  // The last agent whom this job was found to list,
    Id entry = kNone;    // and where.
    Id listed_by = kNone;
  };
  static constexpr Id kRepeat = kNone - 1;

  [[nodiscard]] std::string describe(Id agent, Id job) const {
    return concat(in_quotes(draft_.agents[agent]), " with ", in_quotes(draft_.jobs[job]));
  }

  void keep_agents_choices() {
    pair_of_entry_.resize(jobs_.entries.size());
    Array<Id> job_of_entry(jobs_.entries.size());
    for (Id job : below(jobs_.count())) {
      for (Id entry : jobs_.range(job)) job_of_entry[entry] = job;
    }
    const Groups mentions = group(draft_.agents.size(), [&](auto emit) {
      for (Id entry : below(jobs_.entries.size())) emit(jobs_.named(entry), entry);
    });
    Array<Seen> seen(jobs_.count());
    IdLists kept;
    kept.entries.reserve(draft_.agent_lists.entries.size());
    for (Id agent : below(draft_.agents.size())) {
      for (Id entry : mentions[agent]) {
        Seen& job = seen[job_of_entry[entry]];
        pair_of_entry_[entry] = job.listing == agent ? kRepeat : kNone;
        if (job.listing != agent) job = {agent, entry, job.listed_by};
      }
      keep_list(agent, seen, kept);
      kept.end_list();
    }
    draft_.agent_lists = {};
    adopt(std::move(kept), market_.lists.agents);
  }

  void keep_list(Id agent, Array<Seen>& seen, IdLists& kept) {
    const IdLists& stated = draft_.agent_lists;
    ListFilter filter(kept);
    Id rank = 0;
    bool rank_open = false;
    for (Id entry : stated.range(agent)) {
      const Id job = stated.named(entry);
      filter.pass(stated.tied(entry));
      rank_open = rank_open && stated.tied(entry);
      if (std::exchange(seen[job].listed_by, agent) == agent) {
        repeated_.add_unless_shown([&] { return describe(agent, job); });
        continue;
      }
      rank += std::exchange(rank_open, true) ? 0 : 1;
      if (seen[job].listing == agent) {
        pair_of_entry_[seen[job].entry] = size_of(kept.entries);
      } else if (accepting_[job]) {
        unranked_.push_back({agent, size_of(kept.entries)});
      } else {
        agent_only_.add([&] { return describe(agent, job); });
        market_.dropped.push_back({agent, job, rank});
        continue;
      }
      filter.keep(job);
      market_.lists.stated_rank.push_back(rank);
    }
  }

  void keep_jobs_choices() {
    Lists& lists = market_.lists;
    const Groups tails = group(jobs_.count(), [&](auto emit) {
      for (Id at : below(unranked_.size())) emit(lists.agents.other[unranked_[at][1]], at);
    });
    IdLists kept;
    kept.entries.reserve(lists.pair_count());
    lists.agents.mirror.assign(lists.pair_count(), kNone);
    lists.jobs.mirror.assign(lists.pair_count(), kNone);
    for (Id job : below(jobs_.count())) {
      ListFilter filter(kept);
      const auto keep = [&](Id agent, Id pair) {
        lists.agents.mirror[pair] = size_of(kept.entries);
        lists.jobs.mirror[kept.entries.size()] = pair;
        filter.keep(agent);
      };
      for (Id entry : jobs_.range(job)) {
        const Id pair = pair_of_entry_[entry];
        filter.pass(jobs_.tied(entry));
        if (pair < kRepeat) {
          keep(jobs_.named(entry), pair);
        } else {
          auto& dropped = pair == kRepeat ? repeated_ : job_only_;
          dropped.add([&] { return describe(jobs_.named(entry), job); });
        }
      }
      filter.pass(false);
      for (Id at : tails[job]) keep(unranked_[at][0], unranked_[at][1]);
      kept.end_list();
    }
    adopt(std::move(kept), lists.jobs);
  }

  Draft& draft_;
  MarketData& market_;
  const IdLists& jobs_;
  Bits accepting_;
  Array<Id> pair_of_entry_;
  Array<std::array<Id, 2>> unranked_;  // Agent and pair.
  Examples repeated_, agent_only_, job_only_;
};

}  // namespace

void check_pair_count(std::uint64_t count) {
  if (count > kMaxPairs) {
    throw Error(concat("there are more than ", number(kMaxPairs), " pairs, which is the limit"));
  }
}

Market finish(Draft draft) {
  auto market = std::make_shared<MarketData>();
  Lists& lists = market->lists;
  lists.two_sided = draft.job_lists.has_value();
  lists.bounds = std::move(draft.bounds);
  lists.seats_vote = lists.two_sided && lists.bounds.empty() && !draft.constraints.need_stages();
  if (!lists.two_sided) {
    draft.job_lists.emplace();
    for (Id job : below(draft.jobs.size())) draft.accepting_jobs.push_back(job);
  }
  check_pair_count(std::max(draft.agent_lists.entries.size(), draft.job_lists->entries.size()));
  draft.agent_lists.pad_to(draft.agents.size());
  draft.job_lists->pad_to(draft.jobs.size());

  if (link_by_scanning(draft.agent_lists, *draft.job_lists, lists) ||
      link_by_table(draft.agent_lists, *draft.job_lists, lists)) {
    run_both(
        draft.agent_lists.entries.size(), [&] { adopt(std::move(draft.agent_lists), lists.agents); },
        [&] { adopt(std::move(*draft.job_lists), lists.jobs); });
  } else if (lists.two_sided || !link_one_sided(draft.agent_lists, draft.jobs.size(), lists)) {
    lists.agents.mirror = lists.jobs.mirror = Array<Id>();
    GeneralLinker(draft, *market).link();
  }

  lists.seats.resize(draft.jobs.size());
  for (Id job : below(draft.jobs.size())) {
    lists.seats[job] = std::min(draft.seats[job], lists.jobs.entries(job).size());
  }
  lists.places = draft.constraints.places;
  lists.fit_places_to_lists();
  note_pool_levels(draft.rankings, lists);
  market->constraints = std::move(draft.constraints);
  market->kept = std::move(draft.kept);
  market->details = std::move(draft.details);
  market->details_of_jobs = std::move(draft.details_of_jobs);
  market->stated_seats = std::move(draft.seats);
  market->agent_names = std::move(draft.agents);
  market->job_names = std::move(draft.jobs);
  market->warnings = worded(draft.warnings, draft.origin.wording);
  market->notes = std::move(draft.notes);
  market->origin = std::move(draft.origin);
  if (!market->notes.empty()) {
    market->notes.push_back(concat(
        "the market has ", count_of(lists.agents.count(), "agent"), ", ", count_of(lists.jobs.count(), "job"),
        " and ", count_of(lists.pair_count(), "pair"), lists.two_sided ? "" : "; the jobs rank nobody"));
  }
  return Access::wrap(std::move(market));
}

IdLists rank_by_merit(const IdLists& agent_lists, Id job_count, const Array<Id>& merit) {
  Array<Id> order = all_ids(agent_lists.count());
  std::stable_sort(order.begin(), order.end(), [&](Id a, Id b) { return merit[a] < merit[b]; });
  const Groups applicants = group(job_count, [&](auto emit) {
    for (Id agent : order) {
      for (Id entry : agent_lists.range(agent)) emit(agent_lists.named(entry), agent);
    }
  });
  IdLists lists;
  lists.entries.reserve(applicants.items.size());
  for (Id job : below(job_count)) {
    Id previous = kNone;
    for (Id agent : applicants[job]) {
      if (agent == previous) continue;
      lists.entries.push_back(agent | (previous != kNone && merit[previous] == merit[agent] ? kTied : 0));
      previous = agent;
    }
    lists.end_list();
  }
  return lists;
}

}  // namespace popmatch::detail
