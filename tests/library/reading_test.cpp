#include <gtest/gtest.h>
#include <algorithm>
#include <array>
#include <map>

#include "popmatch/popmatch.h"
#include "sheets/detectors.h"
#include "support/sample.h"

namespace popmatch::test {
namespace {

using detail::Detector;

/// The titles of the columns that one detector finds, or "" if it finds none.
std::string detected(Detector detector, const std::string& text) {
  const Source source{"t.csv", text};
  const ReadOptions options;
  const detail::Input input(source);
  const detail::Table table = detail::read_csv_table(input);
  detail::Reading reading{options};
  detail::ParsedTable parsed({table, source, detail::Who::kAgents, "agents"}, reading);
  const auto guess = detail::detect(detector, parsed, detail::take_naming(parsed, detail::Who::kAgents));
  return guess && !guess->columns.empty() ? detail::titles(guess->columns) : "";
}

TEST(Detectors, EachFindsItsOwnLayoutAndNotAnother) {
  struct Case {
    Detector detector;
    const char* table;
    const char* columns;
    Detector blind;
  };
  for (const Case& each : std::initializer_list<Case>{
           {Detector::kRecurringNames, "Name,Preferred,Otherwise\nAnn,p,q\nBob,q,p\n",
            R"("Preferred" and "Otherwise")", Detector::kNumbersUnderNames},
           {Detector::kNumbersUnderNames, "Name,p,q\nAnn,1,2\nBob,2,1\n", R"("p" and "q")",
            Detector::kCellList},
           {Detector::kCellList, "Name,zab\nAnn,p;q\nBob,q;p\n", R"("zab")", Detector::kNumberedHeaders},
           {Detector::kNumberedHeaders, "zab,vok 1,vok 2\nAnn,p,q\nBob,q,p\n", R"("vok 1" and "vok 2")",
            Detector::kWordGrid},
           {Detector::kWordGrid, "Name,Day 1,Day 2\nAnn,yes,no\nBob,maybe,yes\n", R"("Day 1" and "Day 2")",
            Detector::kFormGrid},
           {Detector::kFormGrid, "Name,Rank [p],Rank [q]\nAnn,1,2\nBob,2,1\n", R"("p" and "q")",
            Detector::kLabelledRatings},
           {Detector::kLabelledRatings, "Name,p,p - t,q,q - t\nAnn,2,1. x,1,2. x\nBob,1,2. x,2,1. x\n",
            R"("p" and "q")", Detector::kLongRows},
           {Detector::kBareRows, "Ann,p,q\nBob,q,p\n", "column 2 and column 3", Detector::kRecurringNames},
           {Detector::kLongRows, "zab,vok,lum\n7,2,31\n7,1,32\n8,1,31\n8,2,33\n", R"("lum" and "vok")",
            Detector::kBareRows}}) {
    EXPECT_EQ(detected(each.detector, each.table), each.columns) << each.table;
    EXPECT_EQ(detected(each.blind, each.table), "") << each.table;
  }
}

using Lists = std::vector<std::vector<std::string>>;

/// A made-up market, written with headers in nonsense words.
class NonsenseSheet {
 public:
  explicit NonsenseSheet(Random& random) : random_(random) {
    const bool numbered = random.chance(0.25);
    for (int job = 0, count = 4 + draw(random, 6); job < count; ++job) {
      jobs_.push_back(numbered ? std::to_string(101 + job) : capitalised());
    }
    for (int agent = 0, count = 12 + draw(random, 30); agent < count; ++agent) {
      names_.push_back(capitalised() + " " + capitalised());
      random.shuffle(lists.emplace_back(jobs_));
      lists.back().resize(2 + draw(random, 3));
    }
    const std::array layouts{&NonsenseSheet::choices, &NonsenseSheet::cell_lists, &NonsenseSheet::matrix,
                             &NonsenseSheet::long_rows};
    layout = draw(random, numbered ? 3 : 4);
    layout = numbered && layout == 2 ? 3 : layout;
    (this->*layouts[layout])();
    for (int strays = draw(random, 4); strays > 0; --strays) add_stray();
  }

  Lists lists;
  int layout = 0;

  /// Whether the name is a job's, or for a grid that is read the other way round, an agent's.
  [[nodiscard]] bool is_real(std::string_view name) const {
    return std::count(jobs_.begin(), jobs_.end(), name) > 0 ||
           (layout == 2 && std::count(names_.begin(), names_.end(), name) > 0);
  }

  [[nodiscard]] std::string text() const {
    std::string text;
    for (std::size_t row = has_header_ ? 0 : 1; row < columns_[0].size(); ++row) {
      for (const auto& column : columns_) text += column[row] + (&column == &columns_.back() ? "\n" : "\t");
    }
    return text;
  }

 private:
  std::string word() {
    std::string word = "z";
    for (int left = 3; left > 0; --left) word += {"aeiou"[draw(random_, 5)], "bdfgkmpvx"[draw(random_, 9)]};
    return word;
  }
  std::string capitalised() { return "Z" + word(); }

  template <class Cell>
  void add_column(const std::string& header, Cell cell) {
    std::vector<std::string>& column = columns_.emplace_back(1, header);
    for (std::size_t row = 0; row < owners_.size(); ++row) column.push_back(cell(row));
  }

  void begin_with_names() {
    for (std::size_t agent = owners_.empty() ? 0 : lists.size(); agent < lists.size(); ++agent) {
      owners_.push_back(agent);
    }
    add_column(word(), [&](std::size_t row) { return names_[owners_[row]]; });
  }

  void choices() {
    begin_with_names();
    has_header_ = random_.chance(0.8);
    if (random_.chance(0.15)) {
      add_column(word(), [&](std::size_t row) { return std::to_string(lists[row].size()); });
    }
    const std::string stem = random_.chance(0.7) ? word() : "";
    for (std::size_t at = 0; at < 4; ++at) {
      add_column(stem.empty() ? word() : stem + " " + std::to_string(at + 1),
                 [&](std::size_t row) { return at < lists[row].size() ? lists[row][at] : ""; });
    }
  }

  void cell_lists() {
    begin_with_names();
    const std::string separator = std::array{"; ", " > ", "|"}[draw(random_, 3)];
    add_column(word(), [&](std::size_t row) {
      std::string cell;
      for (const std::string& job : lists[row]) cell += (cell.empty() ? "" : separator) + job;
      return cell;
    });
  }

  void matrix() {
    begin_with_names();
    for (const std::string& job : jobs_) {
      add_column(job, [&](std::size_t row) {
        const auto found = std::find(lists[row].begin(), lists[row].end(), job);
        return found == lists[row].end() ? "" : std::to_string(1 + (found - lists[row].begin()));
      });
    }
  }

  void long_rows() {
    std::vector<std::size_t> ranks;
    for (std::size_t agent = 0; agent < lists.size(); ++agent) {
      for (std::size_t at = lists[agent].size(); at > 0; --at) owners_.push_back(agent), ranks.push_back(at);
    }
    begin_with_names();
    has_header_ = random_.chance(0.8);
    add_column(word(), [&](std::size_t row) { return lists[owners_[row]][ranks[row] - 1]; });
    add_column(word(), [&](std::size_t row) { return std::to_string(ranks[row]); });
    if (random_.chance(0.3)) std::swap(columns_[1], columns_[2]);
  }

  /// Marks, an average, a year, a class, an address, a time, a comment, a yes or no, a date or an hour; at
  /// the start, after the names, or at the end.
  void add_stray() {
    const int kind = draw(random_, 10);
    std::vector<std::string> values;
    for (std::size_t agent = 0; agent < lists.size(); ++agent) {
      const std::string figure = std::to_string(10 + draw(random_, 50));
      values.push_back(std::array<std::string, 10>{
          figure, figure + ".25", std::to_string(1 + draw(random_, 3)),
          std::string("7") + "abc"[draw(random_, 3)], word() + "@example.org", "2026-01-05 09:" + figure,
          word() + " " + word() + " og " + word() + " " + word(), random_.chance(0.5) ? "TRUE" : "FALSE",
          std::to_string(10 + draw(random_, 5)) + ".06.2026",
          std::to_string(9 + draw(random_, 4)) + ":00"}[kind]);
    }
    add_column(word(), [&](std::size_t row) { return values[owners_[row]]; });
    const int place = draw(random_, 3);
    if (place < 2) std::rotate(columns_.begin() + place, columns_.end() - 1, columns_.end());
  }

  Random& random_;
  std::vector<std::string> jobs_, names_;
  std::vector<std::size_t> owners_;
  std::vector<std::vector<std::string>> columns_;
  bool has_header_ = true;
};

/// A unique column of numbers or addresses names people as well as their names do, so only the lists are
/// compared.
Lists lists_of(const Market& market) {
  Lists lists(market.agent_count());
  for (std::uint32_t agent = 0; agent < market.agent_count(); ++agent) {
    for (const auto& tier : market.ranking(AgentId{agent})) {
      lists[agent].push_back(tier.size() == 1 ? std::string(market.name(tier[0])) : "a tie");
    }
  }
  return lists;
}

/// Follows every answer, and says what is wrong with where they lead, or nothing.
std::string fault_in_answers(const NonsenseSheet& sheet, const Inspection& first) {
  struct Step {
    Inspection inspection;
    std::string way{};
    int questions = 0;
    bool by_first_answers = true;
  };
  std::vector<Step> steps{{.inspection = first}};
  while (!steps.empty()) {
    const Step step = std::move(steps.back());
    steps.pop_back();
    if (const auto& market = step.inspection.market) {
      if (step.by_first_answers && lists_of(*market) != sheet.lists) return "a wrong market" + step.way;
      for (std::uint32_t job = 0; job < market->job_count(); ++job) {
        if (!sheet.is_real(market->name(JobId{job}))) return "a made-up job" + step.way;
      }
      continue;
    }
    const Question& question = step.inspection.question.value();
    if (step.questions > 0 && question.answers.empty()) return "a dead end" + step.way + ": " + question.text;
    if (step.questions == 3) return "a fourth question" + step.way;
    for (const Question::Answer& answer : question.answers) {
      steps.push_back({.inspection = inspect(answer.options),
                       .way = step.way + ", after " + answer.label,
                       .questions = step.questions + 1,
                       .by_first_answers = step.by_first_answers && &answer == question.answers.data()});
    }
  }
  return "";
}

TEST(Reading, EveryAnswerAboutANonsenseSheetLeadsToItsMarket) {
  Random random(15);
  const int turns = 1000;
  std::map<int, int> read_at_once;
  int unanswered = 0;
  int wrong = 0;
  for (int turn = 0; turn < turns && wrong < 12; ++turn) {
    const NonsenseSheet sheet(random);
    const Inspection inspection = inspect({.agents = {"t.tsv", sheet.text()}});
    if (inspection.market) ++read_at_once[sheet.layout];
    if (inspection.question && inspection.question->answers.empty()) ++unanswered;
    const std::string fault = fault_in_answers(sheet, inspection);
    wrong += fault.empty() ? 0 : 1;
    EXPECT_EQ(fault, "") << sheet.text().substr(0, 300);
  }
  for (int layout = 0; layout < 4; ++layout) EXPECT_GT(read_at_once[layout], turns / 20) << layout;
  EXPECT_LT(unanswered, turns / 20);
}

TEST(Reading, AnAnswerCarriesTheOptionsThatSettleItsQuestion) {
  const Inspection asked = inspect({.agents = {"t.csv", "Name,p,q\nAnn,3,2\nBob,2,3\n"}});
  ASSERT_EQ(asked.question.value().answers.size(), 2);
  EXPECT_EQ(asked.tables.at(0).columns.at(0).role, Role::kName);
  EXPECT_EQ(lists_of(read(asked.question->answers[0].options)), (Lists{{"q", "p"}, {"p", "q"}}));
  EXPECT_EQ(lists_of(read(asked.question->answers[1].options)), (Lists{{"p", "q"}, {"q", "p"}}));
}

}  // namespace

}  // namespace popmatch::test
