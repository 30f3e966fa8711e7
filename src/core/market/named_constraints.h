// Constraints by name, as readers and the builder collect them.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "base/error_list.h"
#include "base/message.h"
#include "market/draft.h"

namespace popmatch::detail {

/// A name, and where it stands.
struct Cited {
  std::string name;
  /// It is only called for an error.
  std::function<Message()> where;
};

using CitedPair = std::array<Cited, 2>;

struct NamedSupervisor {
  Cited name;
  Pool bounds{};
  /// Each agent, and whether it is tied with the one before.
  std::vector<std::pair<Cited, bool>> ranking{};
};

struct NamedPeriod {
  Cited name;
  std::vector<Cited> jobs{};
};

struct NamedQuota {
  Cited name;
  Counting counting = Counting::kTogether;
  /// Either is absent if all are meant.
  std::optional<std::vector<Cited>> agents{};
  std::optional<std::vector<Cited>> jobs{};
  Id minimum = 0;
  Id maximum = kNone;
  /// What the user asked for, as in "Balancing by Class", if a reader made the quota from that.
  std::string purpose{};
};

struct NamedColumn {
  std::string header;
  /// By agent, or by job.
  std::vector<std::pair<Cited, std::string>> values{};
};

struct NamedConstraints {
  std::vector<std::pair<Cited, Id>> minimums;
  std::vector<Cited> may_close;
  /// For every job that has seats.
  std::optional<Id> minimum_of_all;
  bool all_may_close = false;
  std::vector<NamedSupervisor> supervisors;
  /// A job and its supervisor. Where no supervisor is declared above, these are labels.
  std::vector<CitedPair> supervised;
  /// An agent and a job.
  std::vector<CitedPair> pins;
  std::vector<CitedPair> bans;
  std::vector<std::vector<Cited>> teams;
  std::vector<std::pair<Cited, Id>> places;
  /// By agent, from a reader that knows their ids.
  Array<Id> places_by_id;
  std::optional<Id> places_of_all;
  std::vector<NamedPeriod> periods;
  std::vector<NamedQuota> quotas;
  std::vector<std::vector<Cited>> served_first;
  /// What the user calls those groups, as in "Senior". It is empty if they have no names.
  std::vector<std::string> names_of_groups;
  /// Everybody, whether they answered or not.
  std::optional<std::vector<Cited>> roster;
  /// No constraint, but it names agents in the same way.
  std::vector<NamedColumn> kept;
  /// Likewise, for the handouts alone.
  std::vector<NamedColumn> details;
  std::vector<NamedColumn> details_of_jobs;
};

}  // namespace popmatch::detail
