// The trace of Algorithm 1, and the certificates for "largest".
#include <gtest/gtest.h>
#include <set>

#include "audit/largest.h"
#include "popular/trace.h"
#include "support/oracle.h"
#include "support/sample.h"

namespace popmatch::test {
namespace {

int largest_size_of(const std::vector<Jobs>& matchings) {
  int most = -1;
  for (const Jobs& jobs : matchings) most = std::max(most, size(jobs));
  return most;
}

TEST(Trace, EndsInALargestFullyPopularMatchingOrInNone) {
  int with_turns = 0;
  int refused_in_the_loop = 0;
  const auto property = [&](const Sample& sample) {
    const Oracle oracle(sample);
    const Result result = solve(sample.market(), {.rule = Rule::kFullyPopular, .trace = true});
    const std::vector<Jobs> all = oracle.all(&Oracle::is_fully_popular);
    ASSERT_EQ(result.matching ? static_cast<int>(result.matching->size()) : -1, largest_size_of(all));
    EXPECT_TRUE(!result.matching || oracle.is_fully_popular(jobs_of(*result.matching)));
    EXPECT_EQ(result.trace->turns.back().stuck.has_value(), all.empty());
    std::set<detail::IdPair> popular;
    for (const Jobs& jobs : oracle.all(&Oracle::is_popular)) {
      for (int agent = 0; agent < sample.agents(); ++agent) {
        if (jobs[agent] != kUnplaced) popular.emplace(agent, jobs[agent]);
      }
    }
    EXPECT_EQ(std::set(result.trace->popular.pairs.begin(), result.trace->popular.pairs.end()), popular);
    with_turns += result.trace->turns.size() > 1 ? 1 : 0;
    refused_in_the_loop += result.trace->turns.size() > 1 && all.empty() ? 1 : 0;
  };
  check_property(random_samples({6, 6}), 500, property, is_classical);
  check_property(mutated_hard_samples(), 1500, property, is_classical);
  EXPECT_GT(with_turns, 10);
  EXPECT_GT(refused_in_the_loop, 0);
}

/// Every matching of the kind is put in the result's place. Only the largest may pass.
void only_the_largest_pass(const Sample& sample, Rule rule, int& smaller_ones) {
  const Oracle oracle(sample);
  Result result = solve(sample.market(), {.rule = rule});
  if (!result.matching) return;
  ASSERT_TRUE(result.largest);
  const Verdict honest = verify(read_result(result.market, {"saved", render(result, {Format::kJson})}));
  EXPECT_TRUE(honest.valid() && honest.not_checked.empty());
  const std::vector<Jobs> all =
      oracle.all(rule == Rule::kPopular ? &Oracle::is_popular : &Oracle::is_fully_popular);
  for (const Jobs& jobs : all) {
    if (size(jobs) == largest_size_of(all)) continue;
    ++smaller_ones;
    result.matching = matching_of(jobs);
    result.witness = verify(result.market, *result.matching).judgement.value().witness;
    ASSERT_TRUE(oracle.is_witness(jobs, result.witness.value()));
    EXPECT_FALSE(verify(result).valid());
  }
}

TEST(Largest, IsCertifiedAndNoSmallerMatchingPasses) {
  for (Rule rule : {Rule::kPopular, Rule::kFullyPopular}) {
    int smaller_ones = 0;
    const auto property = [&](const Sample& sample) { only_the_largest_pass(sample, rule, smaller_ones); };
    check_property(random_samples({6, 6}), 1500, property, is_strict_and_two_sided);
    check_property(random_samples({7, 4, 3}), 1000, property, is_strict_and_two_sided);
    check_property(mutated_hard_samples(), 500, property, is_strict_and_two_sided);
    EXPECT_GT(smaller_ones, 3);
  }
}

TEST(Largest, NeedsEveryOneOfItsSplits) {
  int with_splits = 0;
  const auto property = [&](const Sample& sample) {
    Result result = solve(sample.market(), {.rule = Rule::kFullyPopular});
    if (!result.largest || result.largest->splits.empty()) return;
    ++with_splits;
    const detail::SizeProof whole = *result.largest;
    for (bool drops_a_leaf : {false, true}) {
      detail::SizeProof proof = whole;
      drops_a_leaf ? proof.splits.back().pop_back() : proof.splits.pop_back();
      result.largest = std::make_shared<const detail::SizeProof>(proof);
      EXPECT_FALSE(verify(result).valid());
    }
  };
  check_property(mutated_hard_samples(), 2000, property, is_strict_and_two_sided);
  EXPECT_GT(with_splits, 0);
}

}  // namespace
}  // namespace popmatch::test
