// A work's tables and settings, with the options that are given beside its file.
#pragma once

#include "market/draft.h"
#include "popmatch/read.h"

namespace popmatch::detail {

/// `told.file` is the work file. Its other tables take the place of the work's, its lists add to the work's,
/// and its single values overrule them.
ReadOptions options_of_work(const SavedWork& work, const ReadOptions& told);

/// Notes which tables were replaced, and has the reports' command name the work file.
void record_work(const SavedWork& work, const ReadOptions& told, Draft& draft);

/// Whether the options leave the work's lists, seats and constraints as they are.
bool leaves_work_unchanged(const ReadOptions& told);

}  // namespace popmatch::detail
