#include "support/sample.h"

#include <gtest/gtest-spi.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>

#include "formats/formats.h"
#include "support/constrained_samples.h"

namespace popmatch::test {
namespace {

std::vector<int> in_order(int count, Random* shuffler) {
  std::vector<int> order(count);
  for (int at = 0; at < count; ++at) order[at] = at;
  if (shuffler != nullptr) shuffler->shuffle(order);
  return order;
}

std::vector<Choice> choices(const std::vector<std::string>& names, const std::function<int(int)>& rank,
                            Random* shuffler) {
  std::vector<int> order = in_order(static_cast<int>(names.size()), shuffler);
  std::erase_if(order, [&](int id) { return rank(id) == kUnlisted; });
  std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return rank(a) < rank(b); });
  std::vector<Choice> list;
  for (std::size_t at = 0; at < order.size(); ++at) {
    list.emplace_back(names[order[at]]).tied_with_previous = at > 0 && rank(order[at]) == rank(order[at - 1]);
  }
  return list;
}

std::vector<std::string> numbered(const char* prefix, int count) {
  std::vector<std::string> names(count, prefix);
  for (int at = 0; at < count; ++at) names[at] += std::to_string(at);
  return names;
}

bool fails(const Sample& sample, const std::function<void(const Sample&)>& property) {
  testing::TestPartResultArray failures;
  const testing::ScopedFakeTestPartResultReporter catcher(&failures);
  try {
    property(sample);
  } catch (const std::exception&) {
    return true;
  }
  return failures.size() > 0;
}

std::vector<Sample> smaller_samples(const Sample& sample) {
  std::vector<Sample> smaller;
  for (int agent = 0; agent < sample.agents(); ++agent) {
    Sample& without = smaller.emplace_back(sample);
    without.agent_rank.erase(without.agent_rank.begin() + agent);
    without.job_rank.erase(without.job_rank.begin() + agent);
    forget_agent(without.constraints, agent);
    for (int job = 0; job < sample.jobs(); ++job) {
      if (sample.agent_rank[agent][job] == kUnlisted) continue;
      smaller.push_back(sample);
      smaller.back().agent_rank[agent][job] = smaller.back().job_rank[agent][job] = kUnlisted;
    }
  }
  for (int job = 0; job < sample.jobs(); ++job) {
    if (sample.seats[job] > std::max(1, at_or(sample.constraints.minimum, job, 0))) {
      --smaller.emplace_back(sample).seats[job];
    }
  }
  return smaller;
}

void report_shrunk(Sample sample, const std::function<void(const Sample&)>& property) {
  for (bool shrank = true; shrank;) {
    const std::vector<Sample> smaller = smaller_samples(sample);
    const auto found = std::find_if(smaller.begin(), smaller.end(), [&](const Sample& each) {
      return teams_fit(each) && fails(each, property);
    });
    shrank = found != smaller.end();
    if (shrank) sample = *found;
  }
  detail::Output out;
  detail::write_json_market(out, detail::data_of(sample.market()), true);
  std::string line = std::move(out).take();
  std::erase_if(line, [](char c) { return c == ' ' || c == '\n'; });
  ADD_FAILURE() << "Keep this market in tests/data/kept.jsonl, or kept-constrained.jsonl:\n" << line;
  property(sample);
}

}  // namespace

bool Sample::one_seat_each() const {
  return std::all_of(seats.begin(), seats.end(), [](int count) { return count <= 1; });
}

Market Sample::market(Random* shuffler) const {
  const auto agent_names = numbered("a", agents());
  const auto job_names = numbered("j", jobs());
  MarketBuilder builder;
  for (int agent : in_order(agents(), shuffler)) {
    builder.add_agent(agent_names[agent],
                      choices(
                          job_names, [&](int job) { return agent_rank[agent][job]; }, shuffler));
  }
  for (int job : in_order(jobs(), shuffler)) {
    if (is_ranked_by_supervisor(*this, job)) {
      builder.add_indifferent_job(job_names[job]);
    } else if (two_sided) {
      builder.add_job(job_names[job],
                      choices(
                          agent_names, [&](int agent) { return job_rank[agent][job]; }, shuffler));
    }
    builder.set_seats(job_names[job], seats[job]);
  }
  add_constraints(*this, builder);
  return builder.build();
}

Sample sample_of(const Market& market) {
  const std::vector blank(market.agent_count(), std::vector(market.job_count(), kUnlisted));
  Sample sample{blank, blank, {}, market.is_two_sided()};
  for (int job = 0; job < static_cast<int>(market.job_count()); ++job) {
    sample.seats.push_back(static_cast<int>(market.seats(job_id(job))));
    int tier = 0;
    for (const auto& tie : market.ranking(job_id(job))) {
      for (AgentId agent : tie) {
        sample.job_rank[detail::id_of(agent)][job] = tier;
        sample.agent_rank[detail::id_of(agent)][job] =
            static_cast<int>(market.rank(agent, job_id(job)).value());
      }
      ++tier;
    }
  }
  copy_constraints(market, sample);
  return sample;
}

Market market_from(const std::string& text, const std::string& name) {
  return read(ReadOptions{.file = {name, text}});
}

std::vector<Sample> load_samples(const std::string& file) {
  std::ifstream lines("data/" + file);
  if (!lines) throw std::runtime_error("run the tests from the folder tests/");
  std::vector<Sample> samples;
  for (std::string line; std::getline(lines, line);) samples.push_back(sample_of(market_from(line)));
  return samples;
}

Jobs jobs_of(const Matching& matching) {
  Jobs jobs;
  for (detail::Id job : detail::Access::jobs(matching)) jobs.push_back(static_cast<int>(job));
  return jobs;
}

Matching matching_of(const Jobs& jobs) {
  Matching matching(detail::size_of(jobs));
  for (int agent = 0; agent < static_cast<int>(jobs.size()); ++agent) {
    if (jobs[agent] != kUnplaced) matching.assign(agent_id(agent), job_id(jobs[agent]));
  }
  return matching;
}

Sampler random_samples(Shape shape) {
  return [shape](Random& random) {
    const int agents = std::max(1 + draw(random, shape.agents), 1 + draw(random, shape.agents));
    const int jobs = std::max(1 + draw(random, shape.jobs), 1 + draw(random, shape.jobs));
    const std::vector blank(agents, std::vector(jobs, kUnlisted));
    Sample sample{blank, blank, {}, shape.two_sided};
    const double density = 0.4 + 0.15 * draw(random, 4);
    const int favouritism = draw(random, 3);
    for (int job = 0; job < jobs; ++job) {
      sample.seats.push_back(random.chance(0.05) ? 0 : 1 + draw(random, shape.seats));
      for (int agent = 0; agent < agents; ++agent) {
        if (!random.chance(density)) continue;
        sample.agent_rank[agent][job] = shape.ties ? draw(random, 3) + favouritism * job / 2
                                                   : (draw(random, 12) + 2 * favouritism * job) * 16 + job;
        if (shape.one_way && random.chance(0.15)) continue;
        sample.job_rank[agent][job] = shape.ties ? draw(random, 3) : draw(random, 40) * 16 + agent;
      }
    }
    return sample;
  };
}

void mutate(Sample& sample, Random& random) {
  if (sample.agents() == 0 || sample.jobs() == 0) return;
  const int agent = draw(random, sample.agents());
  const int job = draw(random, sample.jobs());
  const int other_agent = draw(random, sample.agents());
  const int other_job = draw(random, sample.jobs());
  if (!sample.is_pair(agent, job)) {
    sample.agent_rank[agent][job] = 900 + job;
    sample.job_rank[agent][job] = 900 + agent;
    for (int& rank : sample.agent_rank[agent]) {
      rank -= rank >= 900 && rank != kUnlisted && &rank != &sample.agent_rank[agent][job] ? 50 : 0;
    }
    for (auto& ranks : sample.job_rank) {
      ranks[job] -=
          ranks[job] >= 900 && ranks[job] != kUnlisted && &ranks != &sample.job_rank[agent] ? 50 : 0;
    }
  } else if (random.chance(0.2)) {
    sample.agent_rank[agent][job] = sample.job_rank[agent][job] = kUnlisted;
  } else if (random.chance(0.5)) {
    if (sample.is_pair(agent, other_job)) {
      std::swap(sample.agent_rank[agent][job], sample.agent_rank[agent][other_job]);
    }
  } else if (sample.is_pair(other_agent, job)) {
    std::swap(sample.job_rank[agent][job], sample.job_rank[other_agent][job]);
  }
}

Sampler mutated_hard_samples() {
  return [hard = load_samples("tagged.jsonl")](Random& random) {
    Sample sample = hard[random.less_than(detail::size_of(hard))];
    for (int changes = draw(random, 4); changes > 0; --changes) {
      mutate(sample, random);
      sample = sample_of(sample.market());
    }
    return sample;
  };
}

bool is_strict_and_two_sided(const Sample& sample) { return sample.two_sided && !sample.market().has_ties(); }
bool is_classical(const Sample& sample) { return sample.one_seat_each() && is_strict_and_two_sided(sample); }

void check_property(const Sampler& source, int count, const std::function<void(const Sample&)>& property,
                    const Condition& applies) {
  const char* scale = std::getenv("POPMATCH_TEST_SCALE");
  const auto where_it_applies = [&](const Sample& sample) {
    if (applies(sample)) property(sample);
  };
  Random probe(0);
  const bool constrained = !source(probe).constraints.pins.empty();
  for (const Sample& kept : load_samples(constrained ? "kept-constrained.jsonl" : "kept.jsonl")) {
    if (fails(kept, where_it_applies)) return report_shrunk(kept, where_it_applies);
  }
  Random random(static_cast<std::uint64_t>(count));
  for (int passed = 0, draws = 0; passed < count * (scale == nullptr ? 1 : std::strtod(scale, nullptr));
       ++draws) {
    ASSERT_LT(draws, 100 * (passed + 10)) << "the property hardly ever applies";
    const Sample sample = source(random);
    if (!applies(sample)) continue;
    if (fails(sample, property)) return report_shrunk(sample, where_it_applies);
    ++passed;
  }
}

}  // namespace popmatch::test
