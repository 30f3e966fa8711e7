#include "sheets/cell_lists.h"

#include <algorithm>
#include <utility>

#include "sheets/values.h"

namespace popmatch::detail {

Texts split(std::string_view text, char separator) {
  Texts parts;
  for (std::size_t first = 0, end = 0; first <= text.size(); first = end + 1) {
    end = std::min(text.find(separator, first), text.size());
    const std::string_view part = trimmed(text.substr(first, end - first));
    if (!part.empty()) parts.push_back(part);
  }
  return parts;
}

Texts split_around_known(std::string_view text, char separator, const KnownNames& known) {
  constexpr std::size_t kMostPieces = 6;
  Texts pieces = split(text, separator);
  if (known.empty() && separator != '/') return pieces;
  Texts names;
  for (std::size_t first = 0, last = 0; first < pieces.size(); first = last + 1) {
    const auto run = [&] { return between(pieces[first].data(), pieces[last].data() + pieces[last].size()); };
    last = std::min(first + kMostPieces, pieces.size()) - 1;
    while (last > first && !known.has(run()) && !is_padding(run())) --last;
    names.push_back(run());
  }
  return names;
}

Texts enclosed_names(std::string_view text) {
  constexpr std::string_view kOpening = "{[(<\"'";
  constexpr std::string_view kClosing = "}])>\"'";
  const std::size_t kind = text.empty() ? std::string_view::npos : kOpening.find(text[0]);
  if (kind == std::string_view::npos) return {};
  Texts names;
  for (std::size_t first = 0; first < text.size();) {
    const std::size_t last = text.find(kClosing[kind], first + 1);
    if (text[first] != kOpening[kind] || last == std::string_view::npos) return {};
    names.push_back(trimmed(text.substr(first + 1, last - first - 1)));
    first = text.find_first_not_of(" ,;>|\r\n", last + 1);
  }
  return names;
}

std::vector<RankedName> names_in_cell(std::string_view text, const KnownNames& known) {
  if (known.has(text)) return {{text}};
  std::vector<RankedName> names;
  const Texts enclosed = enclosed_names(text);
  if (enclosed.size() > 1 || (enclosed.size() == 1 && known.has(enclosed[0]))) {
    for (std::string_view name : enclosed) {
      if (!is_padding(name) || known.has(name)) names.push_back({name});
    }
    return names;
  }
  const auto occurs = [&](char mark) { return text.find(mark) != std::string_view::npos; };
  const std::string_view marks = ";>|\n,";
  const auto* mark = std::find_if(marks.begin(), marks.end(), occurs);
  const Texts words = split_around_known(text, ' ', known);
  const bool by_spaces =
      2 * std::count_if(words.begin(), words.end(), [&](std::string_view word) { return known.has(word); }) >=
      std::ssize(words);
  for (std::string_view tier : mark != marks.end() ? split_around_known(text, *mark, known)
                               : by_spaces         ? words
                                                   : Texts{text}) {
    bool tied = false;
    for (std::string_view name : split_around_known(tier, occurs('>') ? '=' : '\0', known)) {
      if (!is_padding(name) || known.has(name)) names.push_back({name, std::exchange(tied, true)});
    }
  }
  return names;
}

}  // namespace popmatch::detail
