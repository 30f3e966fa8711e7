#include <algorithm>

#include "base/words.h"
#include "report/trace.h"

namespace popmatch::detail {
namespace {

class TraceTeller {
 public:
  TraceTeller(const MarketData& market, const Trace& trace) : market_(market), trace_(trace), held_(market) {}

  std::vector<Section> tell() && {
    choices();
    edges_of_g();
    components();
    for (Id at : below(trace_.turns.size())) turn(at);
    if (!trace_.turns.back().stuck) ending();
    return std::move(sections_);
  }

 private:
  /// Beyond this many on a side a drawing is no help, and one for each turn would be quadratic.
  static constexpr Id kMostDrawn = 24;

  [[nodiscard]] bool is_small() const {
    return std::max(market_.agent_names.size(), market_.job_names.size()) <= kMostDrawn;
  }
  [[nodiscard]] std::string name(Party party) const { return std::string(party_name(market_, party)); }

  template <class Items, class Spell>
  static std::string set_of(const Items& items, Spell spell) {
    std::string text;
    for (const auto& item : items) text += concat(text.empty() ? "" : ", ", spell(item));
    return text.empty() ? "none" : text;
  }
  [[nodiscard]] std::string names(const std::vector<Party>& parties) const {
    return set_of(parties, [&](Party party) { return name(party); });
  }
  [[nodiscard]] std::string edges(const std::vector<Offer>& held) const {
    return set_of(held, [&](const Offer& edge) {
      const bool is_first = edge.round == Round::kFirst;
      return concat("(", name(edge.from), is_first ? "⁺," : "⁻,",
                    name(edge.to == kNone ? edge.from : Party{!edge.from.is_job, edge.to}),
                    is_first ? "⁻)" : "⁺)");
    });
  }

  [[nodiscard]] Drawing bare_drawing(std::string caption, bool jobs_on_the_left) const {
    Drawing drawing{.caption = std::move(caption)};
    for (Id agent : below(market_.agent_names.size())) drawing.left.push_back(name({false, agent}));
    for (Id job : below(market_.job_names.size())) drawing.right.push_back(name({true, job}));
    if (jobs_on_the_left) std::swap(drawing.left, drawing.right);
    return drawing;
  }

  void choices() {
    std::vector<Row> rows;
    for (Id agent : below(trace_.fallback.size())) {
      const auto cell = [&](Id job) { return job == kNone ? "itself" : name({true, job}); };
      rows.push_back({name({false, agent}), cell(trace_.first_choice[agent]), cell(trace_.fallback[agent])});
    }
    sections_.push_back({"Algorithm 1: f and s",
                         {"f(a) is a's first choice, and s(a) its best job that is nobody's first choice."},
                         grid_of("f and s", {{"a"}, {"f(a)"}, {"s(a)"}}, std::move(rows))});
  }

  void edges_of_g() {
    Section section{"The edges of G",
                    {"Valid edges may be in an A-popular matching, popular ones are in some popular "
                     "matching, and legal ones are both. A self-loop stands for staying alone."}};
    for (const auto& [kind, edges] :
         {std::pair("Valid", &trace_.valid), {"Popular", &trace_.popular}, {"Legal", &trace_.legal}}) {
      const auto spell = [&](IdPair pair) {
        return concat("(", name({false, pair.first}), ",", name({true, pair.second}), ")");
      };
      section.points.push_back(
          concat(kind, ": ", set_of(edges->pairs, spell), ". Self-loops: ", names(edges->loops), "."));
    }
    if (is_small()) {
      Drawing& drawing =
          section.drawings.emplace_back(bare_drawing("The popular edges; the dark ones are legal", false));
      for (const IdPair& pair : trace_.popular.pairs) {
        drawing.lines.push_back({pair.first, pair.second,
                                 std::count(trace_.legal.pairs.begin(), trace_.legal.pairs.end(), pair) > 0});
      }
    }
    sections_.push_back(std::move(section));
  }

  void components() {
    Section& section =
        sections_.emplace_back(Section{"The components of the popular subgraph that have an agent"});
    for (const auto& members : trace_.components) section.points.push_back(names(members));
  }

  void draw_halves(Section& section) const {
    for (bool lower : {false, true}) {
      Drawing drawing = bare_drawing(lower ? "The lower half" : "The upper half", lower);
      for (const Offer& edge : held_.half(lower)) {
        if (edge.to == kNone) continue;
        drawing.lines.push_back({edge.from.id, edge.to, true});
        drawing.left[edge.from.id] += edge.round == Round::kFirst ? "⁺" : "⁻";
        drawing.right[edge.to] += edge.round == Round::kFirst ? "⁻" : "⁺";
      }
      section.drawings.push_back(std::move(drawing));
    }
  }

  void turn(Id at) {
    const Trace::Turn& turn = trace_.turns[at];
    const std::string matching = concat("S", std::to_string(at));
    Section section{at == 0 ? "Step 1: the legal stable matching S0 of H"
                            : concat("Turn ", number(at), " of the while loop")};
    if (at > 0) {
      std::vector<Party> agents = trace_.components[turn.component];
      section.points.push_back(concat(name(turn.vertex), " is unmarked, and in ",
                                      turn.vertex.is_job ? "B₊ ∩ B′₋" : "A₋ ∩ A′₊", "."));
      section.points.push_back(concat("Marked: ", names(agents), "."));
      std::erase_if(agents, [](Party party) { return party.is_job; });
      section.points.push_back(concat("Forbidden: (a⁺,∗) and (∗,a⁻) for each a of ", names(agents), "."));
    }
    held_.apply(turn);
    if (turn.stuck) {
      section.points.push_back(concat(name(*turn.stuck), " runs out of edges to offer. There is no ",
                                      matching, ", and so no fully popular matching."));
    } else if (at == 0) {
      add_halves(section);
    } else {
      section.points.push_back(concat("New in ", matching, ": ", edges(turn.taken), "."));
    }
    if (!turn.stuck && is_small()) draw_halves(section);
    sections_.push_back(std::move(section));
  }

  void add_halves(Section& section) const {
    section.points.push_back(concat("Upper half: ", edges(held_.half(false)), "."));
    section.points.push_back(concat("Lower half: ", edges(held_.half(true)), "."));
  }

  void ending() {
    Section section{"The loop ends",
                    {"No unmarked vertex is in A₋ ∩ A′₊ or B₊ ∩ B′₋. The upper half is the answer M."}};
    add_halves(section);
    sections_.push_back(std::move(section));
  }

  const MarketData& market_;
  const Trace& trace_;
  HeldEdges held_;
  std::vector<Section> sections_;
};

}  // namespace

std::vector<Section> tell_trace(const MarketData& market, const Trace& trace) {
  return TraceTeller(market, trace).tell();
}

}  // namespace popmatch::detail
