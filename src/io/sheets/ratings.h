// Moodle's Fair Allocation writes each job as a number, that number's label under "Job - Text", and "Job -
// Allocation". The words vary with the language, so only the shape is looked at.
#pragma once

#include "sheets/detectors.h"

namespace popmatch::detail {

std::optional<LayoutGuess> labelled_ratings(ParsedTable& parsed);

}  // namespace popmatch::detail
