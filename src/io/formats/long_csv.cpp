// A row for each pair. A row with no job only declares its agent, and a row with no agent its job.
#include <algorithm>

#include "base/groups.h"
#include "base/parallel.h"
#include "bytes/csv.h"
#include "bytes/csv_names.h"
#include "bytes/decimals.h"
#include "formats/formats.h"
#include "formats/lines.h"
#include "market/limits.h"

namespace popmatch::detail {
namespace {

const std::vector<std::string_view> kTwoSided{"agent", "job", "agent_rank", "job_rank", "capacity"};
const std::vector<std::string_view> kOneSided{"agent", "job", "agent_rank", "capacity"};

/// One side's part of the rows. Each side scans the file for itself, on a thread of its own.
struct SideRows {
  CitedNames names;
  /// For each row that is a pair: this side's party, and its rank for the other, or `kNone`.
  Array<Id> ids;
  Array<Id> ranks;
  Array<Id> seats;
};

class SideReader {
 public:
  SideReader(const Input& input, const Dialect& dialect, bool of_agents)
      : input_(input), scanner_(input, dialect.text, dialect.separator, store_), own_(of_agents ? 0 : 1) {}

  SideRows read() && {
    scanner_.next();
    const std::size_t width = scanner_.cells().size();
    const bool ranks = own_ == 0 || width == kTwoSided.size();
    rows_.ids.reserve(std::min<std::size_t>(input_.text().size() / 12, kMaxPairs));
    if (ranks) rows_.ranks.reserve(rows_.ids.capacity());
    const char* released = input_.text().data();
    while (scanner_.next()) {
      const auto& cells = scanner_.cells();
      if (std::all_of(cells.begin(), cells.end(), [](std::string_view cell) {
            return cell.empty() || (cell[0] <= ' ' && trimmed(cell).empty());
          })) {
        continue;
      }
      if (cells.size() != width) {
        fail(concat("this row has ", count_of(cells.size(), "cell"), ", and the header has ", number(width)));
      }
      const bool is_pair = !cells[0].empty() && !cells[1].empty();
      const Id rank = ranks ? whole(cells[2 + own_], "a rank", 1) : kNone;
      if (is_pair && cells[2].empty() && (width == kOneSided.size() || cells[3].empty())) {
        fail("this pair has no rank");
      }
      if ((!is_pair && rank != kNone) || (cells[1].empty() && !cells.back().empty())) {
        fail("this row has a number, but a name is missing");
      }
      if (is_pair && ranks) rows_.ranks.push_back(rank);
      if (!cells[own_].empty()) {
        push(cells[own_], is_pair, own_ == 1 ? whole(cells.back(), "a capacity", 0) : kNone);
      }
      if (scanner_.row_start() - released < (8 << 20)) continue;
      input_.release(between(released, scanner_.row_start()));
      released = scanner_.row_start();
    }
    flush();
    return std::move(rows_);
  }

 private:
  struct Waiting {
    const char* row;
    bool is_pair;
    Id seats;
  };

  [[noreturn]] void fail(std::string_view cause) const { input_.fail(scanner_.row_start(), cause); }

  [[nodiscard]] Id whole(std::string_view cell, std::string_view what, std::uint64_t least) const {
    if (cell.empty()) return kNone;
    if (cell.size() == 1 && cell[0] > '0' && cell[0] <= '9') return static_cast<Id>(cell[0] - '0');
    std::string_view rest = cell;
    auto value = take_whole(rest);
    if (!rest.empty()) value = parse_count(cell);
    if (!value || *value < least || *value > kMaxSeats) {
      fail(concat(what, " must be a whole number from ", number(least), " to ", number(kMaxSeats), ", not ",
                  in_quotes(cell)));
    }
    return static_cast<Id>(*value);
  }

  void push(std::string_view cell, bool is_pair, Id seats) {
    names_.push_back(cell.starts_with('\'') ? store_.emplace_back(unguarded(cell)) : cell);
    waiting_.push_back({scanner_.row_start(), is_pair, seats});
    if (names_.size() == 1024) flush();
  }

  void flush() {
    ids_.resize(names_.size());
    rows_.names.table.intern_all(names_, ids_.data());
    if (own_ == 1) rows_.seats.resize(rows_.names.table.size(), kNone);
    for (Id at : below(ids_.size())) {
      if (own_ == 1 && at + 16 < ids_.size()) prefetch(&rows_.seats[ids_[at + 16]]);
      const Waiting& row = waiting_[at];
      if (ids_[at] == rows_.names.positions.size()) {
        rows_.names.positions.push_back(input_.position_of(row.row));
      }
      if (row.is_pair) rows_.ids.push_back(ids_[at]);
      if (row.seats == kNone) continue;
      const Id before = std::exchange(rows_.seats[ids_[at]], row.seats);
      if (before != kNone && before != row.seats) {
        input_.fail(row.row, concat(in_quotes(names_[at]), " has two different capacities"));
      }
    }
    check_pair_count(rows_.ids.size());
    names_.clear();
    waiting_.clear();
    store_.clear();
  }

  const Input& input_;
  std::deque<std::string> store_;
  CsvScanner scanner_;
  std::size_t own_;
  SideRows rows_;
  std::vector<std::string_view> names_;
  std::vector<Waiting> waiting_;
  std::vector<Id> ids_;
};

/// Where every list is ranked 1, 2, 3 and so on, a rank is a position. Returns false if one is not.
bool place_by_rank(const SideRows& own, const Array<Id>& others, IdLists& lists) {
  const Id rows = size_of(own.ranks);
  const auto start = [&](Id row) { return &lists.start[own.ids[row] + 1]; };
  lists.entries.assign(lists.start.back(), kNone);
  for (Id row : below(rows)) {
    if (row + 32 < rows) {
      prefetch(start(row + 32));
      prefetch(lists.entries.data() + *start(row + 16));
    }
    if (own.ranks[row] > start(row)[1] - *start(row)) return false;
    if (std::exchange(lists.entries[*start(row) + own.ranks[row] - 1], others[row]) != kNone) return false;
  }
  lists.start.erase(lists.start.begin());
  return true;
}

IdLists sort_into_lists(const SideRows& own, const Array<Id>& others) {
  const Id count = own.names.table.size();
  const Id rows = size_of(own.ranks);
  // Each list's start stands one position to the right, until the rows have been dealt out.
  IdLists lists{Array<Id>(std::size_t{count} + 2), {}};
  for (Id row : below(rows)) lists.start[own.ids[row] + 2] += own.ranks[row] == kNone ? 0 : 1;
  for (Id owner : below(count)) lists.start[owner + 2] += lists.start[owner + 1];
  if (place_by_rank(own, others, lists)) return lists;
  Array<std::uint64_t> ranked(lists.start.back());
  for (Id row : below(rows)) {
    if (row + 32 < rows) {
      prefetch(&lists.start[own.ids[row + 32] + 1]);
      prefetch(ranked.data() + lists.start[own.ids[row + 16] + 1]);
    }
    if (own.ranks[row] != kNone) {
      ranked[lists.start[own.ids[row] + 1]++] = std::uint64_t{own.ranks[row]} << 32 | others[row];
    }
  }
  lists.start.pop_back();
  for (Id owner : below(count)) {
    const Range range = lists.range(owner);
    std::sort(ranked.begin() + range.first, ranked.begin() + range.last);
    for (Id entry : range) {
      const bool tied = entry > range.first && ranked[entry] >> 32 == ranked[entry - 1] >> 32;
      lists.entries[entry] = static_cast<Id>(ranked[entry]) | (tied ? kTied : 0);
    }
  }
  return lists;
}

}  // namespace

bool is_long_csv(const Input& input) {
  if (input.text().substr(0, 64).find("agent_rank") == std::string_view::npos) return false;
  const Dialect dialect = find_dialect(input);
  std::deque<std::string> store;
  CsvScanner scanner(input, dialect.text, dialect.separator, store);
  return scanner.next() && (scanner.cells() == kTwoSided || scanner.cells() == kOneSided);
}

NamedMarket read_long_csv(const Input& input) {
  const Dialect dialect = find_dialect(input);
  const std::size_t items = input.text().size() / 16;
  SideRows agents;
  SideRows jobs;
  run_both(
      items, [&] { agents = SideReader(input, dialect, true).read(); },
      [&] { jobs = SideReader(input, dialect, false).read(); });
  input.release(input.text());
  NamedMarket market;
  NamedLists job_side;
  run_both(
      items, [&] { market.agents.lists = sort_into_lists(agents, jobs.ids); },
      [&] { job_side.lists = sort_into_lists(jobs, agents.ids); });
  market.agents.owners = std::move(agents.names);
  market.agents.locate = job_side.locate = input.locator();
  job_side.choices = std::nullopt;
  std::string_view rest = dialect.text;
  if (take_line(rest).find("job_rank") == std::string_view::npos) {
    market.agents.choices = std::move(jobs.names);
  } else {
    market.agents.choices = std::nullopt;
    job_side.owners = std::move(jobs.names);
    market.jobs = std::move(job_side);
  }
  if (std::any_of(jobs.seats.begin(), jobs.seats.end(), [](Id seats) { return seats != kNone; })) {
    market.seats = std::move(jobs.seats);
  }
  return market;
}

void write_long_csv(Output& out, const MarketData& market) {
  if (market.has_constraints()) throw Error("CSV cannot hold this market's constraints. JSON can");
  const Lists& lists = market.lists;
  for (std::string_view column : lists.two_sided ? kTwoSided : kOneSided) {
    out << column << (column == "capacity" ? '\n' : ',');
  }
  const std::string_view no_ranks = lists.two_sided ? ",,," : ",,";
  const auto rank = [](const Side& side, Id owner, Id entry) {
    return 1 + side.level(entry) - side.level(side.start[owner]);
  };
  for (Id agent : below(lists.agents.count())) {
    if (lists.agents.entries(agent).size() == 0) {
      write_csv_name(out, market.agent_names[agent]);
      out << ',' << no_ranks << '\n';
    }
    for (PairId pair : lists.agents.entries(agent)) {
      const Id job = lists.job_of(pair);
      write_csv_name(out, market.agent_names[agent]);
      write_csv_name(out << ',', market.job_names[job]);
      out << ',' << rank(lists.agents, agent, pair) << ',';
      if (lists.two_sided) out << rank(lists.jobs, job, lists.slot_of(pair)) << ',';
      out << market.stated_seats[job] << '\n';
    }
  }
  for (Id job : below(lists.jobs.count())) {
    if (lists.jobs.entries(job).size() > 0) continue;
    write_csv_name(out << ',', market.job_names[job]);
    out << no_ranks << market.stated_seats[job] << '\n';
  }
}

}  // namespace popmatch::detail
