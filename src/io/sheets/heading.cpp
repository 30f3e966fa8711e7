#include "sheets/heading.h"

#include <algorithm>
#include <charconv>
#include <vector>

#include "base/words.h"
#include "bytes/unicode.h"
#include "sheets/legend.h"

namespace popmatch::detail {
namespace {

// Each vocabulary has a space on both sides of every word. Plurals in -s are found too.
using Vocabulary = std::string_view;
constexpr Vocabulary kFiller =
    " your the of a an please enter what is full s per in for to this and or des der de du la le ";
constexpr Vocabulary kAgents =
    " teilnehmer student agent applicant resident candidate person people participant pupil respondent voter "
    "doctor "
    "trainee intern"
    " member employee worker reviewer mentee learner child children who studierende schüler étudiant élève "
    "estudiante alumno ";
constexpr Vocabulary kJobs =
    " project job post hospital course class classe centre center topic programme program school placement "
    "rotation lab"
    " seminar thesis theses module elective workshop activity site house room paper alternative company host "
    "projekt thema"
    " kurs projet sujet proyecto ";
constexpr Vocabulary kNames = " name title nom nombre naam ";
constexpr Vocabulary kIds =
    " id number no nr num code uid identifier matriculation matrikelnummer matric roll registration upn ";
constexpr Vocabulary kSeats =
    " capacity capacitie cap seat place slot quota max maximum spot space vacancy vacancie opening upper "
    "limit size"
    " positions intake kapazität plätze capacité plaza cupo ";
constexpr Vocabulary kSeatFiller =
    " wanted available total group team bound allowed how many offered count at most ";
constexpr Vocabulary kMinimum =
    " min minimum minimal lower least fewest mindestens mindestteilnehmer mindestanzahl mínimo ";
constexpr Vocabulary kStaff =
    " supervisor lecturer advisor adviser teacher tutor professor staff mentor department faculty betreuer "
    "dozent encadrant ";
constexpr Vocabulary kDemands =
    " partner teammate together prerequisite must conflict exclude excluded exclusion avoid preassigned "
    "locked veto"
    " forbidden constraint couple apart mindestteilnehmer limit quota ";
constexpr Vocabulary kChoices =
    " choice preference pref rank option priority wish wishe pick bid wahl wunsch choix voeu vœu opción "
    "preferencia keuze ";
constexpr Vocabulary kPreferring =
    " like ranking ranked order preferred prefer choose select rate rating interest interested favourite "
    "favorite "
    "list ";
constexpr Vocabulary kRanks = " rank ranking ranked order position rang ";
constexpr Vocabulary kScores = " score point rating rate star utility weight gpa percent percentage punkte ";
constexpr Vocabulary kUnclear =
    " grade mark value merit priority preference pref choice average note result bid ";
constexpr Vocabulary kCommentary =
    " reason why comment motivation explain explanation justification feedback remark notes description ";
constexpr Vocabulary kOrdinals =
    " first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth ";
constexpr Vocabulary kGermanChoices = " erstwahl zweitwahl drittwahl viertwahl ";
constexpr Vocabulary kSuffixes = " st nd rd th er re ère e ème ";
// These are whole headers, without their spaces.
constexpr Vocabulary kTimestamps =
    " timestamp starttime completiontime startdate enddate recordeddate submitted submittedat submittedon "
    "submissiontime"
    " submissiondate submitdate datesubmitted date lastmodifiedtime zeitstempel horodateur marcatemporal ";
constexpr Vocabulary kMetadata =
    " progress ipaddress duration durationinsecond responseid externalreference externaldatareference "
    "locationlatitude"
    " locationlongitude distributionchannel userlanguage totalpoint quizfeedback total year age semester "
    "yearofstudy studyyear yeargroup credit sum tutorgroup group form cohort "
    "phone phonenumber ";

bool knows(Vocabulary vocabulary, std::string_view word) {
  for (int attempt = 0; attempt < 2 && !word.empty(); ++attempt) {
    for (auto at = vocabulary.find(word, 1); at != Vocabulary::npos; at = vocabulary.find(word, at + 1)) {
      if (vocabulary[at - 1] == ' ' && vocabulary[at + word.size()] == ' ') return true;
    }
    if (word.size() < 3 || !word.ends_with('s')) break;
    word.remove_suffix(1);
  }
  return false;
}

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
    std::erase_if(words_, [](const std::string& word) { return knows(kFiller, word); });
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

Id position_in(Vocabulary ordinals, const std::string& word) {
  const std::size_t at = ordinals.find(concat(" ", word, " "));
  return at == Vocabulary::npos
             ? kNone
             : static_cast<Id>(std::count(ordinals.begin(), ordinals.begin() + at + 1, ' '));
}

/// An ordinal counts most, then a number beside a word for choice, then the last number. Returns which.
int find_position(const std::vector<std::string>& words, Heading& heading) {
  int best = 0;
  for (std::size_t at = 0; at < words.size(); ++at) {
    const std::string_view before = at > 0 ? std::string_view(words[at - 1]) : "";
    const std::string_view after = at + 1 < words.size() ? std::string_view(words[at + 1]) : "";
    Id position = std::min(position_in(kOrdinals, words[at]), position_in(kGermanChoices, words[at]));
    int weight = 4;
    if (all_digits(words[at]) && words[at].size() < 7) {
      std::from_chars(words[at].data(), words[at].data() + words[at].size(), position);
      weight = knows(kSuffixes, after) ? 4 : knows(kChoices, before) ? 3 : knows(kChoices, after) ? 2 : 1;
      if (before == "top" || before == "least" || before == "up") weight = 0;
    }
    if (position == kNone && !(all_digits(before) && knows(kSuffixes, words[at]))) {
      heading.stem += concat(words[at], " ");
    }
    if (position == kNone || weight == 0 || weight < best || (weight == best && weight > 1)) continue;
    best = weight;
    heading.position = position;
  }
  return best;
}

Meaning meaning_of_form_column(const Words& words) {
  if (words.are(kTimestamps)) return Meaning::kTimestamp;
  if (words.are(" finished complete completed ")) return Meaning::kFinished;
  if (words.are(" status responsetype ")) return Meaning::kStatus;
  if (words.are(kMetadata)) return Meaning::kMetadata;
  if (words.any(" email mail username courriel ") && words.list().size() <= 4 && !words.any(kStaff)) {
    return Meaning::kEmail;
  }
  constexpr Vocabulary kFirst = " first given forename firstname vorname prénom ";
  constexpr Vocabulary kLast = " last family surname lastname nachname ";
  if (!words.only(kFirst, kLast, " name recipient ", kAgents) || words.only(" first last ")) {
    return Meaning::kOther;
  }
  if (words.any(kFirst) == words.any(kLast)) return words.any(kFirst) ? Meaning::kName : Meaning::kOther;
  return words.any(kFirst) ? Meaning::kFirstName : Meaning::kLastName;
}

/// Only a header that consists of known words has a meaning, since "Minimum spanning trees" is a project.
Meaning meaning_of(const Words& words) {
  if (const Meaning meaning = meaning_of_form_column(words); meaning != Meaning::kOther) return meaning;
  if (words.only(kSeats, kSeatFiller, kMinimum, kStaff, kAgents, kJobs, kIds,
                 " load required needed reserved taken ")) {
    if (words.any(kMinimum) || words.any(" required needed reserved taken ") ||
        (words.any(kStaff) && (words.any(kSeats) || words.any(" load ")))) {
      return Meaning::kConstraint;
    }
    const bool counts = knows(" number no num how ", words.list().front()) && words.list().size() > 1 &&
                        words.list().back().ends_with('s');
    if (words.any(kSeats) || counts) return Meaning::kCapacity;
  }
  if (words.only(kNames, kIds, kAgents, kJobs)) {
    return words.any(kIds) && !words.any(kNames) ? Meaning::kId : Meaning::kName;
  }
  if (words.only(kRanks, kScores, kUnclear, kAgents, kJobs,
                 " final overall exam total level given by number no percentile penalty cost ")) {
    if (words.any(kRanks) || words.any(kScores) || words.any(kUnclear) ||
        words.any(" percentile penalty cost overall ")) {
      return Meaning::kValue;
    }
  }
  return Meaning::kOther;
}

Fact fact_of(const Words& words, Meaning meaning) {
  if (words.only(kStaff, kNames, kIds, kJobs) && words.any(kStaff) && meaning != Meaning::kCapacity) {
    return Fact::kSupervisor;
  }
  if (words.only(" team grp ", kNames, kIds) && words.any(" team grp ")) return Fact::kTeam;
  if (words.only(" may can be close closed closable cancel cancelled optional ") &&
      words.any(" close closable cancel cancelled optional ")) {
    return Fact::kMayClose;
  }
  if (words.only(kSeats, kJobs, kStaff, kIds, " open running ") && words.any(" open running ") &&
      words.any(kJobs)) {
    return Fact::kOpenJobs;
  }
  // The size of a group is no count of places.
  if (meaning == Meaning::kCapacity && !words.any(" size group team seat ") && !words.any(kAgents)) {
    return Fact::kPlaces;
  }
  if (meaning != Meaning::kConstraint || words.any(" reserved taken ")) return Fact::kNone;
  if (words.any(kMinimum)) return words.any(kStaff) ? Fact::kSupervisorMinimum : Fact::kMinimum;
  return words.any(kStaff) && !words.any(" required needed ") ? Fact::kSupervisorCapacity : Fact::kNone;
}

Numbers numbers_under(std::string_view header, const Words& words) {
  if (const Numbers legend = read_legend(header); legend != Numbers::kAuto) return legend;
  if (words.any(" percentile ")) return Numbers::kScores;
  if (words.any(" penalty cost demerit ") ||
      words.are(" choicenumber choiceno preferencenumber preferenceno ")) {
    return Numbers::kRanks;
  }
  const bool scores = words.any(kScores) || (words.any(" how ") && words.any(" much interested keen happy "));
  return words.any(kRanks) == scores ? Numbers::kAuto : scores ? Numbers::kScores : Numbers::kRanks;
}

}  // namespace

Heading understand_heading(std::string_view header) {
  const Words words(header);
  Heading heading;
  heading.meaning = meaning_of(words);
  heading.fact = fact_of(words, heading.meaning);
  for (const std::string& word : words.list()) {
    if (heading.about == Who::kNobody) {
      heading.about = knows(kAgents, word) ? Who::kAgents : knows(kJobs, word) ? Who::kJobs : Who::kNobody;
    }
  }
  heading.numbers = numbers_under(header, words);
  heading.may_count_seats = words.only(kAgents, " posts how many can you take wanted accept supervise ") &&
                            (words.list().size() > 1 || words.list()[0].ends_with('s'));
  const bool says_choice = words.any(kChoices) || words.any(kGermanChoices);
  heading.is_commentary = words.any(kCommentary) || header.starts_with("Points - ");
  heading.mentions_preferences =
      (says_choice || words.any(kPreferring) || heading.numbers != Numbers::kAuto) &&
      !heading.is_commentary && !words.any(" name ");
  heading.mentions_name = words.any(kNames) && !words.any(kStaff) && !words.any(kDemands) && !says_choice;
  heading.mentions_constraint =
      (words.any(kMinimum) || words.any(kDemands) || words.any(" max maximum capacity ")) &&
      !heading.is_commentary;
  if (heading.meaning != Meaning::kOther || heading.is_commentary) return heading;
  const int weight = find_position(words.list(), heading);
  if (weight > 0 && (heading.stem.empty() || says_choice)) {
    heading.meaning = Meaning::kChoice;
    heading.may_name_a_job = weight < 4 && (heading.stem.empty() || heading.stem == "option ");
  }
  return heading;
}

SheetRole role_of_sheet_name(std::string_view name) {
  const Words words(name);
  if (words.any(" readme instruction note info about help legend summary cover ")) return SheetRole::kNotes;
  if (words.any(kSeats)) return SheetRole::kCapacities;
  if (words.any(" priority prioritie merit grade mark gpa ")) return SheetRole::kPriority;
  const Who about = understand_heading(name).about;
  if (about == Who::kJobs || (about == Who::kNobody && words.any(kStaff))) return SheetRole::kJobs;
  return about == Who::kAgents || words.any(" response answer form choice preference ") ? SheetRole::kAgents
                                                                                        : SheetRole::kUnknown;
}

SheetRole constraint_of_sheet_name(std::string_view name) {
  const Words words(name);
  if (words.any(kStaff)) return SheetRole::kSupervisors;
  if (words.any(" pin pinned preassigned prearranged ")) return SheetRole::kPins;
  if (words.any(" ban banned forbidden exclusion ")) return SheetRole::kBans;
  return words.only(" team ")    ? SheetRole::kTeams
         : words.any(" roster ") ? SheetRole::kRoster
                                 : SheetRole::kUnknown;
}

}  // namespace popmatch::detail
