// Markets and matchings as plain Python data.
#pragma once

#include <nanobind/nanobind.h>

#include "popmatch/core.h"

namespace popmatch::python {

/// `jobs` and `capacities` may be None. Throws `Error` for anything that the JSON form would not allow.
Market market_from_dicts(nanobind::handle agents, nanobind::handle jobs, nanobind::handle capacities,
                         Unranked unranked);

nanobind::dict matching_as_dict(const Market& market, const Matching& matching);

}  // namespace popmatch::python
