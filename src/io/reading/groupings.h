// The agents as a column beside them sorts them into groups, such as classes.
#pragma once

#include "market/named_lists.h"
#include "sheets/reading.h"

namespace popmatch::detail {

struct Group {
  std::string value;
  std::vector<std::string> agents{};
};

struct Grouping {
  std::string header;
  /// The names by which options ask for it.
  std::vector<std::string> asked_as{};
  /// An agent with an empty cell is in none.
  std::vector<Group> groups{};

  /// Throws `Error`, which begins with the option, if nobody has the value.
  [[nodiscard]] const Group& with_value(std::string_view value, const Setting& option) const;
  [[nodiscard]] std::string quoted_values() const;
};

/// The groups that a header such as "Max girls" or "Max per class" may speak of.
struct GroupsInHeader {
  const Grouping* grouping;
  std::vector<const Group*> groups{};
};

class Groupings {
 public:
  Groupings(const NamedMarket& market, const Reading& reading);

  [[nodiscard]] Id agent_count() const { return agent_count_; }
  /// Throws `Error`, which begins with the option, unless such a column sorts the agents.
  [[nodiscard]] const Grouping& called(std::string_view column, const Setting& option) const;
  /// One for each column that fits.
  [[nodiscard]] std::vector<GroupsInHeader> named_in(std::string_view header) const;

 private:
  std::vector<Grouping> all_;
  Id agent_count_ = 0;
};

}  // namespace popmatch::detail
