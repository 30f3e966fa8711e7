#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace popmatch {

enum class Placing {
  kAny,
  /// Only the matchings that place as many as possible count.
  kAll,
};

enum class Ties {
  /// Where both sides' rankings count, a lottery breaks the ties first.
  kLottery,
  /// A tie never blocks, and in the vote of agents and seats whoever is moved and gains nothing votes against
  /// the rival. In the agent margin ties abstain, as ever.
  kUse,
};

/// Whose loads are to have the least sum of squares.
enum class Even { kNothing, kJobs, kSupervisors };

/// One row of an earlier allocation. It goes by names, since the market may have changed.
struct EarlierPlacement {
  std::string agent{};
  /// Empty for an agent who was unplaced.
  std::string job{};
  /// Nobody chose it, so it stays only while its seat is free.
  bool was_filled = false;

  friend bool operator==(const EarlierPlacement&, const EarlierPlacement&) = default;
};

inline constexpr std::uint32_t kAnyRank = 0;
/// The least worst rank that costs nothing of what `Placing::kAll` could place.
inline constexpr std::uint32_t kLeastWorstRank = UINT32_MAX;
/// Another name for it. It has nothing to do with `Rule::kLeastRank`.
inline constexpr std::uint32_t kLeastRank = kLeastWorstRank;

/// What an answer and its rivals must both meet. Where a field is not set, `solve` and `verify` take `kAny`,
/// `kAnyRank` and `kLottery`, and `allocate` takes `kAll`, `kLeastWorstRank` and `kUse`.
struct Aims {
  std::optional<Placing> place{};
  /// No agent gets a job that it ranked lower than this.
  std::optional<std::uint32_t> worst_rank{};
  std::optional<Ties> ties{};
  // These two are for the rank rules. The aims apply in the order `place`, `from`, `worst_rank`, `even`.
  /// It implies `Placing::kAll`.
  std::optional<Even> even{};
  /// As many of its pairs as possible are kept. Agents and jobs that have gone are passed over.
  std::optional<std::vector<EarlierPlacement>> from{};

  friend bool operator==(const Aims&, const Aims&) = default;
};

}  // namespace popmatch
