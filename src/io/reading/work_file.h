// The work file, in which the page saves its tables, its settings and its allocations.
#pragma once

#include "bytes/input.h"

namespace popmatch::detail {

/// The work that the input holds, or nothing if it is another kind of file. The input need not be decoded.
std::optional<SavedWork> work_in(const Input& input);

/// For a file that was given as a table or as a market. Throws `Error` if it is a work file.
void refuse_work_file(const Input& input);

/// A rule that cannot place all gains nothing from a limit on the rank, and would lose its plain meaning.
SolveOptions as_the_page_means(SolveOptions options);

}  // namespace popmatch::detail
