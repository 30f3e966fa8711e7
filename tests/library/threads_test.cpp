#include <gtest/gtest.h>

#include <future>

#include "popmatch/popmatch.h"

namespace popmatch::test {
namespace {

std::vector<Market> small_markets() {
  std::vector<Market> markets;
  for (std::uint32_t seed = 0; seed < 100; ++seed) {
    markets.push_back(generate({.agents = 2 + seed % 9, .ties = seed % 2 * 0.3, .seed = seed}));
  }
  return markets;
}

std::string as_json(const Result& result) { return render(result, {Format::kJson}); }

// Each thread keeps the small blocks that it frees, whichever thread made them.
TEST(Threads, ShareMarketsAndAnswersThatOutliveTheirMakers) {
  const std::vector<Market> markets = std::async(std::launch::async, small_markets).get();
  const auto solve_all = [&] {
    std::vector<Result> results;
    results.reserve(markets.size());
    for (const Market& market : markets) results.push_back(solve(market));
    return results;
  };
  auto first = std::async(std::launch::async, solve_all);
  auto second = std::async(std::launch::async, solve_all);
  const std::vector<Market> alone = small_markets();
  for (const std::vector<Result>& results : {first.get(), second.get()}) {
    for (std::size_t at = 0; at < alone.size(); ++at) {
      EXPECT_EQ(as_json(results[at]), as_json(solve(alone[at])));
    }
  }
}

}  // namespace
}  // namespace popmatch::test
