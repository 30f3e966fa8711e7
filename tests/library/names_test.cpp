#include <gtest/gtest.h>

#include <map>

#include "market/names.h"
#include "support/sample.h"

namespace popmatch::test {
namespace {

TEST(NameTable, AgreesWithAMapWhetherOrNotItsNamesAreNumbered) {
  Random random(17);
  int numbered = 0;
  for (int turn = 0; turn < 2000; ++turn) {
    const std::string prefix = std::array{"", "s", "voter ", "student-number-", "é"}[draw(random, 5)];
    const int first = std::array{0, 1, 95, 99'990, 99'999'990}[draw(random, 5)];
    const auto near_miss = [&] {
      const std::string digits = std::to_string(std::max(0, first - 2 + draw(random, 30)));
      return std::array{prefix + digits,         prefix + "0" + digits, "t" + digits,
                        prefix + digits + ":",   prefix + digits + "/", prefix,
                        prefix + prefix + digits}[draw(random, 7)];
    };
    detail::NameTable table;
    std::map<std::string, detail::Id> known;
    for (int at = 0; at < 20; ++at) {
      const std::string name = random.chance(0.03) ? near_miss() : prefix + std::to_string(first + at);
      ASSERT_EQ(table.intern(name), known.emplace(name, known.size()).first->second) << name;
      const std::string other = near_miss();
      ASSERT_EQ(table.find(other), known.contains(other) ? known[other] : detail::kNone) << other;
      const std::string padded = other + std::string(16, ',');
      const char* end = padded.data();
      const detail::Id taken = table.numbering() ? table.numbering()->take(end) : detail::kNone;
      ASSERT_TRUE(taken >= table.size() || table[taken] == std::string(padded.data(), end)) << other;
    }
    numbered += table.numbering() ? 1 : 0;
  }
  EXPECT_GT(numbered, 500);
  EXPECT_LT(numbered, 1500);
}

}  // namespace
}  // namespace popmatch::test
