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
    const std::string_view unit = data_of(result.market).lists.has_places() ? "pair" : "placement";
    return concat(costs, count_of(without.size - size, unit), otherwise, "there would be ",
                  number(without.size), ", not ", number(size), ".");
  }
  const std::string totals =
      concat("the ranks would add up to ", number(without.total_rank), ", not ", number(ranks.total));
  const std::string worst_ranks =
      concat("the worst rank would be ", number(without.worst_rank), ", not ", number(ranks.worst));
  if (without.size == size && without.total_rank < ranks.total) {
    return concat(costs, count_of(ranks.total - without.total_rank, "step"), " of rank in all", otherwise,
                  totals, without.worst_rank == ranks.worst ? "" : concat(", and ", worst_ranks), ".");
  }
  if (without.size == size && without.worst_rank < ranks.worst) {
    return concat(costs, count_of(ranks.worst - without.worst_rank, "step"), " in the worst rank", otherwise,
                  worst_ranks, without.total_rank == ranks.total ? "" : concat(", though ", totals), ".");
  }
  const bool are_proved = !result.best_found && !without.best_found;
  if (are_proved && without.size == size && without.worst_rank == ranks.worst &&
      without.total_rank == ranks.total) {
    return concat(costs, "nothing", otherwise,
                  "as many would be placed, with the same worst rank and the same total of ranks.");
  }
  return concat("A second solve, without ", with_small_initial(demand.subject), ", gave ",
                count_of(without.size, "pair"), ", a worst rank of ", number(without.worst_rank),
                " and a total rank of ", number(without.total_rank), ".");
}

Section cost_section(const Result& result, const FreerAnswer& without, const DemandInWords& demand) {
  std::string text = cost_in_words(result, without, demand);
  if (result.best_found || without.best_found) {
    text += " This compares the best allocations that were found, so the true cost may differ.";
  }
  return {.paragraphs = {text}};
}

}  // namespace

Section cost_of_quotas(const Result& result) {
  if (!result.without_quotas) return {};
  return cost_section(result, *result.without_quotas, quotas_in_words(data_of(result.market)));
}

Section cost_of_evenness(const Result& result) {
  if (!result.without_evenness) return {};
  return cost_section(result, *result.without_evenness, {.subject = "Evening the sizes", .is_plural = false});
}

}  // namespace popmatch::detail
