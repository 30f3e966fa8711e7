#include "reading/saved_stages.h"

#include <map>

#include "formats/stage_rows.h"

namespace popmatch::detail {
namespace {

constexpr std::int64_t kLargestInStages = StagePrices::kLargestPrice;

/// The keys that an object has shown so far.
class SeenKeys {
 public:
  SeenKeys(const JsonReader& json, Json object) : json_(json), object_(object) {}

  void add(std::string_view key) {
    if (!keys_.emplace(key).second) json_.fail(object_, concat(in_quotes(key), " is given twice"));
  }

  void require(std::initializer_list<std::string_view> wanted) const {
    for (std::string_view key : wanted) {
      if (!keys_.contains(key)) json_.fail(object_, concat("the key ", in_quotes(key), " is missing"));
    }
  }

 private:
  const JsonReader& json_;
  Json object_;
  std::set<std::string, std::less<>> keys_;
};

class StagePricesReader {
 public:
  StagePricesReader(const Input& input, JsonReader& json, const MarketData& market,
                    MatchingCollector& collector)
      : input_(input), json_(json), quotas_(market.constraints.quotas), collector_(collector) {
    for (Id quota : below(quotas_.size())) {
      quota_ids_[{row_word(quotas_[quota]), quotas_[quota].name}] = quota;
    }
  }

  StagePrices read(Json value) {
    StagePrices prices;
    SeenKeys keys(json_, value);
    json_.for_each_field(value, "a stage's prices", [&](std::string_view key, Json part) {
      keys.add(key);
      if (key == "stage") prices.stage = json_.name(part);
      if (key == "bound") prices.bound = json_.whole(part, key, kLargestInStages);
      if (key == "denominator") prices.denominator = read_denominator(part);
      if (key == "earlier") read_earlier(part, prices);
      if (key == "rows") read_rows(part, prices);
    });
    keys.require({"stage", "bound"});
    return prices;
  }

 private:
  using Row = StagePrices::Row;

  /// A row as the file has it.
  struct NamedRow {
    std::string_view word{};
    std::string_view name{};
    std::optional<std::string_view> member{};
    std::int64_t price = 0;

    [[nodiscard]] bool is_of_a_quota() const { return word != kAgentRow && word != kJobRow; }
  };

  std::int64_t read_denominator(Json value) {
    const std::int64_t denominator = json_.integer(value, "denominator", kLargestInStages);
    if (denominator < 1) json_.fail(value, "denominator must be at least 1");
    return denominator;
  }

  void read_earlier(Json value, StagePrices& prices) {
    SeenKeys stages(json_, value);
    json_.for_each_field(value, "\"earlier\"", [&](std::string_view stage, Json price) {
      stages.add(stage);
      prices.earlier.emplace_back(stage, json_.whole(price, "an earlier stage's price", kLargestInStages));
    });
  }

  void read_rows(Json value, StagePrices& prices) {
    std::map<Row, std::int64_t> rows;
    json_.for_each_item(value, "\"rows\"", [&](Json item) {
      const MatchingCollector::Where where = [this, at = json_.position_of(item)] {
        return input_.where(at);
      };
      const NamedRow named = read_row(item);
      const std::optional<Row> row = find(named, where);
      if (row && !rows.emplace(*row, named.price).second) json_.fail(item, "this row is given twice");
    });
    prices.rows.assign(rows.begin(), rows.end());
  }

  NamedRow read_row(Json value) {
    NamedRow row;
    int count = 0;
    json_.for_each_item(value, "a row of prices", [&](Json part) {
      if (count == 0) {
        row.word = json_.name(part);
      } else if (count == 1) {
        row.name = json_.name(part);
      } else if (count == 2 && row.is_of_a_quota()) {
        if (!JsonReader::is_null(part)) row.member = json_.name(part);
      } else {
        row.price = json_.integer(part, "a price", kLargestInStages);
      }
      ++count;
    });
    if (count != (row.is_of_a_quota() ? 4 : 3)) {
      json_.fail(value,
                 R"(a row of prices is ["agent" or "job", name, price], or [kind, name, member, price])");
    }
    return row;
  }

  std::optional<Row> find(const NamedRow& named, const MatchingCollector::Where& where) {
    const auto with_member = [&](Id quota, bool is_job, std::string_view name) -> std::optional<Row> {
      const Id member = collector_.find(is_job, name, where);
      if (member == kNone) return std::nullopt;
      return Row{quota, member};
    };
    if (named.word == kAgentRow) return with_member(Row::kPlaces, false, named.name);
    if (named.word == kJobRow) return with_member(Row::kSeats, true, named.name);

    const auto refuse = [&](std::string_view cause) -> std::optional<Row> {
      collector_.add_problem(
          where, [&] { return concat(cause, printable(named.word), " ", in_quotes(named.name)); });
      return std::nullopt;
    };
    const auto found = quota_ids_.find({named.word, named.name});
    if (found == quota_ids_.end()) return refuse("unknown ");
    const CountedQuota& quota = quotas_[found->second];
    if (!has_members(quota) && !named.member) return Row{found->second, kNone};
    if (has_members(quota) && named.member) {
      const bool is_job = quota.counting == Counting::kEachJob;
      const std::optional<Row> row = with_member(found->second, is_job, *named.member);
      if (!row || (is_job ? quota.jobs : quota.agents).has(row->member)) return row;
    }
    return refuse("there is no such row in the ");
  }

  const Input& input_;
  JsonReader& json_;
  const std::vector<CountedQuota>& quotas_;
  MatchingCollector& collector_;
  /// By the first word of its rows, and its name.
  std::map<std::pair<std::string_view, std::string_view>, Id> quota_ids_;
};

EarlierPlacement read_placement(JsonReader& json, Json value) {
  EarlierPlacement placement;
  int count = 0;
  json.for_each_item(value, "an earlier placement", [&](Json part) {
    if (count == 0) placement.agent = json.name(part);
    if (count == 1 && !JsonReader::is_null(part)) placement.job = json.name(part);
    if (count == 2) placement.was_filled = json.name(part) == "filled";
    ++count;
  });
  if (count != (placement.was_filled ? 3 : 2)) {
    json.fail(value, R"(an earlier placement is [agent, job], [agent, null] or [agent, job, "filled"])");
  }
  return placement;
}

}  // namespace

std::vector<Stage> read_stages(JsonReader& json, Json value) {
  std::vector<Stage> stages;
  json.for_each_item(value, "\"stages\"", [&](Json item) {
    Stage& stage = stages.emplace_back();
    SeenKeys keys(json, item);
    json.for_each_field(item, "a stage", [&](std::string_view key, Json part) {
      keys.add(key);
      if (key == "name") stage.name = json.name(part);
      if (key == "value") stage.value = json.whole(part, key, kLargestInStages);
      if (key == "bound") stage.bound = json.whole(part, key, kLargestInStages);
    });
    keys.require({"name", "value", "bound"});
  });
  return stages;
}

FreerAnswer read_freer_answer(JsonReader& json, Json value, std::string_view name) {
  FreerAnswer without;
  SeenKeys keys(json, value);
  json.for_each_field(value, in_quotes(name), [&](std::string_view key, Json part) {
    keys.add(key);
    if (key == "size") without.size = static_cast<Id>(json.whole(part, key, UINT32_MAX));
    if (key == "worst_rank") without.worst_rank = static_cast<Id>(json.whole(part, key, UINT32_MAX));
    if (key == "total_rank") without.total_rank = json.whole(part, key, kLargestInStages);
    if (key == "best_found") without.best_found = json.flag(part, key);
  });
  keys.require({"size", "worst_rank", "total_rank"});
  return without;
}

std::vector<EarlierPlacement> read_earlier_placements(JsonReader& json, Json value) {
  std::vector<EarlierPlacement> placements;
  json.for_each_item(value, "\"from\"", [&](Json item) { placements.push_back(read_placement(json, item)); });
  return placements;
}

std::vector<StagePrices> read_stage_prices(const Input& input, JsonReader& json, Json value,
                                           const MarketData& market, MatchingCollector& collector) {
  StagePricesReader reader(input, json, market, collector);
  std::vector<StagePrices> stages;
  json.for_each_item(value, "\"stage_prices\"", [&](Json item) { stages.push_back(reader.read(item)); });
  return stages;
}

}  // namespace popmatch::detail
