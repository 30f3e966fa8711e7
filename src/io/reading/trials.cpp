#include "reading/trials.h"

#include <algorithm>
#include <set>

#include "reading/names.h"
#include "sheets/proposals.h"

namespace popmatch::detail {
namespace {

using Settings = std::vector<Setting>;

/// An answer may lead to this many more questions, which makes three in all.
constexpr std::size_t kMostFurtherQuestions = 2;
/// A longer way, as past many columns that each need a word, is followed this far and offered in one piece.
constexpr std::size_t kLongestWay = 12;
/// The budgets of trials: for one answer, and for one question.
constexpr std::size_t kTrialsForAnAnswer = 24;
constexpr std::size_t kTrialsForAQuestion = 150;
/// The budget of cells for one question, about a second's work. Past it, only the first way is followed.
constexpr std::size_t kCellsForAQuestion = 3'000'000;
/// More answers than this are no help in choosing.
constexpr std::size_t kMostAnswers = 8;
/// With fewer agents than this, a reading may pass or fail by chance, so the user is asked.
constexpr Id kAgentsToStandClear = 8;

/// Chance seldom falls short of the repeats that it should give by this many rows.
constexpr double kSupportBeyondChance = 3;

bool is_same(const Setting& a, const Setting& b) {
  return a.name == b.name && a.table == b.table && a.values == b.values;
}

bool has_setting(const Settings& settings, const Setting& wanted) {
  return std::any_of(settings.begin(), settings.end(),
                     [&](const Setting& each) { return is_same(each, wanted); });
}

template <class Test>
bool mentions(const Message& message, Test test) {
  return std::any_of(message.parts().begin(), message.parts().end(), [&](const Message::Part& part) {
    const auto* setting = std::get_if<Setting>(&part);
    return setting != nullptr && test(*setting);
  });
}

Settings answers_named_in(const Message& message) {
  Settings named;
  for (const Message::Part& part : message.parts()) {
    const auto* setting = std::get_if<Setting>(&part);
    if (setting != nullptr && !setting->values.empty() && !has_setting(named, *setting)) {
      named.push_back(*setting);
    }
  }
  return named;
}

/// Whether it says where in the agents' table the lists are, and nothing about constraints or numbers.
bool locates_lists(const Setting& setting) {
  return setting.table == "agents" &&
         (setting.name == "layout" || setting.name == "columns" || setting.name == "header" ||
          setting.name == "name_column" || setting.name == "sheet");
}

bool is_about_numbers(const Setting& setting) { return setting.name == "numbers"; }

bool names_choices(const Setting& setting) {
  return setting.name == "columns" || (setting.name == "roles" && setting.values.at(1) == "choices");
}

bool doubts_the_layout(const Setting& setting) {
  return locates_lists(setting) ||
         (setting.table == "agents" && (setting.name == "repeats" || names_choices(setting)));
}

bool reads_periods(const Setting& setting) {
  return (setting.name == "layout" && setting.values.at(0) == "periods") ||
         (setting.name == "roles" && setting.values.at(1) == "period");
}

/// A long row of 1, 2, 3 and so on numbers the columns, unless the next rows are rankings of the same.
bool numbers_the_columns(const Table& table) {
  constexpr std::size_t kLeastColumns = 8;
  const auto cells = table.row(0);
  const auto is_in_order = [](const Cell& cell) { return parse_count(cell.text()) == cell.column + 1; };
  if (cells.size() < kLeastColumns || table.row_count() < 2) return false;
  std::set<std::string_view> next;
  for (const Cell& cell : table.row(1)) next.insert(cell.text());
  return std::all_of(cells.begin(), cells.end(), is_in_order) && next.size() < table.row(1).size();
}

/// Such a row is a header beyond doubt.
bool names_choices_in_words(std::span<const Cell> row) {
  return std::any_of(row.begin(), row.end(), [](const Cell& cell) {
    const Heading heading = understand_heading(cell.text());
    return heading.meaning == Meaning::kChoice && heading.position == 1 && !heading.may_name_a_job;
  });
}

/// The message up to the sentence in which its advice begins.
Message cause_in(const Message& message) {
  Message cause;
  std::string text;
  for (const Message::Part& part : message.parts()) {
    if (std::holds_alternative<Setting>(part)) break;
    if (const auto* location = std::get_if<Location>(&part)) {
      cause.append(concat(std::exchange(text, ""), *location));
    } else {
      text += std::get<std::string>(part);
    }
  }
  cause.append(std::string_view(text).substr(0, text.rfind(". ")));
  return cause;
}

class Adviser {
 public:
  Adviser(const ReadOptions& options, Files& files, const Attempt& first)
      : options_(without_contents(options)), files_(files), first_(first), told_(told_of_agents(options_)) {
    const bool gave_choices = std::any_of(told_.roles.begin(), told_.roles.end(),
                                          [](const auto& role) { return role.second == Role::kChoices; });
    user_said_where_ = told_.layout != Layout::kAuto || !told_.columns.empty() || gave_choices;
  }

  Advice advise() && {
    const bool is_flawed = first_.judgement && !first_.judgement->flaw.empty() && !user_said_where_;
    if (is_flawed) {
      try_proposals();
      if (!passed_.empty() || first_.judgement->is_grave) return conclude(question_about_flaw());
    }
    if (!first_.error) return {};
    // A flaw that the user asked for, or that no reading avoids, is not held against the answers.
    if (first_.judgement) excused_flaw_ = first_.judgement->flaw;
    const Settings named = answers_named_in(*first_.error);
    for (const Setting& setting : named) try_named(setting);
    if (passed_.empty() && user_said_where_) passed_ = std::move(flawed_);
    if (first_.table == nullptr) try_sheets_of_seats(named);
    if (may_be_misread()) {
      try_proposals();
    } else if (numbers_may_be_names()) {
      try_proposals();
      std::erase_if(passed_, [](const Candidate& each) {
        return each.is_proposed && !is_supported(each) && each.answer.judgement.layout_name != "long";
      });
    }
    return conclude(question_about_error());
  }

 private:
  struct Candidate {
    TriedAnswer answer{};
    bool is_proposed = false;
    bool is_plain = true;
  };

  static bool is_supported(const Candidate& candidate) {
    return candidate.answer.judgement.support >= kSupportBeyondChance;
  }

  /// The files are open already, so trials need not copy their bytes.
  static ReadOptions without_contents(ReadOptions options) {
    for (const auto& [part, source] : sources_of(options)) {
      if (source->content) source->content.emplace();
    }
    return options;
  }

  [[nodiscard]] bool is_within_budget() const {
    return trials_ < kTrialsForAQuestion && cells_ < kCellsForAQuestion;
  }

  Attempt try_once(const Settings& settings) {
    const ReadOptions options = with_settings(options_, settings);
    Attempt attempt = attempt_reading(options, files_, Purpose::kTrial);
    ++trials_;
    cells_ += attempt.cells;
    return attempt;
  }

  [[nodiscard]] bool makes_sense(const Judgement& judgement, const Settings& way) const {
    const bool denies_header = has_setting(way, {"header", {"0"}, "agents"});
    if (denies_header && (judgement.first_stands_alone || numbers_the_columns(*first_.table))) return false;
    if (judgement.drops_most_rows && has_setting(way, {"repeats", {"last"}, "agents"})) return false;
    return judgement.flaw.empty() || judgement.flaw == excused_flaw_;
  }

  /// Follows an answer through the questions that come after it, first answers first, to a sensible market.
  std::optional<TriedAnswer> follow(const Settings& answer, bool is_proposed) {
    std::vector<Settings> ways{answer};
    for (std::size_t trials = 0; !ways.empty() && trials < kTrialsForAnAnswer; ++trials) {
      const Settings way = std::move(ways.back());
      ways.pop_back();
      const Attempt attempt = try_once(way);
      const Judgement judgement = attempt.judgement.value_or(Judgement{});
      const std::size_t further = way.size() - answer.size();
      const bool is_sensible = makes_sense(judgement, way);
      if (!attempt.error) {
        const std::size_t left = std::min(further, kMostFurtherQuestions);
        TriedAnswer tried{.settings = Settings(way.begin(), way.end() - static_cast<std::ptrdiff_t>(left)),
                          .judgement = judgement,
                          .further_questions = left};
        if (is_sensible) return tried;
        if (trials == 0 && !is_proposed) flawed_.push_back({.answer = tried});
        continue;
      }
      const bool changes_nothing = first_.error && attempt.error->worded() == first_.error->worded();
      if (changes_nothing || (!is_sensible && !user_said_where_) || further == kLongestWay) continue;
      Settings next = answers_named_in(*attempt.error);
      if (next.empty() && !is_proposed && !obstacle_) {
        obstacle_ = concat(way[0], " would lead to this: ", *attempt.error);
      }
      // An answer that needs another layout or header on top of its own was no answer.
      std::erase_if(next, [&](const Setting& setting) {
        return has_setting(way, setting) || (is_proposed && locates_lists(setting));
      });
      if (!is_within_budget()) next.resize(std::min<std::size_t>(next.size(), 1));
      for (auto setting = next.rbegin(); setting != next.rend(); ++setting) {
        ways.push_back(way);
        ways.back().push_back(*setting);
      }
    }
    return std::nullopt;
  }

  void try_named(const Setting& setting) {
    if (auto tried = follow({setting}, false)) {
      passed_.push_back({.answer = std::move(*tried)});
    } else if (names_choices(setting) && setting.table == "agents") {
      has_bad_advice_ = true;
    }
  }

  /// Beside the sheet with the lists, another may hold the seats.
  void try_sheets_of_seats(const Settings& named) {
    const auto is_a_sheet = [](const Setting& setting) {
      return setting.name == "sheet" && setting.table == "agents";
    };
    if (named.empty() || !std::all_of(named.begin(), named.end(), is_a_sheet)) return;
    const auto is_thin = [](const Candidate& each) { return each.answer.judgement.is_thin; };
    if (!std::all_of(passed_.begin(), passed_.end(), is_thin)) std::erase_if(passed_, is_thin);
    if (passed_.size() != 1 || is_given(options_.capacities) || options_.capacity) return;
    const Setting lists = passed_[0].answer.settings[0];
    for (const Setting& other : named) {
      if (is_same(other, lists)) continue;
      auto tried = follow({lists, Setting{"sheet", other.values, "capacities"}}, false);
      if (tried) passed_.push_back({.answer = std::move(*tried)});
    }
  }

  /// Whether the error may come from looking for the lists in the wrong cells.
  [[nodiscard]] bool may_be_misread() const {
    if (first_.table == nullptr || first_.judgement || user_said_where_) return false;
    const bool asks_about_namesakes = mentions(*first_.error, [](const Setting& setting) {
      return setting.name == "roles" && setting.values.at(1) == "name";
    });
    if (asks_about_namesakes && names_choices_in_words(first_.table->row(0))) return false;
    if (mentions(*first_.error, doubts_the_layout)) return true;
    return !mentions(*first_.error, is_about_numbers) && may_be_grid_without_names(*first_.table);
  }

  /// Numbers that are no ranks may be scores, but they may also name jobs, or belong to other owners.
  [[nodiscard]] bool numbers_may_be_names() const {
    return first_.table != nullptr && !first_.judgement && !user_said_where_ &&
           mentions(*first_.error, is_about_numbers);
  }

  void try_proposals() {
    const std::optional<Table> sample = sample_for_trials(*first_.table);
    const Sheet sheet{
        .table = sample ? *sample : *first_.table, .told = told_, .owners = Who::kAgents, .part = "agents"};
    const std::size_t before = passed_.size();
    const auto try_with = [&](std::optional<std::uint32_t> header) {
      for (const Proposal& proposal : propose_readings(sheet, options_, header)) {
        auto tried = is_within_budget() ? follow(proposal.settings, true) : std::nullopt;
        if (!tried || tried->judgement.is_thin) continue;
        passed_.push_back({.answer = std::move(*tried), .is_proposed = true, .is_plain = proposal.is_plain});
      }
    };
    const bool is_all_numbers = !told_.header && sheet.table.row_count() > 0 &&
                                may_be_grid_without_names(sheet.table) &&
                                parse_decimal(sheet.table.row(0).back().text());
    try_with(is_all_numbers ? std::optional<std::uint32_t>(0) : std::nullopt);
    if (passed_.size() > before || told_.header || sheet.table.row_count() == 0) return;
    try_with(sheet.table.line(0));
    if (!names_choices_in_words(sheet.table.row(0))) try_with(0);
  }

  /// Beside lists that chance cannot explain, a reading with nothing to speak for it is no answer.
  void drop_unsupported() {
    const auto is_named_grid = [](const Candidate& each) {
      return !each.is_proposed && each.answer.judgement.is_grid;
    };
    if (std::none_of(passed_.begin(), passed_.end(), is_supported)) {
      // Two columns of marks beside a grid pass for choices, but share no more names than chance gives.
      if (std::none_of(passed_.begin(), passed_.end(), is_named_grid)) return;
      std::erase_if(passed_, [](const Candidate& each) {
        const Judgement& judgement = each.answer.judgement;
        return each.is_proposed && !judgement.is_grid && judgement.job_count > judgement.agent_count &&
               judgement.support < 1;
      });
      return;
    }
    std::erase_if(passed_, [](const Candidate& each) {
      // Over several periods people do choose one job again.
      if (reads_periods(each.answer.settings[0])) return false;
      const Judgement& judgement = each.answer.judgement;
      const bool names_layout = judgement.is_grid || each.answer.settings[0].name == "layout";
      const bool is_rival = each.is_proposed ? !judgement.is_grid : names_layout;
      return is_rival && 2 * judgement.support < kSupportBeyondChance;
    });
  }

  [[nodiscard]] Message question_about_flaw() const {
    const Judgement& judgement = first_.judgement.value();
    return concat(first_.table->where(0), ": as it was first read, ", judgement.flaw,
                  ". Name the choices with ", Setting{"columns", {}, "agents"},
                  ", or to overrule this check give ",
                  Setting{"layout", {std::string(judgement.layout_name)}, "agents"});
  }

  [[nodiscard]] Message question_about_error() const {
    Message question = first_.error.value();
    if (has_bad_advice_) {
      question =
          concat(cause_in(*first_.error), ". Name the choices with ", Setting{"columns", {}, "agents"});
      for (const Setting& setting : answers_named_in(*first_.error)) {
        if (setting.name == "layout") question.append(concat(", or to overrule this check give ", setting));
        if (setting.name != "layout" && !names_choices(setting)) {
          question.append(concat(", or give ", setting));
        }
      }
    }
    if (passed_.empty() && obstacle_) question.append(concat("\n", *obstacle_));
    return question;
  }

  /// Of readings that give the same lists, keeps the one that needs the fewest questions, and then words.
  void drop_duplicates() {
    std::vector<Candidate> kept;
    for (Candidate& candidate : passed_) {
      const auto twin = std::find_if(kept.begin(), kept.end(), [&](const Candidate& other) {
        const Settings& settings = other.answer.settings;
        return candidate.is_proposed && std::all_of(settings.begin(), settings.end(), locates_lists) &&
               other.answer.judgement.fingerprint == candidate.answer.judgement.fingerprint;
      });
      if (twin == kept.end()) {
        kept.push_back(std::move(candidate));
      } else if (candidate.answer.further_questions < twin->answer.further_questions) {
        *twin = std::move(candidate);
      } else if (!twin->is_proposed) {
        twin->is_proposed = true;
        twin->is_plain = candidate.is_plain;
      }
    }
    passed_ = std::move(kept);
  }

  [[nodiscard]] bool stands_clear() const {
    if (passed_.size() != 1 || user_said_where_) return false;
    const Candidate& only = passed_[0];
    const Settings& settings = only.answer.settings;
    const bool asks_for_a_scale =
        first_.error &&
        mentions(*first_.error, [](const Setting& setting) { return setting.name == "scale"; }) &&
        !has_setting(settings, Setting{"name_column", {"0"}, "agents"});
    return (only.is_proposed || settings[0].name == "sheet") && only.is_plain && !asks_for_a_scale &&
           is_within_budget() && only.answer.further_questions == 0 && !only.answer.judgement.is_thin &&
           only.answer.judgement.agent_count >= kAgentsToStandClear &&
           std::all_of(settings.begin(), settings.end(), locates_lists);
  }

  Advice conclude(Message question) {
    drop_duplicates();
    const bool is_clear = stands_clear();
    drop_unsupported();
    // A reading that the cells themselves suggest is likelier than one that merely passes. An answer that
    // gives a column its role keeps the position that its doubt gave it.
    const bool has_roles = std::any_of(passed_.begin(), passed_.end(), [](const Candidate& each) {
      return names_choices(each.answer.settings[0]) && each.answer.settings[0].name == "roles";
    });
    // A doubt puts periods first only where the headers or the cells name them.
    const bool leads_with_periods = !passed_.empty() && reads_periods(passed_[0].answer.settings[0]);
    if (!has_roles) {
      std::stable_partition(passed_.begin() + (leads_with_periods ? 1 : 0), passed_.end(),
                            [](const Candidate& each) { return each.is_proposed; });
    }
    Advice advice{.question = std::move(question), .is_clear = is_clear};
    passed_.resize(std::min(passed_.size(), kMostAnswers));
    for (Candidate& candidate : passed_) advice.answers.push_back(std::move(candidate.answer));
    return advice;
  }

  const ReadOptions options_;
  Files& files_;
  const Attempt& first_;
  const Source& told_;
  bool user_said_where_ = false;
  std::string excused_flaw_;
  std::vector<Candidate> passed_;
  /// Answers that give a market at once, but not a sensible one.
  std::vector<Candidate> flawed_;
  /// Whether the question names columns of choices that failed their trial.
  bool has_bad_advice_ = false;
  /// The first error that an answer ran into, and that no option settles.
  std::optional<Message> obstacle_;
  std::size_t trials_ = 0;
  std::size_t cells_ = 0;
};

}  // namespace

std::optional<Table> sample_for_trials(const Table& table) {
  // Enough cells to show any flaw, and enough rows to show how a very wide table goes on.
  constexpr std::size_t kCells = 20'000;
  constexpr Id kLeastRows = 30;
  Id rows = 0;
  for (std::size_t cells = 0; rows < table.row_count() && (cells < kCells || rows < kLeastRows); ++rows) {
    cells += table.row(rows).size();
  }
  if (rows == table.row_count()) return std::nullopt;
  Table sample(table.at_line(0).file, table.sheet(), nullptr);
  for (Id row : below(rows)) {
    for (const Cell& cell : table.row(row)) sample.add(table.line(row), cell.column, cell.raw());
  }
  return sample;
}

ReadOptions with_settings(ReadOptions options, const std::vector<Setting>& settings) {
  for (const Setting& setting : settings) apply(setting, options);
  return options;
}

Advice advise(const ReadOptions& options, Files& files, const Attempt& first) {
  return Adviser(options, files, first).advise();
}

}  // namespace popmatch::detail
