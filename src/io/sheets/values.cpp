#include "sheets/values.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <string>

#include "base/message.h"
#include "base/words.h"
#include "bytes/plain_number.h"
#include "bytes/unicode.h"
#include "popmatch/error.h"
#include "sheets/cell_lists.h"
#include "sheets/heading.h"
#include "sheets/vocabulary.h"

namespace popmatch::detail {

bool is_padding(std::string_view text) {
  static constexpr std::array<std::string_view, 23> kPadding{"",
                                                             "0",
                                                             "-",
                                                             "--",
                                                             "---",
                                                             ".",
                                                             "/",
                                                             "n/a",
                                                             "n.a.",
                                                             "na",
                                                             "none",
                                                             "null",
                                                             "nan",
                                                             "nil",
                                                             "no choice",
                                                             "no preference",
                                                             "not ranked",
                                                             "unranked",
                                                             "not applicable",
                                                             "(blank)",
                                                             "none of the above",
                                                             "select...",
                                                             "?"};
  // Keys are slow to make, and most cells are ruled out by a letter or digit that begins none of these.
  static constexpr auto kBeginsNone = [] {
    std::array<bool, 256> begins_none{};
    for (std::size_t c = '!'; c <= '~'; ++c) begins_none[c] = true;
    for (std::string_view word : kPadding) {
      if (word.empty()) continue;
      const auto first = static_cast<unsigned char>(word[0]);
      begins_none[first] = false;
      if (first >= 'a') begins_none[first - 'a' + 'A'] = false;
    }
    return begins_none;
  }();
  if (text.empty()) return true;
  if (text.size() > 20 || kBeginsNone[static_cast<unsigned char>(text[0])]) return false;
  if (text.back() >= '1' && text.back() <= '9') return false;
  return std::find(kPadding.begin(), kPadding.end(), name_key(text)) != kPadding.end();
}

std::optional<bool> parse_yes_or_no(std::string_view text) {
  const std::string key = concat("|", name_key(text.substr(0, 16)), "|");
  if (std::string_view("|yes|y|true|1|x|✓|✔|ja|wahr|oui|vrai|sí|si|").find(key) != std::string_view::npos) {
    return true;
  }
  if (is_padding(text) ||
      std::string_view("|no|n|false|nein|falsch|non|faux|").find(key) != std::string_view::npos) {
    return false;
  }
  return std::nullopt;
}

std::optional<Value> parse_value(std::string_view text) {
  if (const double plain = plain_number(text); plain >= 0) return Value{plain};
  if (const auto number = parse_decimal(text)) return Value{*number};
  if (text.empty() || text.size() > 40) return std::nullopt;
  if (const auto in_wide_digits = text.starts_with('\xef') ? parse_decimal(name_key(text)) : std::nullopt) {
    return Value{*in_wide_digits};
  }
  // The ends of a scale are often labelled, as in "1 (best)" or "5 - Very keen".
  const std::size_t digits = std::min(text.find_first_not_of("0123456789"), text.size());
  const std::string_view rest = text.substr(digits);
  if (digits > 0 && (rest == "." || (rest.starts_with(" - ") && !is_digit(rest.back())) ||
                     (rest.starts_with(" (") && rest.ends_with(')')))) {
    return Value{*parse_decimal(text.substr(0, digits))};
  }
  const bool may_be_ordinal = digits > 0 || is_digit(text.back()) ||
                              std::string_view("fFsStTeEnN").find(text[0]) != std::string_view::npos;
  if (!may_be_ordinal) return std::nullopt;
  const Heading heading = understand_heading(text);
  if (heading.meaning != Meaning::kChoice || heading.may_name_a_job) return std::nullopt;
  return Value{static_cast<double>(heading.position), true};
}

std::optional<double> parse_scale(std::string_view text) {
  if (text.size() > 32) return std::nullopt;
  std::string key = name_key(text);
  std::replace(key.begin(), key.end(), ' ', '_');
  double level = 0;
  for (Vocabulary words : {"scale_0", "scale_1", "scale_2", "scale_3", "scale_4", "scale_5", "scale_6"}) {
    if (position_in(words, key) != kNone) return level;
    ++level;
  }
  return std::nullopt;
}

Scale::Scale(std::string_view order, const std::vector<std::string>& unacceptable)
    : is_whole_(!order.empty()) {
  const auto add = [&](std::string_view word, double level) {
    if (!levels_.emplace(name_key(word), level).second) {
      throw Error(
          concat(Setting{"scale"}, " and ", Setting{"unacceptable"}, " name ", in_quotes(word), " twice"));
    }
  };
  const Texts tiers = split(order, '>');
  for (Id tier : below(tiers.size())) {
    for (std::string_view word : split(tiers[tier], '=')) add(word, static_cast<double>(tiers.size() - tier));
  }
  for (const std::string& word : unacceptable) add(word, 0);
}

std::optional<double> Scale::told(std::string_view text) const {
  const auto found = levels_.empty() ? levels_.end() : levels_.find(name_key(text));
  return found == levels_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<double> Scale::operator()(std::string_view text) const {
  if (const auto level = told(text)) return level;
  const auto level = parse_scale(text);
  return is_whole_ && level > 0 ? std::nullopt : level;
}

bool is_error_value(std::string_view text) {
  // LibreOffice numbers the errors that have no name.
  if (text.size() == 7 && text.starts_with("Err:")) return all_digits(text.substr(4));
  return text.starts_with('#') && text.size() < 16 &&
         std::string_view(
             "|#N/A|#NV|#REF!|#VALUE!|#NAME?|#DIV/0!|#NULL!|#NUM!|#SPILL!|#CALC!|#ERROR!|#BEZUG!|#WERT!|")
                 .find(concat("|", text, "|")) != std::string_view::npos;
}

bool is_iso_date(std::string_view text) {
  return text.size() >= 10 && text[4] == '-' && text[7] == '-' && all_digits(text.substr(0, 4)) &&
         all_digits(text.substr(5, 2)) && all_digits(text.substr(8, 2));
}

std::optional<double> parse_letter_grade(std::string_view text) {
  const std::string key = name_key(text.substr(0, 8));
  if (key.empty() || key[0] < 'a' || key[0] > 'f') return std::nullopt;
  const std::string_view mark = std::string_view(key).substr(1);
  const double rank = 3 * (key[0] - 'a') + 2;
  if (mark.empty()) return rank;
  if (mark == "+" || mark == "*") return rank - 1;
  return mark == "-" || mark == "\u2212" || mark == "\u2013" ? std::optional(rank + 1) : std::nullopt;
}

namespace {

using Moment = std::array<double, 6>;

/// Rewrites "Sep 14, 2026" and "14 September 2026" as "2026 9 14".
std::string with_month_as_number(std::string key) {
  constexpr std::string_view kMonths = "janfebmaraprmayjunjulaugsepoctnovdec";
  for (std::size_t month = 0; month < 12; ++month) {
    if (key.find(kMonths.substr(3 * month, 3)) == std::string::npos) continue;
    std::array<std::string, 2> numbers;
    std::size_t end = 0;
    for (std::string& digits : numbers) {
      const std::size_t first = std::min(key.find_first_of("0123456789", end), key.size());
      end = std::min(key.find_first_not_of("0123456789", first), key.size());
      digits = key.substr(first, end - first);
    }
    if (numbers[1].size() == 4) {
      return concat(numbers[1], " ", std::to_string(month + 1), " ", numbers[0], key.substr(end));
    }
  }
  return key;
}

/// The first six numbers, with the hour on a clock of 24.
std::optional<Moment> numbers_of(std::string_view text) {
  Moment parts{};
  std::size_t count = 0;
  std::string key = name_key(text.substr(0, 64));
  const bool has_letters = std::any_of(key.begin(), key.end(), [](char c) { return c >= 'a' && c <= 'z'; });
  if (has_letters) key = with_month_as_number(std::move(key));
  for (std::size_t at = 0; at < key.size() && count < parts.size() && key[at] != '+'; ++at) {
    if (!is_digit(key[at])) continue;
    parts[count] = parts[count] * 10 + (key[at] - '0');
    if (!is_digit(key[at + 1])) ++count;
  }
  if (count < 3) return std::nullopt;
  if (!has_letters) return parts;
  const bool names_month = key.find_first_of("bcdefjlnorsuvy") < key.find(':');
  if (names_month) return std::nullopt;
  const bool afternoon = key.find("pm") != std::string::npos || key.find("p.m") != std::string::npos;
  if (afternoon || key.find("am") != std::string::npos || key.find("a.m") != std::string::npos) {
    parts[3] = std::fmod(parts[3], 12) + (afternoon ? 12 : 0);
  }
  return parts;
}

}  // namespace

std::vector<double> sortable_times(const std::vector<std::string_view>& texts) {
  std::vector<double> times;
  for (std::string_view text : texts) {
    const auto serial = parse_decimal(text);
    if (!serial) break;
    times.push_back(*serial);
  }
  if (times.size() == texts.size()) return times;
  std::vector<Moment> moments;
  moments.reserve(texts.size());
  for (std::string_view text : texts) {
    const auto moment = numbers_of(text);
    if (!moment) return {};
    moments.push_back(*moment);
  }
  const auto exceeds = [&](std::size_t part, double bound) {
    return std::any_of(moments.begin(), moments.end(),
                       [&](const Moment& moment) { return moment[part] > bound; });
  };
  const auto varies = [&](std::size_t part) {
    return std::any_of(moments.begin(), moments.end(),
                       [&](const Moment& moment) { return moment[part] != moments[0][part]; });
  };
  const bool year_first = exceeds(0, 31);
  const bool day_first = !year_first && exceeds(0, 12);
  if (!year_first && !day_first && !exceeds(1, 12) && varies(0) && varies(1)) return {};
  times.clear();
  for (Moment moment : moments) {
    if (!year_first) std::rotate(moment.begin(), moment.begin() + 2, moment.begin() + 3);
    if (day_first) std::swap(moment[1], moment[2]);
    double time = 0;
    for (double part : moment) time = time * 100 + part;
    times.push_back(time);
  }
  return times;
}

}  // namespace popmatch::detail
