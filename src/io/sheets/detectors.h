// Guesses which layout a table has, and which columns hold it. doubts.h then checks the guess.
#pragma once

#include <optional>

#include "sheets/people.h"

namespace popmatch::detail {

struct LayoutGuess {
  /// `kAuto` is a matrix that may lie either way round.
  Layout layout = Layout::kAuto;
  /// Empty if the table holds no lists.
  Columns columns{};
  /// Those that only put the numbers into words, and what they show of them.
  Columns labels{};
  Numbers numbers = Numbers::kAuto;
};

/// The ways of finding a layout. `kDetectors` in detectors.cpp runs them, strongest evidence first, and the
/// first that returns a guess decides. They share the tests of candidate_columns.h, and some give way where
/// another's columns are present, so their order matters.
enum class Detector {
  /// Names that recur across columns, or that another table knows.
  kRecurringNames,
  /// Numbers, or known words, under headers that may be names.
  kNumbersUnderNames,
  /// A column that asks for preferences, or whose cells are lists.
  kCellList,
  /// Headers that differ only in their number.
  kNumberedHeaders,
  /// Numbered headers over the words of a scale, as over time slots.
  kWordGrid,
  /// The columns of one question of a form.
  kFormGrid,
  /// Each column of numbers has others that are named after it, as in Moodle's Fair Allocation.
  kLabelledRatings,
  /// With no header, every column is a choice.
  kBareRows,
  /// Names that repeat down the rows, beside one other name and a number.
  kLongRows,
};

/// Throws `Error` if its evidence fits two readings.
std::optional<LayoutGuess> detect(Detector detector, ParsedTable& parsed, const Naming& naming);

/// `told` are the columns that the user named, if any.
LayoutGuess guess_layout(ParsedTable& parsed, const Naming& naming, const Columns& told);

/// Whether each column is a list of names under its owner's: they share their names, and none has one twice.
/// A first column may number the rows.
bool lists_run_down(ParsedTable& parsed);
/// Whether the column holds 1, 2, 3 and so on, or 1st, 2nd, 3rd.
bool numbers_the_rows(const ParsedTable& parsed, const Column& column);

/// The column that numbers the rows 1st, 2nd and so on, if each other column is somebody's list.
Column* find_position_column(ParsedTable& parsed);

}  // namespace popmatch::detail
