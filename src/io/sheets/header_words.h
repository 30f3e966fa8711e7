// The words of a header or of a sheet's name, for looking up in the vocabulary.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "sheets/vocabulary.h"

namespace popmatch::detail {

class HeaderWords {
 public:
  /// Splits at punctuation, between letters and digits, and inside camelCase. Filler words are dropped.
  explicit HeaderWords(std::string_view header);

  [[nodiscard]] const std::vector<std::string>& list() const { return words_; }
  /// Whether the whole header, without its spaces, is an entry of the list.
  [[nodiscard]] bool are(Vocabulary headers) const { return knows(headers, joined_); }
  [[nodiscard]] bool any(Vocabulary vocabulary) const;
  /// Whether there are words, and each is in one of these lists.
  template <class... Vocabularies>
  [[nodiscard]] bool only(Vocabularies... vocabularies) const {
    const auto is_known = [&](const std::string& word) { return (knows(vocabularies, word) || ...); };
    return !words_.empty() && std::all_of(words_.begin(), words_.end(), is_known);
  }

 private:
  std::vector<std::string> words_;
  std::string joined_;
};

}  // namespace popmatch::detail
