// What a cell's text stands for. The text must be trimmed.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/array.h"
#include "bytes/decimals.h"

namespace popmatch::detail {

/// What people write for "nothing": an empty cell, 0, -, N/A and the like.
bool is_padding(std::string_view text);

/// An empty cell is no.
std::optional<bool> parse_yes_or_no(std::string_view text);

struct Value {
  double number = 0;
  /// It was written as "2nd" or "Choice 2".
  bool is_rank = false;
};
std::optional<Value> parse_value(std::string_view text);

/// A score for words such as "yes", "maybe" and "not interested", or for a tick. A refusal is 0.
std::optional<double> parse_scale(std::string_view text);

/// The user's own scale of words, if there is one, and otherwise the known one. Known refusals always count.
class Scale {
 public:
  Scale(std::string_view order, const std::vector<std::string>& unacceptable);

  std::optional<double> operator()(std::string_view text) const;
  /// Only for the words that the user named.
  [[nodiscard]] std::optional<double> told(std::string_view text) const;
  [[nodiscard]] bool has_told_words() const { return !levels_.empty(); }

 private:
  std::map<std::string, double> levels_;
  bool is_whole_;
};

/// What a spreadsheet shows for a formula that failed, such as #N/A.
bool is_error_value(std::string_view text);

/// A workbook's dates are read in this form: 2026-02-04.
bool is_iso_date(std::string_view text);

/// A rank for a grade from A* and A+ down to F.
std::optional<double> parse_letter_grade(std::string_view text);

/// Numbers that sort as these times do. Empty unless all can be read, and the order of day and month is
/// plain.
std::vector<double> sortable_times(const std::vector<std::string_view>& texts);

}  // namespace popmatch::detail
