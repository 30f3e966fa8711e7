#include "base/error_list.h"
#include "report/allocation.h"
#include "report/summaries.h"

namespace popmatch::detail {
namespace {

/// An agent whom the stable matchings place is placed by every popular one; any other is not.
Section who_is_settled(const PossiblePairs& possible, const std::vector<Pair>& pairs, std::string_view kind) {
  const Market& market = possible.market;
  Array<Id> options(market.agent_count());
  Bits always_placed(market.agent_count());
  for (Pair pair : possible.stable) always_placed.set(id_of(pair.agent));
  for (Pair pair : pairs) ++options[id_of(pair.agent)];
  Examples fixed;
  Examples never;
  for (Pair pair : pairs) {
    if (options[id_of(pair.agent)] != 1 || !always_placed[id_of(pair.agent)]) continue;
    fixed.add([&] { return concat(market.name(pair.agent), " (", market.name(pair.job), ")"); });
  }
  for (Id agent : below(options.size())) {
    if (options[agent] == 0) never.add([&] { return std::string(market.name(AgentId{agent})); });
  }
  const auto line = [](std::string_view lead, const Examples& who) {
    return concat(lead, ": ", who.count() == 0 ? "nobody" : who.text(), ".");
  };
  return {.title = concat("In every ", kind, " matching"),
          .points = {line("The same job", fixed), line("Unplaced", never)}};
}

}  // namespace

Grid main_grid(const PossiblePairs& pairs) {
  // Every stable pair is popular, and both lists have one order.
  const std::vector<Pair>& all = pairs.popular ? *pairs.popular : pairs.stable;
  Bits stable(all.size());
  for (std::size_t at = 0, next = 0; at < all.size() && next < pairs.stable.size(); ++at) {
    if (all[at] == pairs.stable[next] && ++next > 0) stable.set(static_cast<Id>(at));
  }
  return {"Pairs",
          {{"Agent"}, {"Job"}, {"Stable"}, {"Popular"}},
          all.size(),
          [&pairs, &all, stable](std::size_t at) {
            return Row{std::string(pairs.market.name(all[at].agent)),
                       std::string(pairs.market.name(all[at].job)),
                       stable[static_cast<Id>(at)] ? "yes" : "no", "yes"};
          }};
}

Document summarise(const PossiblePairs& pairs) {
  Document document{
      concat("Of ", count_of(pairs.market.pair_count(), "pair"), ", stable matchings use ",
             number(pairs.stable.size()),
             pairs.popular ? concat(" and popular matchings ", number(pairs.popular->size())) : "", ".")};
  if (pairs.after_lottery) {
    document.sections.push_back({"",
                                 {concat("This holds after a lottery (seed ",
                                         std::to_string(pairs.options.seed), ") broke the ties.")}});
  }
  document.sections.push_back(who_is_settled(pairs, pairs.stable, "stable"));
  document.sections.push_back(pairs.popular
                                  ? who_is_settled(pairs, *pairs.popular, "popular")
                                  : Section{"",
                                            {"Popular pairs are found only with one seat a job. The stable "
                                             "pairs are popular too, but there may be others."}});
  document.sections.push_back({"", {"These lists carry no certificate, and were not audited."}});
  document.listing = main_grid(pairs);
  document.appendix = [&pairs] { return Appendix{{}, std::nullopt, {main_grid(pairs)}}; };
  document.record = record_of(pairs.market, pairs.market.warnings(), "pairs",
                              {{"seed", {std::to_string(pairs.options.seed)}}});
  return document;
}

}  // namespace popmatch::detail
