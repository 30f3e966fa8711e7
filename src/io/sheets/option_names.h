// How the values of the options that describe a table are spelt, in the order of their enums.
#pragma once

#include "popmatch/read.h"
#include "rulebook/option_names.h"

namespace popmatch::detail {

template <>
inline constexpr auto kNames<Layout> = spellings("auto", "choices", "matrix", "transposed", "long", "list",
                                                 "periods");
template <>
inline constexpr auto kNames<Numbers> = spellings("auto", "ranks", "scores");
template <>
inline constexpr auto kNames<Role> = spellings("unused", "ignored", "kept", "name", "choices", "seats",
                                               "minimum", "may-close", "supervisor", "supervisor-capacity",
                                               "supervisor-minimum", "open-jobs", "eligible", "pinned",
                                               "team", "partners", "places", "banned", "period", "apart",
                                               "quota");
template <>
inline constexpr auto kNames<Repeats> = spellings("auto", "last", "add", "separate");

}  // namespace popmatch::detail
