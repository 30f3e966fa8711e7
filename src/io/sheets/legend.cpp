#include "sheets/legend.h"

#include <algorithm>
#include <initializer_list>

#include "bytes/unicode.h"

namespace popmatch::detail {
namespace {

bool has_any(std::string_view text, std::initializer_list<std::string_view> parts) {
  return std::any_of(parts.begin(), parts.end(),
                     [&](std::string_view part) { return text.find(part) != std::string_view::npos; });
}

/// 1 if the words after a number call it good, -1 if bad, and 0 if they do not describe it.
int verdict_on_number(std::string_view words) {
  const std::initializer_list<std::string_view> links{"=",    ":",   "(",    "- ",    "being", "is ",
                                                      "for ", "as ", "mean", "point", "star"};
  if (std::none_of(links.begin(), links.end(),
                   [&](std::string_view link) { return words.starts_with(link); })) {
    return 0;
  }
  if (has_any(words, {"best first", "best to", "most to", "worst to", "least to", "in order"})) return 0;
  words = words.substr(0, std::min(words.find_first_of(",;)"), words.find(" and ")));
  if (has_any(words, {"worst", "least", "lowest", "last", "not ", "hate", "dislike"})) return -1;
  return has_any(words, {"best", "most", "highest", "top", "first", "favo", "love", "very"}) ? 1 : 0;
}

}  // namespace

Numbers read_legend(std::string_view text) {
  const std::string key = name_key(text.substr(0, 600));
  if (has_any(key,
              {"higher is b", "high is b", "highest is b", "higher = b", "more is b", "higher the better"})) {
    return Numbers::kScores;
  }
  if (has_any(key, {"lower is b", "low is b", "lowest is b", "lower = b", "less is b", "lower the better"})) {
    return Numbers::kRanks;
  }
  constexpr const char* kDigits = "0123456789";
  for (std::size_t first = key.find_first_of(kDigits), next = 0; first != std::string::npos; first = next) {
    const std::size_t end = std::min(key.find_first_not_of(kDigits, first), key.size());
    next = key.find_first_of(kDigits, end);
    const int verdict =
        verdict_on_number(trimmed(std::string_view(key).substr(end, std::min<std::size_t>(next - end, 40))));
    const bool is_low_end = end == first + 1 && key[first] <= '1';
    if (verdict != 0) return (verdict > 0) == is_low_end ? Numbers::kRanks : Numbers::kScores;
  }
  return Numbers::kAuto;
}

}  // namespace popmatch::detail
