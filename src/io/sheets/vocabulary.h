// The words of sheets/vocabulary.txt.
#pragma once

#include <string_view>

#include "base/array.h"

namespace popmatch::detail {

/// The name of a list of words there.
using Vocabulary = std::string_view;

/// The word's position in that list, from 1, or `kNone`. It must be spelt just so.
Id position_in(Vocabulary vocabulary, std::string_view word);

/// It finds plurals in -s too.
bool knows(Vocabulary vocabulary, std::string_view word);

}  // namespace popmatch::detail
