#include "support/aims_properties.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <optional>

namespace popmatch::test {
namespace {

/// The result's matching, if it is allowed and passes `verify` after a trip through JSON.
std::optional<Held> checked(const Result& result, const Exhaustion& oracle) {
  EXPECT_TRUE(verify_file(result.market, {"saved", render(result, {Format::kJson})}).valid());
  EXPECT_FALSE(render(result, {Format::kText}).empty());
  EXPECT_EQ(result.reason && result.reason->kind == ReasonKind::kInfeasible, oracle.allowed().empty());
  if (!result.matching) return std::nullopt;
  for (const char* name : {"a0", "j0"}) {
    EXPECT_FALSE(
        render(result, {Format::kHtml, false, result.market.agent_count() > 0 ? name : "j0"}).empty());
  }
  const Held held = held_of(*result.matching);
  EXPECT_TRUE(oracle.allows(held));
  EXPECT_EQ(ranks_of(result.market, *result.matching).total, oracle.total_rank(held));
  return held;
}

template <class Key>
auto least(const std::vector<Held>& matchings, Key key) {
  auto best = key(matchings.at(0));
  for (const Held& held : matchings) best = std::min(best, key(held));
  return best;
}

template <class Holds>
std::vector<Held> those_that(std::vector<Held> matchings, Holds holds) {
  std::erase_if(matchings, [&](const Held& held) { return !holds(held); });
  return matchings;
}

}  // namespace

Aims aims_for(const Sample& sample, int turn) {
  Random random(sample.market().pair_count() * 16 + turn);
  const std::array ranks{kAnyRank, kLeastRank, kLeastRank, 1U, 2U};
  return {turn % 2 == 0 ? Placing::kAll : Placing::kAny, ranks.at(draw(random, 5)), Ties::kUse};
}

void rank_rules_hold(const Sample& sample) {
  for (Rule rule : {Rule::kRankMaximal, Rule::kGenerous, Rule::kLeastRank}) {
    const Result result = solve(
        sample.market(), {.rule = rule, .aims = aims_for(sample, sample.agents() + static_cast<int>(rule))});
    const Exhaustion oracle(sample, result.options.aims);
    EXPECT_TRUE(rule == Rule::kRankMaximal || result.options.aims.place == Placing::kAll);
    const auto key = [&](const Held& held) {
      std::vector<int> profile = oracle.profile(held);
      if (rule == Rule::kGenerous) std::reverse(profile.begin(), profile.end());
      for (int& count : profile) count *= rule == Rule::kRankMaximal ? -1 : 1;
      return rule == Rule::kLeastRank ? std::vector{oracle.total_rank(held)} : profile;
    };
    const auto held = checked(result, oracle);
    if (!oracle.allowed().empty()) {
      EXPECT_EQ(key(held.value()), least(oracle.allowed(), key));
    }
  }
}

void closest_holds_under_aims(const Sample& sample) {
  for (int turn = 0; turn < 2; ++turn) {
    const Aims aims = aims_for(sample, turn);
    const Prefer prefer = sample.agents() % 2 == 0 ? Prefer::kSize : Prefer::kMargin;
    const Result result = allocate(sample.market(), {.prefer = prefer, .aims = aims});
    const Exhaustion oracle(sample, aims);
    const auto found = checked(result, oracle);
    if (oracle.allowed().empty()) continue;
    const Held& held = found.value();
    const auto by_ranks = [&](const Held& any) {
      return std::pair(-pair_count(any), oracle.total_rank(any));
    };
    EXPECT_EQ(least(oracle.rivals(held), by_ranks), least(oracle.allowed(), by_ranks));
    const auto is_candidate = [&](const Held& any) { return !oracle.seats_vote() || oracle.is_popular(any); };
    const auto key = [&](const Held& any) {
      return std::tuple(prefer == Prefer::kSize ? -pair_count(any) : 0, oracle.agent_margin(any),
                        -pair_count(any));
    };
    EXPECT_TRUE(is_candidate(held));
    EXPECT_EQ(key(held), least(those_that(oracle.rivals(held), is_candidate), key));
    EXPECT_EQ(result.agent_margin, oracle.agent_margin(held));
    EXPECT_EQ(result.agent_margin_bound, result.agent_margin);
    // Whether 0 can be reached is no matter of effort where the seats have no vote.
    const Result hasty = allocate(sample.market(), {.effort = 0, .aims = aims});
    EXPECT_LE(hasty.agent_margin_bound, result.agent_margin);
    EXPECT_TRUE(oracle.seats_vote() || (hasty.agent_margin == 0U) == (hasty.agent_margin_bound == 0U));
  }
}

void proposals_hold_with_ties_used(const Sample& sample) {
  const Market market = sample.market();
  const Aims any = aims_for(sample, 1);
  const Exhaustion oracle(sample, any);
  if (oracle.allowed().empty()) {
    return static_cast<void>(checked(solve(market, {.rule = Rule::kStable, .aims = any}), oracle));
  }
  const auto by_size = [](const Held& held) { return -pair_count(held); };
  const auto then_margin = [&](const Held& held) {
    return std::pair(-pair_count(held), oracle.agent_margin(held));
  };

  const Held stable = checked(solve(market, {.rule = Rule::kStable, .aims = any}), oracle).value();
  EXPECT_EQ(oracle.blocking_pairs(stable), 0);
  EXPECT_EQ(
      then_margin(stable),
      least(those_that(oracle.allowed(), [&](const Held& held) { return oracle.blocking_pairs(held) == 0; }),
            then_margin));

  if (!oracle.seats_vote()) return;
  const std::vector<Held> popular =
      those_that(oracle.allowed(), [&](const Held& held) { return oracle.is_popular(held); });
  const Held largest = checked(solve(market, {.rule = Rule::kPopular, .aims = any}), oracle).value();
  EXPECT_TRUE(oracle.is_popular(largest));
  EXPECT_EQ(by_size(largest), least(popular, by_size));

  const std::vector<Held> fully =
      those_that(popular, [&](const Held& held) { return oracle.agent_margin(held) == 0; });
  const Result decided = solve(market, {.rule = Rule::kFullyPopular, .aims = any});
  ASSERT_EQ(decided.status, fully.empty() ? Status::kNone : Status::kFound);
  if (const auto held = checked(decided, oracle)) {
    EXPECT_EQ(std::count(fully.begin(), fully.end(), *held), 1);
    EXPECT_EQ(by_size(*held), least(fully, by_size));
  }

  for (Ties ties : {Ties::kUse, Ties::kLottery}) {
    const Aims all{Placing::kAll, any.worst_rank, ties};
    const Exhaustion among_largest(sample, all);
    EXPECT_TRUE(among_largest.is_popular(
        checked(solve(market, {.rule = Rule::kPopular, .aims = all}), among_largest).value()));
  }
}

void verdicts_hold_under_aims(const Sample& sample) {
  const Market market = sample.market();
  Random random(5);
  for (int turn = 0; turn < 4; ++turn) {
    Aims aims = aims_for(sample, turn);
    aims.ties = turn < 2 ? Ties::kUse : Ties::kLottery;
    const int tie = turn < 2 ? -1 : 0;
    const Exhaustion oracle(sample, aims);
    for (const std::vector<Held>* among : {&oracle.allowed(), &oracle.feasible()}) {
      if (among->empty()) continue;
      const Held& held = among->at(random.less_than(detail::size_of(*among)));
      const Verdict verdict = verify(market, matching_from(held), {aims});
      if (oracle.has_frames() && !oracle.allows(held)) continue;
      // Without a recorded limit, only a matching that places all shows what the least worst rank is.
      if (oracle.has_frames() && aims.worst_rank == kLeastRank && aims.place != Placing::kAll) continue;
      ASSERT_EQ(verdict.valid(), oracle.allows(held));
      EXPECT_FALSE(render(verdict).empty());
      if (!verdict.valid()) continue;
      const Judgement& judged = verdict.judgement.value();
      const Held rival = held_of(judged.rival.value_or(judged.matching));
      const Held agent_rival = held_of(judged.agent_rival.value_or(judged.matching));
      EXPECT_TRUE(oracle.has_frames() ||
                  static_cast<int>(judged.blocking_pairs) == oracle.blocking_pairs(held));
      EXPECT_EQ(judged.agent_margin, oracle.agent_margin(held));
      EXPECT_EQ(judged.margin,
                oracle.seats_vote() ? oracle.margin(held, true, tie) : oracle.agent_margin(held));
      EXPECT_TRUE(oracle.allows(rival) && oracle.allows(agent_rival));
      EXPECT_EQ(judged.agent_margin, oracle.lead(agent_rival, held, false, 0));
      EXPECT_EQ(judged.margin, oracle.lead(rival, held, oracle.seats_vote(), oracle.seats_vote() ? tie : 0));
    }
  }
}

}  // namespace popmatch::test
