// What `allocate` takes from a work file.
#pragma once

#include "cli/request.h"

namespace popmatch::cli {

/// Whether the request changes neither the work's market nor how it is allocated.
bool asks_for_the_same(const Request& request, const SavedWork& work);

/// Fills in what the command line leaves open: the options, the earlier allocation, the title and the date.
Request with_defaults_of(const SavedWork& work, Request request);

}  // namespace popmatch::cli
