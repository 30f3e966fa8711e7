#include "report/guarantees.h"

#include "audit/claims.h"
#include "audit/holders.h"
#include "closest/closest.h"
#include "market/refutation.h"
#include "report/allocation.h"
#include "report/command_line.h"
#include "report/stages.h"
#include "rulebook/table.h"

namespace popmatch::detail {
namespace {

/// Whether the result's agent margin is optimal, or what is known instead.
std::string standing_of_margin(const Result& result, std::string_view candidate) {
  if (result.agent_margin == result.agent_margin_bound) {
    return concat("optimal: no ", candidate, " has a smaller one.");
  }
  const Id bound = result.agent_margin_bound.value_or(0);
  return concat(
      "the best found",
      bound == 0 ? "" : concat("; it is proved that no ", candidate, " has one below ", number(bound)),
      ". A higher ", advice(data_of(result.market), {"effort"}), " searches longer.");
}

/// The words that narrow "no matching" to those with which the result was compared.
const char* meeting_the_same(const Result& result) {
  const bool has_aims = places_all(result.options.aims) || limits_rank(result.options.aims);
  if (!result.market.has_constraints()) return has_aims ? " that meets the same aims" : "";
  return has_aims ? " that meets the same constraints and aims" : " that meets the same constraints";
}

class GuaranteeWriter {
 public:
  explicit GuaranteeWriter(const Result& result)
      : result_(result),
        options_(result.options),
        rule_(row_of(options_.rule)),
        lists_(data_of(result.market).lists),
        is_popular_(rule_.claims(Claim::kPopular) && lists_.seats_vote),
        such_(meeting_the_same(result)) {}

  std::vector<std::string> list() && {
    if (is_popular_) {
      points_.push_back(
          concat("Popular: let each agent and each seat vote for whichever of two matchings serves them "
                 "better. No rival matching",
                 such_, " wins that vote against this one."));
    }
    if (rule_.claims(Claim::kStable)) {
      points_.push_back(concat("Stable: no agent and job would both rather have each other",
                               result_.market.has_constraints() ? ", where the constraints allow it" : "",
                               within_the_limit(), "."));
    }
    state_frame();
    state_ranks();
    state_agents_vote();
    if (result_.agent_margin) {
      for (std::string& note : notes_on_rivals(lists_)) points_.push_back(std::move(note));
    }
    state_size();
    if (is_popular_) admit_blocking_pairs();
    explain_ties();
    return std::move(points_);
  }

 private:
  [[nodiscard]] bool has_demands() const { return !options_.force.empty() || !options_.forbid.empty(); }

  [[nodiscard]] std::string within_the_limit() const {
    const Id limit = rank_limit_of(result_);
    return limit == kNone ? ""
                          : concat(", among the choices down to the ", ordinal(limit),
                                   ". Lower choices were left out, and may block");
  }

  void state_frame() {
    if (!lists_.bounds.needs_a_frame()) return;
    points_.push_back(concat("An integer program chose the open jobs and placed the teams",
                             rule_.profile == Profile::kNone ? ", for the least total rank" : "",
                             result_.best_found
                                 ? concat(". Its choice is the best found. A higher ",
                                          advice(data_of(result_.market), {"effort"}), " searches longer.")
                                 : ", and proved that choice optimal. That proof has no certificate."));
  }

  void state_ranks() {
    const std::string other =
        concat("matching", result_.best_found ? " with these open jobs and teams" : "", such_);
    switch (rule_.profile) {
      case Profile::kNone: break;
      case Profile::kLeastTotal:
        points_.push_back(concat("The ranks add up to ",
                                 number(ranks_of(result_.market, *result_.matching).total), ". No ", other,
                                 " has a smaller total."));
        break;
      case Profile::kMostAtTheTop:
        points_.push_back(concat(
            "No ", other, " gives more first choices; or as many, and more second choices; and so on."));
        break;
      case Profile::kFewestAtTheBottom:
        points_.push_back(
            concat("No ", other,
                   " has fewer agents at the worst rank; or as few, and fewer at the next; and so on."));
        break;
    }
  }

  void state_agents_vote() {
    if (rule_.claims(Claim::kAgentPopular) || result_.agent_margin == 0U) {
      points_.push_back(
          concat("Agent-popular: no other matching", such_, " would win a vote of the agents alone."));
      if (is_popular_ && such_.empty()) points_.emplace_back("With both, it is fully popular.");
      return;
    }
    if (!result_.agent_margin) return;
    if (result_.agent_margin_bound && !lists_.seats_vote && lists_.bounds.empty()) {
      points_.emplace_back(
          "Pareto-optimal: nobody can get a better job unless somebody else gets a worse one.");
    }
    const std::string candidate =
        concat(is_popular_ ? "popular " : "", "matching",
               such_.empty() && options_.prefer == Prefer::kSize ? " of this size" : such_);
    points_.push_back(concat(
        "If only the agents vote, those who would gain by a change outnumber those who would lose by at "
        "most ",
        number(*result_.agent_margin), ".",
        result_.agent_margin_bound ? concat(" This agent margin is ", standing_of_margin(result_, candidate))
                                   : " That is its agent margin."));
  }

  void state_size() {
    if (places_all(options_.aims) || lists_.bounds.needs_a_frame()) return;
    const Id size = result_.matching->size();
    const std::string_view candidate = is_popular_ ? "popular matching" : "matching";
    if (result_.best_found) {
      points_.push_back(
          concat("Its size is the best found: a larger matching of this kind may exist. A higher ",
                 advice(data_of(result_.market), {"effort"}), " searches longer."));
    } else if (result_.largest_size > size) {
      points_.push_back(concat("Another ", candidate, " places ", number(*result_.largest_size - size),
                               " more, ", number(*result_.largest_size), " in all; ",
                               advice(data_of(result_.market), {"prefer", {"size"}}),
                               " puts that before the agent margin."));
    } else if (rule_.claims(Claim::kLeastAgentMargin)) {
      if (result_.largest_size && size < result_.matching->agent_count()) {
        points_.push_back(concat("No ", candidate, such_, " places more agents."));
        if (result_.largest && result_.largest->is_by_witness) {
          points_.emplace_back("It is dominant: it wins the vote against every larger matching.");
        }
      }
    } else if (rule_.claims(Claim::kBestForItsSide) && !(uses_ties(options_.aims) && lists_.has_ties())) {
      const std::string_view other_side = lists_.bounds.empty() ? "job." : "supervisor.";
      points_.push_back(
          concat("Of all ", rule_.adjective, " matchings",
                 has_demands() ? " with the pairs that you forced and without those that you forbade" : "",
                 limits_rank(options_.aims) ? " within that rank" : "", ", it is the best for every ",
                 options_.optimal == Optimal::kAgents ? "agent." : other_side));
    } else if (has_demands()) {
      points_.emplace_back("It holds the pair that you forced.");
    } else if (rule_.claims(Claim::kLargest) || rule_.claims(Claim::kBestForItsSide)) {
      // The audit checks both claims, or lists them as not checked. With ties used, the best is the largest.
      points_.push_back(concat("No ", rule_.adjective, " matching", such_,
                               lists_.has_places() ? " has more pairs." : " places more agents."));
    }
  }

  void admit_blocking_pairs() {
    const std::size_t blocking = count_blocking_pairs(result_);
    if (blocking == 0) return;
    points_.push_back(concat(
        "This rule allows blocking pairs, and there ", blocking == 1 ? "is " : "are ", number(blocking),
        ": an agent and a job that would both rather have each other. That matters only where a "
        "job's ranking gives a right to a seat. The rule stable allows none, and may place fewer."));
  }

  void explain_ties() {
    const std::string seed = concat("(seed ", std::to_string(options_.seed), ")");
    if (result_.after_lottery) {
      points_.push_back(
          concat("All this holds after a lottery ", seed, " broke the ties.",
                 result_.as_stated
                     ? concat(" With the ties as stated, the strongest rival wins by ",
                              count_of(result_.as_stated->margin, "vote"), " of agents and seats, and by ",
                              number(result_.as_stated->agent_margin), " of the agents alone.")
                     : ""));
    } else if (!is_popular_ && !rule_.claims(Claim::kStable)) {
      const bool jobs_settle = lists_.two_sided && !rule_.claims(Claim::kAgentPopular);
      points_.push_back(concat(
          "Where the choice between people was free, ",
          jobs_settle ? "the jobs' rankings made it, and then a lottery " : "a lottery made it ", seed, "."));
    } else if (lists_.has_ties()) {
      points_.push_back(concat("Ties were used to make room",
                               is_popular_ ? "; in the vote of agents and seats, whoever is moved and gains "
                                             "nothing votes against the rival"
                                           : "",
                               ". A lottery ", seed, " made the free choices."));
    }
  }

  const Result& result_;
  const SolveOptions& options_;
  const RuleRow& rule_;
  const Lists& lists_;
  bool is_popular_;
  std::string such_;
  std::vector<std::string> points_;
};

}  // namespace

std::size_t count_blocking_pairs(const Result& result) {
  const Problem problem(data_of(result.market), rank_limit_of(result));
  return blocking_pairs(problem.stated(), problem.locate(problem.stated(), *result.matching).value()).size();
}

Section advice_to_allocate(const Result& result) {
  // A largest matching of the lists may break a quota.
  const bool has_stages = !result.stages.empty() || data_of(result.market).constraints.need_stages();
  if (has_any(result.options.aims) || has_stages) return {};
  const Lists& lists = data_of(result.market).lists;
  const Id size = result.matching->size();
  Work work;
  const Problem problem(data_of(result.market), kNone, &*result.matching);
  const Id more = size == result.matching->agent_count() && !lists.has_places()
                      ? 0
                      : problem.settled().size() + largest_matching_size(problem.stated(), work) - size;
  const bool lost_ties = result.after_lottery && lists.agents.has_ties();
  if (more == 0 && !lost_ties) return {};
  std::string text;
  if (more > 0) {
    text = concat(number(more),
                  lists.has_places() ? " more places could be filled. " : " more could be placed. ");
  }
  if (lost_ties) text += "A lottery broke the agents' own ties, which could have made room for others. ";
  return {.paragraphs = {text + "For that, run:"}, .command = how_to_allocate(result.market)};
}

std::vector<std::string> guarantees(const Result& result) {
  if (!result.stages.empty()) return guarantees_of_stages(result);
  return GuaranteeWriter(result).list();
}

std::vector<std::string> notes_on_rivals(const Lists& lists) {
  std::vector<std::string> notes;
  if (lists.bounds.needs_a_frame()) {
    notes.emplace_back(
        "In a vote, a rival leaves the teams where they are, and the jobs that can close open or closed as "
        "they are.");
  }
  if (lists.two_sided && !lists.seats_vote) {
    notes.emplace_back("With minimums, supervisors or teams the seats have no vote.");
  }
  return notes;
}

}  // namespace popmatch::detail
