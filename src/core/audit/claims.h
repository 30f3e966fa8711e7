#pragma once

#include "audit/aims.h"
#include "popmatch/solve.h"

namespace popmatch::detail {

inline bool is_infeasible(const Result& result) {
  return result.reason && result.reason->kind == ReasonKind::kInfeasible;
}

/// The market that the chosen pairs are judged in, where filled seats made up the rest of a minimum. Each
/// firm minimum is then only what those pairs give the job.
Market market_of_chosen(const Market& market, const Matching& chosen);

/// The result as it was before any seat was filled by lottery. That is what its claims are about.
Result without_filled(Result result);

/// The rank limit that a result's claims are about, or `kNone`.
Id rank_limit_of(const Result& result);

/// Checks all that a result claims. Both `solve` and `verify` go through here. `problem` has the result's
/// rank limit and frame, and its lottery if it had one.
ClaimReport check_claims(const Result& result, const Problem& problem, PriceBook& book);

/// Of a matching that meets the aims, with ties abstaining. `lists` are the problem's.
Id margin_of(const Problem& problem, const Lists& lists, const Aims& aims, const Matching& matching,
             Voters voters);

/// A matching's two margins, with the ties as they were stated.
Margins margins_as_stated(const Problem& problem, const Aims& aims, const Matching& matching);

}  // namespace popmatch::detail
