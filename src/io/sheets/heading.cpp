#include "sheets/heading.h"

#include <algorithm>
#include <charconv>
#include <vector>

#include "base/words.h"
#include "bytes/unicode.h"
#include "sheets/constraint_columns.h"
#include "sheets/header_words.h"
#include "sheets/legend.h"
#include "sheets/vocabulary.h"

namespace popmatch::detail {
namespace {

/// How surely a number in a header is the position of a choice, from least to most.
enum class PositionSign { kNoSign, kBareNumber, kBeforeChoice, kAfterChoice, kOrdinal };

PositionSign sign_of_number(std::string_view before, std::string_view after) {
  // "Top 3" and "at least 3" count the choices.
  if (before == "top" || before == "least" || before == "up") return PositionSign::kNoSign;
  if (knows("suffixes", after)) return PositionSign::kOrdinal;
  if (knows("choices", before)) return PositionSign::kAfterChoice;
  if (knows("choices", after)) return PositionSign::kBeforeChoice;
  return PositionSign::kBareNumber;
}

/// Fills in the heading's position and stem. The surest number counts: of equals the first, but of bare
/// numbers the last.
PositionSign find_position(const std::vector<std::string>& words, Heading& heading) {
  // A longer number is an id or a date.
  constexpr std::size_t kMostDigits = 6;
  PositionSign best = PositionSign::kNoSign;
  for (std::size_t at = 0; at < words.size(); ++at) {
    const std::string_view before = at > 0 ? std::string_view(words[at - 1]) : "";
    const std::string_view after = at + 1 < words.size() ? std::string_view(words[at + 1]) : "";
    Id position = std::min(position_in("ordinals", words[at]), position_in("german_choices", words[at]));
    PositionSign sign = PositionSign::kOrdinal;
    if (all_digits(words[at]) && words[at].size() <= kMostDigits) {
      std::from_chars(words[at].data(), words[at].data() + words[at].size(), position);
      sign = sign_of_number(before, after);
    }
    if (position == kNone) {
      const bool is_suffix = all_digits(before) && knows("suffixes", words[at]);
      if (!is_suffix) heading.stem += concat(words[at], " ");
    } else if (sign > best || (sign == best && sign == PositionSign::kBareNumber)) {
      best = sign;
      heading.position = position;
    }
  }
  return best;
}

Meaning meaning_of_form_column(const HeaderWords& words) {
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

Meaning meaning_of(const HeaderWords& words) {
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

Role constraint_of(const HeaderWords& words, Meaning meaning) {
  for (const ConstraintColumns* kind : kConstraintColumns) {
    if (kind->role_of_header == nullptr) continue;
    const Role role = kind->role_of_header(words, meaning);
    if (role != Role::kUnused) return role;
  }
  return Role::kUnused;
}

/// One word is too little to act on, but enough to ask about.
Role suspected_constraint_of(const HeaderWords& words) {
  if (words.any("eligible")) return Role::kEligible;
  if (words.any("pinned")) return Role::kPinned;
  if (words.any("minimum")) return Role::kMinimum;
  return Role::kUnused;
}

Who side_mentioned_first(const HeaderWords& words) {
  for (const std::string& word : words.list()) {
    if (knows("agents", word)) return Who::kAgents;
    if (knows("jobs", word)) return Who::kJobs;
  }
  return Who::kNobody;
}

Numbers numbers_under(std::string_view header, const HeaderWords& words) {
  if (const Numbers legend = read_legend(header); legend != Numbers::kAuto) return legend;
  if (words.any("percentile")) return Numbers::kScores;
  if (words.any("penalties") || words.are("choice_number")) {
    return Numbers::kRanks;
  }
  const bool scores = words.any("scores") || (words.any("how") && words.any("degree"));
  if (words.any("ranks") == scores) return Numbers::kAuto;
  return scores ? Numbers::kScores : Numbers::kRanks;
}

}  // namespace

Heading understand_heading(std::string_view header) {
  const HeaderWords words(header);
  Heading heading;
  heading.meaning = meaning_of(words);
  heading.constraint = constraint_of(words, heading.meaning);
  heading.suspected_constraint = suspected_constraint_of(words);
  heading.about = side_mentioned_first(words);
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
  const PositionSign sign = find_position(words.list(), heading);
  if (sign != PositionSign::kNoSign && (heading.stem.empty() || says_choice)) {
    heading.meaning = Meaning::kChoice;
    heading.may_name_a_job =
        sign != PositionSign::kOrdinal && (heading.stem.empty() || heading.stem == "option ");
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
  const HeaderWords words(name);
  if (words.any("notes_sheet")) return SheetRole::kNotes;
  if (words.any("seats")) return SheetRole::kCapacities;
  if (words.any("priority_sheet")) return SheetRole::kPriority;
  const Who about = understand_heading(name).about;
  if (about == Who::kJobs || (about == Who::kNobody && words.any("staff"))) return SheetRole::kJobs;
  return about == Who::kAgents || words.any("answers_sheet") ? SheetRole::kAgents : SheetRole::kUnknown;
}

SheetRole constraint_of_sheet_name(std::string_view name) {
  const HeaderWords words(name);
  for (const ConstraintColumns* kind : kConstraintColumns) {
    if (kind->table.is_its_name != nullptr && kind->table.is_its_name(words)) return kind->table.role;
  }
  return words.any("roster") ? SheetRole::kRoster : SheetRole::kUnknown;
}

}  // namespace popmatch::detail
