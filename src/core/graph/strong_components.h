#pragma once

#include <algorithm>

#include "base/groups.h"

namespace popmatch::detail {

/// For each node, an id that it shares with just those nodes that it reaches and is reached by (Tarjan).
inline Array<Id> strong_components(const Groups& successors) {
  const Id count = successors.count();
  Array<Id> component(count, kNone);
  Array<Id> entered(count, kNone);
  Array<Id> lowest(count);
  Array<Id> cursor = successors.start;
  Array<Id> path;
  Array<Id> open;
  Id clock = 0;
  const auto enter = [&](Id node) {
    entered[node] = lowest[node] = clock++;
    path.push_back(node);
    open.push_back(node);
  };
  for (Id root : below(count)) {
    if (entered[root] == kNone) enter(root);
    while (!path.empty()) {
      const Id node = path.back();
      if (cursor[node] < successors.start[node + 1]) {
        const Id next = successors.items[cursor[node]];
        if (entered[next] == kNone) {
          enter(next);
          continue;
        }
        if (component[next] == kNone) lowest[node] = std::min(lowest[node], lowest[next]);
        ++cursor[node];
        continue;
      }
      path.pop_back();
      while (lowest[node] == entered[node] && component[node] == kNone) {
        component[open.back()] = node;
        open.pop_back();
      }
    }
  }
  return component;
}

}  // namespace popmatch::detail
