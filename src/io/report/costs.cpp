#include "report/costs.h"

#include <set>

#include "base/error_list.h"
#include "constraints/quotas.h"
#include "market/problem.h"

namespace popmatch::detail {
namespace {

/// What the user asked for, as the subject of a sentence.
struct DemandInWords {
  std::string subject = "The quotas";
  bool is_plural = true;
};

std::string with_small_initial(std::string text) {
  if (text[0] >= 'A' && text[0] <= 'Z') text[0] += 'a' - 'A';
  return text;
}

DemandInWords quotas_in_words(const MarketData& market) {
  const auto* quotas = market.constraints.find<Quotas>();
  if (quotas == nullptr) return {};
  std::set<std::string> seen;
  Examples purposes;
  for (Id quota : below(quotas->stated.size())) {
    if (quotas->stated[quota].counting == Counting::kEachAgent) continue;
    std::string purpose = quotas->purposes[quota];
    if (purpose.empty()) purpose = concat("The quota ", in_quotes(quotas->names[quota]));
    if (!seen.insert(purpose).second) continue;
    purposes.add([&] { return seen.size() == 1 ? purpose : with_small_initial(purpose); });
  }
  constexpr std::size_t kMostNamed = 3;
  if (purposes.count() == 0 || purposes.count() > kMostNamed) return {};
  return {purposes.text(), purposes.count() > 1};
}

/// Totals of ranks say nothing of a cost unless they are over as many pairs.
std::string cost_in_words(const Result& result, const FreerAnswer& without, const DemandInWords& demand) {
  const Id size = result.matching->size();
  const Ranks ranks = ranks_of(result.market, *result.matching);
  const std::string costs = concat(demand.subject, demand.is_plural ? " together cost " : " costs ");
  const std::string_view otherwise = demand.is_plural ? ": without them, " : ": without it, ";
  if (without.size > size) {
    return concat(costs, count_of(without.size - size, "placement"), otherwise, "there would be ",
                  number(without.size), ", not ", number(size), ".");
  }
  const std::string worst_choice = concat("the lowest choice given would be the ",
                                          ordinal(without.worst_rank), ", not the ", ordinal(ranks.worst));
  if (without.size == size && without.total_rank < ranks.total) {
    std::string text = concat(costs, count_of(ranks.total - without.total_rank, "step"),
                              " in all, where a step is one agent moving down one choice.");
    if (without.worst_rank != ranks.worst) text += concat(" Otherwise ", worst_choice, ".");
    return text;
  }
  if (without.size == size && without.worst_rank < ranks.worst) {
    return concat(costs, "something for the worst off", otherwise, worst_choice,
                  without.total_rank == ranks.total ? "." : ", though the average choice would be worse.");
  }
  const bool are_proved = !result.best_found && !without.best_found;
  if (are_proved && without.size == size && without.worst_rank == ranks.worst &&
      without.total_rank == ranks.total) {
    return concat(costs, "nothing", otherwise,
                  "as many would be placed, with the same lowest choice and the same average.");
  }
  return concat("A second search, without ", with_small_initial(demand.subject), ", gave ",
                count_of(without.size, "placement"), ", a worst rank of ", number(without.worst_rank),
                " and a total rank of ", number(without.total_rank), ".");
}

std::string qualified_cost(const Result& result, const FreerAnswer& without, const DemandInWords& demand) {
  std::string text = cost_in_words(result, without, demand);
  if (result.best_found || without.best_found) {
    text += " This compares the best allocations that were found, so the true cost may differ.";
  }
  return text;
}

}  // namespace

std::string cost_of_quotas(const Result& result) {
  if (!result.without_quotas) return {};
  return qualified_cost(result, *result.without_quotas, quotas_in_words(data_of(result.market)));
}

std::string cost_of_evenness(const Result& result) {
  if (!result.without_evenness) return {};
  return qualified_cost(result, *result.without_evenness,
                        {.subject = "Evening the sizes", .is_plural = false});
}

}  // namespace popmatch::detail
