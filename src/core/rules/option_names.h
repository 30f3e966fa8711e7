// The one spelling of each option's values, for the program, JSON and Python alike.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "base/message.h"
#include "popmatch/generate.h"
#include "popmatch/solve.h"

namespace popmatch::detail {

/// Specialised for each enum, with its names in the order of its values.
template <class Enum>
inline constexpr std::array<std::string_view, 0> kNames{};

template <class... Texts>
constexpr auto spellings(Texts... texts) {
  return std::array<std::string_view, sizeof...(Texts)>{texts...};
}

template <>
inline constexpr auto kNames<Rule> = spellings("closest", "fully-popular", "popular", "stable",
                                               "agent-popular");
template <>
inline constexpr auto kNames<Optimal> = spellings("agents", "jobs");
template <>
inline constexpr auto kNames<Prefer> = spellings("margin", "size");
template <>
inline constexpr auto kNames<Status> = spellings("found", "none", "undecided");
template <>
inline constexpr auto kNames<ReasonKind> = spellings("crowded", "deadlock", "search");
template <>
inline constexpr auto kNames<Unranked> = spellings("drop", "last");
template <>
inline constexpr auto kNames<Family> = spellings("uniform", "skewed", "merit", "seats", "complete", "planted",
                                                 "hard");

template <class Enum>
std::string_view name_of(Enum value) {
  return kNames<Enum>.at(static_cast<std::size_t>(value));
}

/// Throws `Error` for a name that `what` does not have.
template <class Enum>
Enum parse_name(std::string_view name, const Message& what) {
  for (std::size_t at = 0; at < kNames<Enum>.size(); ++at) {
    if (kNames<Enum>[at] == name) return static_cast<Enum>(at);
  }
  throw Error(concat(what, " must be ", listed({kNames<Enum>.begin(), kNames<Enum>.end()}, 0, "or"), ", not ",
                     in_quotes(name)));
}

}  // namespace popmatch::detail
