#include "sheets/header_words.h"

#include "base/words.h"
#include "bytes/unicode.h"

namespace popmatch::detail {
namespace {

/// A form's longest questions fit in this, and a huge cell costs no more.
constexpr std::size_t kMostHeaderBytes = 600;

enum class Character { kDigit, kCapital, kLetter, kSeparator };

Character character_of(char byte) {
  if (is_digit(byte)) return Character::kDigit;
  if (byte >= 'A' && byte <= 'Z') return Character::kCapital;
  const bool is_beyond_ascii = (byte & 0x80) != 0;
  if ((byte >= 'a' && byte <= 'z') || is_beyond_ascii) return Character::kLetter;
  return Character::kSeparator;
}

std::string spaced_into_words(std::string_view header) {
  std::string spaced;
  Character before = Character::kSeparator;
  for (char byte : header) {
    const Character now = character_of(byte);
    const bool continues_word = now == before || (before == Character::kCapital && now == Character::kLetter);
    if (!continues_word) spaced += ' ';
    if (now != Character::kSeparator) spaced += byte;
    before = now;
  }
  return spaced;
}

}  // namespace

HeaderWords::HeaderWords(std::string_view header) {
  const std::string key = name_key(spaced_into_words(header.substr(0, kMostHeaderBytes)));
  for (std::size_t first = 0, end = 0; first < key.size(); first = end + 1) {
    end = std::min(key.find(' ', first), key.size());
    const std::string word = key.substr(first, end - first);
    joined_ += word;
    if (!knows("filler", word)) words_.push_back(word);
  }
}

bool HeaderWords::any(Vocabulary vocabulary) const {
  return std::any_of(words_.begin(), words_.end(),
                     [&](const std::string& word) { return knows(vocabulary, word); });
}

}  // namespace popmatch::detail
