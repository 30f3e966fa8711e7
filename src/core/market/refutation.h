// The proof that no fully popular matching exists although an agent-popular one does, as plain data.
// docs/certificates.md says what it means and how to check it.
#pragma once

#include <cstdint>
#include <vector>

#include "base/array.h"

namespace popmatch::detail {

/// An agent or a job.
struct Party {
  bool is_job = false;
  Id id = kNone;
  friend bool operator==(const Party&, const Party&) = default;
};

/// An edge of the doubled graph, offered because its proposer can no longer do better.
struct Offer {
  Party from;
  /// Of the other side; `kNone` for the offer to stay unplaced or to leave a seat empty.
  Id to = kNone;
  /// 1 or 2. The offer to stay alone comes after both, and has 3.
  std::uint8_t round = 1;
  /// Not part of the proof: whether the offer is one that cannot be accepted, for telling the story.
  bool barred = false;
};

struct Assumption {
  Id agent = kNone;
  bool gets_first_choice = true;
  friend bool operator==(const Assumption&, const Assumption&) = default;
};

/// Under these assumptions the offers are forced, and leave `stuck` with too few edges.
struct Deadlock {
  std::vector<Assumption> assumed;
  std::vector<Offer> offers;
  Party stuck;
};

/// The cases are the leaves of a binary tree of assumptions, first choice before fallback.
struct Refutation {
  static constexpr std::size_t kMaxCases = 256;
  std::vector<Deadlock> cases;
};

}  // namespace popmatch::detail
