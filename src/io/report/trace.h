// Algorithm 1's steps, in the paper's terms.
#pragma once

#include <vector>

#include "bytes/json_writer.h"
#include "market/market_data.h"
#include "popular/trace.h"
#include "report/document.h"

namespace popmatch::detail {

std::vector<Section> tell_trace(const MarketData& market, const Trace& trace);
/// The fields of its JSON object.
void write_trace(JsonWriter& json, const MarketData& market, const Trace& trace);

/// Each proposer's edge in the last stable matching of H: the agents', and then the jobs'.
class HeldEdges {
 public:
  explicit HeldEdges(const MarketData& market)
      : agents_(market.agent_names.size()), edges_(agents_ + market.job_names.size()) {}

  void apply(const Trace::Turn& turn) {
    for (const Offer& edge : turn.taken) {
      edges_[edge.from.is_job ? agents_ + edge.from.id : edge.from.id] = edge;
    }
  }
  /// A job without a seat holds nothing, and is left out.
  [[nodiscard]] std::vector<Offer> half(bool lower) const {
    std::vector<Offer> held;
    for (const Offer& edge : edges_) {
      if (edge.from.id != kNone && edge.from.is_job == lower) held.push_back(edge);
    }
    return held;
  }

 private:
  Id agents_;
  std::vector<Offer> edges_;
};

inline std::string_view party_name(const MarketData& market, Party party) {
  return (party.is_job ? market.job_names : market.agent_names)[party.id];
}

}  // namespace popmatch::detail
