#pragma once

#include <string_view>

#include "bytes/unicode.h"
#include "market/named_lists.h"

namespace popmatch::detail {

/// Gives all spellings of a name one id, and keeps the commonest.
class Spellings {
 public:
  Id intern(std::string_view text, Position position);
  /// For texts that mostly differ, this spares the tables their growing.
  void reserve(std::size_t count);
  [[nodiscard]] Id size() const { return keys_.size(); }
  /// By id, its commonest spelling, made tidy.
  [[nodiscard]] Names spellings() const;
  [[nodiscard]] CitedNames names() const { return {NameTable(spellings()), positions_}; }

 private:
  struct Use {
    Id name;
    Id count;
  };
  NameTable texts_;
  Array<Use> uses_;
  NameTable keys_;
  Array<Position> positions_;
};

/// Names that other tables have shown to be of one side.
class KnownNames {
 public:
  void add(std::string_view name) { keys_.intern(name_key(name)); }
  void add(const NameTable& names) {
    keys_.reserve(keys_.size() + names.size());
    for (Id id : below(names.size())) add(names[id]);
  }
  [[nodiscard]] bool empty() const { return keys_.size() == 0; }
  [[nodiscard]] Id size() const { return keys_.size(); }
  [[nodiscard]] bool has(std::string_view name) const {
    return !empty() && keys_.find(name_key(name)) != kNone;
  }
  [[nodiscard]] bool nearly_has(std::string_view name) const {
    return is_nearly_one_of(keys_.names(), name_key(name));
  }

 private:
  NameTable keys_;
};

}  // namespace popmatch::detail
