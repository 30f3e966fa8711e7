// The quotas that options and columns ask for: balance, limits on a group, and agents who are kept apart.
#pragma once

#include <set>

#include "market/named_lists.h"
#include "sheets/reading.h"

namespace popmatch::detail {

/// Adds to a market's quotas, and keeps their names different.
class QuotaList {
 public:
  explicit QuotaList(std::vector<NamedQuota>& quotas);
  void add(NamedQuota quota);

 private:
  std::vector<NamedQuota>& quotas_;
  std::set<std::string> names_;
};

/// The jobs and their seats must be final, since a limit may be a share of those.
void add_quotas(NamedMarket& market, Reading& reading);

}  // namespace popmatch::detail
