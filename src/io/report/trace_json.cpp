
#include "report/trace.h"

namespace popmatch::detail {
namespace {

class TraceWriter {
 public:
  TraceWriter(JsonWriter& json, const MarketData& market, const Trace& trace)
      : json_(json), market_(market), trace_(trace) {}

  void write() {
    by_agent("f", trace_.first_choice);
    by_agent("s", trace_.fallback);
    edges_of_g("valid", trace_.valid);
    edges_of_g("popular", trace_.popular);
    edges_of_g("legal", trace_.legal);
    json_.key("components").list([&] {
      for (const auto& members : trace_.components) json_.object([&] { parties(members); }, kOneLine);
    });
    HeldEdges held(market_);
    json_.key("start").object([&] { outcome(trace_.turns[0], held); });
    json_.key("turns").list([&] {
      for (Id at : Range{1, size_of(trace_.turns)}) json_.object([&] { turn(trace_.turns[at], held); });
    });
    if (trace_.turns.back().stuck) return;
    edges_of_h("upper", held.half(false));
    edges_of_h("lower", held.half(true));
  }

 private:
  static constexpr auto kOneLine = JsonWriter::Spread::kInline;

  void name(Party party) {
    if (party.id == kNone) {
      json_.null();
    } else {
      json_.text(party_name(market_, party));
    }
  }
  void field(Party party) {
    json_.key(party.is_job ? "job" : "agent");
    name(party);
  }

  void by_agent(std::string_view key, const Array<Id>& jobs) {
    json_.key(key).object([&] {
      for (Id agent : below(jobs.size())) {
        json_.key(market_.agent_names[agent]);
        name({true, jobs[agent]});
      }
    });
  }

  void names(std::string_view key, const std::vector<Party>& all, bool of_jobs) {
    json_.key(key).list(
        [&] {
          for (Party party : all) {
            if (party.is_job == of_jobs) name(party);
          }
        },
        kOneLine);
  }
  void parties(const std::vector<Party>& all) {
    names("agents", all, false);
    names("jobs", all, true);
  }

  void edges_of_g(std::string_view key, const Trace::Edges& edges) {
    const auto pair = [&](Party agent, Party job) { json_.list([&] { name(agent), name(job); }, kOneLine); };
    json_.key(key).list([&] {
      for (const auto& [agent, job] : edges.pairs) pair({false, agent}, {true, job});
      for (Party alone : edges.loops) {
        if (alone.is_job) {
          pair({}, alone);
        } else {
          pair(alone, {});
        }
      }
    });
  }

  void edges_of_h(std::string_view key, const std::vector<Offer>& edges) {
    json_.key(key).list([&] {
      for (const Offer& edge : edges) {
        json_.object(
            [&] {
              json_.key("by").text(edge.from.is_job ? "job" : "agent");
              field(edge.from);
              field({!edge.from.is_job, edge.to});
              json_.key("sign").text(edge.round == Round::kFirst ? "+" : "-");
            },
            kOneLine);
      }
    });
  }

  void outcome(const Trace::Turn& turn, HeldEdges& held) {
    held.apply(turn);
    if (turn.stuck) {
      json_.key("stuck").object([&] { field(*turn.stuck); }, kOneLine);
    } else {
      edges_of_h("taken", turn.taken);
    }
  }

  void turn(const Trace::Turn& turn, HeldEdges& held) {
    json_.key("vertex").object([&] { field(turn.vertex); }, kOneLine);
    json_.key("marked").object([&] { parties(trace_.components[turn.component]); }, kOneLine);
    names("forbade", trace_.components[turn.component], false);
    outcome(turn, held);
  }

  JsonWriter& json_;
  const MarketData& market_;
  const Trace& trace_;
};

}  // namespace

void write_trace(JsonWriter& json, const MarketData& market, const Trace& trace) {
  TraceWriter(json, market, trace).write();
}

}  // namespace popmatch::detail
