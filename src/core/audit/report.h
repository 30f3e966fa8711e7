#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/words.h"

namespace popmatch::detail {

/// What an audit found.
struct ClaimReport {
  struct Checked {
    std::string_view claim;
    /// Whether it holds only as the lottery, if there was one, broke the ties.
    bool rests_on_lottery;
  };

  std::vector<std::string> problems;
  /// Whether one of them is a claim of the result, and not a misfit of its matching.
  bool has_false_claim = false;
  std::vector<Checked> checked;
  std::vector<std::string_view> not_checked;

  /// Whether the rivals keep the matching's frame. A check can then refute an aim, but not prove it.
  bool is_framed = false;

  /// For a claim that nothing is better by an aim or by the ranks. Returns `holds`.
  bool optimum(bool holds, std::string_view what) {
    if (!holds || !is_framed) return claim_as_stated(holds, what);
    not_checked.push_back(what);
    return true;
  }

  /// For a claim about the lists after the lottery, if there was one. `what` must be a literal. Returns
  /// `holds`.
  bool claim(bool holds, std::string_view what, std::string_view why_not = {}) {
    return record(holds, {.claim = what, .rests_on_lottery = true}, why_not);
  }

  /// The same for one that no lottery touches.
  bool claim_as_stated(bool holds, std::string_view what) {
    return record(holds, {.claim = what, .rests_on_lottery = false}, {});
  }

 private:
  bool record(bool holds, Checked what, std::string_view why_not) {
    if (holds) {
      checked.push_back(what);
    } else {
      has_false_claim = true;
      problems.push_back(concat("it is not true that ", what.claim, why_not.empty() ? "" : ": ", why_not));
    }
    return holds;
  }
};

}  // namespace popmatch::detail
