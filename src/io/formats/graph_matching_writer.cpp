#include <algorithm>

#include "formats/formats.h"
#include "formats/graph_matching_syntax.h"

namespace popmatch::detail {
namespace {

using namespace graph_matching;

void check_writable(const Names& names) {
  for (Id id : below(names.size())) {
    const std::string_view name = names[id];
    const bool plain = std::none_of(name.begin(), name.end(), [](char c) {
      return c != ' ' && kEndsWord[static_cast<unsigned char>(c)];
    });
    if (plain && trimmed(name) == name && printable(name) == name) continue;
    throw Error(concat("GraphMatching text cannot hold the name ", in_quotes(name),
                       ": it has no way to write ", kPunctuation,
                       ", control characters or outer spaces. JSON and CSV can"));
  }
}

void write_lists(Output& out, Section section, const Side& side, const Names& owners, const Names& others) {
  out << "\n@" << kSectionNames[section] << '\n';
  for (Id owner : below(side.count())) {
    const Range entries = side.entries(owner);
    if (entries.size() == 0) continue;
    out << owners[owner] << ": ";
    for (Id entry : entries) {
      if (entry + 16 < side.other.size()) {
        others.prefetch_end(side.other[entry + 16]);
        others.prefetch_text(side.other[entry + 8]);
      }
      const bool after_tied = entry > entries.first && side.level(entry - 1) == side.level(entry);
      const bool before_tied = entry + 1 < entries.last && side.level(entry + 1) == side.level(entry);
      out << (before_tied && !after_tied ? "(" : "") << others[side.other[entry]]
          << (after_tied && !before_tied ? ")" : "") << (entry + 1 < entries.last ? ", " : ";\n");
    }
  }
  out << "@End\n";
}

}  // namespace

void write_graph_matching(Output& out, const MarketData& market) {
  if (!market.lists.two_sided) {
    throw Error("GraphMatching text cannot hold a one-sided market. JSON and CSV can");
  }
  const Bounds& bounds = market.lists.bounds;
  if (bounds.needs_a_frame() || !bounds.pools.empty() || !market.constraints.pins.empty() ||
      !market.constraints.bans.empty() || market.constraints.need_stages()) {
    throw Error(
        "GraphMatching text cannot hold jobs that may close, supervisors, pins, bans or teams. JSON can");
  }
  check_writable(market.agent_names);
  check_writable(market.job_names);
  for (Section section : {kAgents, kJobs}) {
    const Names& names = section == kAgents ? market.agent_names : market.job_names;
    out << (section == kAgents ? "@" : "\n@") << kSectionNames[section] << '\n';
    for (Id id : below(names.size())) {
      if (id > 0) out << (id % 10 == 0 ? ",\n" : ", ");
      out << names[id];
      if (section == kJobs && bounds.minimum_of(id) > 0) {
        out << " (" << bounds.minimum[id] << ", " << market.stated_seats[id] << ')';
      } else if (const Id quota =
                     section == kJobs ? market.stated_seats[id] : market.constraints.places_of(id);
                 quota != 1) {
        out << " (" << quota << ')';
      }
    }
    out << ";\n@End\n";
  }
  write_lists(out, kAgentLists, market.lists.agents, market.agent_names, market.job_names);
  write_lists(out, kJobLists, market.lists.jobs, market.job_names, market.agent_names);
}

}  // namespace popmatch::detail
