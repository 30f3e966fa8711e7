#include "page/sorting.h"

#include <algorithm>
#include <array>

#include "bytes/input.h"
#include "bytes/unicode.h"
#include "formats/formats.h"
#include "popmatch/inspect.h"
#include "reading/names.h"
#include "sheets/asides.h"
#include "sheets/heading.h"
#include "sheets/table.h"
#include "sheets/values.h"

namespace popmatch::page {
namespace {

using namespace detail;

/// In the order in which equal evidence favours them.
constexpr std::array kMainParts{SheetRole::kAgents, SheetRole::kCapacities, SheetRole::kJobs,
                                SheetRole::kPriority};

/// What a file shows by itself.
struct Glance {
  SheetRole by_name = SheetRole::kUnknown;
  SheetRole constraint = SheetRole::kUnknown;
  bool is_whole_market = false;
  Id rows = 0;
  Id columns = 2;
  bool mentions_seats = false;
};

Glance glance_at(const std::string& file) {
  std::string stem = file.substr(0, file.rfind('.'));
  std::replace(stem.begin(), stem.end(), '_', ' ');
  Glance glance{role_of_sheet_name(stem), constraint_of_sheet_name(stem)};
  try {
    Input input(Source{file});
    if (is_workbook(input)) {
      const std::vector<Table> sheets = read_workbook(input, {});
      glance.rows = sheets.empty() ? 0 : sheets[0].row_count();
      glance.is_whole_market = std::count_if(sheets.begin(), sheets.end(),
                                             [](const Table& sheet) { return !sheet.is_hidden; }) > 1;
      return glance;
    }
    std::vector<Message> warnings;
    input.decode("", warnings);
    const std::string_view text = input.text();
    glance.is_whole_market = is_json(text) || is_graph_matching(text) || is_preflib(text) || is_glasgow(text);
    if (glance.is_whole_market) return glance;
    Table table = read_csv_table(input);
    set_asides_apart(table, {});
    glance.rows = table.row_count();
    glance.columns = table.column_count();
    // A title may stand above the header.
    constexpr Id kRowsThatMayBeTheHeader = 4;
    for (Id row : below(std::min(table.row_count(), kRowsThatMayBeTheHeader))) {
      for (const Cell& cell : table.row(row)) {
        glance.mentions_seats =
            glance.mentions_seats || understand_heading(cell.text()).meaning == Meaning::kCapacity;
      }
    }
  } catch (const Error&) {
    // Reading the market reports it.
    return glance;
  }
  return glance;
}

class Sorter {
 public:
  Sorter(const std::vector<std::string>& files, std::vector<std::string> told)
      : files_(files), parts_(std::move(told)) {
    for (const std::string& file : files) glances_.push_back(glance_at(file));
  }

  std::vector<std::string> sort() && {
    for (Id at : below(files_.size())) {
      if (glances_[at].is_whole_market && !has_agents()) give(at, "file");
    }
    for (Id at : below(files_.size())) {
      // Staff who rank the agents are the jobs' side, unless a third table has the jobs.
      const SheetRole role = glances_[at].constraint;
      if (role != SheetRole::kUnknown && files_.size() > (role == SheetRole::kSupervisors ? 2 : 1) &&
          glances_[at].by_name != SheetRole::kCapacities) {
        give(at, table_name(role));
      }
    }
    std::vector<Id> open;
    for (Id at : below(files_.size())) {
      // A bare list of names may be an order of merit, or just everybody.
      const bool is_bare = glances_[at].columns == 1 && glances_[at].by_name != SheetRole::kPriority &&
                           glances_[at].by_name != SheetRole::kJobs && files_.size() > 1;
      if (parts_[at].empty() && !is_bare && open.size() < kMainParts.size()) open.push_back(at);
    }
    arrange(open);

    return std::move(parts_);
  }

 private:
  struct Arrangement {
    std::vector<std::string> parts;
    int merit = 0;
  };
  /// Reading outweighs two fitting names. A wrong arrangement may lead to a question too, so that only breaks
  /// a tie.
  static constexpr int kForAName = 4, kForAQuestion = 1, kForReading = 10;

  [[nodiscard]] bool has(std::string_view part) const {
    return std::count(parts_.begin(), parts_.end(), part) > 0;
  }
  [[nodiscard]] bool has_agents() const { return has("file") || has("agents"); }
  void give(Id file, std::string_view part) {
    if (parts_[file].empty() && !has(part)) parts_[file] = part;
  }

  [[nodiscard]] int merit_by_looks(Id file, SheetRole role) const {
    const Glance& glance = glances_[file];
    const bool is_longest = std::none_of(glances_.begin(), glances_.end(),
                                         [&](const Glance& other) { return other.rows > glance.rows; });
    const bool fits_the_seats =
        glance.mentions_seats && (role == SheetRole::kCapacities || role == SheetRole::kJobs);
    return (glance.by_name == role ? kForAName : 0) + (fits_the_seats ? 2 : 0) +
           (role == SheetRole::kAgents && is_longest ? 2 : 0);
  }

  [[nodiscard]] int merit_by_reading(const std::vector<std::string>& parts) const {
    ReadOptions options;
    for (Id at : below(parts.size())) {
      if (!parts[at].empty() && parts[at] != "none") apply({parts[at], {files_[at]}}, options);
    }
    const Inspection found = inspect(options);
    if (found.market) return found.market->pair_count() > 0 ? kForReading : 0;
    return found.question.value().answers.empty() ? 0 : kForAQuestion;
  }

  void arrange(const std::vector<Id>& open) {
    std::vector<Id> order;
    for (Id at : below(kMainParts.size())) {
      if (at == 0 ? !has_agents() : !has(table_name(kMainParts[at]))) order.push_back(at);
    }
    const std::size_t count = std::min(open.size(), order.size());
    std::vector<Arrangement> arrangements;
    do {
      Arrangement next{parts_};
      for (Id at : below(count)) {
        next.parts[open[at]] = table_name(kMainParts[order[at]]);
        next.merit += merit_by_looks(open[at], kMainParts[order[at]]);
      }
      const bool is_new = arrangements.empty() || arrangements.back().parts != next.parts;
      if (is_new && (has_agents() || std::count(next.parts.begin(), next.parts.end(), "agents") > 0)) {
        arrangements.push_back(next);
      }
    } while (std::next_permutation(order.begin(), order.end()));
    std::stable_sort(arrangements.begin(), arrangements.end(),
                     [](const Arrangement& a, const Arrangement& b) { return a.merit > b.merit; });
    int best = -1;
    for (const Arrangement& each : arrangements) {
      if (each.merit + kForReading <= best) break;
      const int merit = each.merit + (arrangements.size() > 1 ? merit_by_reading(each.parts) : 0);
      if (merit > best) best = merit, parts_ = each.parts;
    }
  }

  const std::vector<std::string>& files_;
  std::vector<std::string> parts_;
  std::vector<Glance> glances_;
};

}  // namespace

std::vector<std::string> sort_files(const std::vector<std::string>& files, std::vector<std::string> told) {
  return Sorter(files, std::move(told)).sort();
}

}  // namespace popmatch::page
