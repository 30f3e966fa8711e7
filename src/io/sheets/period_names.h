// What the name of a period says, and when two spellings mean one period.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/array.h"

namespace popmatch::detail {

/// Periods in the order in which they first occur. "Mon" and "Monday" are one, as are "P1" and "Period 1".
class PeriodNames {
 public:
  /// A new period gets the next id, and keeps this spelling.
  Id intern(std::string_view name);
  /// `kNone` if it is unknown.
  [[nodiscard]] Id find(std::string_view name) const;
  [[nodiscard]] bool has(std::string_view name) const { return find(name) != kNone; }
  [[nodiscard]] Id size() const { return size_of(names_); }
  [[nodiscard]] bool empty() const { return names_.empty(); }
  const std::string& operator[](Id period) const { return names_[period]; }
  /// "Mon" and "Tue", for a message.
  [[nodiscard]] std::string quoted() const;

 private:
  std::vector<std::string> names_;
  std::map<std::string, Id> id_of_key_;
};

/// The runs of letters and of digits, as views of the text.
std::vector<std::string_view> runs_in(std::string_view text);

bool names_a_day(std::string_view text);
/// Whether it has a time of day, such as 9:00 or 14h30.
bool has_clock_time(std::string_view text);
/// Whether it can hardly be anything else, as "Mon", "Period 2" and "9:00".
bool names_a_period(std::string_view text);

/// Those of "Mon, Tue" or "Mon-Wed". "Mon, 9:00" is one, and in "Mon/Wed 9:00" both days have the time.
std::vector<std::string> periods_in_cell(std::string_view text);

struct TimeSpan {
  /// A key of all else that the name says.
  std::string day;
  /// In minutes after midnight.
  Id start = 0;
  Id end = 0;
};

/// For a name such as "Mon 9:00-10:30".
std::optional<TimeSpan> time_span_of(std::string_view name);

}  // namespace popmatch::detail
