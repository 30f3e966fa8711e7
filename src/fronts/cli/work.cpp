#include "cli/work.h"

#include "reading/work_options.h"

namespace popmatch::cli {

bool asks_for_the_same(const Request& request, const SavedWork& work) {
  const SolveOptions asked = with_defaults_of(work, request).solve;
  const SolveOptions& saved = work.solve;
  const bool has_same_options = asked.rule == saved.rule && asked.seed == saved.seed &&
                                asked.effort == saved.effort && asked.fill == saved.fill &&
                                asked.optimal == saved.optimal && asked.prefer == saved.prefer &&
                                !asked.trace;
  const bool has_same_aims =
      asked.aims.place == saved.aims.place && asked.aims.worst_rank == saved.aims.worst_rank &&
      asked.aims.ties == saved.aims.ties && asked.aims.even == saved.aims.even && request.from.path.empty();
  return has_same_options && has_same_aims && request.force.empty() && request.forbid.empty() &&
         detail::leaves_work_unchanged(request.read);
}

Request with_defaults_of(const SavedWork& work, Request request) {
  SolveOptions& solve = request.solve;
  if (!request.names_rule) solve.rule = work.solve.rule;
  if (solve.rule != SolveOptions{}.rule) request.names_rule = true;
  if (!request.names_seed) solve.seed = work.solve.seed;
  if (!request.names_effort) solve.effort = work.solve.effort;
  if (work.solve.fill) solve.fill = true;
  if (!solve.aims.even) solve.aims.even = work.solve.aims.even;
  if (!solve.aims.worst_rank && solve.rule == work.solve.rule) {
    solve.aims.worst_rank = work.solve.aims.worst_rank;
  }
  if (request.from.path.empty() && work.earlier) request.from = *work.earlier;
  if (request.write.title.empty()) request.write.title = work.title;
  if (request.write.date.empty()) request.write.date = work.date;
  return request;
}

}  // namespace popmatch::cli
