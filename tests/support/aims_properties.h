// Every rule and `verify`, under aims that are drawn from the sample, against the definitions.
#pragma once

#include "support/exhaustion.h"

namespace popmatch::test {

/// The same for the same sample, so that a failure can be shrunk.
Aims aims_for(const Sample& sample, int turn);

void rank_rules_hold(const Sample& sample);
void closest_holds_under_aims(const Sample& sample);
void proposals_hold_with_ties_used(const Sample& sample);
void verdicts_hold_under_aims(const Sample& sample);

}  // namespace popmatch::test
