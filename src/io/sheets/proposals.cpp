#include "sheets/proposals.h"

#include <algorithm>
#include <set>
#include <tuple>

#include "sheets/candidate_columns.h"
#include "sheets/detectors.h"
#include "sheets/doubts.h"
#include "sheets/evidence.h"
#include "sheets/shared_names.h"

namespace popmatch::detail {
namespace {

class Proposer {
 public:
  explicit Proposer(ParsedTable& parsed)
      : parsed_(parsed),
        told_(parsed.sheet.told),
        filled_(parsed.free_columns([](const Column& column) { return column.filled > 0; })),
        candidates_(candidate_columns(
            parsed, [](const Column& column) { return column.filled > 0 && column.role == Role::kUnused; })) {
  }

  std::vector<Proposal> propose() && {
    if (filled_.size() < 2) return {};
    usual_names_ = take_naming(parsed_, Who::kAgents).columns;
    if (!told_.name_column.empty()) std::erase(candidates_, usual_names_[0]);
    propose_long_rows();
    if (!proposals_.empty()) return std::move(proposals_);
    propose_grids();
    if (proposals_.empty() || !has_gaps_) propose_choices();
    propose_numbered_sets();
    propose_cell_lists();
    if (parsed_.has_header() && told_.name_column.empty() && lists_run_down(parsed_)) {
      proposals_.push_back({.settings = {parsed_.setting("layout", "transposed")}});
    }
    return std::move(proposals_);
  }

 private:
  [[nodiscard]] double share_distinct(Column* column) const {
    return static_cast<double>(values_of(parsed_, {column}).size()) /
           static_cast<double>(std::min(parsed_.rows.size(), kEvidenceRows));
  }

  /// Those that may name the agents, the likeliest first.
  [[nodiscard]] Columns possible_names(const Columns& chosen) const {
    if (!told_.name_column.empty()) return usual_names_;
    std::vector<std::pair<std::tuple<bool, bool, bool>, Column*>> ranked;
    for (Column* column : filled_) {
      const Oddity oddity = oddity_of(parsed_, *column);
      const bool is_odd = oddity != Oddity::kNothing && oddity != Oddity::kAddress;
      if (is_odd || is_among(*column, chosen) || column->heading.is_commentary) continue;
      ranked.emplace_back(
          std::tuple(column->heading.names_somebody(), is_like_personal_names(parsed_, *column),
                     kind_of(parsed_, *column) != CellKind::kProse),
          column);
    }
    std::stable_sort(ranked.begin(), ranked.end(),
                     [](const auto& a, const auto& b) { return a.first > b.first; });
    Columns columns;
    for (const auto& [merit, column] : ranked) columns.push_back(column);
    return columns;
  }

  void say_names(const Column& names, Proposal& proposal) const {
    if (is_among(names, usual_names_)) return;
    proposal.settings.push_back(parsed_.setting("name_column", names.option_value()));
  }

  /// Whether the column's cells are of another sort than those of a column of choices.
  [[nodiscard]] bool is_plainly_unlike(const Column& column, const Column& choice) const {
    return oddity_of(parsed_, column) != Oddity::kNothing ||
           kind_of(parsed_, column) != kind_of(parsed_, choice);
  }

  /// For a table with a row for each agent.
  void propose_columns(const Columns& chosen, bool needs_layout) {
    // Fewer than one row in four is a correction of an earlier one.
    constexpr double kLeastShareOfNames = 0.75;
    Columns names = possible_names(chosen);
    std::erase_if(names, [&](Column* column) {
      const bool holds_jobs = !column->holds_numbers() && share_recurring(parsed_, *column, chosen) > 0.5;
      return holds_jobs || share_distinct(column) < kLeastShareOfNames;
    });
    const bool headers_name_them = !is_among(*usual_names_[0], chosen) &&
                                   (usual_names_.size() > 1 || usual_names_[0]->heading.names_somebody());
    if (headers_name_them || !told_.name_column.empty()) names = usual_names_;
    Proposal proposal;
    if (names.empty()) {
      proposal = {.settings = {parsed_.setting("name_column", "0")}, .is_plain = false};
    } else {
      say_names(*names[0], proposal);
    }
    if (needs_layout) proposal.settings.push_back(parsed_.setting("layout", "choices"));
    proposal.settings.push_back(parsed_.choosing(chosen));
    for (const Column* column : candidates_) {
      if (is_among(*column, chosen) || (!names.empty() && column == names[0])) continue;
      proposal.is_plain = proposal.is_plain && is_plainly_unlike(*column, *chosen[0]);
    }
    proposals_.push_back(std::move(proposal));
  }

  /// Numbers no greater than the count of their columns may as well be ranks.
  [[nodiscard]] bool may_be_ranks(const Columns& columns) const {
    const std::vector<std::string> values = values_of(parsed_, columns);
    return std::all_of(values.begin(), values.end(), [&](const std::string& value) {
      return parse_count(value).value_or(kNone) <= columns.size();
    });
  }

  void propose_choices() {
    const Columns plain = only_those(
        candidates_, [&](const Column& column) { return oddity_of(parsed_, column) == Oddity::kNothing; });
    if (plain.size() < 2 || !advice_on_lists_down_columns(parsed_, plain).empty()) return;
    for (Columns& set : sets_sharing_names(parsed_, plain)) {
      if (set.size() < 2 || (parsed_.has_header() && may_be_ranks(set))) continue;
      mend_first_choice(set, plain);
      add_rare_choices(set, plain);
      if (every_column(set, [](const Column& column) { return column.heading.position != kNone; })) {
        std::stable_sort(set.begin(), set.end(), [](const Column* a, const Column* b) {
          return a->heading.position < b->heading.position;
        });
      }
      propose_columns(set, any_column(set, [](const Column& column) { return column.holds_numbers(); }));
    }
  }

  /// Choices stand side by side. A column of jobs far to their left, such as where each one is now, can take
  /// the place of the first choice, which often shares few names with the later ones.
  void mend_first_choice(Columns& set, const Columns& others) const {
    if (set.size() < 3 || set[1]->index <= set[0]->index + 2 || set[2]->index != set[1]->index + 1) return;
    for (Column* column : others) {
      if (column->index + 1 == set[1]->index && share_recurring(parsed_, *column, set) > 0) set[0] = column;
    }
  }

  /// The last choices of the few longest lists may by chance be nobody else's.
  void add_rare_choices(Columns& set, const Columns& others) const {
    for (Column* column : others) {
      const Column& last = *set.back();
      const bool is_rare = column->filled < kRowsToShowRecurrence && column->filled < last.filled;
      if (column->index == last.index + 1 && is_rare && !is_plainly_unlike(*column, last)) {
        set.push_back(column);
      }
    }
  }

  /// Whether the columns could not be a grid of ranks, nor one of ratings, which seldom go beyond ten.
  [[nodiscard]] bool hold_names(const Columns& set) const {
    constexpr std::size_t kHighestRating = 10;
    const std::vector<std::string> values = values_of(parsed_, set);
    return values.size() > std::max(set.size(), set[0]->holds_numbers() ? kHighestRating : 0);
  }

  /// Where the headers are numbered in several ways, as in a quiz's export, each way may be a list.
  void propose_numbered_sets() {
    const auto sets = numbered_sets(only_those(
        candidates_, [&](const Column& column) { return oddity_of(parsed_, column) == Oddity::kNothing; }));
    if (sets.size() < 2) return;
    for (const auto& [stem, set] : sets) {
      const auto is_constant = [&](Column* column) { return values_of(parsed_, {column}).size() == 1; };
      if (set.size() < 2 || !hold_names(set) || is_constant(set[0])) continue;
      propose_columns(set, set[0]->holds_numbers());
      proposals_.back().is_plain = false;
    }
  }

  [[nodiscard]] bool has_commas_throughout(const Column& column) const {
    const auto rows = parsed_.first_rows(kNameSampleRows);
    const auto has_comma = [&](Id row) {
      return parsed_.table.at(row, column.index).find(',') != std::string_view::npos;
    };
    return !column.holds_numbers() &&
           2 * std::count_if(rows.begin(), rows.end(), has_comma) > std::ssize(rows);
  }

  void propose_cell_lists() {
    const bool has_no_other = proposals_.empty();
    for (Column* column : candidates_) {
      if (oddity_of(parsed_, *column) == Oddity::kList) {
        propose_columns({column}, false);
      } else if (has_no_other && has_commas_throughout(*column)) {
        propose_columns({column}, false);
        proposals_.back().is_plain = false;
      }
    }
  }

  void propose_long_rows() {
    // Each pair of columns costs a pass over the rows, and a wider table is a grid.
    constexpr std::size_t kMostColumns = 12;
    if (filled_.size() > kMostColumns) return;
    for (Column* names : possible_names({})) {
      for (Column* ranks : candidates_) {
        if (ranks == names || !runs_from_one(parsed_, *ranks, {names})) continue;
        for (Column* chosen : candidates_) {
          if (chosen == names || chosen == ranks || !differs_within(parsed_, *chosen, {names})) continue;
          Proposal& proposal = proposals_.emplace_back();
          say_names(*names, proposal);
          proposal.settings.push_back(parsed_.setting("layout", "long"));
          proposal.settings.push_back(parsed_.choosing({chosen, ranks}));
        }
      }
    }
  }

  /// Grids that lack the names of their rows, of their columns, or of both.
  void propose_grids() {
    const bool has_names = !may_be_grid_without_names(parsed_.table);
    if (has_names && parsed_.has_header()) return;
    const Columns grid = has_names ? Columns(filled_.begin() + 1, filled_.end()) : filled_;
    if (grid.size() < 2 || !every_column(grid, [](const Column& column) { return column.holds_numbers(); })) {
      return;
    }
    const GridSigns signs = signs_of_grid(parsed_, grid);
    has_gaps_ = signs.has_gaps_or_repeats;
    if (!signs.has_gaps_or_repeats && !signs.ranks_run_across && !signs.ranks_run_down) return;
    const auto propose = [&](std::string_view layout) {
      Proposal& proposal = proposals_.emplace_back();
      proposal.is_plain = signs.ranks_run_across != signs.ranks_run_down;
      if (!has_names && told_.name_column.empty()) {
        proposal.settings.push_back(parsed_.setting("name_column", "0"));
      }
      proposal.settings.push_back(parsed_.setting("layout", layout));
    };
    if (signs.ranks_run_across || !signs.ranks_run_down) propose("matrix");
    if (signs.ranks_run_down || !signs.ranks_run_across) propose("transposed");
  }

  ParsedTable& parsed_;
  const Source& told_;
  const Columns filled_;
  Columns candidates_;
  /// Those that would name the agents if nothing were said.
  Columns usual_names_;
  bool has_gaps_ = false;
  std::vector<Proposal> proposals_;
};

/// Then the first column is no list of ids, unless it counts up as ids do.
bool every_column_ranks_the_rows(const Table& table) {
  Preferences down;
  bool counts_up = true;
  for (Id row : below(table.row_count())) {
    for (const Cell& cell : table.row(row)) {
      down.push_back({cell.column, row, parse_decimal(cell.text()).value_or(0)});
    }
    counts_up = counts_up && parse_count(table.row(row)[0].text()) == row + 1;
  }
  return !counts_up && parse_decimal(table.row(0).back().text()) &&
         are_strict_ranks(down, table.column_count());
}

}  // namespace

bool may_be_grid_without_names(const Table& table) {
  const Id rows = std::min<Id>(table.row_count(), kNameSampleRows);
  std::set<std::string_view> ids;
  Id first_column = kNone;
  for (Id row : below(rows)) first_column = std::min(first_column, table.row(row)[0].column);
  for (Id row : Range{std::min<Id>(rows, 1), rows}) {
    for (const Cell& cell : table.row(row)) {
      if (!parse_decimal(cell.text()) && !is_padding(cell.text())) return false;
      if (cell.column == first_column && all_digits(cell.text())) ids.insert(cell.text());
    }
  }
  if (rows <= 2 || table.column_count() <= 2) return false;
  // A column of ids may have a slip in one row of ten.
  const bool may_be_ids = static_cast<double>(ids.size()) >= (1 - kShareOfSlips) * (rows - 1);
  return !may_be_ids || every_column_ranks_the_rows(table);
}

std::vector<Proposal> propose_readings(const Sheet& sheet, const ReadOptions& options,
                                       std::optional<std::uint32_t> header) {
  Source told = sheet.told;
  if (header) told.header = header;
  Reading scratch{options};
  try {
    ParsedTable parsed({.table = sheet.table, .told = told, .owners = sheet.owners, .part = sheet.part},
                       scratch);
    if (parsed.rows.empty()) return {};
    std::vector<Proposal> proposals = Proposer(parsed).propose();
    for (Proposal& proposal : proposals) {
      if (header) {
        proposal.settings.insert(proposal.settings.begin(), sheet.setting("header", std::to_string(*header)));
      }
    }
    return proposals;
  } catch (const Error&) {
    // The table cannot be read with this header, so there is nothing to propose.
    return {};
  }
}

}  // namespace popmatch::detail
