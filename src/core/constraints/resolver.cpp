#include "constraints/resolver.h"

#include <algorithm>
#include <array>
#include <set>

#include "constraints/minimums.h"
#include "constraints/periods.h"
#include "constraints/pins_and_bans.h"
#include "constraints/places.h"
#include "constraints/quotas.h"
#include "constraints/served_first.h"
#include "constraints/supervisors.h"
#include "constraints/teams.h"

namespace popmatch::detail {

namespace {

/// Every kind of constraint. A kind may read what those before it added, and where several stand in an
/// agent's way, the first gives the explanation.
constexpr std::array kKindsOfConstraint{
    resolve_places,   resolve_bans,    resolve_teams,  resolve_pins,         resolve_supervisors,
    resolve_minimums, resolve_periods, resolve_quotas, resolve_served_first,
};

}  // namespace

ConstraintResolver::ConstraintResolver(const NamedMarket& market, const NameTable& agents,
                                       const NameTable& jobs, Draft& draft, ErrorList& errors)
    : market(market),
      named(market.constraints),
      agents(agents),
      jobs(jobs),
      draft(draft),
      agent_finder_(agents, market.key_of),
      job_finder_(jobs, market.key_of),
      errors_(errors) {}

void ConstraintResolver::resolve_all() {
  for (const auto resolve : kKindsOfConstraint) {
    ResolvedConstraint kind = resolve(*this);
    if (!kind) continue;
    kind->add_to(draft.bounds, draft.constraints);
    draft.constraints.kinds.push_back(std::move(kind));
  }
  draft.kept = resolve_columns(named.kept);
  draft.details = resolve_columns(named.details);
  draft.details_of_jobs = resolve_columns_of_jobs(named.details_of_jobs);
}

Id ConstraintResolver::find(const NameTable& names, NameFinder& finder, std::string_view noun,
                            const Cited& cited) {
  const Id id = finder.find(cited.name);
  if (id == kNone) {
    refuse(cited,
           concat("unknown ", noun, " ", in_quotes(cited.name), suggest_nearest(names.names(), cited.name)));
  }
  return id;
}

std::optional<IdPair> ConstraintResolver::find_pair(const CitedPair& cited) {
  const Id agent = find_agent(cited[0]);
  const Id job = find_job(cited[1]);
  if (agent == kNone || job == kNone) return std::nullopt;
  return IdPair{agent, job};
}

Array<Id> ConstraintResolver::find_all(const NameTable& names, NameFinder& finder, std::string_view noun,
                                       const std::vector<Cited>& cited) {
  Array<Id> ids;
  for (const Cited& each : cited) ids.push_back(find(names, finder, noun, each));
  std::erase(ids, kNone);
  std::sort(ids.begin(), ids.end());
  ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
  return ids;
}

bool ConstraintResolver::declare(NameTable& names, std::string_view noun, const Cited& cited) {
  if (const std::string fault = name_fault(cited.name); !fault.empty()) {
    refuse(cited, fault);
    return false;
  }
  if (names.find(cited.name) != kNone) {
    refuse(cited, concat("the ", noun, " ", in_quotes(cited.name), " is given twice"));
    return false;
  }
  names.intern(cited.name);
  return true;
}

/// Columns of one header, from the choices and from the roster, become one.
std::vector<KeptColumn> ConstraintResolver::resolve_columns(const std::vector<NamedColumn>& columns) {
  std::vector<KeptColumn> resolved;
  for (const NamedColumn& column : columns) {
    auto kept = std::find_if(resolved.begin(), resolved.end(),
                             [&](const KeptColumn& each) { return each.header == column.header; });
    if (kept == resolved.end()) {
      kept = resolved.insert(kept, {column.header, std::vector<std::string>(agents.size())});
    }
    for (const auto& [cited, value] : column.values) {
      const Id agent = agent_finder_.find(cited.name);
      if (agent != kNone && kept->values[agent].empty()) kept->values[agent] = value;
    }
  }
  return resolved;
}

/// A job with several rows may have several rooms, and then all of them are told.
std::vector<KeptColumn> ConstraintResolver::resolve_columns_of_jobs(const std::vector<NamedColumn>& columns) {
  std::vector<KeptColumn> resolved;
  for (const NamedColumn& column : columns) {
    KeptColumn kept{column.header, std::vector<std::string>(jobs.size())};
    std::set<std::pair<Id, std::string_view>> seen;
    for (const auto& [cited, value] : column.values) {
      const Id job = job_finder_.find(cited.name);
      if (job == kNone || value.empty() || !seen.emplace(job, value).second) continue;
      std::string& told = kept.values[job];
      told += concat(told.empty() ? "" : " or ", value);
    }
    resolved.push_back(std::move(kept));
  }
  return resolved;
}

std::string stated_and_left(Id stated, Id left) {
  if (stated == left) return number(stated);
  return concat(number(stated), " (", number(left), " beyond the pins)");
}

}  // namespace popmatch::detail
