// Prices prove that no circulation is cheaper than some amount (docs/certificates.md). The flow engine may
// find them, but only the code here says what they prove.
#pragma once

#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "audit/network.h"
#include "market/stage_prices.h"

namespace popmatch::detail {

struct PriceStep {
  std::string objective;
  /// The rank limit of the network that it is about, or `kNone`.
  Id within = kNone;
  /// Nodes and their prices, where those are not 0.
  std::vector<std::pair<Id, std::int64_t>> prices{};

  /// Where agents take several places, a place and a seat go by the pair that holds them.
  struct Held {
    Id agent;
    Id job;
    std::int64_t place;
    std::int64_t seat;
  };
  std::vector<Held> held{};
};

struct Certificate {
  /// No sum of prices overflows while each is within this.
  static constexpr std::int64_t kLargestPrice = 1'000'000'000;

  std::vector<PriceStep> steps;
  std::vector<StagePrices> stages{};

  void add(std::string objective, Id within, const NodePrices& prices);
};

/// The circulations of a network that are left after some steps.
class Face {
 public:
  explicit Face(Network network);

  [[nodiscard]] const Network& network() const { return network_; }
  [[nodiscard]] const Array<Id>& live() const { return live_; }

  [[nodiscard]] bool admits(const Flow& flow) const;
  /// The flow must be within the bounds.
  [[nodiscard]] std::int64_t cost_of(const Cost& cost, const Flow& flow) const;
  /// No circulation costs less than what this returns. Only those that might cost just that are kept.
  std::int64_t narrow(const Cost& cost, const NodePrices& prices);

 private:
  Network network_;
  Array<Id> live_;
  /// The fixed arcs that have any flow.
  Array<Id> carrying_;
};

/// Hands out a result's own prices. Those that it lacks are found, and written down.
class PriceBook {
 public:
  explicit PriceBook(Certificate given = {}) : book_(std::move(given)) {}

  /// `hint` is a flow that is thought to be cheapest. `origin` is the node whose price is 0.
  NodePrices prices_for(const Measure& measure, Id within, const Network& network, const Flow& hint,
                        Id origin);
  /// Null if there is no such step.
  [[nodiscard]] const PriceStep* find(const std::string& objective, Id within) const;
  void write(PriceStep step) { book_.steps.push_back(std::move(step)); }
  /// Empty if there are none for this step.
  [[nodiscard]] NodePrices look_up(const std::string& objective, Id within, Id node_count) const;
  void write(std::string objective, Id within, const NodePrices& prices) {
    book_.add(std::move(objective), within, prices);
  }

  /// Null if it is empty.
  std::shared_ptr<const Certificate> close() &&;

 private:
  Certificate book_;
};

/// The objective under which every arc costs 0. Prices that bound it above 0 prove that there is no
/// circulation.
inline constexpr const char* kNoObjective = "none";

/// Whether the book's prices prove that. If it has none, they are looked for, and written down if there are
/// any.
bool is_proved_empty(const Network& network, Id within, Id origin, PriceBook& book);

}  // namespace popmatch::detail
