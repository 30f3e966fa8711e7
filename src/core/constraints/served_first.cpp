#include "constraints/served_first.h"

namespace popmatch::detail {

ResolvedConstraint resolve_served_first(ConstraintResolver& resolver) {
  if (resolver.named.served_first.empty()) return nullptr;
  auto kind = std::make_shared<ServedFirst>();
  Groups& groups = kind->members;
  kind->group_of.assign(resolver.agents.size(), kNone);
  std::vector<std::string> names = resolver.named.names_of_groups;
  names.resize(resolver.named.served_first.size());
  for (Id at : below(names.size())) {
    for (const Cited& cited : resolver.named.served_first[at]) {
      const Id agent = resolver.find_agent(cited);
      if (agent == kNone) continue;
      if (std::exchange(kind->group_of[agent], groups.count()) != kNone) {
        resolver.refuse(cited,
                        concat(in_quotes(cited.name), " stands twice among those who are served first"));
      }
      groups.items.push_back(agent);
    }
    if (groups.items.size() == groups.start.back()) continue;
    groups.start.push_back(size_of(groups.items));
    kind->names.push_back(std::move(names[at]));
  }
  if (groups.count() == 0) return nullptr;
  std::replace(kind->group_of.begin(), kind->group_of.end(), kNone, groups.count());
  return kind;
}

std::string Turn::name_of(std::string_view stage) const {
  return groups == nullptr ? std::string(stage) : concat(stage, " of group ", std::to_string(group + 1));
}

std::vector<Turn> turns_of(const Constraints& constraints) {
  const auto* groups = constraints.find<ServedFirst>();
  if (groups == nullptr) return {Turn()};
  const bool has_others = groups->members.items.size() < groups->group_of.size();
  std::vector<Turn> turns;
  for (Id group : below(groups->members.count() + (has_others ? 1 : 0))) {
    turns.push_back({.groups = groups, .group = group, .is_last = false});
  }
  turns.back().is_last = true;
  return turns;
}

}  // namespace popmatch::detail
