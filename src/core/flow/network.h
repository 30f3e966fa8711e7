// A network whose arcs have lower and upper bounds. A circulation gives each arc a flow within its bounds,
// so that as much enters each node as leaves it.
#pragma once

#include <cstdint>
#include <functional>

#include "base/array.h"

namespace popmatch::detail {

struct Arc {
  Id tail;
  Id head;
  Id lower;
  Id upper;

  [[nodiscard]] bool is_fixed() const { return lower == upper; }
};

struct Network {
  Id node_count = 0;
  Array<Arc> arcs;

  Id add_arc(Arc arc) {
    arcs.push_back(arc);
    return size_of(arcs) - 1;
  }
};

/// By arc.
using Flow = Array<Id>;

/// What a unit of flow costs on an arc.
using Cost = std::function<int(Id arc)>;

/// By node. An arc's reduced cost is its cost, plus its head's price, less its tail's. A circulation is
/// cheapest exactly when, under some prices, each arc of positive reduced cost is at its lower bound, and
/// each of negative reduced cost at its upper bound.
using NodePrices = Array<std::int64_t>;

}  // namespace popmatch::detail
