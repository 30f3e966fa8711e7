#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <sstream>

#include "fuzz/readers.h"
#include "support/sample.h"

namespace popmatch::test {
namespace {

/// The same for the same market, whatever the order of its rows.
std::vector<std::string> canonical(const Market& market) {
  std::istringstream rows(render(market, {Format::kCsv}));
  std::vector<std::string> lines;
  for (std::string line; std::getline(rows, line);) lines.push_back(line);
  std::sort(lines.begin(), lines.end());
  return lines;
}

void reads_back(const Sample& sample) {
  const Market market = sample.market();
  for (Format format : {Format::kJson, Format::kCsv, Format::kText}) {
    if (format == Format::kText && !sample.two_sided) {
      EXPECT_THROW(static_cast<void>(render(market, {format})), Error);
      continue;
    }
    const Market again = market_from(render(market, {format}));
    EXPECT_EQ(canonical(again), canonical(market));
    EXPECT_TRUE(again.warnings().empty());
  }
}

TEST(Convert, TwoSidedMarketsReadBack) {
  check_property(random_samples({.agents = 8, .jobs = 6, .seats = 3, .ties = true, .one_way = true}), 500,
                 reads_back);
}
TEST(Convert, OneSidedMarketsReadBack) {
  check_property(random_samples({.agents = 8, .jobs = 6, .seats = 3, .ties = true, .two_sided = false}), 500,
                 reads_back);
}

TEST(Convert, LargeMarketsReadBackOnTwoThreads) {
  const Market market = generate({.agents = 15'000, .seats = 3, .ties = 0.1});
  for (Format format : {Format::kJson, Format::kCsv, Format::kText}) {
    EXPECT_EQ(canonical(market_from(render(market, {format}))), canonical(market));
  }
}

TEST(Names, SurviveEveryTable) {
  using namespace std::string_literals;
  const std::vector<std::string> names{
      "=1+1",    "@home",      "007",     "7",     "<b>bold</b>", "-",         "0",      "N/A",   "1.0",
      "1",       "TRUE",       "'quoted", "''",    " edge ",      "a\tb",      "a\r\nb", "x\0y"s, "\x1b[31m",
      "_x0041_", "\\u0041",    "a,b;c",   "\"q\"", "Zoë",         "Zoe\u0308", "zoë",    "agent", "job",
      "Mar 1",   "\u202eevil", "+\\",     "1e5",   "\uffff",      "unplaced"};
  MarketBuilder builder;
  for (std::size_t at = 0; at < names.size(); ++at) {
    builder.add_agent(names[at], {names[(at + 1) % names.size()]});
  }
  const Market market = builder.add_agent("left out", {}).build();
  const Result result = solve(market);
  for (Format format : {Format::kCsv, Format::kXlsx, Format::kJson}) {
    EXPECT_EQ(read_matching(market, {"saved", render(result, {format})}).matching, result.matching)
        << static_cast<int>(format);
  }
  for (Format format : {Format::kCsv, Format::kJson}) {
    EXPECT_EQ(canonical(market_from(render(market, {format}))), canonical(market));
  }
  for (Format format : {Format::kText, Format::kCsv, Format::kJson, Format::kHtml}) {
    EXPECT_EQ(render(result, {format}).find_first_of("\0\t\r\x1b"s), std::string::npos);
  }
}

TEST(Builder, RefusesWhatIsNoMarket) {
  EXPECT_THROW(static_cast<void>(MarketBuilder().add_agent("a", {"x"}).add_job("y", {"a"}).build()), Error);
  EXPECT_THROW(MarketBuilder().add_agent("a", {}).add_agent("a", {}), Error);
  EXPECT_THROW(static_cast<void>(MarketBuilder().add_agent("\xff", {}).build()), Error);
  EXPECT_THROW(static_cast<void>(Market().name(AgentId{0})), Error);
}

// Each folder holds the inputs that a fuzzer starts from, and those that once broke its reader.
TEST(Fuzzers, KeptInputsAreReadOrRefused) {
  for (const auto& folder : std::filesystem::directory_iterator("fuzz/inputs")) {
    int accepted = 0;
    for (const auto& file : std::filesystem::directory_iterator(folder)) {
      std::ostringstream bytes;
      bytes << std::ifstream(file.path()).rdbuf();
      EXPECT_NO_THROW(accepted += fuzz::try_reader(folder.path().filename().string(), bytes.str()) ? 1 : 0)
          << file.path();
    }
    EXPECT_GT(accepted, 0) << folder.path();
  }
}

}  // namespace
}  // namespace popmatch::test
