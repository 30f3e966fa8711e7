#include <algorithm>

#include "base/words.h"
#include "market/market_data.h"
#include "popmatch/error.h"

namespace popmatch {
namespace detail {
namespace {

template <class Typed>
std::optional<Typed> optional_id(Id id) {
  return id == kNone ? std::nullopt : std::optional(Typed{id});
}

template <class Typed>
std::vector<std::vector<Typed>> tiers_of(const Side& side, Id owner) {
  std::vector<std::vector<Typed>> tiers;
  for (Id entry : side.entries(owner)) {
    if (tiers.empty() || side.level(entry) != side.level(entry - 1)) tiers.emplace_back();
    tiers.back().push_back(Typed{side.other[entry]});
  }
  return tiers;
}

std::shared_ptr<const MarketData> empty_market() {
  static const auto empty = std::make_shared<const MarketData>();
  return empty;
}

}  // namespace

Id checked_id(Id id, Id count, std::string_view noun) {
  if (id >= count) throw Error(concat("there is no ", noun, " number ", std::to_string(id)));
  return id;
}

std::span<const DroppedChoice> MarketData::dropped_by(Id agent) const {
  const auto [first, last] = std::equal_range(dropped.begin(), dropped.end(), DroppedChoice{agent, 0, 0},
                                              [](const auto& a, const auto& b) { return a.agent < b.agent; });
  return {dropped.data() + (first - dropped.begin()), static_cast<std::size_t>(last - first)};
}

bool MarketData::states_several_seats() const {
  return std::any_of(stated_seats.begin(), stated_seats.end(), [](Id seats) { return seats > 1; });
}

const NameTable& MarketData::agent_table() const {
  std::call_once(agents_indexed_, [&] { agent_table_ = NameTable(agent_names); });
  return agent_table_;
}

const NameTable& MarketData::job_table() const {
  std::call_once(jobs_indexed_, [&] { job_table_ = NameTable(job_names); });
  return job_table_;
}

}  // namespace detail

using detail::checked_id;
using detail::id_of;

Market::Market() : data_(detail::empty_market()) {}
Market::Market(std::shared_ptr<const detail::MarketData> data) : data_(std::move(data)) {}

std::uint32_t Market::agent_count() const { return data_->lists.agents.count(); }
std::uint32_t Market::job_count() const { return data_->lists.jobs.count(); }
std::uint32_t Market::pair_count() const { return data_->lists.pair_count(); }
bool Market::is_two_sided() const { return data_->lists.two_sided; }
bool Market::has_ties() const { return data_->lists.has_ties(); }
std::uint32_t Market::places(AgentId agent) const {
  return data_->constraints.places_of(checked_id(id_of(agent), agent_count(), "agent"));
}
bool Market::has_constraints() const { return data_->has_constraints(); }
const std::vector<std::string>& Market::warnings() const { return data_->warnings; }
const std::vector<std::string>& Market::notes() const { return data_->notes; }

std::string_view Market::name(AgentId agent) const {
  return data_->agent_names[checked_id(id_of(agent), agent_count(), "agent")];
}

std::string_view Market::name(JobId job) const {
  return data_->job_names[checked_id(id_of(job), job_count(), "job")];
}

std::optional<AgentId> Market::find_agent(std::string_view name) const {
  return detail::optional_id<AgentId>(data_->agent_table().find(name));
}

std::optional<JobId> Market::find_job(std::string_view name) const {
  return detail::optional_id<JobId>(data_->job_table().find(name));
}

std::uint32_t Market::seats(JobId job) const {
  return data_->stated_seats[checked_id(id_of(job), job_count(), "job")];
}

std::vector<std::vector<JobId>> Market::ranking(AgentId agent) const {
  return detail::tiers_of<JobId>(data_->lists.agents, checked_id(id_of(agent), agent_count(), "agent"));
}

std::vector<std::vector<AgentId>> Market::ranking(JobId job) const {
  return detail::tiers_of<AgentId>(data_->lists.jobs, checked_id(id_of(job), job_count(), "job"));
}

std::optional<std::uint32_t> Market::rank(AgentId agent, JobId job) const {
  const detail::PairId pair = data_->lists.agents.find(checked_id(id_of(agent), agent_count(), "agent"),
                                                       checked_id(id_of(job), job_count(), "job"));
  if (pair == detail::kNone) return std::nullopt;
  return data_->rank(id_of(agent), pair);
}

}  // namespace popmatch
