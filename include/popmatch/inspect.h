#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "popmatch/read.h"

namespace popmatch {

/// How one table was understood, as far as the reader got.
struct TableReading {
  struct Column {
    std::string header{};
    Role role = Role::kUnused;
  };

  std::string file{};
  std::string sheet{};
  /// Its field of `ReadOptions`, such as "capacities".
  std::string part{};
  std::vector<Column> columns{};
  /// The first few below the header, and the line of each.
  std::vector<std::vector<std::string>> rows{};
  std::vector<std::uint32_t> lines{};
  std::uint32_t row_count = 0;
};

/// What stops the files from being read. It has answers if an option can settle it.
struct Question {
  struct Answer {
    std::string label{};
    /// The options that were given, with this answer added.
    ReadOptions options{};
  };

  std::string text{};
  std::vector<Answer> answers{};
};

struct Inspection {
  std::vector<TableReading> tables{};
  /// It has just one of these two.
  std::optional<Market> market{};
  std::optional<Question> question{};
};

/// `read`, with its reasoning as a value. Bad input becomes the question, and throws nothing.
[[nodiscard]] Inspection inspect(const ReadOptions& options);

}  // namespace popmatch
