// Reads what report/json.cpp writes for a result. Keys that it does not know claim nothing, and are passed
// over.
#include "audit/prices.h"
#include "bytes/json_reader.h"
#include "formats/price_nodes.h"
#include "market/lottery.h"
#include "market/refutation.h"
#include "reading/names.h"
#include "reading/saved.h"
#include "reading/saved_stages.h"

namespace popmatch::detail {
namespace {

class ResultReader {
 public:
  ResultReader(const Input& input, const Market& market, MatchingCollector& collector)
      : input_(input), json_(input), collector_(collector), saved_{{market}}, result_(saved_.result) {}

  Saved read() && {
    NameTable keys;
    json_.for_each_top_field([&](std::string_view key, Json value) {
      if (keys.find(key) != kNone) json_.fail(value, concat(in_quotes(key), " is given twice"));
      keys.intern(key);
      if (!JsonReader::is_null(value) && !read_request(key, value)) read_answer(key, value);
    });
    json_.check_all();
    const auto has = [&](std::string_view key) { return keys.find(key) != kNone; };
    if (!result_.matching && !has("status")) {
      input_.fail(input_.text().data(), "the key \"matching\" is missing");
    }
    if (result_.matching) result_.matching = collector_.take_matching(result_.filled);
    if (!has("status")) result_.status = Status::kFound;
    saved_.has_claims = has("rule");
    const bool proves = result_.witness || result_.reason || result_.agent_margin ||
                        result_.agent_margin_bound || result_.as_stated || result_.prices ||
                        !result_.stages.empty() || result_.without_quotas || result_.without_evenness;
    if (!saved_.has_claims && (proves || result_.status != Status::kFound || !result_.matching)) {
      input_.fail(input_.text().data(), "a result that makes claims needs the key \"rule\"");
    }
    if (lottery_seed_ && has("seed") && *lottery_seed_ != result_.options.seed) {
      collector_.problems.emplace_back("the result's seed is not its lottery's");
    }
    result_.options.seed = lottery_seed_.value_or(result_.options.seed);
    return std::move(saved_);
  }

 private:
  [[nodiscard]] MatchingCollector::Where where(Json value) const {
    return [this, place = json_.position_of(value)] { return input_.where(place); };
  }

  template <class Enum>
  Enum named(Json value, std::string_view key) {
    const auto place = where(value);
    const std::string_view name = json_.name(value);
    try {
      return parse_name<Enum>(name, key);
    } catch (const Error& error) {
      throw Error(concat(place(), ": ", message_of(error)));
    }
  }

  Id whole(Json value, std::string_view key) { return static_cast<Id>(json_.whole(value, key, UINT32_MAX)); }

  Id find(bool is_job, Json value) {
    const auto place = where(value);
    return collector_.find(is_job, json_.name(value), place);
  }

  bool read_request(std::string_view key, Json value) {
    SolveOptions& options = result_.options;
    if (key == "format_version") {
      if (whole(value, key) != 1) json_.fail(value, "this format_version needs a later popmatch");
    } else if (key == "rule") {
      options.rule = named<Rule>(value, key);
    } else if (key == "seed") {
      options.seed = json_.whole(value, key, UINT64_MAX);
    } else if (key == "optimal") {
      options.optimal = named<Optimal>(value, key);
    } else if (key == "prefer") {
      options.prefer = named<Prefer>(value, key);
    } else if (key == "aims") {
      read_aims(value);
    } else if (key == "fill") {
      options.fill = json_.flag(value, key);
    } else if (key == "effort") {
      options.effort = whole(value, key);
    } else if (key == "force" || key == "forbid") {
      json_.for_each_item(value, key, [&](Json pair) {
        auto& pairs = key == "force" ? options.force : options.forbid;
        pairs.push_back(read_pair(pair));
      });
    } else {
      return false;
    }
    return true;
  }

  void read_answer(std::string_view key, Json value) {
    if (key == "status") result_.status = named<Status>(value, key);
    if (key == "interrupted") result_.interrupted = json_.flag(value, key);
    if (key == "best_found") result_.best_found = json_.flag(value, key);
    if (key == "prices") read_prices(value);
    if (key == "stages") result_.stages = read_stages(json_, value);
    if (key == "without_quotas") result_.without_quotas = read_freer_answer(json_, value, key);
    if (key == "without_evenness") result_.without_evenness = read_freer_answer(json_, value, key);
    if (key == "blocking_pairs") result_.blocking_pairs = whole(value, key);
    if (key == "stage_prices") {
      certificate().stages = read_stage_prices(input_, json_, value, data_of(result_.market), collector_);
    }
    if (key == "largest") read_size_proof(value);
    if (key == "filled") {
      json_.for_each_item(value, key, [&](Json pair) { result_.filled.push_back(read_pair(pair)); });
    }
    if (key == "more_seats") read_more_seats(value, result_.more_seats.emplace());
    if (key == "total_rank") saved_.total_rank = json_.whole(value, key, UINT64_MAX);
    if (key == "worst_rank") saved_.worst_rank = whole(value, key);
    if (key == "profile") {
      json_.for_each_item(value, key, [&, &profile = saved_.profile.emplace()](Json count) {
        profile.push_back(whole(count, key));
      });
    }
    if (key == "size") saved_.size = whole(value, key);
    if (key == "agent_margin") result_.agent_margin = whole(value, key);
    if (key == "agent_margin_bound") result_.agent_margin_bound = whole(value, key);
    if (key == "largest_size") result_.largest_size = whole(value, key);
    if (key == "matching") read_matching(value);
    if (key == "witness") read_witness(value);
    if (key == "lottery") read_lottery(value);
    if (key == "reason") read_reason(value, result_.reason.emplace());
    if (key == "warnings") {
      json_.for_each_item(value, key, [&](Json text) { result_.warnings.emplace_back(json_.name(text)); });
    }
    if (key != "as_stated") return;
    Margins& margins = result_.as_stated.emplace();
    json_.for_each_field(value, key, [&](std::string_view name, Json figure) {
      if (name == "margin") margins.margin = whole(figure, name);
      if (name == "agent_margin") margins.agent_margin = whole(figure, name);
    });
  }

  void read_aims(Json value) {
    Aims& aims = result_.options.aims;
    json_.for_each_field(value, "\"aims\"", [&](std::string_view key, Json part) {
      const auto place = where(part);
      if (key == "place") {
        aims.place = named<Placing>(part, key);
      } else if (key == "ties") {
        aims.ties = named<Ties>(part, key);
      } else if (key == "worst_rank") {
        const std::string_view name = json_.name(part);
        aims.worst_rank = parse_worst_rank(name, concat(place(), ": ", key));
      } else if (key == "even") {
        aims.even = named<Even>(part, key);
      } else if (key == "from") {
        aims.from = read_earlier_placements(json_, part);
      } else if (key == "rank_limit") {
        result_.rank_limit = whole(part, key);
      } else {
        json_.fail(part, concat("the aim ", in_quotes(key), " needs a later popmatch"));
      }
    });
  }

  PriceStep::Held read_held(Json value) {
    PriceStep::Held held{kNone, kNone, 0, 0};
    int at = 0;
    json_.for_each_item(value, "a held pair", [&](Json part) {
      if (at == 0) {
        held.agent = find(false, part);
      } else if (at == 1) {
        held.job = find(true, part);
      } else if (at == 2) {
        held.place = json_.integer(part, "a price", Certificate::kLargestPrice);
      } else {
        held.seat = json_.integer(part, "a price", Certificate::kLargestPrice);
      }
      ++at;
    });
    return held;
  }

  void read_step(Json value, PriceStep& step) {
    json_.for_each_field(value, "a step of prices", [&](std::string_view key, Json part) {
      if (key == "objective") step.objective = json_.name(part);
      if (key == "within_rank") step.within = whole(part, key);
      if (key == "held") {
        json_.for_each_item(part, key, [&](Json pair) { step.held.push_back(read_held(pair)); });
      }
      for (const NodeGroup& group : node_groups(data_of(result_.market))) {
        if (key != group.key) continue;
        const NameTable supervisors(group.named_by == NodeGroup::Of::kSupervisors ? group.names : Names());
        json_.for_each_field(part, key, [&](std::string_view name, Json price) {
          const Id id = group.named_by == NodeGroup::Of::kSupervisors
                            ? supervisors.find(name)
                            : collector_.find(group.named_by == NodeGroup::Of::kJobs, name, where(price));
          if (id != kNone) {
            step.prices.emplace_back(group.first_node + id,
                                     json_.integer(price, "a price", Certificate::kLargestPrice));
          }
        });
      }
    });
    std::sort(step.prices.begin(), step.prices.end());
  }

  /// Gives the result one, if it has none yet.
  Certificate& certificate() {
    result_.prices = certificate_;
    return *certificate_;
  }

  void read_prices(Json value) {
    std::vector<PriceStep>& steps = certificate().steps;
    json_.for_each_item(value, "\"prices\"", [&](Json step) { read_step(step, steps.emplace_back()); });
  }

  void read_size_proof(Json value) {
    const auto proof = std::make_shared<SizeProof>();
    json_.for_each_field(value, "\"largest\"", [&](std::string_view key, Json part) {
      if (key == "by") proof->is_by_witness = !is_second_of(part, key, "witness", "offers");
      if (key != "splits") return;
      json_.for_each_item(part, key, [&](Json tree) {
        json_.for_each_item(tree, key, [&, &splits = proof->splits.emplace_back()](Json agent) {
          splits.push_back(JsonReader::is_null(agent) ? kNone : find(false, agent));
        });
      });
    });
    result_.largest = proof;
  }

  void read_more_seats(Json value, MoreSeats& more) {
    json_.for_each_field(value, "\"more_seats\"", [&](std::string_view key, Json part) {
      if (key == "size") more.size = whole(part, key);
      if (key != "jobs" && key != "supervisors") return;
      json_.for_each_field(part, key, [&](std::string_view name, Json seats) {
        more.additions.push_back({std::string(name), key == "supervisors", whole(seats, key)});
      });
    });
  }

  Pair read_pair(Json value) {
    const auto place = where(value);
    std::vector<Id> ids;
    json_.for_each_item(value, "a pair", [&](Json name) { ids.push_back(find(!ids.empty(), name)); });
    if (ids.size() != 2) throw Error(concat(place(), ": a pair is [agent, job]"));
    return {AgentId{ids[0]}, JobId{ids[1]}};
  }

  void read_matching(Json value) {
    json_.for_each_field(value, "\"matching\"", [&](std::string_view agent, Json job) {
      const auto place = where(job);
      if (!JsonReader::is_list(job)) {
        return collector_.place(
            agent, JsonReader::is_null(job) ? std::nullopt : std::optional(json_.name(job)), place);
      }
      bool has_any = false;
      json_.for_each_item(job, "an agent's jobs", [&](Json each) {
        has_any = true;
        collector_.place(agent, json_.name(each), place);
      });
      if (!has_any) collector_.place(agent, std::nullopt, place);
    });
    result_.matching.emplace();
  }

  /// Anything but -1, 0 and 1, and any agent left out, makes a witness that does not hold.
  void read_witness(Json value) {
    constexpr std::int8_t kNoValue = 2;
    Witness& witness = result_.witness.emplace(result_.market.agent_count(), kNoValue);
    json_.for_each_field(value, "\"witness\"", [&](std::string_view name, Json figure) {
      const Id agent = collector_.find(false, name, where(figure));
      const std::string_view token = trimmed(figure.raw_json_token());
      if (agent == kNone) return;
      witness[agent] = kNoValue;
      if (token == "-1") witness[agent] = -1;
      if (token == "0") witness[agent] = 0;
      if (token == "1") witness[agent] = 1;
    });
  }

  void read_lottery(Json value) {
    result_.after_lottery = true;
    json_.for_each_field(value, "\"lottery\"", [&](std::string_view key, Json part) {
      const auto place = where(part);
      if (key == "seed") lottery_seed_ = json_.whole(part, key, UINT64_MAX);
      if (key == "method" && json_.name(part) != kLotteryMethod) {
        throw Error(concat(place(), ": this lottery's method needs a later popmatch"));
      }
    });
  }

  void read_reason(Json value, Reason& reason) {
    json_.for_each_field(value, "\"reason\"", [&](std::string_view key, Json part) {
      if (key == "kind") reason.kind = named<ReasonKind>(part, key);
      if (key == "checkable") reason.checkable = json_.flag(part, key);
      if (key == "shortfall") reason.shortfall = whole(part, key);
      if (key == "remedy") reason.remedy = json_.name(part);
      if (key == "clash") {
        json_.for_each_item(part, key, [&](Json fact) { reason.clash.emplace_back(json_.name(fact)); });
      }
      if (key == "agents") {
        json_.for_each_item(part, key,
                            [&](Json name) { reason.agents.push_back(AgentId{find(false, name)}); });
      }
      if (key == "jobs") {
        json_.for_each_item(part, key, [&](Json name) { reason.jobs.push_back(JobId{find(true, name)}); });
      }
      if (key != "cases") return;
      const auto proof = std::make_shared<Refutation>();
      json_.for_each_item(part, key, [&](Json one) { read_case(one, proof->cases.emplace_back()); });
      reason.proof = proof;
    });
  }

  /// The fields of an assumption, an offer, or the one who is stuck.
  struct Step {
    Id agent = kNone;
    Id job = kNone;
    bool by_job = false;
    bool first_choice = true;
    bool barred = false;
    /// Only an offer has one.
    Round round{};
  };

  bool is_second_of(Json value, std::string_view key, std::string_view first, std::string_view second) {
    const auto place = where(value);
    const std::string_view word = json_.name(value);
    if (word != first && word != second) {
      throw Error(concat(place(), ": ", key, " must be ", first, " or ", second));
    }
    return word == second;
  }

  Step read_step(Json value) {
    Step step;
    const auto place = where(value);
    json_.for_each_field(value, "a step of the proof", [&](std::string_view key, Json part) {
      if (JsonReader::is_null(part)) return;
      if (key == "agent") step.agent = find(false, part);
      if (key == "job") step.job = find(true, part);
      if (key == "by") step.by_job = is_second_of(part, key, "agent", "job");
      if (key == "gets") step.first_choice = !is_second_of(part, key, "first-choice", "fallback");
      if (key == "barred") step.barred = json_.flag(part, key);
      if (key == "round") {
        step.round = static_cast<Round>(json_.whole(part, key, static_cast<int>(Round::kTwin)));
      }
    });
    const bool whole_offer = (step.by_job ? step.job : step.agent) != kNone &&
                             (step.round == Round::kTwin) == (step.agent == kNone || step.job == kNone);
    if (step.round == Round{} ? step.agent == kNone && step.job == kNone : !whole_offer) {
      collector_.add_problem(place, [] { return "a step of the proof does not name its parties"; });
    }
    return step;
  }

  void read_case(Json value, Deadlock& deadlock) {
    const auto assume = [&](Json item) {
      const Step step = read_step(item);
      deadlock.assumed.push_back({step.agent, step.first_choice});
    };
    const auto offer = [&](Json item) {
      const Step step = read_step(item);
      deadlock.offers.push_back({.from = {.is_job = step.by_job, .id = step.by_job ? step.job : step.agent},
                                 .to = step.by_job ? step.agent : step.job,
                                 .round = step.round,
                                 .barred = step.barred});
    };
    json_.for_each_field(value, "a case", [&](std::string_view key, Json part) {
      if (key == "assume") json_.for_each_item(part, key, assume);
      if (key == "offers") json_.for_each_item(part, key, offer);
      if (key != "stuck") return;
      const Step step = read_step(part);
      deadlock.stuck = {step.job != kNone, step.job != kNone ? step.job : step.agent};
    });
  }

  const Input& input_;
  JsonReader json_;
  MatchingCollector& collector_;
  Saved saved_;
  Result& result_;
  std::optional<std::uint64_t> lottery_seed_;
  std::shared_ptr<Certificate> certificate_ = std::make_shared<Certificate>();
};

}  // namespace

Saved read_saved_json(const Input& input, const Market& market, MatchingCollector& collector) {
  return ResultReader(input, market, collector).read();
}

}  // namespace popmatch::detail
