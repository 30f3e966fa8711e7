#include "report/brief.h"

#include <algorithm>

#include "audit/claims.h"
#include "audit/validity.h"
#include "constraints/served_first.h"
#include "market/problem.h"
#include "report/allocation.h"
#include "report/command_line.h"
#include "report/costs.h"
#include "report/guarantees.h"
#include "report/priorities.h"
#include "report/stage_names.h"
#include "report/stages.h"
#include "rulebook/table.h"

namespace popmatch::detail {
namespace {

bool is_worst_rank_stage(const Stage& stage) { return stage.name == "worst rank"; }
bool is_evenness_stage(const Stage& stage) { return stage.name == "even"; }
bool is_stage_of_the_rule(const Stage& stage) {
  return !is_about_placing(stage) && !is_worst_rank_stage(stage) && !is_evenness_stage(stage) &&
         stage.name != "kept";
}

/// Each `on_` function gives one sentence, or nothing where there is nothing to say.
class BriefWriter {
 public:
  explicit BriefWriter(const Result& whole)
      : result_(without_filled(whole)),
        was_filled_(!whole.filled.empty()),
        market_(data_of(result_.market)),
        lists_(market_.lists),
        aims_(result_.options.aims),
        rule_(row_of(result_.options.rule)),
        ranks_(ranks_of(result_.market, result_.matching.value())),
        has_stages_(needs_stages(market_, aims_)),
        is_framed_(!has_stages_ && lists_.bounds.needs_a_frame()),
        is_popular_(rule_.claims(Claim::kPopular) && lists_.seats_vote && !has_stages_) {}

  [[nodiscard]] std::vector<std::string> list() const {
    std::vector<std::string> points;
    if (ranks_.worst == 1 && fills_every_place()) {
      const std::string_view or_pinned = market_.constraints.pins.empty() ? "" : " or a pin";
      points = {concat("No: every placement is a first choice", or_pinned, "."), on_evenness()};
      if (!is_by_aims_alone()) points.push_back(on_votes());
    } else {
      points = {on_placing(), on_worst_rank(), on_evenness(), on_ranks(), on_votes(), on_moving_up()};
    }
    points.push_back(on_priority());
    points.push_back(rankings_set_aside(result_));
    points.push_back(cost_of_evenness(result_));
    points.push_back(cost_of_quotas(result_));
    if (result_.best_found) {
      points.push_back(concat("This is the best allocation found, and a better one may exist. A higher ",
                              advice(market_, {"effort"}), " searches longer."));
    }
    std::erase(points, "");
    return points;
  }

 private:
  /// As from `allocate`, whose user asked for no rule by name.
  [[nodiscard]] bool is_by_aims_alone() const { return rule_.rule == Rule::kClosest && places_all(aims_); }

  [[nodiscard]] bool are_aims_proved() const { return !is_framed_ || !result_.best_found; }

  [[nodiscard]] bool fills_every_place() const {
    std::uint64_t places = 0;
    for (Id agent : below(market_.agent_names.size())) places += market_.constraints.places_of(agent);
    return result_.matching->size() == places;
  }

  /// The first such stage that is short of its bound, or null.
  [[nodiscard]] const Stage* open_stage(bool (*belongs)(const Stage&)) const {
    for (const Stage& stage : result_.stages) {
      if (belongs(stage) && gap_of(stage) > 0) return &stage;
    }
    return nullptr;
  }

  /// Whether the rank limit may have kept somebody from a seat. The least one costs `--place all` nothing.
  [[nodiscard]] bool has_costly_limit() const {
    return limits_rank(aims_) && !(places_all(aims_) && aims_.worst_rank == kLeastWorstRank);
  }

  [[nodiscard]] std::string within_the_limit() const {
    const Id limit = rank_limit_of(result_);
    if (limit == kNone) return {};
    if (limit == 1) return " using only first choices";
    return concat(" within everybody's top ", number(limit));
  }

  [[nodiscard]] std::string with_the_priorities() const {
    std::vector<std::string> conditions;
    if (aims_.from) conditions.emplace_back("no more moves");
    if (evens(aims_)) conditions.emplace_back("such even sizes");
    return conditions.empty() ? "" : concat(", with ", listed(conditions), ",");
  }

  [[nodiscard]] std::string_view with_the_frame() const {
    if (!is_framed_) return "";
    if (lists_.bounds.bloc.empty()) return " with the same jobs open";
    return " with the same jobs open and the teams where they are";
  }

  [[nodiscard]] std::string placing_as_many() const {
    if (!places_all(aims_)) return {};
    return lists_.has_places() ? " that fills the places as well" : " that places as many";
  }

  /// The allocations with which this one was compared, such as "allocation that places as many".
  [[nodiscard]] std::string rival() const {
    return concat("allocation", placing_as_many(), within_the_limit(), with_the_priorities());
  }

  [[nodiscard]] std::string on_placing() const {
    if (const Stage* open = open_stage(is_about_placing)) return sentence_on(*open, market_);
    if (!places_all(aims_) || !are_aims_proved() || fills_every_place()) return {};
    std::string_view deed = was_filled_ ? "gives more agents a job that they chose" : "places more";
    if (lists_.has_places()) {
      deed = was_filled_ ? "fills more places from the agents' choices, or shares those out more evenly"
                         : "fills more places, or shares them out more evenly";
    }
    return concat("No allocation", has_costly_limit() ? within_the_limit() : "", " ", deed, ".");
  }

  [[nodiscard]] std::string on_worst_rank() const {
    if (const Stage* open = open_stage(is_worst_rank_stage)) return sentence_on(*open, market_);
    bool is_least = are_aims_proved() && places_all(aims_) && aims_.worst_rank == kLeastWorstRank;
    if (has_stages_) {
      is_least = std::any_of(result_.stages.begin(), result_.stages.end(), is_worst_rank_stage);
    }
    if (!is_least || ranks_.worst <= 1) return {};
    std::string better = "Giving only first choices";
    if (ranks_.worst > 2) better = concat("Keeping everybody within their top ", number(ranks_.worst - 1));
    return concat(better, " would mean ",
                  lists_.has_places() ? "filling fewer places or sharing them less evenly" : "placing fewer",
                  aims_.from ? ", or moving more." : ".");
  }

  [[nodiscard]] std::string on_evenness() const {
    if (!evens(aims_)) return {};
    if (open_stage(is_evenness_stage) != nullptr) return "The sizes are the most even that were found.";
    return concat("No allocation", placing_as_many(), within_the_limit(),
                  aims_.from ? ", with no more moves," : "", " has more even sizes.");
  }

  [[nodiscard]] std::string on_ranks() const {
    if (rule_.profile == Profile::kNone || ranks_.profile.empty()) return {};
    if (const Stage* open = open_stage(is_stage_of_the_rule)) return sentence_on(*open, market_);
    if (has_stages_ && result_.best_found) {
      return "The choices are the best possible, unless an earlier figure can be bettered.";
    }
    if (market_.constraints.find<ServedFirst>() != nullptr) {
      return concat("No ", rival(), " serves the groups better, taking them in turn.");
    }
    const std::string none = concat("No ", rival(), result_.best_found ? with_the_frame() : "");
    switch (rule_.profile) {
      case Profile::kLeastTotal:
        return concat(none, " has a better average choice than this one's ",
                      average_rank(ranks_.total, within_top(ranks_, kNone)), ".");
      case Profile::kMostAtTheTop:
        return concat(none, " gives more first choices; or as many, and more second choices; and so on.");
      case Profile::kFewestAtTheBottom:
        return concat(none,
                      " gives fewer of the lowest choices; or as few, and fewer of the next; and so on.");
      case Profile::kNone: break;
    }
    return {};
  }

  [[nodiscard]] bool is_agent_popular() const {
    return rule_.claims(Claim::kAgentPopular) || result_.agent_margin == 0U;
  }

  /// What the rules that go by votes or by stability guarantee.
  [[nodiscard]] std::string on_votes() const {
    if (rule_.profile != Profile::kNone) return {};
    if (rule_.claims(Claim::kStable)) {
      return concat("It is stable", within_the_limit(),
                    ": no agent and job would both rather have each other",
                    market_.has_constraints() ? ", where the constraints allow it." : ".");
    }
    std::string sentence = outcome_of_votes();
    if (sentence.empty() || !result_.after_lottery) return sentence;
    return concat(sentence, " That holds after a lottery broke the ties.");
  }

  [[nodiscard]] std::string outcome_of_votes() const {
    const std::string other = concat("other ", rival(), with_the_frame());
    const std::string_view pleases = " would please more agents than it disappoints.";
    if (is_by_aims_alone()) return is_agent_popular() && !is_framed_ ? concat("No ", other, pleases) : "";
    if (is_popular_ && is_agent_popular()) {
      return concat("It is fully popular: no ", other,
                    " would win a vote against it, whether both sides vote or only the agents.");
    }
    if (is_agent_popular()) return concat("It is agent-popular: no ", other, pleases);
    std::string sentence;
    if (is_popular_) {
      sentence =
          concat("It is popular: no ", other, " would win a vote of the agents and the seats together.");
    }
    if (!result_.agent_margin_bound) return sentence;
    return concat(sentence, is_popular_ ? " Of the popular allocations" : "Of the allocations",
                  result_.options.prefer == Prefer::kSize ? " of this size" : "", within_the_limit(),
                  with_the_frame(),
                  result_.agent_margin == result_.agent_margin_bound ? "" : " that were found",
                  ", it is the hardest for the agents to outvote.");
  }

  /// It leaves out the minimums and the supervisors, so a yes holds with them too, but a no need not.
  [[nodiscard]] bool is_found_pareto_optimal() const {
    const Matching& matching = result_.matching.value();
    const Problem problem(market_, rank_limit_of(result_), &matching);
    return is_pareto_optimal(problem.stated(), problem.locate(problem.stated(), matching).value());
  }

  [[nodiscard]] std::string on_moving_up() const {
    if (result_.matching->size() == 0) return {};
    const auto nobody_can = [&](std::string_view with_what) {
      return concat("Nobody can get a better choice", has_costly_limit() ? within_the_limit() : "", with_what,
                    " unless another agent gets a worse one, or none.");
    };
    // A change that helps some and harms nobody would better the ranks, and would win the agents' vote.
    if (rule_.profile != Profile::kNone) {
      const bool ranks_come_first = !aims_.from && !evens(aims_);
      return ranks_come_first && !result_.best_found ? nobody_can("") : "";
    }
    if (has_stages_ || lists_.has_places()) return {};
    if ((is_agent_popular() && !result_.after_lottery) || is_found_pareto_optimal()) {
      return nobody_can(is_framed_ ? concat(",", with_the_frame(), ",") : "");
    }
    if (!lists_.two_sided || !lists_.bounds.empty()) return {};
    return concat(
        "Some agents could get a better choice at no other agent's cost, but this rule heeds the "
        "jobs' rankings too. To put the agents' choices first, use ",
        advice(market_, {"rule", {"generous"}}), ".");
  }

  [[nodiscard]] std::string on_priority() const {
    if (!is_popular_ || !is_by_aims_alone() || count_blocking_pairs(result_) == 0) return {};
    const std::string_view command = market_.origin.report_wording == nullptr ? "solve " : "";
    return concat("The jobs' rankings count, but give nobody a right to a seat. If they should, use ",
                  command, advice(market_, {"rule", {"stable"}}), ", which may place fewer.");
  }

  /// Without the placements that nobody chose, which no claim covers.
  Result result_;
  bool was_filled_;
  const MarketData& market_;
  const Lists& lists_;
  const Aims& aims_;
  const RuleRow& rule_;
  Ranks ranks_;
  bool has_stages_;
  /// Whether the rivals in a vote keep the open jobs and the teams' places.
  bool is_framed_;
  bool is_popular_;
};

}  // namespace

Section could_anyone_do_better(const Result& result) {
  return {.title = "Could anyone have done better?", .points = BriefWriter(result).list()};
}

}  // namespace popmatch::detail
