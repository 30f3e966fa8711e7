// Every budget and threshold of the searches in this folder. None of them affects whether an answer is right,
// only how good it is and how much is proved. Changing one changes the matching that a seed gives.
//
// A step is the unit of base/work.h: about one pair or arc looked at. A budget is the count of steps at which
// a search stops. An attempt is one try at a better matching, and it is vain if it finds none. A search's
// patience is the number of vain attempts in a row after which it stops early.
#pragma once

#include <cstdint>

#include "base/array.h"

namespace popmatch::detail {

// How the steps that are left are shared out. Each number is a divisor, so that 3 means a third.

/// A part gets steps in proportion to its pairs, but at least this share, so that a small hard part beside a
/// large one can still be proved.
inline constexpr std::uint64_t kLeastShareOfAPart = 100;
/// For the branching that seeks a fully popular matching. It may never end, and a search must follow it.
inline constexpr std::uint64_t kShareOfBranching = 2;
/// For a search that an integer program follows. The program gets more, since only it can prove the answer.
inline constexpr std::uint64_t kShareOfSearchBeforeProgram = 3;
/// For the branch and bound over prices, which must leave steps for an integer program.
inline constexpr std::uint64_t kShareOfPriceTree = 2;
/// What the search of tie-breaks keeps back, to try the rotations of its best tie-break at the end.
inline constexpr std::uint64_t kShareOfLastRotations = 8;

// Patience, in attempts. A small part has few things to try, so its size caps what the effort allows.

/// For each unit of `SolveOptions::effort`, so that more effort also means more persistence.
inline constexpr std::uint64_t kPatiencePerEffort = 40;
/// The cap for the search of prices, which moves a few jobs' prices in each attempt.
inline constexpr std::uint64_t kPatiencePerJob = 30;
/// The cap for the search of rotations, whose attempts each stop at one rotation.
inline constexpr std::uint64_t kPatiencePerRotation = 8;

// The sizes of a part beyond which a method is not worth its steps.

/// In pairs. A program with a variable for each pair bounds the margin weakly, and proves nothing beyond
/// this.
inline constexpr Id kMostPairsOfAWeakModel = 150;
/// In pairs. From here on, equal margins are too rare to be worth the flows that compare their total ranks.
inline constexpr Id kPairsOfALargePart = 2'000;
/// In jobs and pools. Beyond this the first levels of the tree of prices prove nothing.
inline constexpr Id kMostPricesOfATree = 20;
/// In units of `Lists::bulk`. A first linear program is expected to need one simplex iteration for so many.
inline constexpr std::uint64_t kBulkPerIteration = 3;

/// How many random changes shake a search out of a local optimum: from 1 up to `base`, and one more for every
/// `items_per_change` items. A few keep most of what was good, and a large part needs more to move at all.
struct Shake {
  Id base;
  Id items_per_change;

  [[nodiscard]] constexpr Id most_changes(Id items) const { return base + items / items_per_change; }
};
inline constexpr Shake kShakeOfPrices{.base = 3, .items_per_change = 10};
inline constexpr Shake kShakeOfPairs{.base = 8, .items_per_change = 50};

/// In votes. The search of prices moves on to a matching that is this much worse than its best, so that it
/// can leave a local optimum.
inline constexpr int kToleratedSetback = 1;
/// In ticks of a random walk's clock. Delays that vary widely let some chains of rotations run far ahead.
inline constexpr Id kLongestDelayOfARotation = 1'000;
/// In refusals. A vote outweighs several, so that a guide tries other seats before it gives anybody up.
inline constexpr int kWorthOfAVote = 16;
/// For each pair and attempt. Old refusals fade, so that no pair is shunned for ever.
inline constexpr double kChanceToForgetARefusal = 0.03;
/// In steps. Setting up an assessment costs about this much however small the part is.
inline constexpr std::uint64_t kStepsToStartAnAssessment = 300;

}  // namespace popmatch::detail
