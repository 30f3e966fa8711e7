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
  /// This many bytes from the start of a name are hashed, and must be there to read.
  static constexpr std::size_t kHashedBytes = 32;

  struct Search {
    std::string_view name;
    std::uint32_t hash = 0;
    Id id = kNone;
  };

  /// A table that goes by numbers needs no help, and gets no slots.
  explicit NameGuesser(const NameTable& table)
      : table_(table), slots_(table.numbering() ? 1 : 3 * std::size_t{table.size()} + 1) {
    if (table.numbering()) return;
    for (Id id : below(table.size())) {
      const std::string_view name = table[id].substr(0, kHashedBytes);
      std::array<char, kHashedBytes> padded{};
      std::memcpy(padded.data(), name.data(), name.size());
      const std::uint32_t hash = hash_of({padded.data(), name.size()});
      slots_[locate(hash)] = {hash, id};
    }
  }

  [[nodiscard, gnu::always_inline]] Search start(std::string_view name) const {
    const std::uint32_t hash = hash_of(name);
    prefetch(&slots_[home_of(hash)]);
    return {name, hash};
  }

  /// Sets each id to what `NameTable::find` would give.
  void finish(std::span<Search> searches) const {
    const Names& names = table_.names();
    for (Search& search : searches) {
      search.id = slots_[locate(search.hash)].id;
      if (search.id != kNone) names.prefetch_end(search.id);
    }
    for (const Search& search : searches) {
      if (search.id == kNone) continue;
      prefetch(names[search.id].data());
      names.prefetch_text(search.id);
    }
    for (Search& search : searches) {
      if (search.id == kNone || names[search.id] != search.name) search.id = table_.find(search.name);
    }
  }

 private:
  struct Slot {
    std::uint32_t hash = 0;
    Id id = kNone;
  };

  /// From any position n, the next bytes are `kHashedBytes - n` with all bits set, and then zeros.
  static constexpr auto kMasks = [] {
    std::array<unsigned char, 2 * kHashedBytes> masks{};
    for (std::size_t at = 0; at < kHashedBytes; ++at) masks[at] = 0xff;
    return masks;
  }();

  /// It has no branch on the length. Its seed differs from run to run, so that no file can crowd the slots.
  static std::uint32_t hash_of(std::string_view name) {
    const unsigned char* masks = kMasks.data() + kHashedBytes - std::min(name.size(), kHashedBytes);
    const char* bytes = name.data();
    auto hash = static_cast<std::uint64_t>(reinterpret_cast<std::uintptr_t>(kMasks.data()));
    for (std::size_t at = 0; at < kHashedBytes; at += 8) {
      std::uint64_t word = 0;
      std::uint64_t mask = 0;
      std::memcpy(&word, bytes + at, 8);
      std::memcpy(&mask, masks + at, 8);
      hash = (hash ^ (hash >> 32) ^ (word & mask)) * kGoldenGamma;
    }
    return static_cast<std::uint32_t>(hash >> 32);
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
  Array<Slot> slots_;
};

}  // namespace popmatch::detail
