// A pin settles a pair beforehand, whether or not it is listed. A ban rules a pair out, and leaves the ranks
// as given.
#pragma once

#include "constraints/resolver.h"

namespace popmatch::detail {

ResolvedConstraint resolve_bans(ConstraintResolver& resolver);
ResolvedConstraint resolve_pins(ConstraintResolver& resolver);

}  // namespace popmatch::detail
