// Large markets mostly have names such as s1, s2, s3. While that holds, a name's id is read off its digits,
// which spares a hash table and a cache miss for each mention.
#pragma once

#include <bit>
#include <cstring>
#include <optional>
#include <string>
#include <string_view>

#include "base/array.h"

namespace popmatch::detail {

class Numbering {
 public:
  /// The numbering that would begin with this name, if it ends in a plain number.
  static std::optional<Numbering> starting_with(std::string_view name) {
    Numbering numbering;
    numbering.prefix_ = name.substr(0, name.find_last_not_of("0123456789") + 1);
    for (std::size_t at = 0; at < std::min<std::size_t>(numbering.prefix_.size(), 7); ++at) {
      numbering.prefix_word_ |= std::uint64_t{static_cast<unsigned char>(name[at])} << 8 * at;
      numbering.prefix_mask_ |= std::uint64_t{0xff} << 8 * at;
    }
    numbering.first_ = numbering.id_of(name);
    return numbering.first_ == kNone || std::endian::native != std::endian::little ? std::nullopt
                                                                                   : std::optional(numbering);
  }

  /// The id that this name would have, however many there are, or `kNone`.
  [[nodiscard, gnu::always_inline]] Id id_of(std::string_view name) const {
    const std::size_t digits = name.size() - prefix_.size();
    if (digits - 1 >= 8 || (name[prefix_.size()] == '0' && digits > 1)) return kNone;
    std::uint64_t word = last_bytes(name);
    if (name.size() <= 8 ? (word >> (64 - 8 * name.size()) & prefix_mask_) != prefix_word_
                         : !name.starts_with(prefix_)) {
      return kNone;
    }
    word = (word ^ '0' * kOnes) >> (64 - 8 * digits) << (64 - 8 * digits);
    return non_digits(word) == 0 ? id_of_digits(word) : kNone;
  }

  /// The same for the name that a text begins with, which it then passes. It reads up to 15 bytes, and gives
  /// up on a long prefix or on eight digits.
  [[nodiscard, gnu::always_inline]] Id take(const char*& text) const {
    std::uint64_t head = 0;
    std::uint64_t word = 0;
    const std::size_t length = prefix_.size();
    if (length > 7) return kNone;
    std::memcpy(&head, text, 8);
    std::memcpy(&word, text + length, 8);
    word ^= '0' * kOnes;
    const auto digits = static_cast<unsigned>(std::countr_zero(non_digits(word))) / 8;
    if ((head & prefix_mask_) != prefix_word_ || digits - 1 >= 7 || ((word & 0xff) == 0 && digits > 1)) {
      return kNone;
    }
    text += length + digits;
    return id_of_digits(word << (64 - 8 * digits));
  }

 private:
  static constexpr std::uint64_t kOnes = 0x0101010101010101;

  /// The lowest byte that is above 9 has its top bit set.
  static std::uint64_t non_digits(std::uint64_t word) {
    return (word | (word + (0x80 - 10) * kOnes)) & 0x80 * kOnes;
  }

  /// Neighbouring digits join into twos, fours, and the whole.
  [[nodiscard]] Id id_of_digits(std::uint64_t word) const {
    word = (word * (10 << 8 | 1)) >> 8 & 0x00ff00ff00ff00ff;
    word = (word * (100 << 16 | 1)) >> 16 & 0x0000ffff0000ffff;
    const auto value = static_cast<Id>((word * (std::uint64_t{10'000} << 32 | 1)) >> 32);
    return value >= first_ ? value - first_ : kNone;
  }

  /// Up to eight, with the last one highest. It reads nothing outside the name.
  [[gnu::always_inline]] static std::uint64_t last_bytes(std::string_view name) {
    std::uint64_t word = 0;
    if (name.size() < 4) {
      for (char c : name) word = word >> 8 | std::uint64_t{static_cast<unsigned char>(c)} << 56;
      return word;
    }
    const std::size_t length = std::min<std::size_t>(name.size(), 8);
    std::uint32_t low = 0;
    std::uint32_t high = 0;
    std::memcpy(&low, name.data() + name.size() - length, 4);
    std::memcpy(&high, name.data() + name.size() - 4, 4);
    return std::uint64_t{high} << 32 | std::uint64_t{low} << (64 - 8 * length);
  }

  std::string prefix_;
  std::uint64_t prefix_word_ = 0;
  std::uint64_t prefix_mask_ = 0;
  Id first_ = 0;
};

}  // namespace popmatch::detail
