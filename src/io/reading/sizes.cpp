#include "reading/sizes.h"

#include <algorithm>

#include "constraints/supervisors.h"
#include "formats/lines.h"
#include "market/limits.h"
#include "reading/withdrawals.h"

namespace popmatch::detail {
namespace {

std::optional<Id> count_of_seats(std::string_view text) {
  text = trimmed(text);
  const auto count = take_whole(text);
  if (!count || !text.empty() || *count > kMaxSeats) return std::nullopt;
  return static_cast<Id>(*count);
}

/// Reads "12", "4-12" or "0,4-12".
ToldSize parse_size(const std::string& job, const std::string& text) {
  ToldSize size;
  std::string_view rest = trimmed(text);
  size.may_close = rest.starts_with("0,");
  if (size.may_close) rest.remove_prefix(2);
  const std::size_t dash = rest.find('-');
  const bool is_a_range = dash != std::string_view::npos;
  if (is_a_range) {
    size.minimum = count_of_seats(rest.substr(0, dash));
    rest.remove_prefix(dash + 1);
  }
  const std::optional<Id> seats = count_of_seats(rest);
  const Message lead = concat(Setting{"seats"}, ": ");
  if (!seats || ((is_a_range || size.may_close) && !size.minimum)) {
    throw Error(concat(lead, "the size of ", in_quotes(job),
                       " must be like 12, 4-12 or 0,4-12, with at most ", number(kMaxSeats), " seats, not ",
                       in_quotes(text)));
  }
  size.seats = *seats;
  if (size.minimum > size.seats) {
    throw Error(concat(lead, in_quotes(job), " has a minimum of ", number(size.minimum.value_or(0)),
                       ", but only ", count_of(size.seats, "seat")));
  }
  return size;
}

class Resizer {
 public:
  explicit Resizer(NamedMarket& market)
      : market_(market),
        constraints_(market.constraints),
        jobs_(seated_jobs(market)),
        finder_(jobs_.names, market.key_of),
        told_seats_(jobs_.names.size(), kNone),
        told_minimum_(jobs_.names.size(), nullptr) {}

  void resize(const std::vector<ToldSize>& sizes) && {
    bool has_minimums = false;
    for (const ToldSize& size : sizes) {
      const Id job = finder_.find(size.job.name);
      if (job == kNone) {
        throw Error(concat(size.job.where(), ": unknown job ", in_quotes(size.job.name),
                           suggest_nearest(jobs_.names.names(), size.job.name)));
      }
      told_seats_[job] = jobs_.seats[job] = size.seats;
      if (!size.minimum) continue;
      told_minimum_[job] = &size;
      has_minimums = true;
    }
    replace_seats();
    if (!has_minimums) return;
    spell_out_options_for_all();
    replace_minimums();
  }

 private:
  void replace_seats() {
    market_.seats.resize(jobs_.names.size(), kNone);
    for (Id job : below(told_seats_.size())) {
      if (told_seats_[job] != kNone) market_.seats[job] = told_seats_[job];
    }
    for (SeatTable& table : market_.seat_tables) {
      for (Id row : below(table.seats.size())) {
        const Id job = finder_.find(table.jobs.table[row]);
        if (job != kNone && told_seats_[job] != kNone) table.seats[row] = told_seats_[job];
      }
    }
  }

  /// What was said of all jobs is now said of each, so that some can be taken out.
  void spell_out_options_for_all() {
    const std::optional<Id> minimum = std::exchange(constraints_.minimum_of_all, std::nullopt);
    const bool may_close = std::exchange(constraints_.all_may_close, false);
    for (Id job : below(jobs_.names.size())) {
      const Cited cited{std::string(jobs_.names[job]), [] { return Setting{"minimum"}; }};
      if (minimum && jobs_.seats[job] > 0) constraints_.minimums.emplace_back(cited, *minimum);
      if (may_close) constraints_.may_close.push_back(cited);
    }
  }

  void replace_minimums() {
    const auto is_overruled = [&](const Cited& cited) {
      const Id job = finder_.find(cited.name);
      return job != kNone && told_minimum_[job] != nullptr;
    };
    std::erase_if(constraints_.minimums, [&](const auto& minimum) { return is_overruled(minimum.first); });
    std::erase_if(constraints_.may_close, is_overruled);
    for (const ToldSize* size : told_minimum_) {
      if (size == nullptr) continue;
      constraints_.minimums.emplace_back(size->job, size->minimum.value_or(0));
      if (size->may_close) constraints_.may_close.push_back(size->job);
    }
  }

  NamedMarket& market_;
  NamedConstraints& constraints_;
  SeatedJobs jobs_;
  NameFinder finder_;
  // These go by job.
  Array<Id> told_seats_;
  std::vector<const ToldSize*> told_minimum_;
};

}  // namespace

SeatedJobs seated_jobs(const NamedMarket& market) {
  SeatedJobs jobs{.seats = market.seats};
  if (market.jobs) {
    jobs.names = NameTable(market.jobs->owners.table.names());
  } else if (market.agents.choices && (market.seat_tables.empty() || market.choices_define_jobs)) {
    jobs.names = NameTable(market.agents.choices->table.names());
  }
  const bool are_only_chosen = !market.jobs && market.seat_tables.empty() && !market.choices_define_jobs;
  std::vector<Message> left_to_the_resolver;
  define_jobs_of_supervisors(market, are_only_chosen, jobs.names, left_to_the_resolver);
  NameFinder finder(jobs.names, market.key_of);
  for (const SeatTable& table : market.seat_tables) {
    for (Id row : below(table.seats.size())) {
      Id job = finder.find(table.jobs.table[row]);
      if (job == kNone) job = jobs.names.intern(table.jobs.table[row]);
      jobs.seats.resize(jobs.names.size(), kNone);
      if (table.seats[row] != kNone) jobs.seats[job] = table.seats[row];
    }
  }
  jobs.seats.resize(jobs.names.size(), kNone);
  std::replace(jobs.seats.begin(), jobs.seats.end(), kNone, market.default_seats.value_or(1));
  return jobs;
}

std::vector<ToldSize> told_sizes(const NamedMarket& market, const Reading& reading) {
  std::vector<ToldSize> sizes;
  for (const auto& [name, text] : reading.options.seats) {
    ToldSize size = parse_size(name, text);
    for (std::string& job : jobs_meant_by(name, market, reading)) {
      size.job = {std::move(job), [] { return Setting{"seats"}; }};
      sizes.push_back(size);
    }
  }
  return sizes;
}

void resize_jobs(NamedMarket& market, const std::vector<ToldSize>& sizes) {
  if (!sizes.empty()) Resizer(market).resize(sizes);
}

}  // namespace popmatch::detail
