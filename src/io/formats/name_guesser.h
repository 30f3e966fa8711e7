// Finds many names of a mapped or padded text at once. `NameTable` keeps only short names in its slots, so
// each longer one costs it two more cache misses, one after the other. Here a hash gives a guess at the id,
// and a whole batch takes each step together, so that the misses overlap.
#pragma once

#include <algorithm>
#include <array>
#include <cstring>
#include <span>
#include <string_view>

#include "market/names.h"

namespace popmatch::detail {

class NameGuesser {
 public:
  /// A key holds this many bytes from the start of a name, and they must be there to read.
  static constexpr std::size_t kKeyBytes = 32;
  /// A shorter name is filled up with zeros. No name may have a zero of its own.
  using Key = std::array<std::uint64_t, kKeyBytes / 8>;

  struct Search {
    Key key{};
    std::string_view name;
    std::uint32_t hash = 0;
    Id id = kNone;
  };

  /// A table that goes by numbers needs no help, and gets no keys.
  explicit NameGuesser(const NameTable& table)
      : table_(table), keys_(table.numbering() ? 0 : table.size()), slots_(3 * keys_.size() + 1) {
    for (Id id : below(keys_.size())) {
      const std::string_view front = table[id].substr(0, kKeyBytes);
      std::memcpy(keys_[id].data(), front.data(), front.size());
    }
    constexpr Id kAhead = 16;
    for (Id id : below(keys_.size())) {
      if (id + kAhead < keys_.size()) prefetch(&slots_[home_of(hash_of(keys_[id + kAhead]))]);
      const std::uint32_t hash = hash_of(keys_[id]);
      slots_[locate(hash)] = {hash, id};
    }
  }

  /// It has no branch on the name's length.
  [[gnu::always_inline]] static void start(std::string_view name, Search& search) {
    Key bytes;
    Key masks;
    std::memcpy(bytes.data(), name.data(), kKeyBytes);
    std::memcpy(masks.data(), &kMasks[kKeyBytes - std::min(name.size(), kKeyBytes)], kKeyBytes);
    for (std::size_t at = 0; at < bytes.size(); ++at) search.key[at] = bytes[at] & masks[at];
    search.name = name;
  }

  /// Sets each id to what `NameTable::find` would give.
  void finish(std::span<Search> searches) const {
    for (Search& search : searches) {
      search.hash = hash_of(search.key);
      prefetch(&slots_[home_of(search.hash)]);
    }
    for (Search& search : searches) {
      search.id = slots_[locate(search.hash)].id;
      if (search.id != kNone) prefetch(&keys_[search.id]);
    }
    for (Search& search : searches) {
      if (!is_guessed_rightly(search)) search.id = table_.find(search.name);
    }
  }

 private:
  struct Slot {
    std::uint32_t hash = 0;
    Id id = kNone;
  };

  /// From any position n, the next bytes are `kKeyBytes - n` with all bits set, and then zeros.
  static constexpr auto kMasks = [] {
    std::array<unsigned char, 2 * kKeyBytes> masks{};
    for (std::size_t at = 0; at < kKeyBytes; ++at) masks[at] = 0xff;
    return masks;
  }();

  /// Its seed differs from run to run, so that no file can crowd the slots.
  static std::uint32_t hash_of(const Key& key) {
    auto hash = static_cast<std::uint64_t>(reinterpret_cast<std::uintptr_t>(kMasks.data()));
    for (std::uint64_t word : key) hash = (hash ^ (hash >> 32) ^ word) * kGoldenGamma;
    return static_cast<std::uint32_t>(hash >> 32);
  }

  [[nodiscard]] bool is_guessed_rightly(const Search& search) const {
    if (search.id == kNone) return false;
    if (search.name.size() >= kKeyBytes) return table_[search.id] == search.name;
    std::uint64_t differences = 0;
    for (std::size_t at = 0; at < search.key.size(); ++at) {
      differences |= search.key[at] ^ keys_[search.id][at];
    }
    return differences == 0;
  }

  [[nodiscard]] std::size_t home_of(std::uint32_t hash) const {
    return static_cast<std::size_t>(std::uint64_t{hash} * slots_.size() >> 32);
  }

  /// The slot that has this hash, or the free one where it belongs.
  [[nodiscard]] std::size_t locate(std::uint32_t hash) const {
    std::size_t at = home_of(hash);
    while (slots_[at].hash != hash && slots_[at].id != kNone) at = at + 1 == slots_.size() ? 0 : at + 1;
    return at;
  }

  const NameTable& table_;
  Array<Key> keys_;
  Array<Slot> slots_;
};

}  // namespace popmatch::detail
