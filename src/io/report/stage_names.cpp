#include "report/stage_names.h"

#include <algorithm>
#include <charconv>

#include "constraints/served_first.h"

namespace popmatch::detail {
namespace {

/// It is 0 if the last word is no number.
Id last_number_in(std::string_view name) {
  const std::string_view word = name.substr(name.rfind(' ') + 1);
  Id value = 0;
  std::from_chars(word.data(), word.data() + word.size(), value);
  return value;
}

}  // namespace

StageParts parts_of(const Stage& stage) {
  const std::string_view name = stage.name;
  StageParts parts{.measure = name.substr(0, name.find(" of group "))};
  parts.number = last_number_in(parts.measure);
  if (parts.measure != name && last_number_in(name) > 0) parts.group = last_number_in(name) - 1;
  return parts;
}

bool is_about_placing(const Stage& stage) {
  return stage.name == "size" || stage.name.starts_with("spread ");
}

std::uint64_t gap_of(const Stage& stage) {
  return std::max(stage.value, stage.bound) - std::min(stage.value, stage.bound);
}

std::string name_of_group(const MarketData& market, Id group) {
  const auto* groups = market.constraints.find<ServedFirst>();
  if (groups == nullptr || group >= groups->names.size()) return "Everybody else";
  if (groups->names[group].empty()) return concat("Group ", number(group + 1));
  return groups->names[group];
}

}  // namespace popmatch::detail
