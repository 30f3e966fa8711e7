#pragma once

#include <span>
#include <string>
#include <string_view>

#include "base/array.h"

namespace popmatch::detail {

/// Names by id, in one block of text.
class Names {
 public:
  [[nodiscard]] Id size() const { return size_of(ends_); }
  std::string_view operator[](Id id) const {
    const Id begin = id == 0 ? 0 : ends_[id - 1];
    return {text_.data() + begin, ends_[id] - begin};
  }
  [[nodiscard]] bool is_ascii() const;
  /// Throws `Error` past the limit on names.
  void push_back(std::string_view name);

  [[gnu::always_inline]] void prefetch_end(Id id) const { prefetch(&ends_[id]); }
  [[gnu::always_inline]] void prefetch_text(Id id) const { prefetch(text_.data() + ends_[id] - 1); }

 private:
  Array<char> text_;
  Array<Id> ends_;
};

/// Finds ids by name. Short names live in the slots, so that a look-up costs one cache miss, and the
/// batch calls overlap those misses.
class NameTable {
 public:
  NameTable() = default;
  /// Where a name repeats, its first id is the one found.
  explicit NameTable(Names names);

  [[nodiscard]] Id size() const { return names_.size(); }
  std::string_view operator[](Id id) const { return names_[id]; }
  [[nodiscard]] const Names& names() const { return names_; }
  Names take_names() &&;

  void reserve(std::size_t count);
  /// `kNone` for a name that is not here.
  [[nodiscard]] Id find(std::string_view name) const;
  void find_all(std::span<const std::string_view> names, Id* ids) const;
  /// A new name gets the next id.
  Id intern(std::string_view name);
  void intern_all(std::span<const std::string_view> names, Id* ids);

 private:
  struct Slot {
    std::uint64_t head = 0;
    std::uint32_t tail = 0;  // Never 0 in a slot that is in use.
    Id id = 0;
  };

  static Slot key_of(std::string_view name);
  [[nodiscard]] std::size_t home_of(const Slot& key) const;
  [[nodiscard]] std::size_t locate(const Slot& key, std::size_t home, std::string_view name) const;
  template <class Visit>
  void for_each_key(std::span<const std::string_view> names, Visit visit) const;

  Names names_;
  Array<Slot> slots_;
};

/// Why this cannot be a name, or an empty text if it can.
std::string name_fault(std::string_view name);

/// `; did you mean "Compilers"?`, or an empty text if there are no names.
std::string suggest_nearest(const Names& names, std::string_view unknown);

}  // namespace popmatch::detail
