#include "sheets/vocabulary.h"

#include <algorithm>
#include <cassert>
#include <unordered_map>
#include <vector>

#include "formats/lines.h"
#include "market/names.h"

namespace popmatch::detail {

extern const std::string_view kVocabulary;

namespace {

/// The lists by word, since most words of most headers are in none.
struct WordIndex {
  struct Mention {
    Vocabulary vocabulary;
    Id position;
  };

  [[nodiscard]] Id position_in(Vocabulary vocabulary, std::string_view word) const {
    assert(sizes.contains(vocabulary));
    const Id id = words.find(word);
    if (id == kNone) return kNone;
    for (const Mention& mention : mentions[id]) {
      if (mention.vocabulary == vocabulary) return mention.position;
    }
    return kNone;
  }

  void add(Vocabulary vocabulary, std::string_view word) {
    Id& size = sizes[vocabulary];
    if (position_in(vocabulary, word) != kNone) return;
    const Id id = words.intern(word);
    mentions.resize(words.size());
    mentions[id].push_back({vocabulary, ++size});
  }

  NameTable words;
  std::vector<std::vector<Mention>> mentions;
  std::unordered_map<Vocabulary, Id> sizes;
};

WordIndex parse_vocabularies() {
  WordIndex all;
  Vocabulary current;
  std::string_view text = kVocabulary;
  for (std::string_view line = take_line(text); !line.empty(); line = take_line(text)) {
    for (std::size_t first = 0, end = 0; first < line.size() && line[0] != '#'; first = end + 1) {
      end = std::min(line.find(' ', first), line.size());
      const std::string_view word = line.substr(first, end - first);
      if (word.ends_with(':')) {
        current = word.substr(0, word.size() - 1);
      } else {
        all.add(current, word);
      }
    }
  }
  return all;
}

}  // namespace

Id position_in(Vocabulary vocabulary, std::string_view word) {
  static const WordIndex all = parse_vocabularies();
  return all.position_in(vocabulary, word);
}

bool knows(Vocabulary vocabulary, std::string_view word) {
  return position_in(vocabulary, word) != kNone ||
         (word.size() >= 3 && word.ends_with('s') &&
          position_in(vocabulary, word.substr(0, word.size() - 1)) != kNone);
}

}  // namespace popmatch::detail
