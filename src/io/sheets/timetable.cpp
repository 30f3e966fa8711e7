#include "sheets/timetable.h"

#include "bytes/unicode.h"
#include "sheets/cell_lists.h"
#include "sheets/values.h"

namespace popmatch::detail {

Id Timetable::add_period(std::string_view name, const Location& where, Id most) {
  if (const Id known = periods.find(name); known != kNone) return known;
  if (are_told) {
    throw Error(concat(where, ": ", in_quotes(name), " is no period of ", Setting{"periods"},
                       ", which gives ", periods.quoted()));
  }
  if (periods.size() >= most) {
    throw Error(concat(where, ": there are more periods than the limit of ", number(most)));
  }
  return periods.intern(name);
}

Timetable timetable_of_option(std::string_view periods) {
  if (periods.empty()) return {};
  std::vector<std::string> names;
  const std::string_view text = trimmed(periods);
  if (all_digits(text)) {
    const Id count = std::min(parse_count(text).value_or(kNone), kMostPeriods + 1);
    for (Id period : below(count)) names.push_back(std::to_string(period + 1));
  } else if (!parse_decimal(text) || text.find(',') != std::string_view::npos) {
    for (std::string_view piece : split(text, ',')) {
      for (std::string& name : periods_in_cell(piece)) names.push_back(std::move(name));
    }
  }
  if (names.empty() || names.size() > kMostPeriods) {
    throw Error(concat(Setting{"periods"}, " must be a number from 1 to ", number(kMostPeriods),
                       ", or so many names with commas between them, not ", in_quotes(periods)));
  }
  Timetable timetable{.are_told = true};
  for (const std::string& name : names) {
    if (timetable.periods.has(name)) {
      throw Error(concat(Setting{"periods"}, " names ", in_quotes(name), " twice"));
    }
    timetable.periods.intern(name);
  }
  return timetable;
}

}  // namespace popmatch::detail
