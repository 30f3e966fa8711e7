// A form writes a grid as one column for each row of a question: "Rank the projects [Robotics]".
#include <map>

#include "sheets/candidate_columns.h"

namespace popmatch::detail {
namespace {

using GridsByQuestion = std::map<std::string, Columns>;

template <class Test>
void keep_grids_with(GridsByQuestion& grids, Test test) {
  std::erase_if(grids, [&](const auto& grid) { return !any_column(grid.second, test); });
}

bool have_same_labels(const GridsByQuestion& grids) {
  const Columns& first = grids.begin()->second;
  const auto same_label = [](const Column* a, const Column* b) { return a->label == b->label; };
  return std::all_of(grids.begin(), grids.end(), [&](const auto& grid) {
    return std::equal(first.begin(), first.end(), grid.second.begin(), grid.second.end(), same_label);
  });
}

}  // namespace

Columns form_grid_columns(ParsedTable& parsed) {
  const KnownNames& known = parsed.known_choices();
  const auto is_in_a_grid = [](const Column& column) {
    return !column.question.empty() && (!column.is(Meaning::kChoice) || column.heading.may_name_a_job);
  };
  const auto asks_preferences = [&](const Column& column) {
    return understand_heading(column.question).mentions_preferences || known.has(column.label);
  };
  const auto is_about_choices = [&](const Column& column) {
    return understand_heading(column.question).about == parsed.chosen_side() || known.has(column.label);
  };
  GridsByQuestion grids;
  for (Column* column : parsed.free_columns(is_in_a_grid)) grids[column->question].push_back(column);
  keep_grids_with(grids, [&](const Column& column) {
    return column.holds_numbers() || (column.holds_scale() && asks_preferences(column));
  });
  if (grids.empty()) return {};
  // A form may have other grids, such as one on skills. Each step narrows them down.
  if (grids.size() > 1) keep_grids_with(grids, asks_preferences);
  if (std::any_of(grids.begin(), grids.end(),
                  [&](const auto& grid) { return is_about_choices(*grid.second[0]); })) {
    keep_grids_with(grids, is_about_choices);
  }
  if (grids.size() > 1 && have_same_labels(grids)) {
    keep_grids_with(grids, [](const Column& column) {
      return understand_heading(column.question).numbers == Numbers::kRanks;
    });
  }
  if (grids.size() == 1) return grids.begin()->second;
  Message options = parsed.setting("columns");
  if (!grids.empty()) {
    options =
        concat(parsed.choosing(grids.begin()->second), ", or ", parsed.choosing(grids.rbegin()->second));
  }
  parsed.fail(concat("several questions may hold the preferences. Name their columns with ", options));
}

}  // namespace popmatch::detail
