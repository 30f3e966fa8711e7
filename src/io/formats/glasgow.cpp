// The text formats of the Glasgow group: a line with the counts, then a line for each agent, each job and, if
// there are three counts, each lecturer. docs/formats.md shows how algmatch and matchingproblems fill those
// lines.
#include <algorithm>
#include "formats/formats.h"
#include "formats/lines.h"
#include "market/limits.h"

namespace popmatch::detail {
namespace {

class GlasgowReader {
 public:
  GlasgowReader(const Input& input, Glasgow variant)
      : input_(input), variant_(variant), text_(input.text()) {}

  NamedMarket read() && {
    std::string_view counts = take_line(text_);
    const std::uint64_t agents = take_whole(counts).value_or(0);
    const std::uint64_t jobs = take_whole(counts).value_or(0);
    const auto lecturers = take_whole(counts);
    read_side(agents, "agent", market_.agents, Quotas::kNone);
    std::string note = "the third count is of lecturers, who are the supervisors";
    if (lecturers) {
      read_projects(jobs, *lecturers);
    } else {
      std::string_view ahead = text_;
      const std::string_view first = take_line(ahead);
      Quotas quotas = Quotas::kUpper;
      note = "the second number of a job's line is its capacity";
      if (std::count(first.begin(), first.end(), ':') == 3) {
        quotas = Quotas::kBoth;
        note = "a job's line gives its minimum and its capacity";
      } else if (variant_ == Glasgow::kMarriage || (variant_ == Glasgow::kAuto && marriage_fits())) {
        quotas = Quotas::kNone;
        note = "the jobs' lines have no capacities";
      }
      if (quotas == Quotas::kNone && variant_ == Glasgow::kAuto && jobs > 0) {
        market_.warnings.push_back(concat(input_.name(),
                                          " was read as a marriage problem, with one seat a job. If each "
                                          "job's second number is its capacity, give ",
                                          Setting{"glasgow", {"hospitals"}}, "; ",
                                          Setting{"glasgow", {"marriage"}}, " ends this warning"));
      }
      read_side(jobs, "job", market_.jobs.emplace(), quotas);
      if (quotas == Quotas::kBoth && market_.jobs->lists.entries.empty()) make_one_sided();
    }
    // matchingproblems ends its files with the settings that made them.
    if (const std::string_view extra = take_line(text_);
        !extra.empty() && !extra.starts_with("instance generation")) {
      input_.fail(extra.data(), "there are more lines than the first line promises");
    }
    market_.notes.push_back(concat(input_.name(), ": Glasgow text; ", note));
    return std::move(market_);
  }

 private:
  enum class Quotas { kNone, kUpper, kBoth };

  /// Nothing marks the variant. Without capacities the jobs' lines name just as many pairs as the agents' do.
  [[nodiscard]] bool marriage_fits() const {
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
    return between(first, line.data());
  }

  std::string_view next_line(std::uint64_t done, std::uint64_t count, std::string_view noun) {
    const std::string_view line = take_line(text_);
    if (line.empty()) {
      input_.fail(line.data(), concat("the first line promises ", count_of(count, noun), ", but there are ",
                                      number(done)));
    }
    return line;
  }

  std::string_view take_owner(std::string_view& line, std::string_view noun, CitedNames& owners) const {
    const std::string_view name = take_id(line);
    const Id before = owners.table.size();
    if (owners.intern(name, input_.position_of(name.data())) != before) {
      input_.fail(name.data(), concat("the ", noun, " ", in_quotes(name), " is given twice"));
    }
    take_symbol(line, ':');
    return name;
  }

  Id take_quota(std::string_view& line) const {
    const auto quota = take_whole(line);
    if (!quota || *quota > kMaxSeats) {
      input_.fail(line.data(), concat("expected a capacity from 0 to ", number(kMaxSeats)));
    }
    take_symbol(line, ':');
    return static_cast<Id>(*quota);
  }

  template <class Take>
  void read_list(std::string_view line, Take take) const {
    while (!line.empty()) {
      const bool tie = take_symbol(line, '(');
      take(take_id(line), false);
      while (tie && !take_symbol(line, ')')) take(take_id(line), true);
    }
  }

  void read_side(std::uint64_t count, std::string_view noun, NamedLists& side, Quotas quotas) {
    side.locate = input_.locator();
    NameBatch choices(*side.choices, side.lists.entries);
    for (std::uint64_t owner = 0; owner < count; ++owner) {
      std::string_view line = next_line(owner, count, noun);
      const Position position = input_.position_of(line.data());
      const std::string_view name = take_owner(line, noun, side.owners);
      if (quotas == Quotas::kBoth) {
        market_.constraints.minimums.emplace_back(cite(input_, name), take_quota(line));
      }
      if (quotas != Quotas::kNone) market_.seats.push_back(take_quota(line));
      read_list(line, [&](std::string_view choice, bool tied) {
        choices.push(choice, position, tied ? kTied : 0);
      });
      side.lists.start.push_back(choices.total());
    }
    choices.flush();
  }

  void make_one_sided() {
    market_.seat_tables.push_back(
        {std::move(market_.jobs->owners), std::exchange(market_.seats, {}), input_.locator()});
    market_.jobs.reset();
  }

  /// A project's line has three numbers, or four if it has a minimum. Then the lecturers' lines have minimums
  /// too.
  void read_projects(std::uint64_t count, std::uint64_t lecturers) {
    SeatTable projects{{}, {}, input_.locator()};
    bool has_minimums = false;
    for (std::uint64_t project = 0; project < count; ++project) {
      std::string_view line = next_line(project, count, "project");
      const std::string_view name = take_owner(line, "project", projects.jobs);
      std::string_view ahead = line;
      take_quota(ahead);
      take_quota(ahead);
      if (project == 0) has_minimums = !trimmed(ahead).empty();
      if (has_minimums) market_.constraints.minimums.emplace_back(cite(input_, name), take_quota(line));
      projects.seats.push_back(take_quota(line));
      market_.constraints.supervised.push_back({cite(input_, name), cite(input_, take_id(line))});
      if (!line.empty()) input_.fail(line.data(), "a project's line ends with its lecturer");
    }
    market_.seat_tables.push_back(std::move(projects));
    read_lecturers(lecturers, has_minimums);
  }

  void read_lecturers(std::uint64_t count, bool has_minimums) {
    CitedNames names;
    bool any_ranks = false;
    for (std::uint64_t at = 0; at < count; ++at) {
      std::string_view line = next_line(at, count, "lecturer");
      NamedSupervisor lecturer{cite(input_, take_owner(line, "lecturer", names))};
      if (has_minimums) lecturer.bounds.minimum = take_quota(line);
      if (has_minimums) take_quota(line);
      lecturer.bounds.capacity = take_quota(line);
      read_list(line, [&](std::string_view agent, bool tied) {
        lecturer.ranking.emplace_back(cite(input_, agent), tied);
      });
      any_ranks = any_ranks || !lecturer.ranking.empty();
      market_.constraints.supervisors.push_back(std::move(lecturer));
    }
    for (NamedSupervisor& lecturer : market_.constraints.supervisors) lecturer.bounds.ranks = any_ranks;
    if (has_minimums) {
      market_.warnings.push_back(
          concat(input_.name(), ": the lecturers' targets are wishes and not limits, and were not used"));
    }
  }

  const Input& input_;
  Glasgow variant_;
  std::string_view text_;
  NamedMarket market_;
};

}  // namespace

bool is_glasgow(std::string_view text) {
  std::string_view line = take_line(text);
  const bool has_spaces = line.find(' ') != std::string_view::npos;
  int counts = 0;
  std::uint64_t promised = 0;
  for (auto count = take_whole(line); count; count = take_whole(line), ++counts) promised += *count;
  if (!line.empty() || (counts != 2 && counts != 3)) return false;
  // With tabs it may be a table of numbers, so it must have just the lines that it promises.
  for (; !has_spaces && !take_line(text).empty(); --promised) {
  }
  return has_spaces || promised == 0;
}

NamedMarket read_glasgow(const Input& input, Glasgow variant) { return GlasgowReader(input, variant).read(); }

}  // namespace popmatch::detail
