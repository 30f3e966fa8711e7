#include "sheets/limits_on_groups.h"

#include <cmath>

#include "bytes/unicode.h"
#include "sheets/values.h"

namespace popmatch::detail {

std::optional<SeatLimit> parse_seat_limit(std::string_view text) {
  text = trimmed(text);
  if (!text.ends_with('%')) {
    const std::optional<Id> count = parse_count(text);
    if (!count) return std::nullopt;
    return SeatLimit{.amount = *count};
  }
  const std::optional<double> percent = parse_decimal(trimmed(text.substr(0, text.size() - 1)));
  if (!percent || !(*percent >= 0 && *percent <= 100)) return std::nullopt;
  return SeatLimit{.amount = static_cast<Id>(std::lround(*percent * 100)), .is_share = true};
}

std::vector<std::string> grouping_columns(const ReadOptions& options) {
  std::vector<std::string> columns = options.balance;
  for (const auto* limits : {&options.at_most, &options.at_least}) {
    for (const GroupLimit& limit : *limits) columns.push_back(limit.column);
  }
  if (!options.served_first.empty()) columns.push_back(column_of_served_first(options.served_first));
  return columns;
}

std::string column_of_served_first(std::string_view asked) {
  return std::string(trimmed(asked.substr(0, asked.find('='))));
}

std::vector<std::string> limit_columns(const ReadOptions& options) {
  std::vector<std::string> columns;
  for (const auto* limits : {&options.at_most, &options.at_least}) {
    for (const GroupLimit& limit : *limits) {
      if (!parse_seat_limit(limit.limit)) columns.push_back(limit.limit);
    }
  }
  return columns;
}

}  // namespace popmatch::detail
