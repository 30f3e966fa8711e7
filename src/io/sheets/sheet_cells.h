// What the readers of xlsx and of OpenDocument share.
#pragma once

#include <string>
#include <vector>

#include "bytes/package.h"
#include "sheets/table.h"

namespace popmatch::detail {

inline constexpr Id kMostSheetColumns = 16'384;
inline constexpr std::size_t kMostSheets = 1000;
/// A cell that the file only implies, by a merge or a repeat, counts as this many unpacked bytes. That is
/// about the memory it takes, so a tiny file cannot ask for gigabytes.
inline constexpr std::size_t kBytesOfImpliedCell = 64;

/// Lines and columns count from 1.
struct LocatedCell {
  Id line = 0;
  Id column = 0;
  std::string_view text{};
  bool is_hidden = false;

  [[nodiscard]] IdPair position() const { return {line, column}; }
};

struct MergedRange {
  Id first_line = 0;
  Id first_column = 0;
  Id last_line = 0;
  Id last_column = 0;
};

/// Adds a sheet's cells, which come in reading order. A merged cell stands in each of its rows, and a merged
/// score under each of its headers too.
void fill_table(Table& table, std::vector<LocatedCell> cells, const std::vector<MergedRange>& merged,
                Package& package);

/// The sheets that are not empty, the hidden ones last. Throws `Error` if none of them is shown.
std::vector<Table> sheets_with_content(std::vector<Table> sheets, const Package& package);

std::vector<Table> read_open_document(const Input& input, Package& package,
                                      const std::vector<std::string>& wanted);

}  // namespace popmatch::detail
