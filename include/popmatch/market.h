#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace popmatch {

namespace detail {
struct Access;
struct MarketData;
struct BuilderState;
}  // namespace detail

/// Agents and jobs are numbered from 0, in the order in which they were given.
enum class AgentId : std::uint32_t {};
enum class JobId : std::uint32_t {};

struct Pair {
  AgentId agent{};
  JobId job{};
  friend bool operator==(const Pair&, const Pair&) = default;
};

/// Agents, jobs, seats, ranked lists and constraints. A market never changes, is cheap to copy, and may be
/// shared between threads. An id that is not of this market throws `Error`.
class Market {
 public:
  /// The market with nobody in it.
  Market();

  [[nodiscard]] std::uint32_t agent_count() const;
  [[nodiscard]] std::uint32_t job_count() const;
  [[nodiscard]] std::uint32_t pair_count() const;

  [[nodiscard]] std::string_view name(AgentId agent) const;
  [[nodiscard]] std::string_view name(JobId job) const;
  [[nodiscard]] std::optional<AgentId> find_agent(std::string_view name) const;
  [[nodiscard]] std::optional<JobId> find_job(std::string_view name) const;

  [[nodiscard]] std::uint32_t seats(JobId job) const;
  /// How many different jobs the agent may take.
  [[nodiscard]] std::uint32_t places(AgentId agent) const;
  /// Those who can be matched with this agent or job, in tiers from best to worst.
  [[nodiscard]] std::vector<std::vector<JobId>> ranking(AgentId agent) const;
  [[nodiscard]] std::vector<std::vector<AgentId>> ranking(JobId job) const;
  /// 1 for a first choice, counted in the agent's list as it was given; nothing if this is no pair.
  [[nodiscard]] std::optional<std::uint32_t> rank(AgentId agent, JobId job) const;

  /// Whether the jobs rank the agents.
  [[nodiscard]] bool is_two_sided() const;
  [[nodiscard]] bool has_ties() const;
  /// Whether it has minimums, supervisors with limits or rankings, pins, bans, teams, several places, periods
  /// or quotas.
  [[nodiscard]] bool has_constraints() const;

  /// What was untidy in the input, and what was done about it.
  [[nodiscard]] const std::vector<std::string>& warnings() const;
  /// How each file was understood.
  [[nodiscard]] const std::vector<std::string>& notes() const;

 private:
  friend struct detail::Access;
  explicit Market(std::shared_ptr<const detail::MarketData> data);
  std::shared_ptr<const detail::MarketData> data_;
};

/// One entry of a ranked list. It only views its name, which the builder copies at once.
struct Choice {
  Choice(const char* text) : name(text) {}
  Choice(const std::string& text) : name(text) {}
  Choice(std::string_view text) : name(text) {}

  std::string_view name;
  bool tied_with_previous = false;
};

/// `{"Robotics", tied("Vision"), "Compilers"}` ranks the first two equally.
[[nodiscard]] inline Choice tied(Choice choice) {
  choice.tied_with_previous = true;
  return choice;
}

/// What becomes of an applicant whom a job did not list.
enum class Unranked { kDrop, kLast };

struct BuildOptions {
  Unranked unranked = Unranked::kDrop;
};

/// With no limit and no ranking, a supervisor is only a label.
struct Supervisor {
  std::vector<std::string> jobs{};
  /// On the agents of these jobs together.
  std::optional<std::uint32_t> capacity{};
  std::uint32_t minimum = 0;
  /// On how many of the jobs have anybody.
  std::optional<std::uint32_t> open_jobs{};
  /// It serves as the list of each of the jobs.
  std::optional<std::vector<Choice>> ranking{};
};

/// Bounds on the pairs between some agents and some jobs.
struct Quota {
  enum class Each { kAgent, kJob };
  /// Unless it is set, the bounds hold for all the pairs together. A minimum for each job binds only the jobs
  /// that have anybody.
  std::optional<Each> each{};
  /// Either, if it is not set, means all.
  std::optional<std::vector<std::string>> agents{};
  std::optional<std::vector<std::string>> jobs{};
  std::uint32_t minimum = 0;
  std::optional<std::uint32_t> maximum{};
};

/// Collects lists by name, in any order. The market is two-sided once a job is added.
class MarketBuilder {
 public:
  MarketBuilder();
  MarketBuilder(MarketBuilder&&) noexcept;
  MarketBuilder& operator=(MarketBuilder&&) noexcept;
  ~MarketBuilder();

  MarketBuilder& add_agent(std::string_view name, const std::vector<Choice>& jobs);
  MarketBuilder& add_job(std::string_view name, const std::vector<Choice>& agents);
  /// A job that likes all its applicants equally.
  MarketBuilder& add_indifferent_job(std::string_view name);
  /// A job has one seat unless this says otherwise. Zero seats close it.
  MarketBuilder& set_seats(std::string_view job, std::uint32_t seats);
  /// The job gets at least so many agents.
  MarketBuilder& set_minimum(std::string_view job, std::uint32_t minimum);
  /// The job may get nobody instead of its minimum.
  MarketBuilder& allow_closing(std::string_view job);
  MarketBuilder& add_supervisor(std::string_view name, const Supervisor& supervisor);
  /// Settles the pair beforehand. It need not be listed.
  MarketBuilder& pin(std::string_view agent, std::string_view job);
  MarketBuilder& ban(std::string_view agent, std::string_view job);
  /// All get the same jobs, which all of them listed, or all stay unplaced.
  MarketBuilder& add_team(const std::vector<std::string>& agents);
  /// The agent takes up to so many different jobs, instead of one.
  MarketBuilder& set_places(std::string_view agent, std::uint32_t places);
  /// An agent takes at most one of these jobs. A job may lie in several periods, or in none.
  MarketBuilder& add_period(std::string_view name, const std::vector<std::string>& jobs);
  MarketBuilder& add_quota(std::string_view name, const Quota& quota);
  /// The rank rules serve these agents after those of earlier calls, and before everybody else.
  MarketBuilder& serve_first(const std::vector<std::string>& agents);

  /// Leaves the builder empty. Throws `Error` for names that are unknown or given twice, and for constraints
  /// that contradict themselves.
  [[nodiscard]] Market build(const BuildOptions& options = {});

 private:
  friend struct detail::Access;
  std::unique_ptr<detail::BuilderState> state_;
};

}  // namespace popmatch
