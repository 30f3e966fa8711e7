// What a table's cells show, in any language. Each measure looks at no more than the first `kEvidenceRows`
// rows, unless it says so.
#pragma once

#include <string>
#include <vector>

#include "sheets/parsed_table.h"

namespace popmatch::detail {

/// Enough for any share to be steady, and little enough to be quick.
inline constexpr std::size_t kEvidenceRows = 2'000;

enum class CellKind { kNumber, kTime, kAddress, kName, kProse, kMixed };

/// A name has up to four words; more are prose.
CellKind kind_of_cell(std::string_view text);

/// That of four in five of its cells, which allows for slips and notes.
CellKind kind_of(const ParsedTable& parsed, const Column& column);

/// Lists seldom name a choice twice. Up to this share of rows may, by a slip.
inline constexpr double kShareOfSlips = 0.1;
/// In fewer rows than this, names recur or fail to by chance.
inline constexpr std::size_t kRowsToShowRecurrence = 6;

/// The different values of these columns, without padding, in the order in which they occur.
std::vector<std::string> values_of(const ParsedTable& parsed, const Columns& columns);

/// The share of the column's cells whose value stands in one of the other columns too.
double share_recurring(const ParsedTable& parsed, const Column& column, const Columns& others);

/// Columns hang together if they share a value, directly or through others. These are the most that do.
Columns largest_linked(const ParsedTable& parsed, const Columns& columns);

/// The share of rows that have one value twice in these columns.
double share_with_repeats(const ParsedTable& parsed, const Columns& columns);

/// Whether some cell, in any row, has a sign that separates the entries of a list.
bool holds_lists(const ParsedTable& parsed, const Column& column);

/// Whether all its cells begin with a capital, and have no digit and no more than three words.
bool is_like_personal_names(const ParsedTable& parsed, const Column& column);

/// What speaks for columns of numbers being a grid, and not lists of numbered jobs.
struct GridSigns {
  /// Many rows have an empty cell before a filled one, or a number twice.
  bool has_gaps_or_repeats = false;
  /// Each row, or each column, runs 1, 2, 3 in some order. These two look at all rows.
  bool ranks_run_across = false;
  bool ranks_run_down = false;
};
GridSigns signs_of_grid(const ParsedTable& parsed, const Columns& columns);

// These two look at all rows, since an owner's may lie anywhere. `owners` are the columns that name it.

/// Whether nine in ten owners have the numbers 1, 2, 3 and so on, each once, and some owner has several.
bool runs_from_one(const ParsedTable& parsed, const Column& column, const Columns& owners);

/// Whether no owner has a value twice, apart from one row in ten.
bool differs_within(const ParsedTable& parsed, const Column& column, const Columns& owners);

}  // namespace popmatch::detail
