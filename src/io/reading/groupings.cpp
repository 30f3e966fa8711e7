#include "reading/groupings.h"

#include <algorithm>
#include <map>

#include "sheets/cell_lists.h"
#include "sheets/vocabulary.h"

namespace popmatch::detail {
namespace {

/// The words that say whom a header counts: "girls" of "Max. number of girls".
std::vector<std::string> words_for_whom(std::string_view header) {
  std::vector<std::string> words;
  const std::string key = name_key(header);
  for (std::string_view word : runs_in(key)) {
    const auto is_in = [&](Vocabulary list) { return knows(list, word); };
    const std::initializer_list<Vocabulary> lists{"seats", "minimum", "shares", "bound_filler", "agents"};
    if (std::none_of(lists.begin(), lists.end(), is_in)) words.emplace_back(word);
  }
  return words;
}

/// Whether they are the same words, but for a plural.
bool are_same_words(const std::vector<std::string>& words, const std::vector<std::string>& others) {
  const auto is_same = [](const std::string& a, const std::string& b) {
    return a == b || (b.size() > 2 && a == b + "s") || (a.size() > 2 && b == a + "s");
  };
  return !words.empty() && std::equal(words.begin(), words.end(), others.begin(), others.end(), is_same);
}

/// A letter stands for a sex only beside the letter for the other, since M is "male" and "Mädchen" alike.
bool is_letter_for(const Grouping& grouping, std::string_view key, Vocabulary sex) {
  constexpr std::size_t kMostSexes = 4;
  constexpr auto kFemaleAndMale =
      std::to_array<std::string_view>({"fm", "wm", "vm", "gb", "fg", "fh", "mj", "mh"});
  if (key.size() != 1 || grouping.groups.size() > kMostSexes) return false;
  const std::size_t own = sex == "female" ? 0 : 1;
  return std::any_of(kFemaleAndMale.begin(), kFemaleAndMale.end(), [&](std::string_view letters) {
    const auto is_the_other = [&](const Group& group) {
      return name_key(group.value) == letters.substr(1 - own, 1);
    };
    return letters[own] == key[0] &&
           std::any_of(grouping.groups.begin(), grouping.groups.end(), is_the_other);
  });
}

bool is_named_by(const Grouping& grouping, const Group& group, const std::vector<std::string>& words) {
  if (are_same_words(words, words_for_whom(group.value))) return true;
  if (are_same_words(words, words_for_whom(concat(grouping.header, " ", group.value)))) return true;
  const std::string key = name_key(group.value);
  for (Vocabulary sex : {"female", "male"}) {
    if (words.size() == 1 && knows(sex, words[0])) {
      return knows(sex, key) || is_letter_for(grouping, key, sex);
    }
  }
  return false;
}

/// A market's own file may carry columns too.
std::vector<Attribute> attributes_with_kept(const NamedMarket& market, const Reading& reading) {
  std::vector<Attribute> attributes = reading.attributes;
  for (const NamedColumn& column : market.constraints.kept) {
    Attribute& attribute = attributes.emplace_back(in_quotes(column.header), column.header);
    for (const auto& [agent, value] : column.values) attribute.add(agent.name, value);
  }
  return attributes;
}

/// The choices and the roster may each have a column of one header. Then the first value counts.
Grouping grouping_of(const std::vector<const Attribute*>& columns, const std::vector<std::string>& agents) {
  Grouping grouping{columns[0]->name};
  for (const Attribute* column : columns) {
    grouping.asked_as.insert(grouping.asked_as.end(), column->asked_as.begin(), column->asked_as.end());
  }
  std::map<std::string, Group> groups;
  for (const std::string& agent : agents) {
    const std::string key = name_key(agent);
    for (const Attribute* column : columns) {
      const auto own = column->value_of().find(key);
      if (own == column->value_of().end() || (is_padding(own->second) && own->second != "0")) continue;
      groups.try_emplace(own->second, Group{column->spelling_of().at(own->second)})
          .first->second.agents.push_back(agent);
      break;
    }
  }
  for (auto& [key, group] : groups) grouping.groups.push_back(std::move(group));
  return grouping;
}

}  // namespace

const Group& Grouping::with_value(std::string_view value, const Setting& option) const {
  const std::string key = name_key(value);
  for (const Group& group : groups) {
    if (name_key(group.value) == key) return group;
  }
  throw Error(concat(option, ": nobody has ", in_quotes(value), " under ", in_quotes(header),
                     ". Its values are ", quoted_values()));
}

std::string Grouping::quoted_values() const {
  Examples values;
  for (const Group& group : groups) values.add([&] { return in_quotes(group.value); });
  return values.text();
}

Groupings::Groupings(const NamedMarket& market, const Reading& reading) {
  const NameTable& answered = market.agents.owners.table;
  std::vector<std::string> agents;
  for (Id agent : below(answered.size())) agents.emplace_back(answered[agent]);
  if (market.constraints.roster) {
    NameFinder finder(answered, name_key);
    for (const Cited& agent : *market.constraints.roster) {
      if (finder.find(agent.name) == kNone) agents.push_back(agent.name);
    }
  }
  agent_count_ = size_of(agents);
  const std::vector<Attribute> attributes = attributes_with_kept(market, reading);
  std::map<std::string, std::vector<const Attribute*>> by_header;
  for (const Attribute& attribute : attributes) by_header[name_key(attribute.name)].push_back(&attribute);
  for (const auto& [key, columns] : by_header) all_.push_back(grouping_of(columns, agents));
}

const Grouping& Groupings::called(std::string_view column, const Setting& option) const {
  // Each group costs a pass over the jobs.
  constexpr std::size_t kMostGroups = 1'000;
  Examples others;
  for (const Grouping& grouping : all_) {
    const bool is_asked = std::count(grouping.asked_as.begin(), grouping.asked_as.end(), column) > 0;
    if (!is_asked && name_key(grouping.header) != name_key(column)) {
      others.add([&] { return in_quotes(grouping.header); });
      continue;
    }
    if (grouping.groups.empty()) {
      throw Error(concat(option, ": nobody has anything under ", in_quotes(grouping.header)));
    }
    if (grouping.groups.size() <= kMostGroups) return grouping;
    throw Error(concat(option, ": ", in_quotes(grouping.header), " has more values than the limit of ",
                       number(kMostGroups)));
  }
  Message remedy = concat("A table that is given as ", Setting{"roster"}, " may have it");
  if (others.count() > 0) remedy = concat("The columns that could sort them are ", others.text());
  throw Error(concat(option, ": no column ", in_quotes(column),
                     " stands beside the agents' names and choices. ", remedy));
}

std::vector<GroupsInHeader> Groupings::named_in(std::string_view header) const {
  const std::vector<std::string> words = words_for_whom(header);
  std::vector<GroupsInHeader> found;
  for (const Grouping& grouping : all_) {
    std::vector<std::string> for_each = words_for_whom(grouping.header);
    for_each.insert(for_each.begin(), "per");
    GroupsInHeader meant{&grouping};
    for (const Group& group : grouping.groups) {
      if (are_same_words(words, for_each) || is_named_by(grouping, group, words)) {
        meant.groups.push_back(&group);
      }
    }
    // Two spellings of one group, such as "F" and "girl", would each get the whole limit.
    const bool is_clear = meant.groups.size() == 1 || are_same_words(words, for_each);
    if (!meant.groups.empty() && is_clear) found.push_back(std::move(meant));
  }
  return found;
}

}  // namespace popmatch::detail
