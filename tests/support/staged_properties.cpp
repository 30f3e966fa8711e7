#include "support/staged_properties.h"

#include <gtest/gtest.h>

namespace popmatch::test {

Result expect_best_in_stages(const Sample& sample, const SolveOptions& options) {
  const Market market = sample.market();
  Result result = solve(market, options);
  const Exhaustion oracle(sample, result.options.aims);
  const Verdict saved = verify_file(market, {"saved", render(result, {Format::kJson})});
  EXPECT_TRUE(saved.valid()) << saved.problems.front();
  if (oracle.allowed().empty()) {
    EXPECT_EQ(result.status, Status::kNone);
    EXPECT_TRUE(result.reason && !result.reason->clash.empty() && !result.reason->remedy.empty());
    return result;
  }
  const Held held = held_of(result.matching.value());
  EXPECT_TRUE(oracle.allows(held));
  EXPECT_FALSE(result.best_found);
  for (const Held& rival : oracle.allowed()) {
    EXPECT_LE(oracle.cost_by(options.rule, held), oracle.cost_by(options.rule, rival));
  }
  SolveOptions filling = options;
  filling.fill = true;
  EXPECT_TRUE(oracle.meets_constraints(held_of(solve(market, filling).matching.value())));
  return result;
}

}  // namespace popmatch::test
