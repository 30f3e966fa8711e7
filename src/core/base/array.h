// Ids, and the flat arrays that they index.
#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "base/allocator.h"

namespace popmatch::detail {

using Id = std::uint32_t;
inline constexpr Id kNone = UINT32_MAX;

template <class T>
using Array = std::vector<T, ArrayAllocator<T>>;

template <class Container>
Id size_of(const Container& container) {
  return static_cast<Id>(container.size());
}

/// The ids from `first` up to, but without, `last`.
struct Range {
  struct Iterator {
    Id at;
    Id operator*() const { return at; }
    void operator++() { ++at; }
    bool operator!=(Iterator other) const { return at < other.at; }
  };
  Id first = 0;
  Id last = 0;

  [[nodiscard]] Iterator begin() const { return {first}; }
  [[nodiscard]] Iterator end() const { return {last}; }
  [[nodiscard]] Id size() const { return last - first; }
};

/// An id that cannot pass for one of another kind. To arithmetic and to arrays it is a plain `Id`.
template <class Tag>
class Numbered {
 public:
  constexpr Numbered(Id value = 0) : value_(value) {}
  template <class Other>
  Numbered(Numbered<Other>) = delete;

  constexpr operator Id() const { return value_; }
  constexpr Numbered& operator++() { return *this = value_ + 1; }

 private:
  Id value_;
};

template <class Typed>
struct RangeOf : Range {
  struct Iterator : Range::Iterator {
    Typed operator*() const { return at; }
  };
  [[nodiscard]] Iterator begin() const { return {{first}}; }
  [[nodiscard]] Iterator end() const { return {{last}}; }
};

inline Range below(std::size_t count) { return {0, static_cast<Id>(count)}; }

inline Array<Id> all_ids(Id count) {
  Array<Id> ids(count);
  for (Id id : below(count)) ids[id] = id;
  return ids;
}

/// Always inlined, because a compiler may drop a call to a function that only prefetches.
[[gnu::always_inline]] inline void prefetch([[maybe_unused]] const void* address) {
#if defined(__GNUC__)
  __builtin_prefetch(address);
#endif
}

/// Asks for an array's first few cache lines.
template <class T>
[[gnu::always_inline]] inline void prefetch_front(const Array<T>& array) {
  for (std::size_t at = 0; at < array.size() && at < 256 / sizeof(T); at += 64 / sizeof(T)) {
    prefetch(&array[at]);
  }
}

class Bits {
 public:
  Bits() = default;
  explicit Bits(std::size_t count) : words_(count / 64 + 1) {}

  bool operator[](Id bit) const { return ((words_[bit / 64] >> (bit % 64)) & 1) != 0; }
  void set(Id bit) { words_[bit / 64] |= std::uint64_t{1} << (bit % 64); }
  void clear(Id bit) { words_[bit / 64] &= ~(std::uint64_t{1} << (bit % 64)); }

 private:
  Array<std::uint64_t> words_;
};

}  // namespace popmatch::detail
