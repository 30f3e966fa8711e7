#include "report/stages_json.h"

#include "audit/prices.h"
#include "formats/stage_rows.h"
#include "market/market_data.h"

namespace popmatch::detail {
namespace {

void write_stage(JsonWriter& json, const Stage& stage) {
  json.key("name").text(stage.name);
  json.key("value").whole(stage.value);
  json.key("bound").whole(stage.bound);
}

void write_freer_answer(JsonWriter& json, const FreerAnswer& without) {
  json.key("size").whole(without.size);
  json.key("worst_rank").whole(without.worst_rank);
  json.key("total_rank").whole(without.total_rank);
  json.key("best_found").flag(without.best_found);
}

void write_placement(JsonWriter& json, const EarlierPlacement& placement) {
  json.text(placement.agent);
  if (placement.job.empty()) return json.null();
  json.text(placement.job);
  if (placement.was_filled) json.text("filled");
}

void write_row_name(JsonWriter& json, const MarketData& market, StagePrices::Row row) {
  if (row.quota == StagePrices::Row::kPlaces) {
    json.text(kAgentRow);
    return json.text(market.agent_names[row.member]);
  }
  if (row.quota == StagePrices::Row::kSeats) {
    json.text(kJobRow);
    return json.text(market.job_names[row.member]);
  }
  const CountedQuota& quota = market.constraints.quotas[row.quota];
  json.text(row_word(quota));
  json.text(quota.name);
  if (!has_members(quota)) return json.null();
  const Names& members = quota.counting == Counting::kEachAgent ? market.agent_names : market.job_names;
  json.text(members[row.member]);
}

void write_prices_of_stage(JsonWriter& json, const MarketData& market, const StagePrices& prices) {
  json.key("stage").text(prices.stage);
  json.key("bound").whole(prices.bound);
  json.key("denominator").whole(prices.denominator);
  const auto write_earlier = [&] {
    for (const auto& [stage, price] : prices.earlier) json.key(stage).whole(price);
  };
  json.key("earlier").object(write_earlier, JsonWriter::Spread::kInline);
  json.key("rows").list([&] {
    for (const auto& priced : prices.rows) {
      const auto write_row = [&] {
        write_row_name(json, market, priced.first);
        json.whole(priced.second);
      };
      json.list(write_row, JsonWriter::Spread::kInline);
    }
  });
}

}  // namespace

void write_stages(JsonWriter& json, const Result& result) {
  constexpr auto kOnOneLine = JsonWriter::Spread::kInline;
  if (!result.stages.empty()) {
    json.key("stages").list([&] {
      for (const Stage& stage : result.stages) json.object([&] { write_stage(json, stage); }, kOnOneLine);
    });
  }
  const auto write_if_any = [&](std::string_view key, const std::optional<FreerAnswer>& freer) {
    if (freer) json.key(key).object([&] { write_freer_answer(json, *freer); }, kOnOneLine);
  };
  write_if_any("without_quotas", result.without_quotas);
  write_if_any("without_evenness", result.without_evenness);
  if (result.blocking_pairs) json.key("blocking_pairs").whole(*result.blocking_pairs);
}

void write_earlier_placements(JsonWriter& json, const std::vector<EarlierPlacement>& placements) {
  json.list([&] {
    for (const EarlierPlacement& placement : placements) {
      json.list([&] { write_placement(json, placement); }, JsonWriter::Spread::kInline);
    }
  });
}

void write_stage_prices(JsonWriter& json, const Result& result) {
  if (!result.prices || result.prices->stages.empty()) return;
  json.key("stage_prices").list([&] {
    for (const StagePrices& prices : result.prices->stages) {
      json.object([&] { write_prices_of_stage(json, data_of(result.market), prices); });
    }
  });
}

}  // namespace popmatch::detail
