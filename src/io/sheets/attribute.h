#pragma once

#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "market/names.h"

namespace popmatch::detail {

/// A column beside the agents that was not used otherwise, such as their class. Most are never asked about,
/// so the keys of their cells are made on first use.
class Attribute {
 public:
  using ByKey = std::map<std::string, std::string>;

  explicit Attribute(std::string header, std::string name = {}, std::vector<std::string> asked_as = {})
      : header(std::move(header)), name(std::move(name)), asked_as(std::move(asked_as)) {}

  /// As a message cites it, and as an option names it.
  std::string header;
  std::string name;
  /// The names by which options sort the agents by it.
  std::vector<std::string> asked_as;

  /// Of an agent's several rows, only one need have the value.
  void add(std::string_view agent, std::string_view value);
  /// By the key of the agent's name, the key of its value.
  [[nodiscard]] const ByKey& value_of() const { return keyed().value_of; }
  /// By the key of a value.
  [[nodiscard]] const ByKey& spelling_of() const { return keyed().spelling_of; }

 private:
  struct Keyed {
    ByKey value_of;
    ByKey spelling_of;
  };
  [[nodiscard]] const Keyed& keyed() const;

  Names agents_;
  Names values_;
  mutable std::optional<Keyed> keyed_;
};

}  // namespace popmatch::detail
