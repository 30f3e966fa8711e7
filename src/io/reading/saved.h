// A matching or a result from a file, set against a market.
#pragma once

#include <functional>
#include <optional>
#include <set>

#include "bytes/input.h"
#include "market/market_data.h"
#include "popmatch/solve.h"
#include "sheets/table.h"

namespace popmatch::detail {

/// Finds a file's names in the market, and keeps what does not fit.
class MatchingCollector {
 public:
  explicit MatchingCollector(const Market& market);
  using Where = std::function<Location()>;

  /// `kNone`, with a problem noted, for an unknown name.
  Id find(bool is_job, std::string_view name, const Where& where);
  [[nodiscard]] bool knows(bool is_job, std::string_view name);
  /// No job leaves the agent unplaced.
  void place(std::string_view agent, std::optional<std::string_view> job, const Where& where);
  /// Warns of agents who were never mentioned. Only the pairs in `filled`, and the pins, need not be listed.
  Matching take_matching(const std::vector<Pair>& filled);
  void add_problem(const Where& where, const std::function<std::string()>& cause);

  std::vector<std::string> problems;
  std::vector<Message> warnings;

 private:
  const MarketData& market_;
  NameFinder agents_, jobs_;
  Matching matching_;
  Bits mentioned_;
  /// The pairs so far, where agents take several places.
  std::set<IdPair> several_;
  std::vector<std::pair<IdPair, Where>> unlisted_;
};

struct Saved {
  Result result;
  /// Whether it claims anything beyond its matching.
  bool has_claims = false;
  std::optional<std::uint64_t> size{}, total_rank{}, worst_rank{};
  std::optional<std::vector<std::uint32_t>> profile{};
};

Saved read_saved_json(const Input& input, const Market& market, MatchingCollector& collector);
/// Fills in the result's matching, and the pairs of it that are marked as not chosen.
void read_matching_table(const Table& table, const Source& told, MatchingCollector& collector,
                         Result& result);
/// The same for a table with a column for each period. Returns false, having done nothing, for any other.
bool read_timetable(const Table& table, const Source& told, MatchingCollector& collector, Result& result);

// These give what a table says, whether or not it fits the market.
std::vector<EarlierPlacement> placements_in_table(const Table& table, const Source& told,
                                                  const Market& market, MatchingCollector& collector);
/// Nothing, unless the table has a column for each period.
std::optional<std::vector<EarlierPlacement>> placements_in_timetable(const Table& table, const Source& told,
                                                                     const Market& market,
                                                                     MatchingCollector& collector);

/// The table in a workbook or a CSV file. Nothing for JSON, which is then decoded and ready to read. `part`
/// is the option that gave the file.
std::optional<Table> saved_table(Input& input, const Source& source, const Market& market,
                                 std::string_view part, std::vector<Message>& warnings);

}  // namespace popmatch::detail
