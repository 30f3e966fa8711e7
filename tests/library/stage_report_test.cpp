// What a report says of stages that fall short. The bounds are loosened by hand, since a search that is cut
// short today may finish tomorrow.
#include <gtest/gtest.h>

#include <algorithm>

#include "popmatch/solve.h"
#include "popmatch/write.h"

namespace popmatch {
namespace {

Result two_kept_apart() {
  MarketBuilder builder;
  builder.add_agent("Ann", {"p", "q"}).add_agent("Bob", {"p"});
  builder.add_quota("Apart", {.each = Quota::Each::kJob, .maximum = 1});
  return allocate(builder.build());
}

std::string report_with_bound(std::string_view name, std::uint64_t bound) {
  Result result = two_kept_apart();
  for (Stage& stage : result.stages) {
    if (stage.name == name) stage.bound = bound;
  }
  result.best_found = true;
  std::string text = render(result);
  std::replace(text.begin(), text.end(), '\n', ' ');
  return text;
}

bool says(const std::string& text, std::string_view words) { return text.find(words) != std::string::npos; }

TEST(StageReport, SaysHowFarTheTotalIsFromItsBound) {
  const std::string text = report_with_bound("total rank", 2);
  EXPECT_TRUE(says(text, "add up to 3: the best found, within 1 of the best possible.")) << text;
  EXPECT_FALSE(says(text, ": the best possible")) << text;
  EXPECT_FALSE(says(text, "costs nothing")) << text;
}

TEST(StageReport, AnOpenStageQualifiesTheLaterOnes) {
  const std::string text = report_with_bound("size", 5);
  EXPECT_TRUE(says(text, "It places 2 agents: the best found, within 3 of the best possible.")) << text;
  EXPECT_TRUE(says(text, "unless an earlier figure can be bettered")) << text;
}

}  // namespace
}  // namespace popmatch
