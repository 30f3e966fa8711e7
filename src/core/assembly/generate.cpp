#include "popmatch/generate.h"

#include <algorithm>
#include <span>

#include "base/groups.h"
#include "base/random.h"
#include "market/draft.h"
#include "market/limits.h"
#include "rulebook/option_names.h"

namespace popmatch {
namespace detail {
namespace {

/// Markets whose first stable matching of the doubled graph has an upper half that is not popular, so
/// that the while loop of Algorithm 1 has to move it. Each has a fully popular matching. A word is one
/// list, and a digit names a job or an agent.
struct Gadget {
  std::string_view agents;
  std::string_view jobs;
};
constexpr std::array kGadgets{
    Gadget{"241 52 046 5420 53 24635", "32 0 0351 54 0325 3514 25"},
    Gadget{"415 2340 02 140 453 13 012", "2136 5306 126 145 0431 04"},
};

Id append_lists(std::string_view words, Id offset, IdLists& lists) {
  const Id before = lists.count();
  for (char digit : words) {
    digit == ' ' ? lists.end_list() : lists.entries.push_back(offset + static_cast<Id>(digit - '0'));
  }
  lists.end_list();
  return lists.count() - before;
}

class Generator {
 public:
  explicit Generator(const GenerateOptions& options)
      : options_(options),
        random_(options.seed),
        seats_(options.seats.value_or(options.family == Family::kSeats ? 50 : 1)) {}

  Market run() && {
    check_options();
    if (options_.family == Family::kHard) {
      lay_gadgets_side_by_side();
    } else {
      jobs_ = options_.jobs.value_or(
          static_cast<Id>((std::uint64_t{options_.agents} + seats_ - 1) / std::max(seats_, 1U)));
      length_ =
          options_.family == Family::kComplete ? jobs_ : std::min(options_.list_length.value_or(10), jobs_);
      if (jobs_ > kMaxNames) throw Error(concat("the limit is ", number(kMaxNames), " jobs"));
      check_pair_count(std::uint64_t{options_.agents} * length_);
      draw_lists();
    }
    if (options_.one_sided) draft_.job_lists.reset();
    add_ties(draft_.agent_lists);
    if (draft_.job_lists) add_ties(*draft_.job_lists);
    for (Id agent : below(options_.agents)) draft_.agents.push_back(concat("a", std::to_string(agent + 1)));
    for (Id job : below(jobs_)) draft_.jobs.push_back(concat("j", std::to_string(job + 1)));
    draft_.seats.assign(jobs_, seats_);
    return finish(std::move(draft_));
  }

 private:
  void check_options() const {
    const Family family = options_.family;
    const auto refuse_if = [&](bool given, const Setting& option) {
      if (given) throw Error(concat("the family ", name_of(family), " takes no ", option));
    };
    const bool fixed_shape = family == Family::kPlanted || family == Family::kHard;
    refuse_if(fixed_shape && options_.jobs, Setting{"jobs"});
    refuse_if(fixed_shape && options_.ties != 0, Setting{"ties"});
    refuse_if(family == Family::kHard && options_.seats, Setting{"seats"});
    refuse_if((family == Family::kHard || family == Family::kComplete) && options_.list_length,
              Setting{"list_length"});
    if (!(options_.ties >= 0 && options_.ties <= 1)) {
      throw Error(concat(Setting{"ties"}, " is a chance, from 0 to 1"));
    }
    if (options_.agents > kMaxNames) throw Error(concat("the limit is ", number(kMaxNames), " agents"));
    if (seats_ == 0 || seats_ > kMaxSeats) {
      throw Error(concat(Setting{"seats"}, " must be from 1 to ", number(kMaxSeats)));
    }
    if (options_.list_length == 0U) throw Error(concat(Setting{"list_length"}, " must be at least 1"));
  }

  /// Agents who are left over, too few for a gadget, each get a job of their own.
  void lay_gadgets_side_by_side() {
    IdLists& job_lists = draft_.job_lists.emplace();
    for (Id agents = 0; agents < options_.agents;) {
      Gadget gadget = kGadgets.at(random_.less_than(size_of(kGadgets)));
      if (static_cast<Id>(std::count(gadget.agents.begin(), gadget.agents.end(), ' ')) >=
          options_.agents - agents) {
        gadget = {"0", "0"};
      }
      const Id added_jobs = append_lists(gadget.jobs, agents, job_lists);
      agents += append_lists(gadget.agents, jobs_, draft_.agent_lists);
      jobs_ += added_jobs;
    }
  }

  /// Job k of n has a chance of about 1 / (k log n).
  Id draw_skewed_job() {
    Id bits = 0;
    while ((jobs_ >> bits) > 0) ++bits;
    return random_.less_than(std::min(jobs_, Id{2} << random_.less_than(bits)));
  }

  /// A job that is listed already is passed over; after a few misses the draw is uniform among the rest.
  bool choose(Id job) {
    const Id chosen = size_of(draft_.agent_lists.entries) - draft_.agent_lists.start.back();
    if (position_[job] < chosen || chosen == length_) return false;
    std::swap(deck_[chosen], deck_[position_[job]]);
    std::swap(position_[deck_[position_[job]]], position_[job]);
    draft_.agent_lists.entries.push_back(job);
    return true;
  }

  void fill_list() {
    for (Id chosen = size_of(draft_.agent_lists.entries) - draft_.agent_lists.start.back(); chosen < length_;
         ++chosen) {
      bool done = false;
      for (int tries = 0; options_.family == Family::kSkewed && !done && tries < 8; ++tries) {
        done = choose(draw_skewed_job());
      }
      if (!done) choose(deck_[chosen + random_.less_than(jobs_ - chosen)]);
    }
    draft_.agent_lists.end_list();
  }

  /// Half of the jobs are first choices, filled by agents who put them first. Every other agent asks for
  /// some of those in vain, and then for its own job, which nobody puts first.
  void plant_list(Id own_job) {
    const Id favourites = (jobs_ + 1) / 2 - (jobs_ == 1 ? 1 : 0);
    if (own_job >= favourites && favourites > 0 && length_ > 1) {
      for (Id left = 1 + random_.less_than(length_ - 1); left > 0; --left) {
        choose(random_.less_than(favourites));
      }
    }
    choose(own_job);
  }

  void draw_lists() {
    deck_ = position_ = all_ids(jobs_);
    Array<Id> order = all_ids(options_.agents);
    random_.shuffle(order);
    const bool planted = options_.family == Family::kPlanted;
    draft_.agent_lists.entries.reserve(std::size_t{options_.agents} * length_);
    for (Id agent : below(options_.agents)) {
      if (planted) plant_list(order[agent] / seats_);
      fill_list();
    }
    if (options_.family == Family::kMerit) {
      draft_.job_lists = rank_by_merit(draft_.agent_lists, jobs_, order);
      return;
    }
    Groups applicants = group(jobs_, [&](auto emit) {
      for (Id agent : below(options_.agents)) {
        for (Id entry : draft_.agent_lists.range(agent)) emit(draft_.agent_lists.entries[entry], agent);
      }
    });
    for (Id job : below(jobs_)) {
      const std::span<Id> list(applicants.items.data() + applicants.start[job], applicants.range(job).size());
      random_.shuffle(list);
      if (planted) rank_holders_above_claimants(job, list, order);
    }
    draft_.job_lists = IdLists{std::move(applicants.start), std::move(applicants.items)};
  }

  /// This makes the planted matching stable, and so popular.
  void rank_holders_above_claimants(Id job, std::span<Id> list, const Array<Id>& order) const {
    const IdLists& lists = draft_.agent_lists;
    const auto claims = [&](Id agent) {
      Id entry = lists.start[agent];
      while (lists.entries[entry] != job && lists.entries[entry] != order[agent] / seats_) ++entry;
      return lists.entries[entry] != order[agent] / seats_;
    };
    std::stable_partition(std::find_if(list.begin(), list.end(), claims), list.end(),
                          [&](Id agent) { return order[agent] / seats_ == job; });
  }

  void add_ties(IdLists& lists) {
    if (options_.ties == 0) return;
    for (Id owner : below(lists.count())) {
      for (Id entry : Range{lists.start[owner] + 1, lists.start[owner + 1]}) {
        if (random_.chance(options_.ties)) lists.entries[entry] |= kTied;
      }
    }
  }

  const GenerateOptions& options_;
  Random random_;
  Id seats_;
  Id jobs_ = 0;
  Id length_ = 0;
  /// The jobs, with the current list's at the front, and where each one is.
  Array<Id> deck_, position_;
  Draft draft_;
};

}  // namespace
}  // namespace detail

Market generate(const GenerateOptions& options) { return detail::Generator(options).run(); }

}  // namespace popmatch
