#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "popmatch/popmatch.h"
#include "reading/names.h"

namespace popmatch::cli {

enum class Command {
  kPrint,
  kAllocate,
  kSolve,
  kVerify,
  kCompare,
  kElect,
  kPairs,
  kHalfIntegral,
  kConvert,
  kInspect,
  kGenerate
};

/// What the command line asks for.
struct Request {
  Command command = Command::kPrint;
  /// For `kPrint`: the help or the version.
  std::string text;
  ReadOptions read;
  SolveOptions solve;
  detail::NamedPairs force, forbid;
  GenerateOptions generate;
  std::vector<std::string> matchings;
  Source matching_table;
  /// The earlier allocation, if it has a path.
  Source from;
  std::vector<std::string> required;
  WriteOptions write;
  std::string output = "-";
  bool quiet = false;
  bool names_rule = false;
  bool names_seed = false;
  bool names_effort = false;
};

/// Throws `Error` for bad usage.
Request parse(const std::vector<std::string>& arguments);

}  // namespace popmatch::cli
