// Many markets at once. Each thread takes the next market that nobody has begun.
#include <algorithm>
#include <atomic>
#include <chrono>
#include <exception>
#include <future>
#include <map>
#include <mutex>
#include <thread>

#include "base/message.h"
#include "base/threads.h"
#include "market/market_data.h"
#include "popmatch/matrices.h"

namespace popmatch {
namespace detail {
namespace {

std::vector<std::int32_t> job_of_each_agent(const Result& result) {
  std::int32_t without_a_job = BatchResult::kUnplaced;
  if (result.status == Status::kNone) without_a_job = BatchResult::kNoneExists;
  if (result.status == Status::kUndecided) without_a_job = BatchResult::kUndecided;
  std::vector<std::int32_t> jobs(result.market.agent_count(), without_a_job);
  if (result.status != Status::kFound) return jobs;
  for (Id agent : below(jobs.size())) {
    if (const auto job = result.matching->job_of(AgentId{agent})) {
      jobs[agent] = static_cast<std::int32_t>(*job);
    }
  }
  return jobs;
}

/// Warnings of one kind differ only in their counts and in the names that they quote.
std::string kind_of_warning(std::string_view warning) {
  std::string kind(warning.substr(0, warning.find('"')));
  std::erase_if(kind, [](char c) { return (c >= '0' && c <= '9') || c == ','; });
  return kind;
}

std::string market_number(std::size_t index) { return concat("market ", std::to_string(index), ": "); }

class Batch {
 public:
  Batch(std::size_t count, const std::function<Market(std::size_t)>& market_at, const SolveOptions& options)
      : market_at_(market_at), options_(options), end_(count) {
    result_.jobs.resize(count);
  }

  void work() {
    SolveOptions options = options_;
    std::size_t index = 0;
    options.on_progress = [&](const Progress& /*of_one_market*/) { return is_wanted(index); };
    for (index = next_++; is_wanted(index); index = next_++) {
      try {
        solve_one(index, options);
      } catch (const Error& error) {
        fail(index, std::make_exception_ptr(Error(concat(market_number(index), message_of(error)))));
      } catch (const InternalError& fault) {
        fail(index, std::make_exception_ptr(InternalError(market_number(index) + fault.what())));
      } catch (...) {
        fail(index, std::current_exception());
      }
    }
  }

  /// The calling thread only listens meanwhile, so that it can end the batch whatever the others wait for.
  void work_on_threads([[maybe_unused]] std::size_t count) {
    const auto work_alone = [this] {
      const OnOneThread alone;
      work();
    };
#ifdef __EMSCRIPTEN__
    work_alone();
#else
    constexpr std::chrono::milliseconds kBetweenReports{20};
    std::vector<std::future<void> > workers(count);
    // With both policies the library defers the task when it cannot start a thread.
    for (auto& worker : workers) worker = std::async(std::launch::async | std::launch::deferred, work_alone);
    for (auto& worker : workers) {
      while (worker.wait_for(kBetweenReports) == std::future_status::timeout) report();
      worker.get();
    }
#endif
  }

  BatchResult finish() && {
    if (failure_) std::rethrow_exception(failure_);
    std::vector<Warning> warnings;
    warnings.reserve(first_of_kind_.size());
    for (const auto& [kind, warning] : first_of_kind_) warnings.push_back(warning);
    std::sort(warnings.begin(), warnings.end());
    for (const auto& [index, text] : warnings) result_.warnings.push_back(market_number(index) + text);
    return std::move(result_);
  }

 private:
  /// A market's index, and the text.
  using Warning = std::pair<std::size_t, std::string>;

  void solve_one(std::size_t index, const SolveOptions& options) {
    const Market market = market_at_(index);
    const Result result = solve(market, options);
    if (result.interrupted) return;
    result_.jobs[index] = job_of_each_agent(result);
    for (const std::string& text : market.warnings()) {
      const std::string kind = kind_of_warning(text);
      const std::lock_guard lock(mutex_);
      Warning& first = first_of_kind_.try_emplace(kind, index, text).first->second;
      if (index < first.first) first = {index, text};
    }
  }

  bool is_wanted(std::size_t index) {
    if (std::this_thread::get_id() == caller_ && index < end_) report();
    return index < end_;
  }

  void report() {
    if (!options_.on_progress || end_ == 0) return;
    const std::size_t count = result_.jobs.size();
    const double begun = static_cast<double>(std::min(next_.load(), count)) / static_cast<double>(count);
    try {
      if (options_.on_progress({begun})) return;
      result_.interrupted = true;
      fail(0, nullptr);
    } catch (...) {
      fail(0, std::current_exception());
    }
  }

  /// The markets before this one are still solved, so the failure that is kept does not depend on timing.
  void fail(std::size_t index, std::exception_ptr failure) {
    const std::lock_guard lock(mutex_);
    if (index >= end_) return;
    end_ = index;
    failure_ = std::move(failure);
  }

  const std::function<Market(std::size_t)>& market_at_;
  const SolveOptions& options_;
  const std::thread::id caller_ = std::this_thread::get_id();
  std::atomic<std::size_t> next_ = 0;
  /// No market from here on is wanted.
  std::atomic<std::size_t> end_;
  BatchResult result_;
  /// It guards the next two, and each change of `end_`.
  std::mutex mutex_;
  std::exception_ptr failure_;
  std::map<std::string, Warning> first_of_kind_;
};

}  // namespace
}  // namespace detail

BatchResult solve_batch(std::size_t count, const std::function<Market(std::size_t)>& market_at,
                        const BatchOptions& options) {
  const std::size_t threads = options.threads > 0 ? options.threads : detail::usable_threads();
  detail::Batch batch(count, market_at, options.solve);
  if (threads > 1 && count > 1) {
    batch.work_on_threads(std::min(threads, count));
  } else {
    // A lone market may still use a second thread, as it would in `solve`.
    std::optional<detail::OnOneThread> alone;
    if (threads == 1) alone.emplace();
    batch.work();
  }
  return std::move(batch).finish();
}

}  // namespace popmatch
