#pragma once

#include <algorithm>
#include <array>
#include <cstring>
#include <span>
#include <string>
#include <string_view>

#include "base/array.h"
#include "base/random.h"
#include "market/numbering.h"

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
  void reserve(std::size_t count, std::size_t bytes) {
    ends_.reserve(count);
    text_.reserve(bytes);
  }

  [[gnu::always_inline]] void prefetch_first_names() const {
    prefetch(ends_.data());
    prefetch(text_.data());
  }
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

  /// `bytes` is a guess at the length of all their names.
  void reserve(std::size_t count, std::size_t bytes = 0);
  [[nodiscard]] const std::optional<Numbering>& numbering() const { return numbering_; }
  [[nodiscard, gnu::always_inline]] Id find(std::string_view name) const { return finish(start(name)); }
  /// Calls `take(at, find(name_at(at)))` for each `at` below `count`. Names are asked for once, in order.
  /// Stops and returns false as soon as `take` does.
  template <class NameAt, class Take>
  bool find_each(Id count, NameAt name_at, Take take) const {
    return for_each_search(count, name_at,
                           [&](Id at, const Search& search) { return take(at, finish(search)); });
  }
  /// A new name gets the next id.
  Id intern(std::string_view name);
  void intern_all(std::span<const std::string_view> names, Id* ids);

  /// `find` in two halves, so that a reader can go on scanning while the slot is fetched.
  struct Search {
    std::string_view name;
    std::uint64_t head;
    std::uint32_t tail;
    /// Its first slot, or under a numbering its id.
    Id home;
  };
  [[nodiscard, gnu::always_inline]] Search start(std::string_view name) const {
    if (numbering_) return {name, 0, 0, numbering_->id_of(name)};
    const Slot key = key_of(name);
    const Id home = home_of(key.head, key.tail);
    prefetch(&slots_[home]);
    return {name, key.head, key.tail, home};
  }
  [[nodiscard, gnu::always_inline]] Id finish(const Search& search) const {
    if (numbering_) return search.home < size() ? search.home : kNone;
    // Nearly every name is in its own bucket. Comparing all four slots costs less than one mispredicted
    // branch.
    Id id = kNone;
    for (Id at = 0; at < kBucket; ++at) {
      const Slot& slot = slots_[search.home + at];
      id &= slot.id | -static_cast<Id>(((slot.head ^ search.head) | (slot.tail ^ search.tail)) != 0);
    }
    return id != kNone && search.tail != kLongName ? id : slots_[locate(search)].id;
  }

 private:
  static constexpr std::uint32_t kLongName = 0xff000000;
  static constexpr Id kInFlight = 16;
  /// A search begins at a multiple of this, which is one cache line.
  static constexpr Id kBucket = 4;
  struct Slot {
    std::uint64_t head = 0;
    std::uint32_t tail = 0;  // Never 0 in a slot that is in use.
    Id id = kNone;
  };

  template <class Word>
  static std::uint64_t load(const char* bytes) {
    Word word = 0;
    std::memcpy(&word, bytes, sizeof word);
    return word;
  }

  /// It differs from run to run, so that no file can be made to collide. Ids do not depend on it.
  static std::uint64_t hash_seed() { return reinterpret_cast<std::uintptr_t>(&hash_of_long); }
  static std::uint64_t hash_of_long(std::string_view name);

  /// Up to 11 bytes are packed without loss, by loads that overlap; longer names are hashed.
  static Slot key_of(std::string_view name) {
    const char* text = name.data();
    const std::size_t length = name.size();
    const auto byte = [&](std::size_t at) { return std::uint32_t{static_cast<unsigned char>(text[at])}; };
    const auto tag = static_cast<std::uint32_t>(length + 1) << 24;
    if (length < 4) return {length == 0 ? 0 : byte(0) | byte(length / 2) << 8 | byte(length - 1) << 16, tag};
    if (length <= 8) return {load<std::uint32_t>(text) | load<std::uint32_t>(text + length - 4) << 32, tag};
    if (length > 11) return {hash_of_long(name), kLongName};
    return {load<std::uint64_t>(text),
            tag | byte(length - 3) | byte(length - 2) << 8 | byte(length - 1) << 16};
  }

  [[nodiscard]] Id home_of(std::uint64_t head, std::uint32_t tail) const {
    std::uint64_t hash = (head ^ hash_seed()) * kGoldenGamma;
    hash = (hash ^ (hash >> 32) ^ tail) * 0xd6e8feb86659fd93;
    return static_cast<Id>((hash >> 32) * (slots_.size() / kBucket) >> 32) * kBucket;
  }

  /// The slot that holds this name, or the free one where it belongs.
  [[nodiscard]] std::size_t locate(const Search& search) const {
    for (std::size_t at = search.home;; at = at + 1 == slots_.size() ? 0 : at + 1) {
      const Slot& slot = slots_[at];
      if (slot.head == search.head && slot.tail == search.tail) {
        if (search.tail != kLongName || names_[slot.id] == search.name) return at;
      } else if (slot.tail == 0) {
        return at;
      }
    }
  }

  template <class NameAt, class Visit>
  bool for_each_search(Id count, NameAt name_at, Visit visit) const {
    std::array<Search, kInFlight> searches;
    for (Id at : below(std::min(kInFlight, count))) searches[at] = start(name_at(at));
    for (Id at : below(count)) {
      const Search search = searches[at % kInFlight];
      if (at + kInFlight < count) searches[at % kInFlight] = start(name_at(at + kInFlight));
      if (!visit(at, search)) return false;
    }
    return true;
  }

  /// Takes names for as long as they keep to one numbering, and returns how many did.
  Id intern_numbered(std::span<const std::string_view> names, Id* ids);
  void make_room(std::size_t count);
  void hash_all_names();

  Names names_;
  /// While there is one, the slots are not used.
  std::optional<Numbering> numbering_;
  std::size_t expected_ = 0;
  Array<Slot> slots_ = Array<Slot>(kBucket);
};

/// Why this cannot be a name, or an empty text if it can.
std::string name_fault(std::string_view name);

/// Whether it may be one of the names, misspelt.
bool is_nearly_one_of(const Names& names, std::string_view unknown);

/// `; did you mean "Compilers"?`, or an empty text if there are no names.
std::string suggest_nearest(const Names& names, std::string_view unknown);

}  // namespace popmatch::detail
