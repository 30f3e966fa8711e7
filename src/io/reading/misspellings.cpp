#include "reading/misspellings.h"

#include <algorithm>
#include <map>

#include "bytes/unicode.h"

namespace popmatch::detail {

namespace {

/// A misspelling is chosen at most a third as often as the name that was meant.
constexpr Id kTimesAsCommon = 3;
/// Every rare name is held against every common one, so with more jobs than this the check is left out.
constexpr Id kMostJobsCompared = 1'000;
/// In bytes. One changed letter in a shorter word usually makes another word, as in "Group A" or "Art II".
constexpr std::size_t kShortestMisspeltWord = 4;
/// In bytes. From this length a word may have two slips.
constexpr std::size_t kLongWord = 10;

/// The runs of letters and of digits, in lower case.
std::vector<std::string> words_of_name(std::string_view name) {
  std::vector<std::string> words;
  char previous = ' ';
  const auto is_part = [](char c) {
    return is_digit(c) || (c >= 'a' && c <= 'z') || (c & 0x80) != 0 || c == '+' || c == '#';
  };
  for (char c : name_key(name)) {
    if (is_part(c) && (!is_part(previous) || is_digit(c) != is_digit(previous))) words.emplace_back();
    if (is_part(c)) words.back() += c;
    previous = c;
  }
  return words;
}

/// Letters added, dropped, changed or swapped with their neighbour.
std::size_t slips_between(std::string_view a, std::string_view b) {
  std::vector<std::vector<std::size_t>> slips(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t k = 0; k <= b.size(); ++k) {
      std::size_t& least = slips[i][k];
      least = std::max(i, k);
      if (i == 0 || k == 0) continue;
      const std::size_t changed = a[i - 1] == b[k - 1] ? 0 : 1;
      least = std::min({slips[i - 1][k] + 1, slips[i][k - 1] + 1, slips[i - 1][k - 1] + changed});
      const bool are_swapped = i > 1 && k > 1 && a[i - 1] == b[k - 2] && a[i - 2] == b[k - 1];
      if (are_swapped) least = std::min(least, slips[i - 2][k - 2] + 1);
    }
  }
  return slips[a.size()][b.size()];
}

bool is_a_slip(std::string_view a, std::string_view b) {
  constexpr std::size_t kLongestWord = 40;
  const auto [shorter, longer] = std::minmax({a.size(), b.size()});
  if (is_digit(a[0]) || is_digit(b[0]) || shorter < kShortestMisspeltWord || longer > kLongestWord) {
    return false;
  }
  const std::size_t allowed = shorter >= kLongWord ? 2 : 1;
  return longer - shorter <= allowed && slips_between(a, b) <= allowed;
}

/// Whether they differ only in spaces and marks between letters, or by a slip in one word.
bool are_near(const std::vector<std::string>& a, const std::vector<std::string>& b) {
  const auto run_together = [](const std::vector<std::string>& words) {
    std::string text;
    for (const std::string& word : words) text += is_digit(word[0]) ? concat(" ", word, " ") : word;
    return text;
  };
  if (a.empty() || b.empty()) return false;
  if (a.size() != b.size()) return run_together(a) == run_together(b);
  const auto [first, other] = std::mismatch(a.begin(), a.end(), b.begin());
  if (first == a.end()) return true;
  return std::equal(first + 1, a.end(), other + 1) && is_a_slip(*first, *other);
}

/// Whether one has plain letters just where the other has letters beyond ASCII, as "zoe" and "zoë" do.
bool differ_in_accents(std::string_view word, std::string_view other_word) {
  const auto continues_a_letter = [](char c) { return (c & 0xC0) == 0x80; };
  if (word.size() == other_word.size()) return word == other_word;
  std::string a(word);
  std::string b(other_word);
  std::erase_if(a, continues_a_letter);
  std::erase_if(b, continues_a_letter);
  const auto may_be_one_letter = [](char one, char other) {
    return one == other || ((one ^ other) & 0x80) != 0;
  };
  return a.size() > 2 && (a.front() == b.front() || a.back() == b.back()) &&
         std::equal(a.begin(), a.end(), b.begin(), b.end(), may_be_one_letter);
}

/// One name has gone and the other has come, so less likeness will do: the words may be in another order, and
/// beside another word a short one may have a slip, as in "Jon Smith".
bool seems_respelt(const std::vector<std::string>& a, const std::vector<std::string>& b) {
  constexpr std::size_t kMostWords = 8;
  if (are_near(a, b)) return true;
  if (!a.empty() && std::equal(a.begin(), a.end(), b.begin(), b.end(), differ_in_accents)) return true;
  if (a.size() != b.size() || a.size() < 2 || a.size() > kMostWords) return false;
  const auto has_number =
      std::any_of(a.begin(), a.end(), [](const std::string& word) { return is_digit(word[0]); });
  if (has_number) return false;
  if (std::is_permutation(a.begin(), a.end(), b.begin())) return true;
  const auto [first, other] = std::mismatch(a.begin(), a.end(), b.begin());
  const auto [shorter, longer] = std::minmax({first->size(), other->size()});
  return shorter + 1 == kShortestMisspeltWord && longer == kShortestMisspeltWord &&
         std::equal(first + 1, a.end(), other + 1) && slips_between(*first, *other) == 1;
}

}  // namespace

std::optional<NamedPairs> find_respellings(const std::vector<std::string_view>& gone,
                                           const std::vector<std::string_view>& fresh) {
  NamedPairs found;
  if (gone.empty()) return found;
  if (std::uint64_t{gone.size()} * fresh.size() > std::uint64_t{kMostJobsCompared} * kMostJobsCompared) {
    return std::nullopt;
  }
  std::vector<std::vector<std::string>> words(fresh.size());
  std::transform(fresh.begin(), fresh.end(), words.begin(), words_of_name);
  for (std::string_view name : gone) {
    const std::vector<std::string> own = words_of_name(name);
    const auto near = std::find_if(words.begin(), words.end(),
                                   [&](const auto& other) { return seems_respelt(own, other); });
    if (near != words.end()) found.emplace_back(name, fresh[static_cast<std::size_t>(near - words.begin())]);
  }
  return found;
}

std::vector<Misspelling> find_misspellings(const Names& jobs, const Array<Id>& choosers) {
  if (jobs.size() > kMostJobsCompared) return {};
  std::vector<std::vector<std::string>> words;
  for (Id job : below(jobs.size())) words.push_back(words_of_name(jobs[job]));
  std::vector<Misspelling> found;
  for (Id rare : below(jobs.size())) {
    Id meant = kNone;
    for (Id common : below(jobs.size())) {
      const bool is_commoner =
          choosers[rare] == 1 ? choosers[common] > 1 : choosers[common] / kTimesAsCommon >= choosers[rare];
      if (choosers[rare] == 0 || !is_commoner || !are_near(words[rare], words[common])) continue;
      if (meant == kNone || choosers[common] > choosers[meant]) meant = common;
    }
    if (meant != kNone) found.push_back({rare, meant});
  }
  return found;
}

Setting merge_setting(const Names& jobs, Misspelling misspelling) {
  return {"merge", {std::string(jobs[misspelling.rare]), std::string(jobs[misspelling.common])}};
}

void warn_of_misspellings(const Names& jobs, const IdLists& lists, std::vector<Message>& warnings) {
  Array<Id> choosers(jobs.size());
  for (Id entry : below(lists.entries.size())) ++choosers[lists.named(entry)];
  for (const Misspelling& each : find_misspellings(jobs, choosers)) {
    warnings.push_back(concat(in_quotes(jobs[each.rare]), ", chosen by ", number(choosers[each.rare]),
                              ", is near ", in_quotes(jobs[each.common]), ", chosen by ",
                              number(choosers[each.common]), ". If they are one job, give ",
                              merge_setting(jobs, each)));
  }
}

void merge_choices(NamedMarket& market, const ReadOptions& options) {
  const NamedPairs& merges = options.merge;
  if (merges.empty()) return;
  if (!market.agents.choices || !market.seats.empty()) {
    if (options.merge_is_also_for_earlier) {
      market.notes.emplace_back(
          "jobs are merged only in the earlier allocation, since the market is no table");
      return;
    }
    throw Error(concat(Setting{"merge"}, " needs the agents' choices in a table"));
  }
  const CitedNames stated = std::exchange(*market.agents.choices, {});
  NameFinder finder(stated.table, name_key);
  std::map<Id, std::string> meant;
  for (const auto& [spelling, job] : merges) {
    const Id choice = finder.find(spelling);
    if (choice == kNone && options.merge_is_also_for_earlier) {
      market.notes.push_back(
          concat("nobody chose ", in_quotes(spelling), ", so it is merged only in the earlier allocation"));
      continue;
    }
    if (choice == kNone) {
      throw Error(concat(Setting{"merge"}, ": nobody chose ", in_quotes(spelling),
                         suggest_nearest(stated.table.names(), spelling)));
    }
    const Id known = finder.find(job);
    const std::string name =
        known == kNone || known == choice ? tidy_name(job) : std::string(stated.table[known]);
    if (meant.emplace(choice, name).first->second != name) {
      throw Error(concat(Setting{"merge"}, ": ", in_quotes(spelling), " is merged into two jobs"));
    }
  }
  Array<Id> merged(stated.table.size());
  for (Id choice : below(merged.size())) {
    const auto other = meant.find(choice);
    const std::string_view name = other == meant.end() ? stated.table[choice] : other->second;
    if (const Id target = finder.find(name); target != choice && meant.contains(target)) {
      throw Error(concat(Setting{"merge"}, ": ", in_quotes(name), " is itself merged into another job"));
    }
    merged[choice] =
        market.agents.choices->intern(name, stated.positions.empty() ? 0 : stated.positions[choice]);
  }
  for (Id& entry : market.agents.lists.entries) entry = merged[entry & ~kTied] | (entry & kTied);
}

}  // namespace popmatch::detail
