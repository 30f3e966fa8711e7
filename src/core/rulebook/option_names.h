// The one spelling of each option's values, for the program, JSON and Python alike.
#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <string>
#include <string_view>
#include <vector>

#include "base/message.h"
#include "popmatch/generate.h"
#include "popmatch/solve.h"
#include "rulebook/table.h"

namespace popmatch::detail {

/// Specialised for each enum, with its names in the order of its values.
template <class Enum>
inline constexpr std::array<std::string_view, 0> kNames{};

template <class... Texts>
constexpr auto spellings(Texts... texts) {
  return std::array<std::string_view, sizeof...(Texts)>{texts...};
}

template <>
inline constexpr auto kNames<Optimal> = spellings("agents", "jobs");
template <>
inline constexpr auto kNames<Prefer> = spellings("margin", "size");
template <>
inline constexpr auto kNames<Placing> = spellings("any", "all");
template <>
inline constexpr auto kNames<Ties> = spellings("lottery", "use");
template <>
inline constexpr auto kNames<Even> = spellings("nothing", "jobs", "supervisors");
template <>
inline constexpr auto kNames<Status> = spellings("found", "none", "undecided");
template <>
inline constexpr auto kNames<ReasonKind> = spellings("crowded", "deadlock", "search", "infeasible");
template <>
inline constexpr auto kNames<Unranked> = spellings("drop", "last");
template <>
inline constexpr auto kNames<Family> = spellings("uniform", "skewed", "merit", "seats", "complete", "planted",
                                                 "hard");

template <class Enum>
std::string_view name_of(Enum value) {
  return kNames<Enum>.at(static_cast<std::size_t>(value));
}

inline std::string_view name_of(Rule rule) { return row_of(rule).name; }

template <class Enum>
std::vector<std::string> all_names() {
  std::vector<std::string> names(std::is_same_v<Enum, Rule> ? all_rules().size() : kNames<Enum>.size());
  for (std::size_t at = 0; at < names.size(); ++at) names[at] = name_of(static_cast<Enum>(at));
  return names;
}

/// Throws `Error` for a name that `what` does not have.
template <class Enum>
Enum parse_name(std::string_view name, const Message& what) {
  const std::vector<std::string> names = all_names<Enum>();
  const auto found = std::find(names.begin(), names.end(), name);
  if (found != names.end()) return static_cast<Enum>(found - names.begin());
  throw Error(concat(what, " must be ", listed(names, 0, "or"), ", not ", in_quotes(name)));
}

/// "any", "least" or a number.
inline std::string name_of_worst_rank(std::uint32_t rank) {
  if (rank == kAnyRank) return "any";
  if (rank == kLeastWorstRank) return "least";
  return std::to_string(rank);
}

inline std::uint32_t parse_worst_rank(std::string_view name, const Message& what) {
  if (name == "any") return kAnyRank;
  if (name == "least") return kLeastWorstRank;
  std::uint32_t rank = 0;
  const char* end = name.data() + name.size();
  if (std::from_chars(name.data(), end, rank).ptr == end && rank != kAnyRank && rank != kLeastWorstRank) {
    return rank;
  }
  throw Error(concat(what, " must be any, least or a rank from 1, not ", in_quotes(name)));
}

}  // namespace popmatch::detail
