// The text format of the Glasgow group, as algmatch reads it: a line with the two counts, a line for each
// resident, and a line for each hospital. Its marriage variant is the same without the capacities.
#include "formats/formats.h"
#include "formats/lines.h"
#include "market/limits.h"

namespace popmatch::detail {
namespace {

class GlasgowReader {
 public:
  explicit GlasgowReader(const Input& input) : input_(input), text_(input.text()) {}

  NamedMarket read() && {
    std::string_view counts = take_line(text_);
    const std::uint64_t agents = take_whole(counts).value_or(0);
    const std::uint64_t jobs = take_whole(counts).value_or(0);
    if (!counts.empty()) {
      input_.fail(counts.data(),
                  "three counts mean students, projects and lecturers, and popmatch cannot honour a "
                  "lecturer's limit");
    }
    read_side(agents, "agent", market_.agents, false);
    const bool with_seats = !only_marriage_fits();
    read_side(jobs, "job", market_.jobs.emplace(), with_seats);
    if (const std::string_view extra = take_line(text_); !extra.empty()) {
      input_.fail(extra.data(), "there are more lines than the first line promises");
    }
    market_.notes.push_back(concat(input_.name(), ": Glasgow text; ",
                                   with_seats ? "the second number of a job's line is its capacity"
                                              : "the jobs' lines have no capacities"));
    return std::move(market_);
  }

 private:
  /// Nothing marks the variant. Without capacities the jobs' lines name just as many pairs as the agents' do.
  [[nodiscard]] bool only_marriage_fits() const {
    std::uint64_t entries = 0;
    std::string_view text = text_;
    const NamedLists& agents = market_.agents;
    Array<Id> applicants(agents.choices->table.size());
    for (Id entry : below(agents.lists.entries.size())) ++applicants[agents.lists.named(entry)];
    for (std::string_view line = take_line(text); !line.empty(); line = take_line(text)) {
      const Id job = agents.choices->table.find(take_id(line));
      Id numbers = 0;
      for (std::size_t at = 0; at < line.size(); ++at) {
        numbers += is_digit(line[at]) && (at == 0 || !is_digit(line[at - 1])) ? 1 : 0;
      }
      if (numbers != (job == kNone ? 0 : applicants[job])) return false;
      entries += numbers;
    }
    return entries == agents.lists.entries.size();
  }

  std::string_view take_id(std::string_view& line) const {
    line = trimmed(line);
    const char* first = line.data();
    if (!take_whole(line)) {
      input_.fail(first, concat("expected a number, but found ",
                                line.empty() ? "the end of the line" : in_quotes(line)));
    }
    return {first, line.data()};
  }

  void read_side(std::uint64_t count, std::string_view noun, NamedLists& side, bool with_seats) {
    side.locate = input_.locator();
    NameBatch choices(*side.choices, side.lists.entries);
    for (std::uint64_t owner = 0; owner < count; ++owner) {
      std::string_view line = take_line(text_);
      if (line.empty()) {
        input_.fail(line.data(), concat("the first line promises ", count_of(count, noun), ", but there are ",
                                        number(owner)));
      }
      const Place place = input_.place_of(line.data());
      const std::string_view name = take_id(line);
      if (side.owners.intern(name, place) != owner) {
        input_.fail(name.data(), concat("the ", noun, " ", in_quotes(name), " is given twice"));
      }
      take_symbol(line, ':');
      if (with_seats) read_seats(line);
      while (!line.empty()) {
        const bool tie = take_symbol(line, '(');
        choices.push(take_id(line), place);
        while (tie && !take_symbol(line, ')')) choices.push(take_id(line), place, kTied);
      }
      side.lists.start.push_back(choices.total());
    }
    choices.flush();
  }

  void read_seats(std::string_view& line) {
    const auto seats = take_whole(line);
    if (!seats || *seats > kMaxSeats) {
      input_.fail(line.data(), concat("expected a capacity from 0 to ", number(kMaxSeats)));
    }
    market_.seats.push_back(static_cast<Id>(*seats));
    take_symbol(line, ':');
  }

  const Input& input_;
  std::string_view text_;
  NamedMarket market_;
};

}  // namespace

bool is_glasgow(std::string_view text) {
  std::string_view line = take_line(text);
  if (line.find(' ') == std::string_view::npos) return false;
  int counts = 0;
  while (take_whole(line)) ++counts;
  return line.empty() && (counts == 2 || counts == 3);
}

NamedMarket read_glasgow(const Input& input) { return GlasgowReader(input).read(); }

}  // namespace popmatch::detail
