// An agent may take up to so many different jobs, instead of one.
#pragma once

#include "constraints/resolver.h"

namespace popmatch::detail {

ResolvedConstraint resolve_places(ConstraintResolver& resolver);

}  // namespace popmatch::detail
