#include "rules/run.h"

namespace popmatch::detail {
// A step takes several times as long once the lists outgrow the cache, so a large market gets fewer.
std::uint64_t Run::steps_per_effort(std::uint64_t pairs) {
  return (pairs <= 200'000 ? 30'000'000 : 12'000'000) + 10 * pairs;
}

Run::Run(const SolveOptions& options, Result& result)
    : options(options),

      result(result),
      budget(options.effort * steps_per_effort(result.market.pair_count())) {
  if (!options.on_progress) return;
  work = Work([this](std::uint64_t steps) {
    return this->options.on_progress(
        {std::min(1.0, static_cast<double>(steps) / static_cast<double>(budget + 1))});
  });
}

const Part& Run::ordered() {
  if (!ordered_) ordered_ = in_lottery_order(problem_->market, lists(), options.seed);
  return *ordered_;
}

Placement Run::in_market_order(const Placement& placement) {
  Placement moved(placement.size());
  ordered().copy_back(placement, lists(), moved);
  return moved;
}

void Run::deliver(const Pairs& pairs) {
  result.status = Status::kFound;
  result.matching = problem_->matching_of(pairs);
}

}  // namespace popmatch::detail
