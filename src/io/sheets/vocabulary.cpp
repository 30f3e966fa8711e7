#include "sheets/vocabulary.h"

#include <algorithm>
#include <unordered_map>

#include "formats/lines.h"

namespace popmatch::detail {

extern const std::string_view kVocabulary;

namespace {

using Positions = std::unordered_map<std::string_view, Id>;

std::unordered_map<Vocabulary, Positions> parse_vocabularies() {
  std::unordered_map<Vocabulary, Positions> all;
  Vocabulary current;
  std::string_view text = kVocabulary;
  for (std::string_view line = take_line(text); !line.empty(); line = take_line(text)) {
    for (std::size_t first = 0, end = 0; first < line.size() && line[0] != '#'; first = end + 1) {
      end = std::min(line.find(' ', first), line.size());
      const std::string_view word = line.substr(first, end - first);
      if (word.ends_with(':')) {
        current = word.substr(0, word.size() - 1);
      } else {
        all[current].emplace(word, size_of(all[current]) + 1);
      }
    }
  }
  return all;
}

}  // namespace

Id position_in(Vocabulary vocabulary, std::string_view word) {
  static const auto all = parse_vocabularies();
  const Positions& words = all.at(vocabulary);
  const auto found = words.find(word);
  return found == words.end() ? kNone : found->second;
}

bool knows(Vocabulary vocabulary, std::string_view word) {
  return position_in(vocabulary, word) != kNone ||
         (word.size() >= 3 && word.ends_with('s') &&
          position_in(vocabulary, word.substr(0, word.size() - 1)) != kNone);
}

}  // namespace popmatch::detail
