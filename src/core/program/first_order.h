// Problem: a nearly optimal point and nearly optimal prices, for a linear program too large for the simplex
// method. The prices need not be exact, since any prices give a true bound.
// Method: primal-dual hybrid gradient steps, scaled by the rows' and columns' sums. Each is reflected and drawn
// towards an anchor, and the anchor is moved whenever the steps have become much shorter.
// Cost: a step is linear in the program, and there are at most a few thousand.
// Source: Chambolle and Pock; the reflection and restarts are those of Lu and Yang.
#pragma once

#include "program/integer_program.h"

namespace popmatch::detail {

/// Every variable must have finite bounds.
LinearOptimum approach_optimum(const IntegerProgram& program, const Expression& objective, Work& work,
                               std::uint64_t budget);

}  // namespace popmatch::detail
