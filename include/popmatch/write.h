#pragma once

#ifdef POPMATCH_BUILDING_CORE
#error "The core may not use the layer that reads and writes"
#endif

#include <optional>
#include <string>

#include "popmatch/compare.h"
#include "popmatch/market.h"
#include "popmatch/pairs.h"
#include "popmatch/solve.h"
#include "popmatch/verify.h"

namespace popmatch {

/// For a market, `kText` is GraphMatching's text format and `kCsv` has a row for each pair.
enum class Format { kText, kCsv, kJson, kHtml, kXlsx };

/// A sheet to give to people, in place of a report.
enum class Handout {
  /// A list for the door of each job.
  kDoors,
  /// A slip for each agent, which is a timetable where there are periods.
  kSlips,
  /// A row for each agent, for a mail merge.
  kMail,
};

struct WriteOptions {
  /// Unless told, the file's ending decides; failing that it is text, or JSON for a market.
  std::optional<Format> format{};
  /// For a result: the whole reason, however long.
  bool explain = false;
  /// For a result: the agent or job whose outcome to explain.
  std::optional<std::string> why{};
  /// For a result.
  std::optional<Handout> handout{};
  /// Both head the output as they are written. There is no date unless one is given, so that runs repeat.
  std::string title{};
  std::string date{};
};

/// Replaces the file whole or not at all; "-" is standard output. Throws `Error` if it cannot be written,
/// or if the format cannot hold what is to be written.
void write(const Market& market, const std::string& path, const WriteOptions& options = {});
void write(const Result& result, const std::string& path, const WriteOptions& options = {});
void write(const Verdict& verdict, const std::string& path, const WriteOptions& options = {});
void write(const Comparison& comparison, const std::string& path, const WriteOptions& options = {});
void write(const PossiblePairs& pairs, const std::string& path, const WriteOptions& options = {});
void write(const HalfIntegralMatching& halves, const std::string& path, const WriteOptions& options = {});

/// The same, as bytes in memory.
[[nodiscard]] std::string render(const Market& market, const WriteOptions& options = {});
[[nodiscard]] std::string render(const Result& result, const WriteOptions& options = {});
[[nodiscard]] std::string render(const Verdict& verdict, const WriteOptions& options = {});
[[nodiscard]] std::string render(const Comparison& comparison, const WriteOptions& options = {});
[[nodiscard]] std::string render(const PossiblePairs& pairs, const WriteOptions& options = {});
[[nodiscard]] std::string render(const HalfIntegralMatching& halves, const WriteOptions& options = {});

}  // namespace popmatch
