#include "sheets/heading.h"

#include <algorithm>
#include <charconv>
#include <vector>

#include "base/words.h"
#include "bytes/unicode.h"
#include "sheets/legend.h"
#include "sheets/vocabulary.h"

namespace popmatch::detail {
namespace {

/// Splits at punctuation, between letters and digits, and inside camelCase.
std::vector<std::string> words_of(std::string_view header) {
  const auto kind = [](char c) {
    return is_digit(c)                                 ? '0'
           : c >= 'A' && c <= 'Z'                      ? 'A'
           : (c >= 'a' && c <= 'z') || (c & 0x80) != 0 ? 'a'
                                                       : ' ';
  };
  std::string spaced;
  char before = ' ';
  for (char c : header.substr(0, 600)) {
    if (kind(c) != before && !(before == 'A' && kind(c) == 'a')) spaced += ' ';
    before = kind(c);
    if (before != ' ') spaced += c;
  }
  const std::string key = name_key(spaced);
  std::vector<std::string> words;
  for (std::size_t first = 0, end = 0; first < key.size(); first = end + 1) {
    end = std::min(key.find(' ', first), key.size());
    words.push_back(key.substr(first, end - first));
  }
  return words;
}

class Words {
 public:
  explicit Words(std::string_view header) : words_(words_of(header)) {
    for (const std::string& word : words_) joined_ += word;
    std::erase_if(words_, [](const std::string& word) { return knows("filler", word); });
  }

  [[nodiscard]] const std::vector<std::string>& list() const { return words_; }
  [[nodiscard]] bool are(Vocabulary headers) const { return knows(headers, joined_); }
  [[nodiscard]] bool any(Vocabulary vocabulary) const {
    return std::any_of(words_.begin(), words_.end(),
                       [&](const std::string& word) { return knows(vocabulary, word); });
  }
  template <class... Vocabularies>
  [[nodiscard]] bool only(Vocabularies... vocabularies) const {
    return !words_.empty() && std::all_of(words_.begin(), words_.end(), [&](const std::string& word) {
      return (knows(vocabularies, word) || ...);
    });
  }

 private:
  std::vector<std::string> words_;
  std::string joined_;
};

/// An ordinal counts most, then a number beside a word for choice, then the last number. Returns which.
int find_position(const std::vector<std::string>& words, Heading& heading) {
  int best = 0;
  for (std::size_t at = 0; at < words.size(); ++at) {
    const std::string_view before = at > 0 ? std::string_view(words[at - 1]) : "";
    const std::string_view after = at + 1 < words.size() ? std::string_view(words[at + 1]) : "";
    Id position = std::min(position_in("ordinals", words[at]), position_in("german_choices", words[at]));
    int weight = 4;
    if (all_digits(words[at]) && words[at].size() < 7) {
      std::from_chars(words[at].data(), words[at].data() + words[at].size(), position);
      weight = knows("suffixes", after) ? 4 : knows("choices", before) ? 3 : knows("choices", after) ? 2 : 1;
      if (before == "top" || before == "least" || before == "up") weight = 0;
    }
    if (position == kNone && !(all_digits(before) && knows("suffixes", words[at]))) {
      heading.stem += concat(words[at], " ");
    }
    if (position == kNone || weight == 0 || weight < best || (weight == best && weight > 1)) continue;
    best = weight;
    heading.position = position;
  }
  return best;
}

Meaning meaning_of_form_column(const Words& words) {
  if (words.are("timestamps")) return Meaning::kTimestamp;
  if (words.are("finished")) return Meaning::kFinished;
  if (words.are("status")) return Meaning::kStatus;
  if (words.are("metadata")) return Meaning::kMetadata;
  if (words.any("address") && words.list().size() <= 4 && !words.any("staff")) {
    return Meaning::kEmail;
  }
  if (!words.only("first", "last", "name_filler", "agents") || words.only("first_or_last")) {
    return Meaning::kOther;
  }
  if (words.any("first") == words.any("last")) return words.any("first") ? Meaning::kName : Meaning::kOther;
  return words.any("first") ? Meaning::kFirstName : Meaning::kLastName;
}

Meaning meaning_of(const Words& words) {
  if (const Meaning meaning = meaning_of_form_column(words); meaning != Meaning::kOther) return meaning;
  if (words.only("seats", "seat_filler", "minimum", "staff", "agents", "jobs", "ids", "limit_filler")) {
    if (words.any("minimum") || words.any("other_limits") ||
        (words.any("staff") && (words.any("seats") || words.any("load")))) {
      return Meaning::kConstraint;
    }
    const bool counts = knows("counting", words.list().front()) && words.list().size() > 1 &&
                        words.list().back().ends_with('s');
    if (words.any("seats") || counts) return Meaning::kCapacity;
  }
  if (words.only("names", "ids", "agents", "jobs")) {
    return words.any("ids") && !words.any("names") ? Meaning::kId : Meaning::kName;
  }
  if (words.only("ranks", "scores", "unclear", "agents", "jobs", "value_filler")) {
    if (words.any("ranks") || words.any("scores") || words.any("unclear") || words.any("values")) {
      return Meaning::kValue;
    }
  }
  return Meaning::kOther;
}

Role fact_of(const Words& words, Meaning meaning) {
  if (words.only("staff", "names", "ids", "jobs") && words.any("staff") && meaning != Meaning::kCapacity) {
    return Role::kSupervisor;
  }
  if (words.only("team", "names", "ids") && words.any("team")) return Role::kTeam;
  if (words.only("closing_filler") && words.any("closing") && words.any("possibly")) {
    return Role::kMayClose;
  }
  if (words.only("seats", "jobs", "staff", "ids", "open") && words.any("open") && words.any("jobs")) {
    return Role::kOpenJobs;
  }
  // The size of a group is no count of places.
  if (meaning == Meaning::kCapacity && !words.any("group_size") && !words.any("agents")) {
    return Role::kPlaces;
  }
  if (meaning != Meaning::kConstraint || words.any("reserved")) return Role::kUnused;
  if (words.any("minimum")) return words.any("staff") ? Role::kSupervisorMinimum : Role::kMinimum;
  return words.any("staff") && !words.any("required") ? Role::kSupervisorCapacity : Role::kUnused;
}

Numbers numbers_under(std::string_view header, const Words& words) {
  if (const Numbers legend = read_legend(header); legend != Numbers::kAuto) return legend;
  if (words.any("percentile")) return Numbers::kScores;
  if (words.any("penalties") || words.are("choice_number")) {
    return Numbers::kRanks;
  }
  const bool scores = words.any("scores") || (words.any("how") && words.any("degree"));
  return words.any("ranks") == scores ? Numbers::kAuto : scores ? Numbers::kScores : Numbers::kRanks;
}

}  // namespace

Heading understand_heading(std::string_view header) {
  const Words words(header);
  Heading heading;
  heading.meaning = meaning_of(words);
  heading.constraint = fact_of(words, heading.meaning);
  heading.suspected_constraint = words.any("eligible")  ? Role::kEligible
                                 : words.any("pinned")  ? Role::kPinned
                                 : words.any("minimum") ? Role::kMinimum
                                                        : Role::kUnused;
  for (const std::string& word : words.list()) {
    if (heading.about == Who::kNobody) {
      heading.about = knows("agents", word) ? Who::kAgents : knows("jobs", word) ? Who::kJobs : Who::kNobody;
    }
  }
  heading.is_a_class = words.are("classes");
  heading.may_say_it_runs = words.only("running", "jobs") && words.any("running");
  heading.mentions_groups = words.any("groups");
  heading.numbers = numbers_under(header, words);
  heading.may_count_seats =
      words.only("agents", "head_count") && (words.list().size() > 1 || words.list()[0].ends_with('s'));
  const bool says_choice = words.any("choices") || words.any("german_choices");
  heading.is_commentary = words.any("commentary") || header.starts_with("Points - ");
  heading.mentions_preferences =
      (says_choice || words.any("preferring") || heading.numbers != Numbers::kAuto) &&
      !heading.is_commentary && !words.any("name");
  heading.mentions_name = words.any("names") && !words.any("staff") && !words.any("demands") && !says_choice;
  heading.mentions_constraint =
      (words.any("minimum") || words.any("demands") || words.any("maximum")) && !heading.is_commentary;
  if (heading.meaning != Meaning::kOther || heading.is_commentary) return heading;
  const int weight = find_position(words.list(), heading);
  if (weight > 0 && (heading.stem.empty() || says_choice)) {
    heading.meaning = Meaning::kChoice;
    heading.may_name_a_job = weight < 4 && (heading.stem.empty() || heading.stem == "option ");
  }
  return heading;
}

std::string noun_in(std::string_view header, Who side) {
  const Vocabulary nouns = side == Who::kAgents ? "agent_nouns" : "job_nouns";
  const std::string key = name_key(header);
  for (std::size_t first = 0, end = 0; first < key.size(); first = end + 1) {
    end = std::min(key.find_first_not_of("abcdefghijklmnopqrstuvwxyz", first), key.size());
    const std::string_view word = std::string_view(key).substr(first, end - first);
    for (std::string_view ending : {"", "s", "id", "name"}) {
      const std::string_view stem = word.substr(0, word.size() - ending.size());
      if (word.ends_with(ending) && !stem.empty() && position_in(nouns, stem) != kNone) {
        return std::string(stem);
      }
    }
  }
  return {};
}

SheetRole role_of_sheet_name(std::string_view name) {
  const Words words(name);
  if (words.any("notes_sheet")) return SheetRole::kNotes;
  if (words.any("seats")) return SheetRole::kCapacities;
  if (words.any("priority_sheet")) return SheetRole::kPriority;
  const Who about = understand_heading(name).about;
  if (about == Who::kJobs || (about == Who::kNobody && words.any("staff"))) return SheetRole::kJobs;
  return about == Who::kAgents || words.any("answers_sheet") ? SheetRole::kAgents : SheetRole::kUnknown;
}

SheetRole constraint_of_sheet_name(std::string_view name) {
  const Words words(name);
  if (words.any("staff")) return SheetRole::kSupervisors;
  if (words.any("pinned")) return SheetRole::kPins;
  if (words.any("banned")) return SheetRole::kBans;
  return words.only("team")    ? SheetRole::kTeams
         : words.any("roster") ? SheetRole::kRoster
                               : SheetRole::kUnknown;
}

}  // namespace popmatch::detail
