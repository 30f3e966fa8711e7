#include "reading/judge.h"

#include <algorithm>
#include <array>
#include <functional>

#include "sheets/evidence.h"
#include "sheets/shared_names.h"

namespace popmatch::detail {
namespace {

class ListJudge {
 public:
  ListJudge(const NamedLists& agents, const Findings& findings, const KnownNames& known_jobs)
      : lists_(agents.lists),
        agents_(agents.owners.table),
        jobs_(agents.choices.value().table),
        findings_(findings),
        known_jobs_(known_jobs),
        judged_(std::min<Id>(lists_.count(), kEvidenceRows)),
        uses_(jobs_.size()) {
    Array<Id> last_chooser(jobs_.size(), kNone);
    // These lists are short of the whole only in a table so large that its first rows show any flaw.
    constexpr Id kMostEntries = 20'000;
    for (Id agent : below(judged_)) {
      bool repeats = false;
      for (Id entry : lists_.range(agent)) {
        const Id job = lists_.named(entry);
        repeats = std::exchange(last_chooser[job], agent) == agent || repeats;
        if (uses_[job]++ == 0) chosen_.push_back(job);
        ++entries_;
      }
      if (repeats) ++repeaters_;
      const Id length = lists_.range(agent).size();
      longest_ = std::max(longest_, length);
      if (length == 1) ++lists_of_one_;
      chances_to_repeat_ += length * (length - 1.0) / 2;
      if (entries_ < kMostEntries) continue;
      judged_ = agent + 1;
      break;
    }
    singles_ = uses_where([&](Id job) { return uses_[job] == 1; });
  }

  [[nodiscard]] Judgement judge(bool is_sample) const {
    Judgement judgement{.is_thin = longest_ < 2 || singles_ == entries_,
                        .is_grid = findings_.is_grid,
                        .first_stands_alone = lone_choices_of_first() > 0,
                        .drops_most_rows = findings_.dropped_rows > lists_.count(),
                        .support = support(),
                        .agent_count = lists_.count(),
                        .job_count = jobs_.size(),
                        .layout_name = findings_.layout_name,
                        .outcome = outcome(is_sample),
                        .fingerprint = fingerprint()};
    if (findings_.is_vouched_for) return judgement;
    if (!findings_.is_grid) find_odd_jobs(judgement);
    if (judgement.flaw.empty()) judgement.flaw = other_flaw(is_sample || judged_ < lists_.count());
    return judgement;
  }

 private:
  template <class Test>
  [[nodiscard]] Id uses_where(Test test) const {
    Id uses = 0;
    for (Id job : chosen_) uses += test(job) ? uses_[job] : 0;
    return uses;
  }

  [[nodiscard]] double support() const {
    // People do repeat a job by mistake, but far less often than chance would.
    constexpr double kWeightOfARepeat = 3;
    if (findings_.is_grid || entries_ >= std::size_t{judged_} * chosen_.size()) return 0;
    return chances_to_repeat_ / static_cast<double>(chosen_.size()) - kWeightOfARepeat * repeaters_;
  }

  /// A column gives an entry to most agents, while slips and odd names give one to few.
  [[nodiscard]] bool fills_a_column(Id entries) const { return entries > 1 && 2 * entries > judged_; }

  void find_odd_jobs(Judgement& judgement) const {
    constexpr std::array<std::string_view, 5> kCalled{"", "a yes or a no", "an e-mail address",
                                                      "a date or a time", "a whole list"};
    std::array<Id, kCalled.size()> uses{};
    std::array<Id, kCalled.size()> example{};
    std::array<Id, kCalled.size()> names{};
    for (Id job : chosen_) {
      const auto oddity = static_cast<std::size_t>(oddity_of(jobs_[job]));
      if (oddity != 0 && known_jobs_.has(jobs_[job])) continue;
      if (names.at(oddity)++ == 0) example.at(oddity) = job;
      uses.at(oddity) += uses_[job];
    }
    for (std::size_t oddity = 1; oddity < kCalled.size(); ++oddity) {
      if (!fills_a_column(uses.at(oddity))) continue;
      judgement.flaw = concat(in_quotes(jobs_[example.at(oddity)]), " would be a job, but looks like ",
                              kCalled.at(oddity));
      // People do choose among dates, or among supervisors by their addresses, but then among nothing else.
      judgement.is_grave =
          fills_a_column(uses[0]) && judged_ >= kRowsToShowRecurrence && names.at(oddity) > 1;
      return;
    }
  }

  /// A header that is read as a row makes jobs that nobody else chooses, where such jobs are otherwise rare.
  /// This is their number, or 0 if the first list is not like that.
  [[nodiscard]] Id lone_choices_of_first() const {
    constexpr Id kEntriesForEachOtherSingle = 10;
    if (judged_ < kRowsToShowRecurrence) return 0;
    for (Id entry : lists_.range(0)) {
      const Id job = lists_.named(entry);
      if (uses_[job] > 1 || known_jobs_.has(jobs_[job])) return 0;
    }
    const Id own = lists_.range(0).size();
    return (singles_ - own) * kEntriesForEachOtherSingle <= entries_ ? own : 0;
  }

  /// Over a column of lists, a header makes the only list that has one entry.
  [[nodiscard]] bool first_list_is_a_header() const {
    const Id own = lone_choices_of_first();
    return own > 1 || (own == 1 && findings_.layout_name == "list" && lists_of_one_ == 1);
  }

  [[nodiscard]] bool names_are_yes_and_no() const {
    if (judged_ > 2) return false;
    return oddity_of(agents_[0]) == Oddity::kYesOrNo && oddity_of(agents_[judged_ - 1]) == Oddity::kYesOrNo;
  }

  /// Choices that were taken for names repeat, and are jobs too.
  [[nodiscard]] bool names_are_choices() const {
    if (findings_.dropped_rows < 2) return false;
    Id shared = 0;
    for (Id agent : below(judged_)) shared += jobs_.find(agents_[agent]) == kNone ? 0 : 1;
    return 2 * shared > judged_;
  }

  [[nodiscard]] std::string other_flaw(bool is_sample) const {
    // With fewer entries than this, a few slips or rare tastes can make any share.
    constexpr Id kEntriesForAShare = 12;
    if (entries_ == 0) return "nobody would choose anything";
    if (!findings_.stray_column.empty()) {
      return concat(findings_.stray_column, " is unlike the other choices");
    }
    if (findings_.is_grid) return "";
    if (findings_.header_is_a_list) return "the header looks like somebody's choices";
    if (names_are_choices()) return "the names would repeat, and be jobs too";
    if (names_are_yes_and_no()) return "the names would be yes and no";
    if (first_list_is_a_header()) return "the first row would choose only what nobody else does";
    if (entries_ < kEntriesForAShare) return "";
    if (repeaters_ > 2 && 3 * repeaters_ > judged_) return "many would choose one job twice";
    if (!known_jobs_.empty()) {
      const Id unknown = uses_where([&](Id job) { return !known_jobs_.has(jobs_[job]); });
      return fills_a_column(unknown) ? "many choices would not be in the list of jobs" : "";
    }
    return !is_sample && 5 * singles_ > 4 * entries_ ? "hardly any job would be chosen twice" : "";
  }

  [[nodiscard]] std::string outcome(bool is_sample) const {
    constexpr Id kChoicesShown = 4;
    std::string text = concat(is_sample ? "in the first rows, " : "", number(lists_.count()),
                              lists_.count() == 1 ? " person chooses among " : " people choose among ",
                              count_of(jobs_.size(), "job"));
    Id agent = 0;
    while (agent < judged_ && lists_.range(agent).size() == 0) ++agent;
    if (agent == judged_) return text;
    text += concat(": ", printable(agents_[agent]), ":");
    Id shown = 0;
    Id rank = 0;
    for (Id entry : lists_.range(agent)) {
      if (shown == kChoicesShown) return text + ", ...";
      if ((lists_.entries[entry] & kTied) == 0) ++rank;
      text += concat(shown++ == 0 ? " " : ", ", number(rank), " ", printable(jobs_[lists_.named(entry)]));
    }
    return text;
  }

  [[nodiscard]] std::size_t fingerprint() const {
    constexpr std::size_t kOddMultiplier = 1'000'003;
    std::size_t hash = 0;
    for (Id agent : below(judged_)) {
      for (Id entry : lists_.range(agent)) {
        hash = hash * kOddMultiplier + std::hash<std::string_view>()(jobs_[lists_.named(entry)]) + agent;
        hash += (lists_.entries[entry] & kTied) == 0 ? 0 : 1;
      }
    }
    return hash;
  }

  const IdLists& lists_;
  const NameTable& agents_;
  const NameTable& jobs_;
  const Findings& findings_;
  const KnownNames& known_jobs_;
  /// All counts are of this many agents, from the first.
  Id judged_;
  Array<Id> uses_;
  Array<Id> chosen_;
  Id entries_ = 0;
  Id singles_ = 0;
  Id repeaters_ = 0;
  Id longest_ = 0;
  Id lists_of_one_ = 0;
  /// The pairs of entries that stand in one list.
  double chances_to_repeat_ = 0;
};

}  // namespace

Judgement judge_lists(const NamedLists& agents, const Findings& findings, const KnownNames& known_jobs,
                      bool is_sample) {
  return ListJudge(agents, findings, known_jobs).judge(is_sample);
}

}  // namespace popmatch::detail
