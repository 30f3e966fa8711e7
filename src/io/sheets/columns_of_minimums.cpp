// The minimums of jobs, and the jobs that may close instead of meeting theirs.

#include "sheets/constraint_columns.h"
#include "sheets/values.h"

namespace popmatch::detail {
namespace {

Role role_of_minimum_header(const HeaderWords& words, Meaning meaning) {
  if (words.only("closing_filler") && words.any("closing") && words.any("possibly")) return Role::kMayClose;
  const bool is_of_jobs = meaning == Meaning::kConstraint && !words.any("reserved") && !words.any("staff");
  return is_of_jobs && words.any("minimum") ? Role::kMinimum : Role::kUnused;
}

bool says_yes(const ParsedTable& parsed, Id row, const Column& column) {
  const std::string_view text = parsed.table.at(row, column.index);
  if (const auto answer = parse_yes_or_no(text)) return *answer;
  throw Error(concat(parsed.table.where(row), ": ", in_quotes(text), " under ", column.title(),
                     " must be yes or no"));
}

void take_minimums(ParsedTable& parsed, const NamedRows& jobs, std::string& note) {
  const Column* minimum = take_column(parsed, Role::kMinimum, note, "the minimums");
  const Column* may_close = take_column(parsed, Role::kMayClose, note, "the jobs that may close");
  if (minimum == nullptr && may_close == nullptr) return;
  NamedConstraints& constraints = parsed.reading.constraints;
  for (Id row : jobs.rows) {
    if (jobs.id_of_row[row] == kNone) continue;
    const Cited job = jobs.cite(parsed.table, row);
    if (const auto least = count_in(parsed, row, minimum)) constraints.minimums.emplace_back(job, *least);
    if (may_close != nullptr && says_yes(parsed, row, *may_close)) constraints.may_close.push_back(job);
  }
}

void apply_minimum_options(const NamedMarket& /*market*/, Reading& reading) {
  if (reading.options.minimum && !reading.constraints.minimums.empty()) {
    throw Error(concat("the market has minimums already, so ", Setting{"minimum"}, " does not apply"));
  }
  reading.constraints.minimum_of_all = reading.options.minimum;
  reading.constraints.all_may_close = reading.options.may_close;
}

}  // namespace

const ConstraintColumns kColumnsOfMinimums{
    .role_of_header = role_of_minimum_header,
    .beside_jobs = take_minimums,
    .finish = apply_minimum_options,
};

}  // namespace popmatch::detail
