#include "bytes/unicode.h"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <memory>

#include "market/limits.h"

namespace popmatch::detail {
namespace {

bool is_ascii(std::string_view text) {
  unsigned char bits = 0;
  for (char c : text) bits |= static_cast<unsigned char>(c);
  return bits < 0x80;
}

/// In UTF-8 the letters from À to ÿ are this byte and one more.
constexpr unsigned char kLatinLead = 0xc3;

/// Whether it has only visible ASCII and the letters from À to ÿ but for ß, with single spaces between its
/// words. Most names are so, and they need none of Unicode's tables.
bool is_plain_text(std::string_view text) {
  if (text.empty() || text.front() == ' ' || text.back() == ' ') return false;
  const auto byte = [&](std::size_t at) { return static_cast<unsigned char>(text[at]); };
  // Without branches, the compiler tests many bytes at once.
  auto faults = static_cast<unsigned char>(byte(0) < ' ');
  for (std::size_t at = 1; at < text.size(); ++at) {
    faults |= static_cast<unsigned char>(byte(at) < ' ');
    faults |= static_cast<unsigned char>((byte(at) | byte(at - 1)) == ' ');
  }
  if (faults != 0) return false;
  if (is_ascii(text)) return true;
  constexpr unsigned char kSharpS = 0x9f;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (byte(at) < 0x80) continue;
    if (byte(at) != kLatinLead || ++at == text.size()) return false;
    if ((byte(at) & 0xc0) != 0x80 || byte(at) == kSharpS) return false;
  }
  return true;
}

/// The text must be ASCII or plain.
std::string in_lower_case(std::string text) {
  constexpr unsigned char kTimesSign = 0x97;
  for (char& c : text) {
    const auto byte = static_cast<unsigned char>(c);
    // The second bytes of À to Þ are 32 below those of their small letters, as A to Z are.
    const bool is_capital =
        (byte >= 'A' && byte <= 'Z') || (byte >= 0x80 && byte <= 0x9e && byte != kTimesSign);
    c = static_cast<char>(byte + 32 * static_cast<int>(is_capital));
  }
  return text;
}

/// 1.0 and 1.00 are 1. Three zeros may be a thousand.
std::string_view without_zero_fraction(std::string_view text) {
  if (!text.ends_with('0') || !is_digit(text.front())) return text;
  const std::size_t point = text.find_first_of(".,");
  if (point == std::string_view::npos || !all_digits(text.substr(0, point))) return text;
  const std::string_view fraction = text.substr(point + 1);
  return fraction == "0" || fraction == "00" ? text.substr(0, point) : text;
}

const utf8proc_uint8_t* bytes_of(std::string_view text) {
  return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

/// Calls `visit(code_point, bytes)`. A byte that is not UTF-8 has the code point -1.
template <class Visit>
void for_each_character(std::string_view text, Visit visit) {
  while (!text.empty()) {
    utf8proc_int32_t code = -1;
    const auto length = utf8proc_iterate(bytes_of(text), static_cast<utf8proc_ssize_t>(text.size()), &code);
    const std::size_t size = length > 0 ? static_cast<std::size_t>(length) : 1;
    visit(code, text.substr(0, size));
    text.remove_prefix(size);
  }
}

/// Text too long for a name is left alone, since ordering its marks could take quadratic time.
std::string normalised(std::string text, int options) {
  if (text.size() > 4 * kMaxNameBytes) return text;
  utf8proc_uint8_t* mapped = nullptr;
  const auto length =
      utf8proc_map(bytes_of(text), static_cast<utf8proc_ssize_t>(text.size()), &mapped,
                   static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE | options));
  const std::unique_ptr<void, void (*)(void*)> owner(mapped, std::free);
  return length < 0 ? text : std::string(mapped, mapped + length);
}

}  // namespace

std::string tidy_name(std::string_view text) {
  if (is_plain_text(text)) return std::string(without_zero_fraction(text));
  std::string tidy;
  bool gap = false;
  const auto take = [&](int code, std::string_view bytes) {
    if (code == 0x200b || code == 0xfeff || code == 0xad || code == 0x200e || code == 0x200f) return;
    if (is_blank(bytes[0]) || (code > 0x7f && utf8proc_category(code) == UTF8PROC_CATEGORY_ZS)) {
      gap = !tidy.empty();
      return;
    }
    if (gap) tidy += ' ';
    gap = false;
    tidy += bytes;
  };
  for_each_character(text, take);
  if (!is_ascii(tidy)) return normalised(std::move(tidy), 0);
  tidy.resize(without_zero_fraction(tidy).size());
  return tidy;
}

std::string name_key(std::string_view text) {
  // Text too long for a name is not normalised, so its accents keep their case.
  const bool is_plain = text.size() <= kMaxNameBytes && is_plain_text(text);
  if (is_plain) return in_lower_case(std::string(without_zero_fraction(text)));
  std::string key = tidy_name(text);
  if (is_ascii(key)) return in_lower_case(std::move(key));
  std::string plain;
  for_each_character(key, [&](int code, std::string_view bytes) {
    const bool apostrophe = code == 0x2018 || code == 0x2019 || code == 0x2bc;
    const bool dash = code >= 0x2010 && code <= 0x2014;
    if (apostrophe) {
      plain += '\'';
    } else if (dash) {
      plain += '-';
    } else {
      plain += bytes;
    }
  });
  return normalised(std::move(plain), UTF8PROC_COMPAT | UTF8PROC_CASEFOLD);
}

std::string sort_key(std::string_view text) {
  std::string letters = name_key(text);
  if (!is_ascii(letters)) letters = normalised(std::move(letters), UTF8PROC_STRIPMARK);
  // Numbers that are padded to one width compare as text does.
  constexpr std::size_t kWidth = 12;
  std::string key;
  for (std::size_t at = 0; at < letters.size(); ++at) {
    if (is_digit(letters[at]) && (at == 0 || !is_digit(letters[at - 1]))) {
      const std::size_t end = std::min(letters.find_first_not_of("0123456789", at), letters.size());
      key.append(kWidth - std::min(kWidth, end - at), '0');
    }
    key += letters[at];
  }
  return key;
}

std::string words_joined(std::string_view text, char mark) {
  std::string joined;
  bool gap = false;
  for_each_character(text, [&](int code, std::string_view bytes) {
    // The categories of letters, of their accents and of digits come one after another.
    const utf8proc_category_t category = utf8proc_category(code);
    if (category < UTF8PROC_CATEGORY_LU || category > UTF8PROC_CATEGORY_ND) {
      gap = !joined.empty();
      return;
    }
    if (gap) joined += mark;
    gap = false;
    joined += bytes;
  });
  return joined;
}

void append_utf8(std::string& text, unsigned code_point) {
  std::array<utf8proc_uint8_t, 4> bytes{};
  const bool surrogate = code_point >= 0xd800 && code_point <= 0xdfff;
  const auto length =
      utf8proc_encode_char(static_cast<utf8proc_int32_t>(surrogate ? 0xfffd : code_point), bytes.data());
  text.append(bytes.begin(), bytes.begin() + length);
}

std::size_t display_width(std::string_view text) {
  if (is_ascii(text)) return text.size();
  std::size_t width = 0;
  for_each_character(text, [&](int code, std::string_view /*bytes*/) {
    width += code < 0 ? 1 : static_cast<std::size_t>(utf8proc_charwidth(code));
  });
  return width;
}

}  // namespace popmatch::detail
