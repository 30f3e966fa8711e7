// What every layout comes down to, and whether its numbers are ranks or scores.
#pragma once

#include "sheets/parsed_table.h"

namespace popmatch::detail {

struct Preference {
  Id owner;
  Id choice;
  double number;
};
using Preferences = Array<Preference>;

/// Lower numbers first; equal numbers tie.
IdLists to_lists(Preferences preferences, Id owner_count);

/// Whether an owner has one positive number twice among the first few. That shows at once that most scores
/// are no strict ranks.
bool repeats_early(std::span<const Preference> preferences);
inline constexpr std::size_t kEarlyPreferences = 100;

/// Whether each owner's positive numbers are 1, 2, 3 and so on, each once.
bool are_strict_ranks(const Preferences& preferences, Id owner_count);

/// `shown` is what headers and values show, if anything. Throws `Error` if nothing settles the question.
Numbers settle_numbers(ParsedTable& parsed, Numbers shown, const Message& other_remedy = {},
                       Numbers likelier = Numbers::kRanks);

/// Drops what is unacceptable, turns scores so that lower is better, and says which it did. `said` is what
/// the headers or the cells' own words say.
std::string order_by_numbers(ParsedTable& parsed, Preferences& preferences, Id owner_count, Numbers said,
                             const Message& other_remedy = {});

}  // namespace popmatch::detail
