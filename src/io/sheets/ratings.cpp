#include "sheets/ratings.h"

#include <map>

#include "formats/lines.h"

namespace popmatch::detail {
namespace {

/// Each number's label, if the same number always has the same one.
std::optional<std::map<double, std::string_view>> labels_of(const ParsedTable& parsed, const Columns& numbers,
                                                            const Columns& texts) {
  std::map<double, std::string_view> labels;
  for (Id at : below(numbers.size())) {
    for (Id row : parsed.rows) {
      const auto value = parse_decimal(parsed.table.at(row, numbers[at]->index));
      const std::string_view label = parsed.table.at(row, texts[at]->index);
      if (value && (label.empty() || labels.emplace(*value, label).first->second != label)) {
        return std::nullopt;
      }
    }
  }
  return labels;
}

/// Labels such as "1. Choice" show which way the numbers run.
Numbers direction_of(std::map<double, std::string_view> labels) {
  labels.erase(0);
  if (labels.size() < 2) return Numbers::kAuto;
  const auto rank_in = [](std::string_view label) { return take_whole(label); };
  const auto of_lowest = rank_in(labels.begin()->second);
  const auto of_highest = rank_in(labels.rbegin()->second);
  return of_lowest && of_highest && *of_lowest > *of_highest ? Numbers::kScores : Numbers::kAuto;
}

}  // namespace

std::optional<LayoutGuess> labelled_ratings(ParsedTable& parsed) {
  const Columns free = parsed.free_columns([](const Column& /*any*/) { return true; });
  LayoutGuess guess;
  Columns texts;
  for (std::size_t at = 0; at + 1 < free.size(); ++at) {
    Column* rating = free[at];
    const auto is_named_after = [&](std::size_t next) {
      return next < free.size() && free[next]->header.starts_with(concat(rating->header, " - "));
    };
    if (!is_named_after(at + 1) || (rating->filled > 0 && !rating->holds_numbers())) continue;
    guess.columns.push_back(rating);
    texts.push_back(free[at + 1]);
    for (; is_named_after(at + 1); ++at) guess.labels.push_back(free[at + 1]);
  }
  const auto labels = guess.columns.size() < 2 ? std::nullopt : labels_of(parsed, guess.columns, texts);
  if (!labels) return std::nullopt;
  // In all of Moodle's strategies, a higher number is better.
  guess.numbers = guess.labels.size() == 2 * guess.columns.size() ? Numbers::kScores : direction_of(*labels);
  return guess;
}

}  // namespace popmatch::detail
