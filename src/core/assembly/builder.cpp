#include "assembly/resolve.h"
#include "market/limits.h"
#include "market/market_data.h"
#include "market/named_lists.h"
#include "popmatch/market.h"

namespace popmatch {
namespace detail {

struct BuilderState {
  NamedLists agents;
  NamedLists jobs;
  std::vector<Id> indifferent_jobs;
  SeatTable seats;
  NamedConstraints constraints;
  std::vector<std::string_view> names;
  Wording wording = as_field;

  /// A choice's position is the owner who first listed it.
  void add(NamedLists& side, std::string_view noun, std::string_view name, const std::vector<Choice>& list) {
    if (side.owners.table.find(name) != kNone) {
      throw Error(concat("the ", noun, " ", in_quotes(name), " is given twice"));
    }
    Array<Id>& entries = side.lists.entries;
    const std::size_t first = entries.size();
    check_pair_count(first + list.size());
    const Id owner = side.owners.intern(name, kNone);
    names.clear();
    for (const Choice& choice : list) names.push_back(choice.name);
    entries.resize(first + list.size());
    side.choices->table.intern_all(names, entries.data() + first);
    side.choices->positions.resize(side.choices->table.size(), owner);
    for (std::size_t at = 1; at < list.size(); ++at) {
      entries[first + at] |= list[at].tied_with_previous ? kTied : 0;
    }
    side.lists.end_list();
  }
};

namespace {

Cited cited_as(std::string_view name, const char* what) {
  return {std::string(name), [what] { return Message(what); }};
}

std::vector<Cited> all_cited_as(const std::vector<std::string>& names, const char* what) {
  std::vector<Cited> cited;
  cited.reserve(names.size());
  for (const std::string& name : names) cited.push_back(cited_as(name, what));
  return cited;
}

Locator locate_in_lists(const NamedLists& side, std::string noun) {
  return [owners = side.owners.table.names(), noun = std::move(noun)](Position owner) {
    return owner == kNone
               ? concat("among the ", noun, "s")
               : concat("in the list of the ", noun, " ", in_quotes(owners[static_cast<Id>(owner)]));
  };
}

}  // namespace

void Access::keep(MarketBuilder& builder, std::string_view header, std::string_view agent,
                  std::string value) {
  std::vector<NamedColumn>& kept = builder.state_->constraints.kept;
  if (kept.empty() || kept.back().header != header) kept.push_back({std::string(header)});
  kept.back().values.emplace_back(cited_as(agent, "among the kept columns"), std::move(value));
}

void Access::set_wording(MarketBuilder& builder, Wording wording) { builder.state_->wording = wording; }

}  // namespace detail

MarketBuilder::MarketBuilder() : state_(std::make_unique<detail::BuilderState>()) {}
MarketBuilder::MarketBuilder(MarketBuilder&&) noexcept = default;
MarketBuilder& MarketBuilder::operator=(MarketBuilder&&) noexcept = default;
MarketBuilder::~MarketBuilder() = default;

MarketBuilder& MarketBuilder::add_agent(std::string_view name, const std::vector<Choice>& jobs) {
  state_->add(state_->agents, "agent", name, jobs);
  return *this;
}

MarketBuilder& MarketBuilder::add_job(std::string_view name, const std::vector<Choice>& agents) {
  state_->add(state_->jobs, "job", name, agents);
  return *this;
}

MarketBuilder& MarketBuilder::add_indifferent_job(std::string_view name) {
  add_job(name, {});
  state_->indifferent_jobs.push_back(state_->jobs.lists.count() - 1);
  return *this;
}

MarketBuilder& MarketBuilder::set_seats(std::string_view job, std::uint32_t seats) {
  if (seats > detail::kMaxSeats) {
    throw Error(detail::concat(detail::in_quotes(job), " has more seats than the limit of ",
                               detail::number(detail::kMaxSeats)));
  }
  detail::SeatTable& table = state_->seats;
  const detail::Id row = table.jobs.intern(job, 0);
  table.seats.resize(table.jobs.table.size());
  table.seats[row] = seats;
  return *this;
}

MarketBuilder& MarketBuilder::set_minimum(std::string_view job, std::uint32_t minimum) {
  state_->constraints.minimums.emplace_back(detail::cited_as(job, "among the minimums"), minimum);
  return *this;
}

MarketBuilder& MarketBuilder::allow_closing(std::string_view job) {
  state_->constraints.may_close.push_back(detail::cited_as(job, "among the jobs that may close"));
  return *this;
}

MarketBuilder& MarketBuilder::add_supervisor(std::string_view name, const Supervisor& supervisor) {
  const auto cite = [](std::string_view text) { return detail::cited_as(text, "among the supervisors"); };
  detail::NamedSupervisor& named = state_->constraints.supervisors.emplace_back();
  named.name = cite(name);
  named.bounds = {supervisor.capacity.value_or(detail::kNone), supervisor.minimum,
                  supervisor.open_jobs.value_or(detail::kNone), supervisor.ranking.has_value()};
  for (const std::string& job : supervisor.jobs) {
    state_->constraints.supervised.push_back({cite(job), named.name});
  }
  for (const Choice& choice : supervisor.ranking.value_or(std::vector<Choice>())) {
    named.ranking.emplace_back(cite(choice.name), choice.tied_with_previous);
  }
  return *this;
}

MarketBuilder& MarketBuilder::pin(std::string_view agent, std::string_view job) {
  state_->constraints.pins.push_back(
      {detail::cited_as(agent, "among the pins"), detail::cited_as(job, "among the pins")});
  return *this;
}

MarketBuilder& MarketBuilder::ban(std::string_view agent, std::string_view job) {
  state_->constraints.bans.push_back(
      {detail::cited_as(agent, "among the bans"), detail::cited_as(job, "among the bans")});
  return *this;
}

MarketBuilder& MarketBuilder::add_team(const std::vector<std::string>& agents) {
  state_->constraints.teams.push_back(detail::all_cited_as(agents, "among the teams"));
  return *this;
}

MarketBuilder& MarketBuilder::set_places(std::string_view agent, std::uint32_t places) {
  state_->constraints.places.emplace_back(detail::cited_as(agent, "among the places"), places);
  return *this;
}

MarketBuilder& MarketBuilder::add_period(std::string_view name, const std::vector<std::string>& jobs) {
  const char* const where = "among the periods";
  state_->constraints.periods.push_back({detail::cited_as(name, where), detail::all_cited_as(jobs, where)});
  return *this;
}

MarketBuilder& MarketBuilder::add_quota(std::string_view name, const Quota& quota) {
  const char* const where = "among the quotas";
  detail::NamedQuota named{.name = detail::cited_as(name, where),
                           .minimum = quota.minimum,
                           .maximum = quota.maximum.value_or(detail::kNone)};
  if (quota.each == Quota::Each::kAgent) named.counting = detail::Counting::kEachAgent;
  if (quota.each == Quota::Each::kJob) named.counting = detail::Counting::kEachJob;
  if (quota.agents) named.agents = detail::all_cited_as(*quota.agents, where);
  if (quota.jobs) named.jobs = detail::all_cited_as(*quota.jobs, where);
  state_->constraints.quotas.push_back(std::move(named));
  return *this;
}

MarketBuilder& MarketBuilder::serve_first(const std::vector<std::string>& agents) {
  state_->constraints.served_first.push_back(
      detail::all_cited_as(agents, "among those who are served first"));
  return *this;
}

Market MarketBuilder::build(const BuildOptions& options) {
  const auto state = std::exchange(state_, std::make_unique<detail::BuilderState>());
  state->agents.locate = detail::locate_in_lists(state->agents, "agent");
  state->jobs.locate = detail::locate_in_lists(state->jobs, "job");
  detail::NamedMarket market;
  // With nobody at all there is no side to lack, so every rule applies.
  if (state->jobs.lists.count() > 0 || (state->agents.lists.entries.empty() && state->seats.seats.empty())) {
    market.jobs = std::move(state->jobs);
  }
  market.agents = std::move(state->agents);
  if (!state->seats.seats.empty()) market.seat_tables.push_back(std::move(state->seats));
  market.indifferent_jobs = std::move(state->indifferent_jobs);
  market.unranked = options.unranked;
  market.constraints = std::move(state->constraints);
  detail::Draft draft = detail::resolve(std::move(market));
  draft.origin.wording = state->wording;
  return detail::finish(std::move(draft));
}

}  // namespace popmatch
