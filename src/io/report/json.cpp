// The JSON of docs/reference.md. reading/saved_result.cpp reads a result back.
#include "audit/faults.h"
#include "audit/prices.h"
#include "base/error_list.h"
#include "formats/json_constraints.h"
#include "market/lottery.h"
#include "market/problem.h"
#include "market/refutation.h"
#include "report/allocation.h"
#include "report/alternatives.h"
#include "report/changes.h"
#include "report/proof_json.h"
#include "report/seating.h"
#include "report/stages_json.h"
#include "report/summaries.h"
#include "report/trace.h"
#include "rulebook/option_names.h"

namespace popmatch::detail {
namespace {

constexpr auto kInline = JsonWriter::Spread::kInline;

void write_lists_of_jobs(JsonWriter& json, const Seating& seating) {
  const MarketData& data = seating.market();
  json.object([&] {
    for (Id agent : below(data.agent_names.size())) {
      json.key(data.agent_names[agent])
          .list(
              [&] {
                for (const Seat& seat : seating.of_agent(agent)) json.text(data.job_names[seat.job]);
              },
              kInline);
    }
  });
}

void write_matching(JsonWriter& json, const Market& market, const Matching& matching) {
  const MarketData& data = data_of(market);
  if (data.lists.has_places()) return write_lists_of_jobs(json, Seating(market, matching));
  const std::vector<Id>& jobs = Access::jobs(matching);
  json.object([&] {
    for (Id agent : below(jobs.size())) {
      if (agent + 16 < jobs.size() && jobs[agent + 16] != kNone) {
        data.job_names.prefetch_end(jobs[agent + 16]);
      }
      if (agent + 8 < jobs.size() && jobs[agent + 8] != kNone) data.job_names.prefetch_text(jobs[agent + 8]);
      json.key(data.agent_names[agent]);
      if (jobs[agent] == kNone) {
        json.null();
      } else {
        json.text(data.job_names[jobs[agent]]);
      }
    }
  });
}

void write_pairs(JsonWriter& json, const Market& market, const std::vector<Pair>& pairs) {
  json.list([&] {
    for (Pair pair : pairs) {
      json.list(
          [&] {
            json.text(market.name(pair.agent));
            json.text(market.name(pair.job));
          },
          kInline);
    }
  });
}

void write_lottery(JsonWriter& json, std::uint64_t seed) {
  json.key("lottery").object(
      [&] {
        json.key("method").text(kLotteryMethod);
        json.key("seed").whole(seed);
      },
      kInline);
}

void write_aims(JsonWriter& json, const Aims& aims, std::optional<std::uint32_t> rank_limit) {
  if (!has_any(aims)) return;
  const JsonWriter::Spread spread = aims.from ? JsonWriter::Spread::kLines : kInline;
  json.key("aims").object(
      [&] {
        const std::uint32_t rank = aims.worst_rank.value_or(kAnyRank);
        json.key("place").text(name_of(aims.place.value_or(Placing::kAny)));
        json.key("worst_rank");
        if (rank == kAnyRank || rank == kLeastWorstRank) {
          json.text(name_of_worst_rank(rank));
        } else {
          json.whole(rank);
        }
        if (rank_limit) json.key("rank_limit").whole(*rank_limit);
        json.key("ties").text(name_of(aims.ties.value_or(Ties::kLottery)));
        if (evens(aims)) json.key("even").text(name_of(*aims.even));
        if (aims.from) write_earlier_placements(json.key("from"), *aims.from);
      },
      spread);
}

void write_ranks(JsonWriter& json, const Ranks& ranks) {
  json.key("profile").list(
      [&] {
        for (std::uint32_t count : ranks.profile) json.whole(count);
      },
      kInline);
  json.key("total_rank").whole(ranks.total);
  json.key("worst_rank").whole(ranks.worst);
}

void write_more_seats(JsonWriter& json, const MoreSeats& more) {
  for (bool supervisors : {false, true}) {
    json.key(supervisors ? "supervisors" : "jobs")
        .object(
            [&] {
              for (const MoreSeats::Addition& each : more.additions) {
                if (each.is_supervisor == supervisors) json.key(each.name).whole(each.seats);
              }
            },
            kInline);
  }
  json.key("size").whole(more.size);
}

void write_request(JsonWriter& json, const Result& result) {
  const SolveOptions& options = result.options;
  json.key("rule").text(name_of(options.rule));
  json.key("seed").whole(options.seed);
  if (row_of(options.rule).takes(Takes::kOptimal)) json.key("optimal").text(name_of(options.optimal));
  if (row_of(options.rule).takes(Takes::kPrefer)) json.key("prefer").text(name_of(options.prefer));
  json.key("effort").whole(options.effort);
  write_aims(json, options.aims, result.rank_limit);
  if (options.fill) json.key("fill").flag(true);
  if (!options.force.empty()) write_pairs(json.key("force"), result.market, options.force);
  if (!options.forbid.empty()) write_pairs(json.key("forbid"), result.market, options.forbid);
}

void write_figures(JsonWriter& json, const Result& result) {
  const auto figure = [&](std::string_view key, std::optional<std::uint32_t> value) {
    if (value) json.key(key).whole(*value);
  };
  if (result.matching) figure("size", result.matching->size());
  if (result.best_found) json.key("best_found").flag(true);
  if (result.matching) write_ranks(json, ranks_of(result.market, *result.matching));
  write_stages(json, result);
  figure("agent_margin", result.agent_margin);
  figure("agent_margin_bound", result.agent_margin_bound);
  figure("largest_size", result.largest_size);
  if (result.after_lottery) write_lottery(json, result.options.seed);
  if (!result.as_stated) return;
  json.key("as_stated")
      .object(
          [&] {
            figure("margin", result.as_stated->margin);
            figure("agent_margin", result.as_stated->agent_margin);
          },
          kInline);
}

void write_judgement(JsonWriter& json, const Judgement& judgement) {
  json.key("size").whole(judgement.matching.size());
  if (!judgement.has_margins) {
    for (std::string_view key : kKeysOfVotes) json.key(key).null();
    return;
  }
  json.key("stable").flag(judgement.stable());
  json.key("blocking_pairs").whole(judgement.blocking_pairs);
  json.key("popular").flag(judgement.popular());
  json.key("margin").whole(judgement.margin);
  json.key("agent_popular").flag(judgement.agent_popular());
  json.key("agent_margin").whole(judgement.agent_margin);
  json.key("fully_popular").flag(judgement.fully_popular());
}

void write_candidate(JsonWriter& json, const Market& market, const Candidate& candidate) {
  json.key("name").text(candidate.name);
  json.key("status").text(name_of(candidate.result ? candidate.result->status : Status::kFound));
  if (candidate.result && candidate.result->interrupted) json.key("interrupted").flag(true);
  if (!candidate.judgement) {
    if (candidate.result->reason) write_reason(json, *candidate.result, false);
    return;
  }
  const Ranks ranks = ranks_of(market, candidate.judgement->matching);
  write_judgement(json, *candidate.judgement);
  json.key("first_choices").whole(within_top(ranks, 1));
  json.key("top_three").whole(within_top(ranks, 3));
  write_ranks(json, ranks);
  write_matching(json.key("matching"), market, candidate.judgement->matching);
}

void write_election(JsonWriter& json, const Comparison& comparison, Id rival, Id incumbent) {
  const Election& election = comparison.elections[rival][incumbent].value();
  json.key("rival").text(comparison.candidates[rival].name);
  json.key("incumbent").text(comparison.candidates[incumbent].name);
  for (const Votes* votes : {&election.everybody, &election.agents}) {
    json.key(votes == &election.agents ? "agents" : "everybody").object([&] {
      json.key("for_rival").whole(votes->for_rival);
      json.key("for_incumbent").whole(votes->for_incumbent);
    });
  }
}

void write_alternatives(JsonWriter& json, const Comparison& comparison) {
  const FiguresByCandidate figures = figures_of_all(comparison);
  const std::vector<Alternative> shown = alternatives_of(comparison, figures);
  const auto write_count = [&](std::string_view key, std::optional<Id> count) {
    if (count) {
      json.key(key).whole(*count);
    } else {
      json.key(key).null();
    }
  };
  std::vector<std::string> trade_offs;
  json.key("alternatives").list([&] {
    for (const Alternative& each : shown) {
      const std::string& name = comparison.candidates[each.candidate].name;
      trade_offs.push_back(concat(name, ": ", each.sentence));
      json.object([&] {
        json.key("name").text(name);
        json.key("title").text(each.title);
        json.key("sentence").text(each.sentence);
        write_count("passed_over", figures[each.candidate]->passed_over);
        write_count("outvoted_by", figures[each.candidate]->outvoted_by);
      });
    }
  });
  if (shown.empty()) trade_offs.emplace_back("No rule found an allocation.");
  json.key("trade_offs").texts(trade_offs);
}

template <class Fill>
void write_answer(Output& out, const WriteOptions& options, const std::vector<std::string>& warnings,
                  Fill fill) {
  JsonWriter json(out);
  json.object([&] {
    json.key("format_version").whole(kFormatVersion);
    if (!options.title.empty()) json.key("title").text(options.title);
    if (!options.date.empty()) json.key("date").text(options.date);
    fill(json);
    json.key("warnings").texts(warnings);
  });
}

}  // namespace

void write_json(Output& out, const Result& result, const WriteOptions& options) {
  std::vector<std::string> why;
  if (options.why) {
    for (const Section& section : explain_name(result, *options.why)) why.push_back(as_plain_text(section));
  }
  write_answer(out, options, result.warnings, [&](JsonWriter& json) {
    write_request(json, result);
    json.key("status").text(name_of(result.status));
    json.key("interrupted").flag(result.interrupted);
    write_figures(json, result);
    if (options.why) json.key("why").text(one_a_line(why));
    if (result.matching) write_matching(json.key("matching"), result.market, *result.matching);
    if (result.matching && result.options.aims.from) Changes(result).write(json.key("changes"));
    write_kept(json, data_of(result.market));
    if (!result.filled.empty()) write_pairs(json.key("filled"), result.market, result.filled);
    if (result.more_seats) json.key("more_seats").object([&] { write_more_seats(json, *result.more_seats); });
    if (result.witness) write_witness(json, result.market, *result.witness);
    if (result.largest) {
      json.key("largest").object([&] { write_size_proof(json, data_of(result.market), *result.largest); });
    }
    if (result.trace) {
      json.key("trace").object([&] { write_trace(json, data_of(result.market), *result.trace); });
    }
    if (result.reason) write_reason(json, result, options.explain);
    write_stage_prices(json, result);
    if (!result.prices || (result.prices->steps.empty() && !result.prices->stages.empty())) return;
    json.key("prices").list([&] {
      for (const PriceStep& step : result.prices->steps) {
        json.object([&] { write_step(json, data_of(result.market), step); });
      }
    });
  });
}

void write_json(Output& out, const Verdict& verdict, const WriteOptions& options) {
  write_answer(out, options, verdict.warnings, [&](JsonWriter& json) {
    json.key("valid").flag(verdict.valid());
    json.key("problems").texts(verdict.problems);
    write_aims(json, verdict.aims, std::nullopt);
    if (const auto& judgement = verdict.judgement) {
      write_judgement(json, *judgement);
      write_ranks(json, ranks_of(verdict.market, judgement->matching));
      // Where no vote is held, these pairs leave the quotas aside, and may not be had.
      if (judgement->has_margins) {
        write_pairs(json.key("blocking"), verdict.market, judgement->blocking);
      } else {
        json.key("blocking").null();
      }
      if (judgement->witness) {
        write_witness(json, verdict.market, *judgement->witness);
        write_job_values(json, verdict.market, judgement->job_values);
      }
      if (judgement->rival) write_matching(json.key("rival"), verdict.market, *judgement->rival);
      if (judgement->agent_rival) {
        write_matching(json.key("agent_rival"), verdict.market, *judgement->agent_rival);
      }
    }
    json.key("checked").texts(verdict.checked);
    json.key("not_checked").texts(verdict.not_checked);
  });
}

void write_json(Output& out, const Comparison& comparison, const WriteOptions& options) {
  write_answer(out, options, comparison.warnings, [&](JsonWriter& json) {
    json.key("seed").whole(comparison.seed);
    json.key("effort").whole(comparison.effort);
    json.key("candidates").list([&] {
      for (const Candidate& candidate : comparison.candidates) {
        json.object([&] { write_candidate(json, comparison.market, candidate); });
      }
    });
    json.key("elections").list([&] {
      for (Id rival : below(comparison.candidates.size())) {
        for (Id incumbent : below(comparison.candidates.size())) {
          if (rival != incumbent && comparison.elections[rival][incumbent]) {
            json.object([&] { write_election(json, comparison, rival, incumbent); }, kInline);
          }
        }
      }
    });
    write_alternatives(json, comparison);
  });
}

void write_json(Output& out, const HalfIntegralMatching& halves, const WriteOptions& options) {
  write_answer(out, options, halves.market.warnings(), [&](JsonWriter& json) {
    write_matching(json.key("upper"), halves.market, halves.upper);
    write_matching(json.key("lower"), halves.market, halves.lower);
  });
}

void write_json(Output& out, const PossiblePairs& pairs, const WriteOptions& options) {
  write_answer(out, options, pairs.market.warnings(), [&](JsonWriter& json) {
    json.key("seed").whole(pairs.options.seed);
    if (pairs.after_lottery) write_lottery(json, pairs.options.seed);
    json.key("audited").flag(false);
    write_pairs(json.key("stable"), pairs.market, pairs.stable);
    json.key("popular");
    if (pairs.popular) {
      write_pairs(json, pairs.market, *pairs.popular);
    } else {
      json.null();
    }
  });
}

}  // namespace popmatch::detail
