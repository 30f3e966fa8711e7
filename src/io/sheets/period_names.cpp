#include "sheets/period_names.h"

#include <algorithm>

#include "base/words.h"
#include "bytes/unicode.h"
#include "sheets/cell_lists.h"
#include "sheets/header_words.h"
#include "sheets/values.h"

namespace popmatch::detail {
namespace {

constexpr std::array<std::string_view, 7> kWeekdays{"Monday", "Tuesday",  "Wednesday", "Thursday",
                                                    "Friday", "Saturday", "Sunday"};
constexpr std::size_t kShortWeekday = 3;

bool is_letter_byte(char byte) {
  return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') || (byte & 0x80) != 0;
}

/// From 0 for Monday, or `kNone`. It may be cut short, as "Tues" is.
Id weekday_of(std::string_view word) {
  const std::string key = name_key(word);
  for (Id day : below(kWeekdays.size())) {
    if (key.size() >= kShortWeekday && name_key(kWeekdays.at(day)).starts_with(key)) return day;
  }
  return kNone;
}

/// "Period 2", "Slot B" or "P2".
bool is_numbered_period(const Texts& words) {
  if (words.size() != 2) return false;
  const std::string first = name_key(words[0]);
  if (first == "p") return all_digits(words[1]);
  return (knows("periods", first) || first == "slot") && (all_digits(words[1]) || words[1].size() == 1);
}

std::string period_key(std::string_view name) {
  std::string whole = name_key(name);
  Texts words = runs_in(whole);
  if (words.empty()) return whole;
  if (is_numbered_period(words)) words.erase(words.begin());
  std::string key;
  for (std::string_view word : words) {
    if (const Id day = weekday_of(word); day != kNone) word = kWeekdays.at(day);
    while (word.size() > 1 && word[0] == '0') word.remove_prefix(1);
    key += concat(word, " ");
  }
  return key;
}

/// The days of "Mon Tue", "Mon-Wed" or "Mon to Wed". Anything else is one period.
std::vector<std::string> weekdays_in(std::string_view text) {
  const std::string plain = concat(text);
  Texts words = runs_in(text);
  const bool says_to = words.size() == 3 && (name_key(words[1]) == "to");
  if (says_to) words.erase(words.begin() + 1);
  const auto is_weekday = [](std::string_view word) { return weekday_of(word) != kNone; };
  if (words.size() < 2 || !std::all_of(words.begin(), words.end(), is_weekday)) return {plain};
  const bool is_range = words.size() == 2 && (says_to || name_key(text).find('-') != std::string::npos);
  if (!is_range) return {words.begin(), words.end()};
  std::vector<std::string> days;
  const std::size_t length = words[0].size() > kShortWeekday ? std::string_view::npos : kShortWeekday;
  for (Id day = weekday_of(words[0]); day != weekday_of(words[1]); day = (day + 1) % size_of(kWeekdays)) {
    days.emplace_back(kWeekdays.at(day).substr(0, length));
  }
  days.emplace_back(words[1]);
  return days;
}

std::string with_commas_between(std::string_view text) {
  std::string parted(text);
  std::vector<std::string_view> signs{";", "|", "\n", "&", "+", " and ", " und ", " et "};
  // Between numbers a slash belongs to a date.
  const Texts slashed = split(text, '/');
  if (std::all_of(slashed.begin(), slashed.end(), names_a_period)) signs.emplace_back("/");
  for (std::string_view sign : signs) {
    for (std::size_t at = parted.find(sign); at != std::string::npos; at = parted.find(sign, at)) {
      parted.replace(at, sign.size(), ",");
    }
  }
  return parted;
}

struct ClockTime {
  Id minutes = 0;
  /// Whether it has minutes, am or pm, and so is no mere number.
  bool is_plain = false;
};

/// Reads the time that begins with the word at `at`, and moves past it.
std::optional<ClockTime> take_clock_time(const Texts& words, std::size_t& at) {
  constexpr Id kHoursOfADay = 24;
  const auto word = [&](std::size_t ahead) {
    return at + ahead < words.size() ? words[at + ahead] : std::string_view();
  };
  if (!all_digits(word(0)) || word(0).size() > 2 || parse_count(word(0)) > kHoursOfADay) return std::nullopt;
  ClockTime time{.minutes = 60 * parse_count(word(0)).value_or(0)};
  const std::size_t to_minutes = word(1) == "h" ? 2 : 1;
  const std::string_view minutes = word(to_minutes);
  const char* mark = word(0).data() + word(0).size();
  if (minutes.size() == 2 && all_digits(minutes) && minutes.data() == mark + 1 &&
      std::string_view(":.h").find(*mark) != std::string_view::npos) {
    time = {.minutes = time.minutes + parse_count(minutes).value_or(0), .is_plain = true};
    at += to_minutes;
  }
  ++at;
  if (word(0) == "am" || word(0) == "pm" || word(0) == "h") {
    time.is_plain = true;
    ++at;
  }
  return time;
}

}  // namespace

Id PeriodNames::intern(std::string_view name) {
  const auto [entry, is_new] = id_of_key_.emplace(period_key(name), size());
  if (is_new) names_.push_back(tidy_name(name));
  return entry->second;
}

Id PeriodNames::find(std::string_view name) const {
  if (empty()) return kNone;
  const auto found = id_of_key_.find(period_key(name));
  return found == id_of_key_.end() ? kNone : found->second;
}

std::string PeriodNames::quoted() const {
  Examples all;
  for (const std::string& name : names_) all.add([&] { return in_quotes(name); });
  return all.text();
}

std::vector<std::string_view> runs_in(std::string_view text) {
  constexpr std::string_view kLongDash = "\u2013";
  Texts runs;
  for (std::size_t first = 0, end = 0; first < text.size(); first = std::max(end, first + 1)) {
    const auto is_dash = [&] { return text.substr(end).starts_with(kLongDash); };
    const auto belongs = [&](char byte) {
      return is_digit(text[first]) ? is_digit(byte) : is_letter_byte(byte);
    };
    end = first;
    while (end < text.size() && belongs(text[end]) && !is_dash()) ++end;
    if (end > first) runs.push_back(text.substr(first, end - first));
    if (is_dash()) end += kLongDash.size();
  }
  return runs;
}

bool names_a_day(std::string_view text) {
  const Texts words = runs_in(text);
  return HeaderWords(text).any("days") || (words.size() == 1 && weekday_of(words[0]) != kNone);
}

bool has_clock_time(std::string_view text) {
  for (std::size_t at = 1; at + 2 < text.size(); ++at) {
    const bool is_between_digits = is_digit(text[at - 1]) && is_digit(text[at + 1]) && is_digit(text[at + 2]);
    if (is_between_digits && (text[at] == ':' || text[at] == 'h')) return true;
  }
  return false;
}

bool names_a_period(std::string_view text) {
  return names_a_day(text) || has_clock_time(text) || is_numbered_period(runs_in(text));
}

std::vector<std::string> periods_in_cell(std::string_view text) {
  // No list of periods is longer, and each step below passes over the whole text.
  constexpr std::size_t kLongestList = 4'000;
  if (text.size() > kLongestList) return {std::string(text)};
  const std::string parted = with_commas_between(text);
  Texts pieces = split(parted, ',');
  const auto kind_of_piece = [](std::string_view piece) {
    return std::pair(names_a_day(piece), all_digits(piece));
  };
  const auto is_as_first = [&](std::string_view piece) {
    return kind_of_piece(piece) == kind_of_piece(pieces[0]);
  };
  if (!std::all_of(pieces.begin(), pieces.end(), is_as_first)) return {tidy_name(text)};
  if (pieces.empty()) return {};
  std::string_view shared_time;
  const std::size_t digit = pieces.back().find_first_of("0123456789");
  const bool only_last_has_digits =
      digit != std::string_view::npos &&
      pieces.back().data() + digit == &parted[parted.find_first_of("0123456789")];
  if (only_last_has_digits && names_a_day(pieces.back().substr(0, digit))) {
    shared_time = pieces.back().substr(digit);
    pieces.back() = trimmed(pieces.back().substr(0, digit));
  }
  std::vector<std::string> periods;
  for (std::string_view piece : pieces) {
    for (const std::string& day : weekdays_in(piece)) {
      periods.push_back(tidy_name(concat(day, " ", shared_time)));
    }
  }
  return periods;
}

std::optional<TimeSpan> time_span_of(std::string_view name) {
  constexpr Id kHalfADay = 12 * 60;
  constexpr Id kDawn = 7 * 60;
  const std::string key = name_key(name);
  const Texts words = runs_in(key);
  std::vector<ClockTime> times;
  std::vector<const char*> starts;
  for (std::size_t at = 0; at < words.size();) {
    const char* start = words[at].data();
    const std::optional<ClockTime> time = take_clock_time(words, at);
    if (!time) {
      ++at;
      continue;
    }
    times.push_back(*time);
    starts.push_back(start);
  }
  if (times.size() < 2) return std::nullopt;
  // Any numbers before the last two belong to a date.
  const ClockTime from = times[times.size() - 2];
  const ClockTime until = times.back();
  const bool are_bare_hours = times.size() == 2 && !from.is_plain && !until.is_plain && names_a_day(name) &&
                              key.find('-') != std::string::npos;
  if (!are_bare_hours && !(until.is_plain && (from.is_plain || key.find('-') != std::string::npos))) {
    return std::nullopt;
  }
  TimeSpan span{.day = period_key(between(key.data(), starts[starts.size() - 2])),
                .start = from.minutes,
                .end = until.minutes};
  // People count the hours of the afternoon from 1.
  const bool is_all_afternoon = key.ends_with("pm") && key.find("am") == std::string::npos &&
                                span.start < span.end && span.end < kHalfADay;
  if ((span.start < kDawn && key.find("am") == std::string::npos) || is_all_afternoon) {
    span.start += kHalfADay;
  }
  if (span.end <= span.start) span.end += kHalfADay;
  return span;
}

}  // namespace popmatch::detail
