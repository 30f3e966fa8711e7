// The lottery makes every free choice between people. Its tickets come from the seed and the names
// alone, so the order of the rows never matters. docs/certificates.md fixes the method for good.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "market/market_data.h"
#include "market/parts.h"

namespace popmatch::detail {

inline constexpr std::string_view kLotteryMethod = "splitmix64-names-1";

enum class TicketFor : std::uint64_t { kAgent = 1, kJob = 2 };

/// The lower ticket wins.
std::uint64_t draw_ticket(std::uint64_t seed, TicketFor side, std::string_view name);

/// The ids, from the lowest ticket to the highest.
Array<Id> ticket_order(const Names& names, std::uint64_t seed, TicketFor side);

/// Lists of the market with every tie broken. Strict lists are used as they are, without a copy.
class StrictLists {
 public:
  StrictLists(const MarketData& market, const Lists& stated, std::uint64_t seed);

  const Lists& operator*() const { return drawn_ ? *drawn_ : stated_; }
  [[nodiscard]] bool drew() const { return drawn_.has_value(); }

 private:
  const Lists& stated_;
  std::optional<Lists> drawn_;
};

/// Lists of the market, with agents, jobs and the members of each tie
/// in the order of their tickets. Whatever works on this copy cannot favour an early row.
Part in_lottery_order(const MarketData& market, const Lists& lists, std::uint64_t seed);

}  // namespace popmatch::detail
