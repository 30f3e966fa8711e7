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

/// The three kinds of edge in the doubled graph, in the order in which a proposer tries them. A twin edge
/// joins a party to its own copy, and stands for staying unplaced or leaving a seat empty. Saved proofs
/// hold these numbers.
enum class Round : std::uint8_t { kFirst = 1, kSecond = 2, kTwin = 3 };

/// An edge of the doubled graph, offered because its proposer can no longer do better.
struct Offer {
  Party from;
  /// Of the other side; `kNone` for a twin edge.
  Id to = kNone;
  Round round = Round::kFirst;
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

/// The proof that a popular or fully popular matching is a largest one.
struct SizeProof {
  /// A binary tree in preorder: an agent to split on, first choice before fallback, or `kNone` for a leaf.
  using Splits = std::vector<Id>;

  /// By the witness, which is odd for everybody who is placed; or else by the offers that are forced.
  bool is_by_witness = true;
  /// One for each independent part that the offers alone do not bound.
  std::vector<Splits> splits{};
};

/// The cases are the leaves of a binary tree of assumptions, first choice before fallback.
struct Refutation {
  static constexpr std::size_t kMaxCases = 256;
  std::vector<Deadlock> cases;
};

}  // namespace popmatch::detail
