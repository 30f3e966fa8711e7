// The words and sections of the text format of github.com/rawatamit/GraphMatching.
#pragma once

#if defined(__SSE2__)
#include <emmintrin.h>
#endif

#include <array>
#include <bit>
#include <cstring>

#include "bytes/input.h"
#include "formats/lines.h"
#include "market/limits.h"

namespace popmatch::detail::graph_matching {

inline constexpr std::string_view kPunctuation = ",;:()#@";
inline constexpr auto kEndsWord = [] {
  std::array<bool, 256> ends{};
  for (unsigned char c = 0; c <= ' '; ++c) ends[c] = true;
  for (char c : kPunctuation) ends[static_cast<unsigned char>(c)] = true;
  return ends;
}();

/// A bit for each of the next 64 bytes that may end a word. It has all that do.
inline std::uint64_t possible_ends(const char* at) {
  std::uint64_t mask = 0;
#if defined(__SSE2__)
  for (int offset = 0; offset < 64; offset += 16) {
    const __m128i bytes = _mm_loadu_si128(reinterpret_cast<const __m128i*>(at + offset));
    const __m128i up_to_comma = _mm_cmpeq_epi8(_mm_min_epu8(bytes, _mm_set1_epi8(',')), bytes);
    const __m128i any_colon = _mm_cmpeq_epi8(_mm_or_si128(bytes, _mm_set1_epi8(1)), _mm_set1_epi8(';'));
    const __m128i ends =
        _mm_or_si128(_mm_or_si128(up_to_comma, any_colon), _mm_cmpeq_epi8(bytes, _mm_set1_epi8('@')));
    mask |= static_cast<std::uint64_t>(_mm_movemask_epi8(ends)) << offset;
  }
#else
  for (int offset = 0; offset < 64; ++offset) {
    mask |= std::uint64_t{kEndsWord[static_cast<unsigned char>(at[offset])]} << offset;
  }
#endif
  return mask;
}

/// Reads one section, which ends at the next `@`.
class Scanner {
 public:
  Scanner(const Input& input, const char* at) : input_(input), at_(at) {}

  [[nodiscard]] const char* position() const { return at_; }
  void move_to(const char* at) { at_ = at; }

  char peek() {
    for (;; ++at_) {
      if (*at_ == '#') at_ += std::strcspn(at_, "\r\n");
      if (!is_blank(*at_)) return *at_;
    }
  }
  bool take(char symbol) {
    if (peek() != symbol) return false;
    ++at_;
    return true;
  }
  void expect(char symbol, std::string_view expected) {
    if (!take(symbol)) fail_expecting(expected);
  }

  /// A name may have spaces inside it.
  std::string_view name() {
    peek();
    const char* first = at_;
    const char* end = first;
    for (const char* at = first; !kEndsWord[static_cast<unsigned char>(*at)];) {
      while (!kEndsWord[static_cast<unsigned char>(*at)]) ++at;
      end = at;
      while (*at == ' ') ++at;
    }
    if (end == first) fail_expecting("a name");
    at_ = end;
    return between(first, end);
  }

  /// The usual run of names with a comma after each, quickly. It stops at anything else.
  /// Returns true if the last name had a semicolon instead, which is then the next symbol.
  template <class Take>
  bool take_plain_names(Take take) {
    for (const char *first = at_, *window = nullptr; first != window;) {
      window = first;
      prefetch(window + 1024);
      for (std::uint64_t ends = possible_ends(window); ends != 0;) {
        const char* end = window + std::countr_zero(ends);
        if (end == first ? !is_blank(*end) : *end != ',' && *end != ';') {
          at_ = first;
          return false;
        }
        if (end != first) take(between(first, end));
        if (*end == ';') {
          at_ = end;
          return true;
        }
        // The space after a comma goes with it, which halves the turns of this loop.
        const bool has_space = end[1] == ' ';
        ends &= ends - 1;
        ends &= ends - static_cast<std::uint64_t>(has_space);
        first = end + 1 + static_cast<int>(has_space);
      }
      at_ = first;
    }
    return false;
  }

  Id quota() {
    peek();
    const char* first = at_;
    while (is_digit(*at_)) ++at_;
    std::string_view digits = between(first, at_);
    const auto value = take_whole(digits);
    if (!value) fail_expecting("a whole number");
    if (*value > kMaxSeats) input_.fail(first, concat("a quota is above the limit of ", number(kMaxSeats)));
    return static_cast<Id>(*value);
  }

  [[noreturn]] void fail_expecting(std::string_view expected) const {
    const std::string_view found(at_, std::max<std::size_t>(std::strcspn(at_, " \t\r\n,;"), 1));
    input_.fail(at_, concat("expected ", expected, ", but found ",
                            *at_ == '\0' ? "the end of the file" : in_quotes(found)));
  }

 private:
  const Input& input_;
  const char* at_;
};

enum Section { kAgents, kJobs, kAgentLists, kJobLists };
inline constexpr std::array<std::string_view, 4> kSectionNames{"PartitionA", "PartitionB", "PreferenceListsA",
                                                               "PreferenceListsB"};

}  // namespace popmatch::detail::graph_matching
