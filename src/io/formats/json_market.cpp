#include <algorithm>

#include "base/parallel.h"
#include "bytes/json_reader.h"
#include "bytes/json_writer.h"
#include "bytes/unicode.h"
#include "formats/formats.h"
#include "formats/json_constraints.h"
#include "market/limits.h"

namespace popmatch::detail {
namespace {

/// One side's choices as positions in the text. They are looked up after parsing, both sides at once.
class Mentions {
 public:
  explicit Mentions(const Input& input) : input_(input) {}

  [[nodiscard]] Id count() const { return size_of(mentions_); }

  void add(std::string_view name, Position position, bool tied) {
    if (mentions_.empty()) mentions_.reserve(std::min<std::size_t>(input_.text().size() / 12, kMaxPairs));
    const bool as_written = name.data() == input_.text().data() + position + 1 && name.size() <= UINT16_MAX;
    if (!as_written) others_.emplace_back(name);
    mentions_.push_back(
        {static_cast<Id>(position), static_cast<std::uint16_t>(name.size()), as_written, tied});
  }

  /// `opposite` is the other side's lists, if it has any.
  void fill(NamedLists& side, const NamedLists* opposite) {
    side.lists.entries.reserve(mentions_.size());
    if (opposite != nullptr && find_all(opposite->owners.table, side.lists.entries)) {
      side.choices.reset();
    } else {
      side.lists.entries.clear();
      intern_all(side);
    }
    mentions_ = Array<Mention>();
  }

 private:
  struct Mention {
    Id position;
    std::uint16_t length;
    bool as_written;
    bool tied;
  };

  std::string_view name_of(Mention mention, std::size_t& next_other) const {
    return mention.as_written ? input_.text().substr(mention.position + 1, mention.length)
                              : others_[next_other++];
  }

  /// The usual case, in which every choice has a list of its own. Returns false in any other.
  bool find_all(const NameTable& known, Array<Id>& entries) const {
    std::size_t next_other = 0;
    const auto name_at = [&](Id at) { return name_of(mentions_[at], next_other); };
    return known.find_each(count(), name_at, [&](Id at, Id id) {
      entries.push_back(id | (mentions_[at].tied ? kTied : 0));
      return id != kNone;
    });
  }

  void intern_all(NamedLists& side) const {
    NameBatch batch(*side.choices, side.lists.entries);
    std::size_t next_other = 0;
    for (Mention mention : mentions_) {
      batch.push(name_of(mention, next_other), mention.position, mention.tied ? kTied : 0);
    }
    batch.flush();
  }

  const Input& input_;
  Array<Mention> mentions_;
  /// The names that had escapes, or were numbers.
  std::vector<std::string> others_;
};

class MarketReader {
 public:
  MarketReader(const Input& input, Mentions& by_agents, Mentions& by_jobs)
      : input_(input), json_(input), by_agents_(by_agents), by_jobs_(by_jobs) {}

  NamedMarket read() && {
    std::vector<std::string_view> seen;
    json_.for_each_top_field([&](std::string_view key, Json value) {
      if (std::find(seen.begin(), seen.end(), key) != seen.end()) {
        json_.fail(value, concat(in_quotes(key), " is given twice"));
      }
      seen.push_back(key);
      read_field(key, value);
    });
    if (std::find(seen.begin(), seen.end(), "agents") == seen.end()) {
      input_.fail(input_.text().data(), "the key \"agents\" is missing");
    }
    return std::move(market_);
  }

 private:
  void read_field(std::string_view key, Json value) {
    if (key == "agents") {
      read_side(value, "agent", market_.agents);
    } else if (key == "jobs") {
      if (!JsonReader::is_null(value)) read_side(value, "job", market_.jobs.emplace());
    } else if (key == "capacities") {
      if (!JsonReader::is_null(value)) read_capacities(value);
    } else if (key == "format_version") {
      if (json_.whole(value, "format_version", UINT32_MAX) != 1) {
        json_.fail(value, "this format_version needs a later popmatch");
      }
    } else if (key == "comment") {
      json_.name(value);
    } else if (!read_constraint(input_, json_, key, value, market_.constraints)) {
      json_.fail(value,
                 concat("unknown key ", in_quotes(key), R"(; a market has "agents", "jobs", "capacities", )",
                        constraint_keys(), R"( and "comment", and no other constraint)"));
    }
  }

  /// Throws unless the ids count up from 0, which means that no name came twice.
  void check_distinct(const Array<Id>& ids, const Array<Position>& positions, const CitedNames& names,
                      std::string_view noun) const {
    for (Id at : below(ids.size())) {
      if (ids[at] == at) continue;
      throw Error(concat(input_.where(positions[at]), ": the ", noun, " ", in_quotes(names.table[ids[at]]),
                         " is given twice"));
    }
  }

  void read_side(Json value, std::string_view noun, NamedLists& side) {
    side.locate = input_.locator();
    Array<Id> owner_ids;
    Array<Position> owner_positions;
    NameBatch owners(side.owners, owner_ids);
    Mentions& choices = noun == "job" ? by_jobs_ : by_agents_;
    const std::string what = concat("the choices of ", noun == "job" ? "a job" : "an agent");
    json_.for_each_field(value, concat("\"", noun, "s\""), [&](std::string_view name, Json list) {
      owner_positions.push_back(json_.position_of(list));
      owners.push(name, owner_positions.back());
      if (noun == "job" && JsonReader::is_null(list)) {
        market_.indifferent_jobs.push_back(side.lists.count());
      } else {
        json_.for_each_item(list, what, [&](Json choice) { read_choice(choice, choices); });
      }
      check_pair_count(choices.count());
      side.lists.start.push_back(choices.count());
    });
    owners.flush();
    check_distinct(owner_ids, owner_positions, side.owners, noun);
  }

  void read_choice(Json choice, Mentions& choices) {
    const auto add = [&](Json name, bool tied) {
      const Position position = json_.position_of(name);
      choices.add(json_.name(name), position, tied);
    };
    if (!JsonReader::is_list(choice)) return add(choice, false);
    bool tied = false;
    json_.for_each_item(choice, "a tie", [&](Json member) { add(member, std::exchange(tied, true)); });
  }

  void read_capacities(Json value) {
    SeatTable table{{}, {}, input_.locator()};
    json_.for_each_field(value, "\"capacities\"", [&](std::string_view name, Json seats) {
      if (table.jobs.intern(name, json_.position_of(seats)) != table.seats.size()) {
        json_.fail(seats, concat("the capacity of ", in_quotes(name), " is given twice"));
      }
      table.seats.push_back(
          static_cast<Id>(json_.whole(seats, concat("the capacity of ", in_quotes(name)), kMaxSeats)));
    });
    if (!table.seats.empty()) market_.seat_tables.push_back(std::move(table));
  }

  const Input& input_;
  JsonReader json_;
  Mentions& by_agents_;
  Mentions& by_jobs_;
  NamedMarket market_;
};

struct Entry {
  Id level;
  Id named;
};

void write_list(JsonWriter& json, const std::vector<Entry>& entries, const Names& names) {
  json.list(
      [&] {
        for (std::size_t first = 0, last = 0; first < entries.size(); first = last) {
          while (last < entries.size() && entries[last].level == entries[first].level) ++last;
          const auto members = [&] {
            for (std::size_t at = first; at < last; ++at) json.text(names[entries[at].named]);
          };
          if (last == first + 1) {
            members();
          } else {
            json.list(members);
          }
        }
      },
      JsonWriter::Spread::kInline);
}

}  // namespace

bool is_json(std::string_view text) {
  text = trimmed(text);
  return text.starts_with('{');
}

NamedMarket read_json_market(const Input& input) {
  Mentions by_agents(input);
  Mentions by_jobs(input);
  NamedMarket market = MarketReader(input, by_agents, by_jobs).read();
  run_both(
      by_jobs.count(), [&] { by_agents.fill(market.agents, market.jobs ? &*market.jobs : nullptr); },
      [&] {
        if (market.jobs) by_jobs.fill(*market.jobs, &market.agents);
      });
  input.release(input.text());
  return market;
}

void write_json_market(Output& out, const MarketData& market, bool stated) {
  const Lists& lists = market.lists;
  JsonWriter json(out);
  std::vector<Entry> entries;
  const auto write_agents = [&] {
    for (Id agent : below(lists.agents.count())) {
      entries.clear();
      for (PairId pair : lists.agents.entries(agent)) {
        entries.push_back({market.rank(agent, pair), lists.job_of(pair)});
      }
      if (stated) {
        for (DroppedChoice choice : market.dropped_by(agent)) entries.push_back({choice.rank, choice.job});
        std::stable_sort(entries.begin(), entries.end(), [](Entry a, Entry b) { return a.level < b.level; });
      }
      write_list(json.key(market.agent_names[agent]), entries, market.job_names);
    }
  };
  // A supervisor's ranking stands for the lists of its jobs.
  Array<Id> with_lists = all_ids(lists.two_sided ? lists.jobs.count() : 0);
  std::erase_if(with_lists, [&](Id job) {
    return lists.bounds.pool_of(job) != kNone && lists.bounds.pools[lists.bounds.pool[job]].ranks;
  });
  const bool has_lists = lists.two_sided && (!with_lists.empty() || lists.jobs.count() == 0);
  const auto write_jobs = [&] {
    for (Id job : with_lists) {
      entries.clear();
      for (SlotId slot : lists.jobs.entries(job)) {
        entries.push_back({lists.jobs.level(slot), lists.agent_at(slot)});
      }
      write_list(json.key(market.job_names[job]), entries, market.agent_names);
    }
  };
  // Without lists, a job that nobody chose is known only by its capacity.
  bool states_seats = false;
  for (Id job : below(lists.jobs.count())) {
    states_seats =
        states_seats || market.stated_seats[job] != 1 || (!has_lists && lists.jobs.entries(job).size() == 0);
  }
  json.object([&] {
    json.key("agents").object(write_agents);
    if (has_lists) json.key("jobs").object(write_jobs);
    if (states_seats) {
      json.key("capacities").object([&] {
        for (Id job : below(lists.jobs.count())) {
          json.key(market.job_names[job]).whole(market.stated_seats[job]);
        }
      });
    }
    write_constraints(json, market);
    write_kept(json, market);
    if (stated) write_details(json, market);
  });
}

}  // namespace popmatch::detail
