// The number formats of a workbook, as far as they change what a number means (ECMA-376, 18.8.30
// and 18.8.31).
#pragma once

#include <string>
#include <vector>

#include "bytes/package.h"

namespace popmatch::detail {

/// 1.1 and not 1.1000000000000001. What is no number stays as it is.
std::string shown_number(std::string_view stored);
/// 85% for 0.85.
std::string shown_percentage(std::string_view stored);
/// 36:00:00 for a day and a half.
std::string shown_duration(double days);

class NumberFormats {
 public:
  void read(Package& package, const std::string& part);

  /// As a spreadsheet shows it: 1.1 and not 1.1000000000000001, 85%, or a date in the form 2026-02-04
  /// 09:30:00.
  [[nodiscard]] std::string shown(std::string_view stored, std::size_t style) const;

  /// Whether the cell was declared to be text, so that nothing in it needed a guard.
  [[nodiscard]] bool is_text(std::size_t style) const {
    return style < by_style_.size() && by_style_[style] == Kind::kText;
  }

  bool counts_from_1904 = false;

 private:
  enum class Kind { kPlain, kPercentage, kMoment, kDuration, kText };

  static Kind kind_of(std::size_t id, std::string_view code);

  std::vector<Kind> by_style_;
};

}  // namespace popmatch::detail
