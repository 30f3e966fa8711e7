#include <algorithm>

#include "base/groups.h"
#include "base/parallel.h"
#include "formats/formats.h"
#include "formats/graph_matching_syntax.h"
#include "formats/name_guesser.h"

namespace popmatch::detail {
namespace {

using namespace graph_matching;

static_assert(NameGuesser::kKeyBytes <= Input::kPadding);

/// The next `@` outside a comment, or the end.
const char* next_directive(const Input& input, const char* at) {
  // A block is searched twice, so a small one stays in the cache. The pages of a huge file go in larger ones.
  const bool is_huge = input.text().size() > std::size_t{64} << 20;
  const std::size_t block_size = std::size_t{1} << (is_huge ? 20 : 14);
  const char* end = input.text().data() + input.text().size();
  while (at < end) {
    std::string_view block(at, std::min(block_size, static_cast<std::size_t>(end - at)));
    const std::size_t comment = block.find('#');
    const std::size_t found = block.substr(0, comment).find('@');
    if (found != std::string_view::npos) return at + found;
    if (comment == std::string_view::npos && is_huge) input.release(block);
    at += comment == std::string_view::npos ? block.size() : comment + std::strcspn(at + comment, "\r\n");
  }
  return end;
}

std::array<std::string_view, 4> find_sections(const Input& input) {
  std::array<std::string_view, 4> sections;
  const auto word_at = [](const char* at) {
    return std::string_view(at, std::strspn(at, "ABEILPacdefilnorst"));
  };
  for (Scanner scanner(input, input.text().data()); scanner.peek() != '\0';) {
    scanner.expect('@', "a section such as @PartitionA");
    const std::string_view word = word_at(scanner.position());
    const auto* known = std::find(kSectionNames.begin(), kSectionNames.end(), word);
    if (known == kSectionNames.end()) {
      scanner.fail_expecting("PartitionA, PartitionB, PreferenceListsA or PreferenceListsB after @");
    }
    std::string_view& section = sections[static_cast<std::size_t>(known - kSectionNames.begin())];
    if (section.data() != nullptr) input.fail(word.data(), concat("@", word, " is given twice"));
    const char* end = next_directive(input, word.data());
    if (*end != '@' || word_at(end + 1) != "End") input.fail(end, concat("expected @End, to close @", word));
    section = between(word.data() + word.size(), end);
    scanner.move_to(end + 4);
  }
  for (std::size_t at = 0; at < sections.size(); ++at) {
    if (sections[at].data() != nullptr) continue;
    input.fail(input.text().data() + input.text().size(),
               concat("the section @", kSectionNames[at], " is missing"));
  }
  return sections;
}

void check_name(const Input& input, std::string_view name) {
  if (const std::string fault = name_fault(name); !fault.empty()) input.fail(name.data(), fault);
}

struct Partition {
  NameTable names;
  /// The upper quotas, or empty if all are 1.
  Array<Id> seats;
  std::vector<std::pair<Cited, Id>> minimums;
};

Partition read_partition(const Input& input, std::string_view section, bool of_agents) {
  Partition partition;
  Scanner scanner(input, section.data());
  std::vector<std::string_view> batch;
  std::vector<Id> ids;
  partition.names.reserve(
      std::min<std::size_t>(kMaxNames,
                            static_cast<std::size_t>(std::count(section.begin(), section.end(), ',')) + 1),
      section.size());
  const auto flush = [&] {
    const Id first = partition.names.size();
    ids.resize(batch.size());
    partition.names.intern_all(batch, ids.data());
    for (Id at : below(batch.size())) {
      if (ids[at] != first + at) {
        input.fail(batch[at].data(), concat(in_quotes(batch[at]), " is given twice"));
      }
    }
    batch.clear();
  };
  const auto add = [&](std::string_view name, Id seats) {
    if (name.size() > kMaxNameBytes || (name[0] & 0x80) != 0) check_name(input, name);
    batch.push_back(name);
    if (seats != 1 || !partition.seats.empty()) {
      partition.seats.resize(partition.names.size() + batch.size(), 1);
      partition.seats.back() = seats;
    }
    if (batch.size() == 512) flush();
  };
  for (bool more = scanner.peek() != ';' && scanner.peek() != '@'; more;
       more = scanner.take(',') && scanner.peek() != ';') {
    if (scanner.take_plain_names([&](std::string_view plain) { add(plain, 1); }) || scanner.peek() == ';') {
      break;
    }
    const std::string_view name = scanner.name();
    Id lower = 0;
    Id upper = 1;
    if (scanner.take('(')) {
      upper = scanner.quota();
      if (scanner.take(',')) lower = std::exchange(upper, scanner.quota());
      scanner.expect(')', "a closing parenthesis");
    }
    if (lower > 0 && of_agents) {
      input.fail(name.data(), concat("the agent ", in_quotes(name),
                                     " has a lower quota, and popmatch honours those only for jobs"));
    }
    if (lower > 0) partition.minimums.emplace_back(cite(input, name), lower);
    add(name, upper);
  }
  flush();
  if (scanner.peek() != '@') scanner.expect(';', "a comma or a semicolon");
  if (scanner.peek() != '@') scanner.fail_expecting("@End");
  return partition;
}

class ListReader {
 public:
  ListReader(const Input& input, std::string_view section, const NameTable& owners, const NameTable& others,
             bool of_agents)
      : input_(input),
        scanner_(input, section.data()),
        owners_(owners),
        others_(others),
        guesser_(others),
        of_agents_(of_agents),
        released_(section.data()) {
    // Untouched pages cost nothing, so this may be generous.
    lists_.entries.reserve(std::min<std::size_t>(section.size() / 6, kMaxPairs));
    lists_.start.reserve(owners.size() + 1);
  }

  IdLists read() && {
    Bits has_list(owners_.size());
    Array<Id> owner_of_list;
    bool in_order = true;
    for (Id next = 0; scanner_.peek() != '@';) {
      const std::string_view name = take_owner(next);
      const Id owner = next < owners_.size() && owners_[next] == name ? next : owners_.find(name);
      if (owner == kNone) unknown(name, owners_, of_agents_);
      if (owner == kNone) errors_.throw_if_any();
      if (has_list[owner]) {
        input_.fail(name.data(), concat("the list of ", in_quotes(name), " is given twice"));
      }
      has_list.set(owner);
      in_order = in_order && owner >= next;
      // Those who were passed over have empty lists.
      for (; in_order && next < owner; ++next) {
        owner_of_list.push_back(next);
        lists_.start.push_back(lists_.start.back());
      }
      owner_of_list.push_back(owner);
      next = owner + 1;
      read_list();
    }
    flush();
    errors_.throw_if_any();
    if (in_order) return std::move(lists_);
    Groups sorted = group(owners_.size(), [&](auto emit) {
      for (Id list : below(lists_.count())) {
        for (Id entry : lists_.range(list)) emit(owner_of_list[list], lists_.entries[entry]);
      }
    });
    return {std::move(sorted.start), std::move(sorted.items)};
  }

 private:
  static constexpr Id kBatch = 128;

  /// The usual run of numbered names, quickly. Returns true if it has reached the semicolon.
  bool take_numbered(const Numbering& numbering) {
    const Id known = others_.size();
    for (const char* at = scanner_.position();; ++at) {
      const char* name = at;
      at += *at == ' ' ? 1 : 0;
      const Id id = numbering.take(at);
      if (id >= known || (*at != ',' && *at != ';')) return scanner_.move_to(name), false;
      lists_.entries.push_back(id);
      if (*at == ';') return scanner_.move_to(at), true;
    }
  }

  /// Most files have the lists in the order of the names.
  std::string_view take_owner(Id expected) {
    const std::string_view rest = between(scanner_.position(), input_.text().data() + input_.text().size());
    const std::string_view name = expected < owners_.size() ? owners_[expected] : "";
    if (name.empty() || !rest.starts_with(name) || rest.data()[name.size()] != ':') return scanner_.name();
    scanner_.move_to(rest.data() + name.size());
    return rest.substr(0, name.size());
  }

  void read_list() {
    scanner_.expect(':', "a colon");
    const auto push_plain = [&](std::string_view name) { push(name, 0); };
    if (others_.numbering() && (waiting_ > 0 || lists_.count() % kBatch == 0)) flush();
    const bool is_whole = others_.numbering() && take_numbered(*others_.numbering());
    while (!is_whole && !scanner_.take_plain_names(push_plain) && scanner_.peek() != ';') {
      const bool tie = scanner_.take('(');
      push(scanner_.name(), 0);
      while (tie && scanner_.take(',')) push(scanner_.name(), kTied);
      if (tie) scanner_.expect(')', "a comma or a closing parenthesis");
      if (!scanner_.take(',')) break;
    }
    scanner_.expect(';', "a comma or a semicolon");
    lists_.start.push_back(size_of(lists_.entries) + waiting_);
  }

  [[gnu::always_inline]] void push(std::string_view name, Id mark) {
    NameGuesser::start(name, searches_[waiting_]);
    ids_[waiting_] = mark;
    if (++waiting_ == kBatch) flush();
  }

  [[gnu::noinline]] void flush() {
    check_pair_count(lists_.entries.size() + waiting_);
    guesser_.finish({searches_.data(), waiting_});
    for (Id at : below(waiting_)) {
      ids_[at] |= searches_[at].id;
      if (ids_[at] == kNone) unknown(searches_[at].name, others_, !of_agents_);
    }
    lists_.entries.insert(lists_.entries.end(), ids_.begin(), ids_.begin() + waiting_);
    waiting_ = 0;
    if (scanner_.position() - released_ < (8 << 20)) return;
    input_.release(between(released_, scanner_.position()));
    released_ = scanner_.position();
  }

  [[gnu::noinline]] void unknown(std::string_view name, const NameTable& known, bool is_agent) {
    errors_.add(concat(input_.where(input_.position_of(name.data())), ": unknown ",
                       is_agent ? "agent " : "job ", in_quotes(name), suggest_nearest(known.names(), name)));
  }

  const Input& input_;
  Scanner scanner_;
  const NameTable& owners_;
  const NameTable& others_;
  NameGuesser guesser_;
  bool of_agents_;
  const char* released_;
  IdLists lists_;
  std::array<NameGuesser::Search, kBatch> searches_{};
  std::array<Id, kBatch> ids_{};
  Id waiting_ = 0;
  ErrorList errors_;
};

}  // namespace

bool is_graph_matching(std::string_view text) {
  std::string_view line = take_line(text);
  while (line.starts_with('#')) line = take_line(text);
  return line.starts_with("@Partition") || line.starts_with("@PreferenceLists");
}

NamedMarket read_graph_matching(const Input& input) {
  const auto sections = find_sections(input);
  const std::size_t items = input.text().size() / 16;
  Partition agents;
  Partition jobs;
  run_both(
      items, [&] { agents = read_partition(input, sections[kAgents], true); },
      [&] { jobs = read_partition(input, sections[kJobs], false); });
  NamedMarket market;
  market.jobs.emplace();
  run_both(
      items,
      [&] {
        market.agents.lists = ListReader(input, sections[kAgentLists], agents.names, jobs.names, true).read();
      },
      [&] {
        market.jobs->lists = ListReader(input, sections[kJobLists], jobs.names, agents.names, false).read();
      });
  input.release(input.text());
  market.agents.choices = market.jobs->choices = std::nullopt;
  market.agents.owners.table = std::move(agents.names);
  market.jobs->owners.table = std::move(jobs.names);
  market.constraints.minimums = std::move(jobs.minimums);
  market.constraints.places_by_id = std::move(agents.seats);
  market.seats = std::move(jobs.seats);
  return market;
}

}  // namespace popmatch::detail
