#include "sheets/preferences.h"

#include <algorithm>
#include <cmath>

namespace popmatch::detail {
namespace {

/// Ranks are whole, or halves where ties were averaged.
bool cannot_be_ranks(const Preferences& preferences) {
  return std::any_of(preferences.begin(), preferences.end(), [](const Preference& preference) {
    const double number = preference.number;
    return number < 1 || (std::floor(2 * number) != 2 * number && number > 6);
  });
}

bool order_is_moot(const Preferences& preferences, Id owner_count) {
  Array<double> only(owner_count);
  return std::all_of(preferences.begin(), preferences.end(), [&](const Preference& preference) {
    const double before = std::exchange(only[preference.owner], preference.number);
    return before == 0 || before == preference.number;
  });
}

struct Extent {
  double least = HUGE_VAL;
  double greatest = -HUGE_VAL;
  Id choices = 0;
};

Extent extent_of(std::span<const Preference> preferences) {
  Extent extent;
  for (const Preference& each : preferences) {
    extent.least = std::min(extent.least, each.number);
    extent.greatest = std::max(extent.greatest, each.number);
    extent.choices = std::max(extent.choices, each.choice + 1);
  }
  return extent;
}

/// Ranks neither fall below -1, which may stand for no choice, nor rise above the number of choices.
bool look_like_scores(const Preferences& preferences, const Extent& extent) {
  if (extent.least < -1) return true;
  // A few ranks may be slips, or one large number may stand for a refusal.
  const auto is_another_beyond = [&](const Preference& each) {
    return each.number > extent.choices && each.number != extent.greatest;
  };
  return extent.greatest > extent.choices &&
         std::any_of(preferences.begin(), preferences.end(), is_another_beyond);
}

[[noreturn]] void ask_ranks_or_scores(const ParsedTable& parsed, Numbers likelier,
                                      const Message& other_remedy) {
  Message first = concat(Setting{"numbers", {"ranks"}}, " if lower is better");
  Message second = concat(Setting{"numbers", {"scores"}}, " if higher is better");
  if (likelier == Numbers::kScores) std::swap(first, second);
  parsed.fail(concat("these numbers may be ranks or scores. Give ", first, ", or ", second, other_remedy));
}

bool each_has_one_zero(const Preferences& preferences, Id owner_count) {
  Array<Id> zeros(owner_count);
  for (const Preference& preference : preferences) zeros[preference.owner] += preference.number == 0 ? 1 : 0;
  return owner_count > 0 && std::all_of(zeros.begin(), zeros.end(), [](Id count) { return count == 1; });
}

}  // namespace

bool repeats_early(std::span<const Preference> preferences) {
  const auto early = preferences.first(std::min(preferences.size(), kEarlyPreferences));
  for (std::size_t at = 0; at < early.size(); ++at) {
    const auto is_the_same = [&](const Preference& other) {
      return other.owner == early[at].owner && other.number == early[at].number;
    };
    const auto before = early.first(at);
    if (early[at].number > 0 && std::any_of(before.begin(), before.end(), is_the_same)) return true;
  }
  return false;
}

bool are_strict_ranks(const Preferences& preferences, Id owner_count) {
  if (repeats_early(preferences)) return false;
  Array<Id> start(std::size_t{owner_count} + 1);
  for (const Preference& preference : preferences) {
    start[preference.owner + 1] += preference.number > 0 ? 1 : 0;
  }
  for (Id owner : below(owner_count)) start[owner + 1] += start[owner];
  Bits seen(start.back());
  for (const auto& [owner, choice, number] : preferences) {
    if (number <= 0) continue;
    if (number != std::floor(number) || number > start[owner + 1] - start[owner]) return false;
    const Id position = start[owner] + static_cast<Id>(number) - 1;
    if (seen[position]) return false;
    seen.set(position);
  }
  return true;
}

Numbers settle_numbers(ParsedTable& parsed, Numbers shown, const Message& other_remedy, Numbers likelier) {
  Reading& reading = parsed.reading;
  const Numbers told = reading.options.numbers;
  if (parsed.sheet.told.numbers != Numbers::kAuto) return parsed.sheet.told.numbers;
  if (told != Numbers::kAuto && (shown == Numbers::kAuto || shown == told || reading.numbers_overrule)) {
    reading.numbers_agreed = true;
    return told;
  }
  if (shown == Numbers::kAuto) ask_ranks_or_scores(parsed, likelier, other_remedy);
  if (told != Numbers::kAuto) {
    reading.numbers_contradicted_by.append(concat(reading.numbers_contradicted_by.parts().empty() ? "" : ", ",
                                                  parsed.table.name(), " (", parsed.setting("numbers"),
                                                  " overrules that)"));
  }
  return shown;
}

std::string order_by_numbers(ParsedTable& parsed, Preferences& preferences, Id owner_count, Numbers said,
                             const Message& other_remedy) {
  const Extent extent = extent_of(preferences);
  const bool may_count_from_zero = extent.least <= 0 && each_has_one_zero(preferences, owner_count);
  const Numbers likelier = look_like_scores(preferences, extent) ? Numbers::kScores : Numbers::kRanks;
  if (extent.least < 0) {
    parsed.reading.warnings.push_back(
        concat(parsed.table.name(), ": numbers below 0 were read as \"not chosen\""));
  }
  std::string_view zeros;
  if (extent.least <= 0) {
    std::erase_if(preferences, [](const Preference& preference) { return preference.number <= 0; });
    zeros = ", and 0 or less means \"not chosen\"";
  }
  Numbers shown = said;
  if (shown == Numbers::kAuto && order_is_moot(preferences, owner_count)) {
    return concat("all that somebody accepts is equally good", zeros);
  }
  if (shown == Numbers::kAuto && are_strict_ranks(preferences, owner_count)) shown = Numbers::kRanks;
  if (shown == Numbers::kAuto && cannot_be_ranks(preferences)) shown = Numbers::kScores;
  if (settle_numbers(parsed, shown, other_remedy, likelier) == Numbers::kScores) {
    for (Preference& preference : preferences) preference.number = -preference.number;
    return concat("higher is better", zeros);
  }
  if (may_count_from_zero) {
    parsed.reading.warnings.push_back(concat(
        parsed.table.name(),
        ": every list has one 0, which was read as \"not chosen\". If the ranks start at 0, add 1 to each"));
  }
  return concat("lower is better", zeros);
}

}  // namespace popmatch::detail
