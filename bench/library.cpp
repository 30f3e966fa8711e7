// What only the library can measure. bench/run.py reads the results.
#include <benchmark/benchmark.h>

#include <cmath>

#include "popmatch/core.h"
#include "rulebook/option_names.h"
#include "rules/counted_solve.h"

namespace {

using namespace popmatch;

/// Decides markets of 10 agents with lists of 5, each with its checked witness or reason.
void small_markets(benchmark::State& state, Family family) {
  std::vector<Market> markets(1000);
  for (std::uint64_t seed = 0; seed < markets.size(); ++seed) {
    markets[seed] = generate({.family = family, .agents = 10, .list_length = 5, .seed = seed});
  }
  std::size_t next = 0;
  for ([[maybe_unused]] auto turn : state) {
    benchmark::DoNotOptimize(solve(markets[next++ % markets.size()], {.rule = Rule::kFullyPopular}));
  }
  state.SetItemsProcessed(state.iterations());
}
BENCHMARK_CAPTURE(small_markets, uniform, Family::kUniform);
BENCHMARK_CAPTURE(small_markets, planted, Family::kPlanted);

/// The arguments are a family and about how many pairs.
void steps(benchmark::State& state) {
  const auto family = static_cast<Family>(state.range(0));
  const auto pairs = static_cast<double>(state.range(1));
  const double agents =
      family == Family::kComplete ? std::sqrt(pairs) : pairs / (family == Family::kHard ? 3.2 : 10);
  const Market market = generate({.family = family, .agents = static_cast<std::uint32_t>(agents)});
  std::uint64_t count = 0;
  for ([[maybe_unused]] auto turn : state) {
    detail::counted_solve(market, {.rule = Rule::kFullyPopular}, count);
  }
  state.SetLabel(std::string(detail::name_of(family)));
  state.counters["steps_a_pair"] = static_cast<double>(count) / market.pair_count();
}
BENCHMARK(steps)
    ->ArgsProduct({benchmark::CreateDenseRange(0, static_cast<int>(Family::kHard), 1),
                   {10'000, 100'000, 1'000'000, 10'000'000}})
    ->Iterations(1);

}  // namespace
