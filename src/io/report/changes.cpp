#include "report/changes.h"

#include <algorithm>
#include <array>
#include <map>

#include "market/problem.h"
#include "report/move_reasons.h"

namespace popmatch::detail {
namespace {

using Kind = Change::Kind;
using Placements = std::vector<const EarlierPlacement*>;

constexpr std::array<std::string_view, 5> kKindsOfChange{"moved", "lost", "gained", "new", "gone"};

std::string_view word_for(Kind kind) { return kKindsOfChange.at(static_cast<std::size_t>(kind)); }

void add_sentence(std::string& text, const std::string& sentence) {
  if (!text.empty() && !sentence.empty()) text += ' ';
  text += sentence;
}

/// In the order of the names, so that the order of the rows does not decide who is given which reason.
std::map<std::string_view, Placements> earlier_by_agent(const Aims& aims) {
  std::map<std::string_view, Placements> by_name;
  for (const EarlierPlacement& placement : aims.from.value()) {
    Placements& own = by_name[placement.agent];
    if (!placement.job.empty()) own.push_back(&placement);
  }
  for (auto& [name, own] : by_name) {
    std::sort(own.begin(), own.end(), [](const auto* a, const auto* b) { return a->job < b->job; });
    const auto same_job = [](const auto* a, const auto* b) { return a->job == b->job; };
    own.erase(std::unique(own.begin(), own.end(), same_job), own.end());
  }
  return by_name;
}

Change change_of(std::string_view name, const Placements& earlier, MoveReasons& reasons) {
  const MarketData& market = reasons.seating().market();
  const Id agent = market.agent_table().find(name);
  Change change{.kind = Kind::kGone, .agent = std::string(name)};
  for (const EarlierPlacement* placement : earlier) {
    if (agent != kNone && reasons.is_kept(agent, *placement)) continue;
    change.from.push_back(placement->job);
    if (agent != kNone) add_sentence(change.why, reasons.explain(agent, *placement));
  }
  if (agent == kNone) return change;
  for (Id job : reasons.gained_by(agent)) change.to.emplace_back(market.job_names[job]);
  change.kind = Kind::kMoved;
  if (change.to.empty()) change.kind = Kind::kLost;
  if (change.from.empty()) change.kind = Kind::kGained;
  return change;
}

std::string sentence_for(const Change& change) {
  const std::string from = listed(change.from);
  const std::string to = listed(change.to);
  switch (change.kind) {
    case Kind::kMoved: return concat(change.agent, " moves from ", from, " to ", to, ". ", change.why);
    case Kind::kLost: return concat(change.agent, " loses ", from, ", with nothing instead. ", change.why);
    case Kind::kGained: return concat(change.agent, " now gets ", to, ".");
    case Kind::kNew:
      return concat(change.agent, " is new, and ", to.empty() ? "is unplaced" : "gets ", to, ".");
    case Kind::kGone: break;
  }
  return concat(change.agent, " has gone, and ", from.empty() ? "was unplaced" : "had ", from, ".");
}

std::string guarantee_of_moves(const Result& result, const MoveReasons& reasons) {
  const bool has_places = data_of(result.market).lists.has_places();
  if (!reasons.are_fewest()) return "The search found no way to move fewer, but there may be one.";
  std::string claim = has_places ? "No fewer placements could change" : "No fewer could move";
  if (places_all(result.options.aims)) {
    claim += has_places ? " without filling fewer places, or sharing them out less evenly"
                        : " without placing fewer";
  }
  return concat(claim, reasons.took_back_a_filled_seat() ? ", apart from seats that nobody chose." : ".");
}

std::string parted(const std::vector<std::string>& names) {
  std::string cell;
  for (const std::string& name : names) cell += concat(cell.empty() ? "" : "; ", name);
  return cell;
}

}  // namespace

Changes::Changes(const Result& result) {
  const MarketData& market = data_of(result.market);
  MoveReasons reasons(result);
  const auto earlier = earlier_by_agent(result.options.aims);
  for (const auto& [name, placements] : earlier) {
    Change change = change_of(name, placements, reasons);
    const bool is_as_before = change.kind == Kind::kGained && change.to.empty();
    if (!is_as_before) changes_.push_back(std::move(change));
  }
  for (Id agent : below(market.agent_names.size())) {
    if (earlier.contains(market.agent_names[agent])) continue;
    changes_.push_back(change_of(market.agent_names[agent], {}, reasons));
    changes_.back().kind = Kind::kNew;
  }
  std::sort(changes_.begin(), changes_.end(), [](const Change& a, const Change& b) {
    return std::tie(a.kind, a.agent) < std::tie(b.kind, b.agent);
  });
  const bool has_moves = !changes_.empty() && !changes_.front().why.empty();
  if (has_moves) guarantee_ = guarantee_of_moves(result, reasons);
}

std::string Changes::counts_in_words() const {
  if (changes_.empty()) return "Everybody has what they had.";
  std::vector<std::string> clauses;
  const auto add = [&](Kind kind, std::string_view of_one, std::string_view of_several) {
    const auto is_of_kind = [&](const Change& change) { return change.kind == kind; };
    const auto count = static_cast<Id>(std::count_if(changes_.begin(), changes_.end(), is_of_kind));
    if (count == 0) return;
    clauses.push_back(concat(clauses.empty() ? count_of(count, "agent") : number(count), " ",
                             count == 1 ? of_one : of_several));
  };
  add(Kind::kMoved, "moves", "move");
  add(Kind::kLost, "loses a job", "lose a job");
  add(Kind::kGained, "gains a job", "gain a job");
  add(Kind::kNew, "is new", "are new");
  add(Kind::kGone, "has gone", "have gone");
  return concat(guarantee_.empty() ? "Nobody has to move. " : "", listed(clauses), ".");
}

Section Changes::section() const {
  constexpr std::size_t kMostListed = 50;
  std::string lead = counts_in_words();
  add_sentence(lead, guarantee_);
  Section section{"What changed", {lead}};
  for (const Change& change : std::span(changes_).first(std::min(changes_.size(), kMostListed))) {
    section.points.push_back(sentence_for(change));
  }
  if (changes_.size() > kMostListed) {
    section.points.push_back(concat("There are ", number(changes_.size()),
                                    " changes in all. The workbook and the HTML report list them under "
                                    "\"Changes\"."));
  }
  return section;
}

Grid Changes::grid() const {
  std::vector<Row> rows;
  rows.reserve(changes_.size());
  for (const Change& change : changes_) {
    rows.push_back({change.agent, std::string(word_for(change.kind)), parted(change.from), parted(change.to),
                    change.why});
  }
  return grid_of("Changes", {{"Agent"}, {"Change"}, {"From"}, {"To"}, {.name = "Why", .holds_prose = true}},
                 std::move(rows));
}

void Changes::write(JsonWriter& json) const {
  json.list([&] {
    for (const Change& change : changes_) {
      const auto write_change = [&] {
        json.key("agent").text(change.agent);
        json.key("change").text(word_for(change.kind));
        json.key("from").texts(change.from);
        json.key("to").texts(change.to);
        if (!change.why.empty()) json.key("why").text(change.why);
      };
      json.object(write_change, JsonWriter::Spread::kInline);
    }
  });
}

std::vector<std::string> names_that_have_gone(const Result& result) {
  const MarketData& market = data_of(result.market);
  std::vector<std::string> names;
  for (const EarlierPlacement& placement : result.options.aims.from.value()) {
    if (market.agent_table().find(placement.agent) == kNone) names.push_back(placement.agent);
    if (!placement.job.empty() && market.job_table().find(placement.job) == kNone) {
      names.push_back(placement.job);
    }
  }
  std::sort(names.begin(), names.end());
  names.erase(std::unique(names.begin(), names.end()), names.end());
  return names;
}

}  // namespace popmatch::detail
