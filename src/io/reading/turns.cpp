#include "reading/turns.h"

#include <algorithm>
#include <map>
#include <set>

#include "bytes/unicode.h"
#include "reading/groupings.h"
#include "sheets/cell_lists.h"
#include "sheets/header_words.h"
#include "sheets/limits_on_groups.h"

namespace popmatch::detail {
namespace {

class TurnOrder {
 public:
  TurnOrder(const Grouping& grouping, std::string_view column) : grouping_(grouping), column_(column) {}

  /// Whoever is in none of these groups comes last.
  std::vector<Group> as_told(std::string_view order) {
    const std::string word = name_key(order);
    if (const auto numbers = by_number(); numbers && (word == "highest" || word == "lowest")) {
      return in_order(*numbers, word == "highest");
    }
    std::vector<Group> groups;
    std::set<const Group*> seen;
    const auto values = split(order, ',');
    for (const std::string_view& value : values) {
      // Cells such as "0" and "none" put an agent in no group, and so last.
      if (!groups.empty() && &value == &values.back() && is_padding(trimmed(value))) break;
      const Group& group = grouping_.with_value(trimmed(value), option());
      if (!seen.insert(&group).second) {
        throw Error(concat(option(), ": ", in_quotes(group.value), " is given twice"));
      }
      groups.push_back(group);
    }
    if (groups.empty()) ask_for_values();
    return groups;
  }

  std::vector<Group> as_is_plain() {
    if (std::optional<Group> yes = those_who_say_yes()) return {std::move(*yes)};
    const auto numbers = by_number();
    if (!numbers) ask_for_values();
    constexpr double kEarliestCalendarYear = 1900;
    const HeaderWords words(grouping_.header);
    const bool is_a_calendar_year = numbers->rbegin()->first >= kEarliestCalendarYear;
    if (words.any("more_goes_first") && !is_a_calendar_year) return in_order(*numbers, true);
    if (words.only("less_goes_first", "ids", "classes") && words.any("less_goes_first") &&
        numbers->begin()->first == 1) {
      return in_order(*numbers, false);
    }
    throw Error(concat(option(), ": ", in_quotes(grouping_.header),
                       " does not show which end goes first. Give ", option("highest"), " or ",
                       option("lowest")));
  }

  /// Which end of the numbers goes first, in words for a note. It is empty for other values.
  std::string_view end;

 private:
  [[nodiscard]] Setting option(std::string_view order = {}) const {
    if (order.empty()) return {"served_first"};
    return {"served_first", {concat(column_, "=", order)}};
  }

  [[noreturn]] void ask_for_values() const {
    constexpr std::size_t kValuesInExample = 2;
    std::string example;
    for (Id at : below(std::min(grouping_.groups.size(), kValuesInExample))) {
      example += concat(at == 0 ? "" : ",", grouping_.groups[at].value);
    }
    throw Error(concat(option(), ": the values of ", in_quotes(grouping_.header), " have no plain order: ",
                       grouping_.quoted_values(), ". List them from first to last, as in ", option(example)));
  }

  /// Nothing, unless every value is a yes or a no.
  [[nodiscard]] std::optional<Group> those_who_say_yes() const {
    Group yes{concat(grouping_.header, ": yes")};
    for (const Group& group : grouping_.groups) {
      const std::optional<bool> says_yes = parse_yes_or_no(group.value);
      if (!says_yes) return std::nullopt;
      if (*says_yes) yes.agents.insert(yes.agents.end(), group.agents.begin(), group.agents.end());
    }
    if (yes.agents.empty()) {
      throw Error(concat(option(), ": nobody has a yes under ", in_quotes(grouping_.header)));
    }
    return yes;
  }

  /// Nothing, unless every value is a number.
  [[nodiscard]] std::optional<std::map<double, Group>> by_number() const {
    std::map<double, Group> groups;
    for (const Group& group : grouping_.groups) {
      const std::optional<double> value = parse_decimal(group.value);
      if (!value) return std::nullopt;
      std::vector<std::string>& agents = groups.try_emplace(*value, Group{group.value}).first->second.agents;
      agents.insert(agents.end(), group.agents.begin(), group.agents.end());
    }
    return groups;
  }

  std::vector<Group> in_order(const std::map<double, Group>& numbers, bool is_highest_first) {
    std::vector<Group> groups;
    groups.reserve(numbers.size());
    for (const auto& [value, group] : numbers) groups.push_back(group);
    if (is_highest_first) std::reverse(groups.begin(), groups.end());
    end = is_highest_first ? ", highest first" : ", lowest first";
    return groups;
  }

  const Grouping& grouping_;
  std::string_view column_;
};

}  // namespace

void add_served_first(NamedMarket& market, Reading& reading) {
  const std::string_view asked = reading.options.served_first;
  if (asked.empty()) return;
  const auto where = [] { return Setting{"served_first"}; };
  NamedConstraints& constraints = market.constraints;
  if (!constraints.served_first.empty()) {
    throw Error(concat("the market says already who is served first, so ", where(), " does not apply"));
  }
  const std::string column = column_of_served_first(asked);
  const Groupings groupings(market, reading);
  const Grouping& grouping = groupings.called(column, where());
  TurnOrder order(grouping, column);
  const std::size_t mark = asked.find('=');
  const std::vector<Group> groups =
      mark == std::string_view::npos ? order.as_is_plain() : order.as_told(asked.substr(mark + 1));
  Examples turns;
  std::size_t others = groupings.agent_count();
  for (const Group& group : groups) {
    std::vector<Cited>& members = constraints.served_first.emplace_back();
    for (const std::string& agent : group.agents) members.push_back({agent, where});
    // A bare number would say nothing in a report.
    const bool is_a_number = parse_decimal(group.value).has_value();
    constraints.names_of_groups.push_back(is_a_number ? concat(grouping.header, " ", group.value)
                                                      : group.value);
    turns.add([&] { return concat(in_quotes(group.value), " (", number(group.agents.size()), ")"); });
    others -= group.agents.size();
  }
  reading.notes.push_back(concat("served in turn by ", in_quotes(grouping.header), order.end, ": ",
                                 turns.text(),
                                 others == 0 ? "" : concat(", and then the other ", number(others))));
}

}  // namespace popmatch::detail
