#include "sheets/sheet_cells.h"

#include <algorithm>
#include <map>
#include <set>

#include "sheets/values.h"

namespace popmatch::detail {
namespace {

bool comes_earlier(const LocatedCell& a, const LocatedCell& b) { return a.position() < b.position(); }

class MergeFiller {
 public:
  MergeFiller(const std::vector<LocatedCell>& cells, Package& package) : cells_(cells), package_(package) {
    for (const LocatedCell& cell : cells) {
      lines_.insert(cell.line);
      first_line_of_column_.emplace(cell.column, cell.line);
    }
  }

  /// A cell in a header of two rows does not fill the second. Such a header has words that are merged across.
  std::vector<LocatedCell> implied_by(const std::vector<MergedRange>& merged) && {
    std::set<Id> header_lines;
    for (const MergedRange& range : merged) {
      const LocatedCell* corner = corner_of(range);
      const bool is_score = corner != nullptr && spreads_to(*corner, corner->column + 1);
      if (range.last_column > range.first_column && !is_score) header_lines.insert(range.first_line);
    }
    for (const MergedRange& range : merged) {
      const LocatedCell* corner = corner_of(range);
      if (corner == nullptr) continue;
      const bool is_score = range.last_column > range.first_column && spreads_to(*corner, corner->column + 1);
      if (is_score || !header_lines.contains(range.first_line)) fill(range, *corner);
    }
    return std::move(implied_);
  }

 private:
  [[nodiscard]] const LocatedCell* corner_of(const MergedRange& range) const {
    const LocatedCell wanted{.line = range.first_line, .column = range.first_column};
    const auto found = std::lower_bound(cells_.begin(), cells_.end(), wanted, comes_earlier);
    return found != cells_.end() && found->position() == wanted.position() ? &*found : nullptr;
  }

  /// Only a rank or a score spreads sideways, and only to a column with something above it. A title, a header
  /// or a name is merged to give it room.
  [[nodiscard]] bool spreads_to(const LocatedCell& corner, Id column) const {
    const auto top = first_line_of_column_.find(column);
    if (top == first_line_of_column_.end() || top->second >= corner.line) return false;
    const bool leads_its_row = &corner == cells_.data() || (&corner - 1)->line != corner.line;
    const std::string_view text = trimmed(corner.text);
    return !leads_its_row && (parse_value(text) || parse_scale(text));
  }

  void fill(const MergedRange& range, const LocatedCell& corner) {
    Id last_column = corner.column;
    while (last_column < range.last_column && spreads_to(corner, last_column + 1)) ++last_column;
    for (auto line = lines_.find(corner.line); line != lines_.end() && *line <= range.last_line; ++line) {
      for (Id column : Range{corner.column, last_column + 1}) {
        package_.spend(kBytesOfImpliedCell);
        implied_.push_back(
            {.line = *line, .column = column, .text = corner.text, .is_hidden = corner.is_hidden});
      }
    }
  }

  const std::vector<LocatedCell>& cells_;
  Package& package_;
  std::set<Id> lines_;
  std::map<Id, Id> first_line_of_column_;
  std::vector<LocatedCell> implied_;
};

}  // namespace

void fill_table(Table& table, std::vector<LocatedCell> cells, const std::vector<MergedRange>& merged,
                Package& package) {
  if (!merged.empty()) {
    const std::vector<LocatedCell> implied = MergeFiller(cells, package).implied_by(merged);
    cells.insert(cells.end(), implied.begin(), implied.end());
    std::stable_sort(cells.begin(), cells.end(), comes_earlier);
    const auto coincide = [](const LocatedCell& a, const LocatedCell& b) {
      return a.position() == b.position();
    };
    cells.erase(std::unique(cells.begin(), cells.end(), coincide), cells.end());
  }
  for (const LocatedCell& cell : cells) {
    table.add(cell.line, cell.column - 1, cell.text);
    if (cell.is_hidden) table.first_hidden_row = std::min(table.first_hidden_row, table.row_count() - 1);
  }
}

std::vector<Table> sheets_with_content(std::vector<Table> sheets, const Package& package) {
  std::erase_if(sheets, [](const Table& sheet) { return sheet.row_count() == 0 && !sheet.fault; });
  std::stable_partition(sheets.begin(), sheets.end(), [](const Table& sheet) { return !sheet.is_hidden; });
  if (sheets.empty() || sheets[0].is_hidden) package.fail("it has no sheet with anything in it");
  return sheets;
}

}  // namespace popmatch::detail
