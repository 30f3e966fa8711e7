#include "report/proof_json.h"

#include "formats/price_nodes.h"
#include "report/proof_json.h"
#include "report/reason.h"
#include "rulebook/option_names.h"

namespace popmatch::detail {
namespace {

void write_deadlock(JsonWriter& json, const MarketData& data, const Deadlock& deadlock) {
  const auto name = [&](Party party) {
    json.key(party.is_job ? "job" : "agent");
    const Names& names = party.is_job ? data.job_names : data.agent_names;
    if (party.id == kNone) {
      json.null();
    } else {
      json.text(names[party.id]);
    }
  };
  const auto assumption = [&](Assumption assumed) {
    name({false, assumed.agent});
    json.key("gets").text(assumed.gets_first_choice ? "first-choice" : "fallback");
  };
  const auto step = [&](const Offer& offer) {
    json.key("by").text(offer.from.is_job ? "job" : "agent");
    name(offer.from);
    name({!offer.from.is_job, offer.to});
    json.key("round").whole(static_cast<int>(offer.round));
    if (offer.barred) json.key("barred").flag(true);
  };
  json.key("assume").list([&] {
    for (Assumption assumed : deadlock.assumed) {
      json.object([&] { assumption(assumed); }, JsonWriter::Spread::kInline);
    }
  });
  json.key("offers").list([&] {
    for (const Offer& offer : deadlock.offers) json.object([&] { step(offer); }, JsonWriter::Spread::kInline);
  });
  json.key("stuck").object([&] { name(deadlock.stuck); }, JsonWriter::Spread::kInline);
}

void write_held(JsonWriter& json, const MarketData& market, const PriceStep::Held& held) {
  json.list(
      [&] {
        json.text(market.agent_names[held.agent]);
        json.text(market.job_names[held.job]);
        json.whole(held.place);
        json.whole(held.seat);
      },
      JsonWriter::Spread::kInline);
}

}  // namespace

void write_reason(JsonWriter& json, const Result& result, bool whole) {
  const Reason& reason = *result.reason;
  const auto names = [&](const auto& ids) {
    json.list(
        [&] {
          for (auto id : ids) json.text(result.market.name(id));
        },
        JsonWriter::Spread::kInline);
  };
  json.key("reason").object([&] {
    json.key("kind").text(name_of(reason.kind));
    json.key("text").text(as_plain_text(tell_reason(result, whole)));
    json.key("agents");
    names(reason.agents);
    json.key("jobs");
    names(reason.jobs);
    json.key("checkable").flag(reason.checkable);
    if (reason.kind == ReasonKind::kInfeasible) {
      json.key("clash").texts(reason.clash);
      json.key("remedy").text(reason.remedy);
    }
    if (reason.kind == ReasonKind::kCrowded) json.key("shortfall").whole(reason.shortfall);
    if (!reason.proof || !reason.checkable || reason.kind == ReasonKind::kCrowded) return;
    json.key("cases").list([&] {
      for (const Deadlock& deadlock : reason.proof->cases) {
        json.object([&] { write_deadlock(json, data_of(result.market), deadlock); });
      }
    });
  });
}

void write_step(JsonWriter& json, const MarketData& market, const PriceStep& step) {
  json.key("objective").text(step.objective);
  if (step.within != kNone) json.key("within_rank").whole(step.within);
  if (!step.held.empty()) {
    json.key("held").list([&] {
      for (const PriceStep::Held& held : step.held) write_held(json, market, held);
    });
  }
  auto next = step.prices.begin();
  for (const NodeGroup& group : node_groups(market)) {
    const auto is_ours = [&] {
      return next != step.prices.end() && next->first < group.first_node + group.names.size();
    };
    if (!is_ours()) continue;
    json.key(group.key).object(
        [&] {
          for (; is_ours(); ++next) json.key(group.names[next->first - group.first_node]).whole(next->second);
        },
        JsonWriter::Spread::kInline);
  }
}

void write_size_proof(JsonWriter& json, const MarketData& market, const SizeProof& proof) {
  json.key("by").text(proof.is_by_witness ? "witness" : "offers");
  if (proof.is_by_witness) return;
  json.key("splits").list([&] {
    for (const SizeProof::Splits& tree : proof.splits) {
      json.list(
          [&] {
            for (Id agent : tree) {
              if (agent == kNone) {
                json.null();
              } else {
                json.text(market.agent_names[agent]);
              }
            }
          },
          JsonWriter::Spread::kInline);
    }
  });
}

void write_witness(JsonWriter& json, const Market& market, const std::vector<std::int8_t>& witness) {
  json.key("witness").object([&] {
    for (Id agent : below(witness.size())) json.key(market.name(AgentId{agent})).whole(int{witness[agent]});
  });
}

void write_job_values(JsonWriter& json, const Market& market,
                      const std::vector<std::vector<std::int8_t>>& values) {
  json.key("job_values").object([&] {
    for (Id job : below(values.size())) {
      json.key(market.name(JobId{job}))
          .list(
              [&] {
                for (std::int8_t value : values[job]) json.whole(int{value});
              },
              JsonWriter::Spread::kInline);
    }
  });
}

}  // namespace popmatch::detail
