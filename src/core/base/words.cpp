#include "base/words.h"

#include <algorithm>
#include <array>

namespace popmatch::detail {

std::size_t valid_utf8_length(std::string_view text) {
  std::size_t at = 0;
  while (at < text.size()) {
    const auto lead = static_cast<unsigned char>(text[at]);
    if (lead < 0x80) {
      ++at;
      continue;
    }
    std::size_t length = 2;
    if (lead >= 0xe0) length = 3;
    if (lead >= 0xf0) length = 4;
    if (lead < 0xc2 || lead > 0xf4 || at + length > text.size()) return at;
    std::uint32_t code = lead & (0x7fU >> length);
    for (char byte : text.substr(at + 1, length - 1)) {
      if ((byte & 0xc0) != 0x80) return at;
      code = code << 6 | (byte & 0x3f);
    }
    const bool overlong = (length == 3 && code < 0x800) || (length == 4 && code < 0x10000);
    if (overlong || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) return at;
    at += length;
  }
  return at;
}

std::string_view trimmed(std::string_view text) {
  constexpr std::array<std::string_view, 7> kWideSpaces{"\u00a0", "\u2007", "\u2009", "\u202f",
                                                        "\u3000", "\u200b", "\ufeff"};
  for (std::size_t before = 0; !text.empty() && text.size() != before;) {
    before = text.size();
    while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
    while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
    if (text.empty() || ((text.front() | text.back()) & 0x80) == 0) break;
    for (std::string_view space : kWideSpaces) {
      if (text.starts_with(space)) text.remove_prefix(space.size());
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

std::size_t control_length(std::string_view text, std::size_t at) {
  const auto byte = [&](std::size_t offset) {
    return at + offset < text.size() ? static_cast<unsigned char>(text[at + offset]) : 0U;
  };
  if (byte(0) < 0x20 || byte(0) == 0x7f) return 1;
  if (byte(0) == 0xc2 && byte(1) >= 0x80 && byte(1) <= 0x9f) return 2;
  if (byte(0) != 0xe2) return 0;
  const bool separates_or_embeds = byte(1) == 0x80 && byte(2) >= 0xa8 && byte(2) <= 0xae;
  const bool isolates = byte(1) == 0x81 && byte(2) >= 0xa6 && byte(2) <= 0xa9;
  return separates_or_embeds || isolates ? 3 : 0;
}

unsigned control_code(std::string_view character) {
  unsigned code = static_cast<unsigned char>(character[0]) & (character.size() == 1 ? 0x7fU : 0x0fU);
  for (char byte : character.substr(1)) code = code << 6 | (static_cast<unsigned char>(byte) & 0x3fU);
  return code;
}

std::string printable(std::string_view text) {
  std::string shown;
  shown.reserve(text.size());
  for (std::size_t at = 0, valid = 0; at < text.size();) {
    if (at >= valid) valid = at + valid_utf8_length(text.substr(at));
    if (at == valid) {
      shown += '?';
      ++at;
      continue;
    }
    const std::size_t length = control_length(text, at);
    if (length == 0) {
      shown += text[at++];
      continue;
    }
    const unsigned code = control_code(text.substr(at, length));
    shown += "\\u";
    for (int shift = 12; shift >= 0; shift -= 4) shown += "0123456789abcdef"[(code >> shift) & 15];
    at += length;
  }
  return shown;
}

std::string in_quotes(std::string_view text) {
  std::size_t length = std::min(text.size(), kMostBytesQuoted);
  while (length > 0 && length < text.size() && (text[length] & 0xc0) == 0x80) --length;
  return concat("\"", printable(text.substr(0, length)), length < text.size() ? "...\"" : "\"");
}

std::string number(std::uint64_t value) {
  std::string digits = std::to_string(value);
  for (std::size_t at = digits.size(); at > 3; at -= 3) digits.insert(at - 3, 1, ',');
  return digits;
}

std::string count_of(std::uint64_t count, std::string_view noun) {
  return concat(number(count), " ", noun, count == 1 ? "" : "s");
}

std::string ordinal(std::uint64_t value) {
  const std::uint64_t last = value % 100 / 10 == 1 ? 0 : value % 10;
  if (last == 1) return concat(number(value), "st");
  if (last == 2) return concat(number(value), "nd");
  if (last == 3) return concat(number(value), "rd");
  return concat(number(value), "th");
}

std::string listed(const std::vector<std::string>& items, std::size_t total, std::string_view word) {
  const bool cut = total > items.size();
  std::string text;
  for (std::size_t at = 0; at < items.size(); ++at) {
    if (at > 0) text += !cut && at + 1 == items.size() ? concat(" ", word, " ") : ", ";
    text += items[at];
  }
  return cut ? concat(text, " ", word, " ", number(total - items.size()), " more") : text;
}

}  // namespace popmatch::detail
