// Markets and matchings as plain Python data.
#pragma once

#include <nanobind/nanobind.h>

#include "popmatch/core.h"

namespace popmatch::python {

/// `parts` has every key of the JSON form. All but `agents` may be None. Throws `Error` for anything that the
/// JSON form would not allow.
Market market_from_dicts(const nanobind::dict& parts, Unranked unranked);

/// Each value is a job or None; or a list, where agents take several places.
nanobind::dict matching_as_dict(const Market& market, const Matching& matching);

/// Agent, job and rank, as in the CSV.
nanobind::list matching_as_rows(const Market& market, const Matching& matching);

}  // namespace popmatch::python
