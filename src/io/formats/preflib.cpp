// PrefLib's soc, soi, toc, toi and cat files (preflib.org/format). Voters are agents, and alternatives jobs.
#include <map>

#include "formats/formats.h"
#include "formats/lines.h"
#include "market/limits.h"

namespace popmatch::detail {
namespace {

/// A few bytes of PrefLib can stand for any number of voters, so it has limits of its own.
constexpr std::uint64_t kMaxVoters = 5'000'000;
constexpr std::uint64_t kMaxExpandedPairs = 30'000'000;

bool is_old_preflib(std::string_view text) {
  std::string_view line = take_line(text);
  const auto count = take_whole(line);
  if (!count || *count == 0 || !line.empty()) return false;
  for (std::uint64_t id = 1; id <= *count; ++id) {
    line = take_line(text);
    if (take_whole(line) != id || !take_symbol(line, ',')) return false;
  }
  line = take_line(text);
  return take_whole(line) && take_symbol(line, ',') && take_whole(line) && take_symbol(line, ',') &&
         take_whole(line) && line.empty();
}

class PrefLibReader {
 public:
  explicit PrefLibReader(const Input& input) : input_(input) {}

  NamedMarket read() && {
    std::string_view text = input_.text();
    std::string_view line = take_line(text);
    is_old_ = !line.starts_with('#');
    if (is_old_) line = read_old_header(line, text);
    for (; line.starts_with('#'); line = take_line(text)) read_header(line);
    check_type();
    name_jobs();
    for (; !line.empty(); line = take_line(text)) {
      if (!line.starts_with('#')) read_order(line);
    }
    if (const auto stated = whole_header("NUMBER VOTERS"); stated && *stated != voters_) {
      input_.fail(header_["NUMBER VOTERS"].data(), concat("the header promises ", count_of(*stated, "voter"),
                                                          ", but the file has ", number(voters_)));
    }
    expand();
    describe();
    return std::move(market_);
  }

 private:
  /// Before 2022: the count of alternatives, a line for each, and a line of totals. Returns the first order.
  std::string_view read_old_header(std::string_view line, std::string_view& text) {
    header_["DATA TYPE"] = "toi";
    header_["NUMBER ALTERNATIVES"] = line;
    for (std::uint64_t left = take_whole(line).value_or(0); left > 0; --left) {
      line = take_line(text);
      const std::uint64_t id = take_whole(line).value_or(0);
      take_symbol(line, ',');
      header_[concat("ALTERNATIVE NAME ", std::to_string(id))] = trimmed(line);
    }
    line = take_line(text);
    header_["NUMBER VOTERS"] = trimmed(line.substr(0, line.find(',')));
    return take_line(text);
  }

  void read_header(std::string_view line) {
    const std::size_t colon = line.find(':');
    if (colon != std::string_view::npos) {
      header_[std::string(trimmed(line.substr(1, colon - 1)))] = trimmed(line.substr(colon + 1));
    }
  }

  std::string_view header(const std::string& key) const {
    const auto found = header_.find(key);
    return found == header_.end() ? std::string_view() : found->second;
  }

  std::optional<std::uint64_t> whole_header(const std::string& key) const {
    std::string_view text = header(key);
    if (text.empty()) return std::nullopt;
    if (!all_digits(text)) input_.fail(text.data(), concat(key, " must be a whole number"));
    return take_whole(text);
  }

  void check_type() {
    type_ = header("DATA TYPE");
    if (type_ != "soc" && type_ != "soi" && type_ != "toc" && type_ != "toi" && type_ != "cat") {
      input_.fail(type_.empty() ? input_.text().data() : type_.data(),
                  concat("PrefLib's DATA TYPE must be soc, soi, toc, toi or cat, not ", in_quotes(type_)));
    }
    if (type_ != "cat") return;
    categories_ = whole_header("NUMBER CATEGORIES");
    for (std::uint64_t category = 1; header_.contains(concat("CATEGORY NAME ", std::to_string(category)));
         ++category) {
      const std::string_view name = header(concat("CATEGORY NAME ", std::to_string(category)));
      const std::string key = name_key(name);
      const bool refusal = key == "no" || key.starts_with("conflict") || key == "unacceptable" ||
                           key == "not approved" || key == "disapproved";
      refused_.push_back(refusal);
      auto& names = refusal ? refused_names_ : tier_names_;
      names.push_back(in_quotes(name));
    }
  }

  void name_jobs() {
    const auto count = whole_header("NUMBER ALTERNATIVES");
    if (!count || *count > kMaxVoters) {
      input_.fail(
          input_.text().data(),
          concat("the header must give NUMBER ALTERNATIVES, up to the limit of ", number(kMaxVoters)));
    }
    first_number_ = header_.contains("ALTERNATIVE NAME 0") ? 0 : 1;
    CitedNames& jobs = *market_.agents.choices;
    for (Id job : below(*count)) {
      const std::string id = std::to_string(job + first_number_);
      const std::string_view stated = header(concat("ALTERNATIVE NAME ", id));
      std::string name = stated.empty() ? id : std::string(stated);
      while (jobs.table.find(name) != kNone) name += concat(" (", id, ")");
      jobs.intern(name, stated.empty() ? 0 : input_.position_of(stated.data()));
    }
    last_order_.resize(*count, kNone);
  }

  Id take_job(std::string_view& rest) {
    const auto id = take_whole(rest);
    if (!id || *id < first_number_ || *id - first_number_ >= last_order_.size()) {
      input_.fail(rest.data(),
                  concat("expected the number of one of the ", count_of(last_order_.size(), "alternative")));
    }
    const auto job = static_cast<Id>(*id - first_number_);
    if (std::exchange(last_order_[job], orders_.count()) == orders_.count()) {
      input_.fail(rest.data(), concat("alternative ", std::to_string(*id), " is ranked twice"));
    }
    return job;
  }

  void read_order(std::string_view rest) {
    const char* line = rest.data();
    const auto count = take_whole(rest);
    if (!count || !take_symbol(rest, is_old_ ? ',' : ':')) {
      input_.fail(line, "expected a count of voters and a colon, as in \"3: 1,{2,4}\"");
    }
    std::size_t tier = 0;
    std::size_t ranked = 0;
    for (bool more = !rest.empty(); more; more = take_symbol(rest, ','), ++tier) {
      const bool tie = take_symbol(rest, '{');
      if (tie && take_symbol(rest, '}')) continue;
      Id mark = 0;
      do {
        const Id job = take_job(rest);
        if (mark != 0 && type_[0] == 's') {
          input_.fail(line, concat("a ", type_, " file is strict, but this order has a tie"));
        }
        if (tier >= refused_.size() || !refused_[tier]) orders_.entries.push_back(job | mark);
        mark = kTied;
        ++ranked;
      } while (tie && take_symbol(rest, ','));
      if (tie && !take_symbol(rest, '}')) input_.fail(line, "a tie is not closed with }");
    }
    if (!rest.empty()) input_.fail(line, concat("expected a comma, but found ", in_quotes(rest)));
    if (categories_ && tier != *categories_) {
      input_.fail(line,
                  concat("this line has ", number(tier), " of the ", number(*categories_), " categories"));
    }
    if (type_.ends_with("oc") && ranked != last_order_.size()) {
      input_.fail(line, concat("a ", type_, " file is complete, but this order leaves alternatives out"));
    }
    orders_.end_list();
    voters_ += std::min(*count, kMaxVoters + 1);
    pairs_ += std::min(*count, kMaxVoters + 1) * orders_.range(orders_.count() - 1).size();
    if (voters_ > kMaxVoters || pairs_ > kMaxExpandedPairs) {
      input_.fail(line, concat("the limit for PrefLib is ", number(kMaxVoters), " voters and ",
                               number(kMaxExpandedPairs), " pairs"));
    }
    counts_.push_back(static_cast<Id>(*count));
  }

  void expand() {
    NamedLists& agents = market_.agents;
    agents.locate = input_.locator();
    Names voters;
    for (Id order : below(orders_.count())) {
      for (Id left = counts_[order]; left > 0; --left) {
        voters.push_back(concat("voter ", std::to_string(voters.size() + 1)));
        for (Id entry : orders_.range(order)) agents.lists.entries.push_back(orders_.entries[entry]);
        agents.lists.end_list();
      }
    }
    agents.owners.table = NameTable(std::move(voters));
    market_.choices_define_jobs = true;
  }

  void describe() {
    std::string note = concat(input_.name(), ": PrefLib ", is_old_ ? "before 2022" : type_,
                              "; voters are the agents, and alternatives the jobs");
    if (!tier_names_.empty()) note += concat("; the tiers are ", listed(tier_names_));
    if (!refused_names_.empty()) note += concat("; unacceptable: ", listed(refused_names_));
    market_.notes.push_back(std::move(note));
    if (name_key(header("MODIFICATION TYPE")) != "imbued") return;
    market_.warnings.push_back(
        concat(input_.name(),
               " is imbued: PrefLib added choices that nobody made, such as the unranked "
               "alternatives as a last tie. The original file has only the real ones"));
  }

  const Input& input_;
  std::map<std::string, std::string_view> header_;
  bool is_old_ = false;
  std::string_view type_;
  std::optional<std::uint64_t> categories_;
  std::vector<bool> refused_;
  std::vector<std::string> tier_names_, refused_names_;
  Id first_number_ = 1;
  Array<Id> last_order_;
  IdLists orders_;
  Array<Id> counts_;
  std::uint64_t voters_ = 0;
  std::uint64_t pairs_ = 0;
  NamedMarket market_;
};

}  // namespace

bool is_preflib(std::string_view text) {
  if (is_old_preflib(text)) return true;
  for (std::string_view line = take_line(text); line.starts_with('#'); line = take_line(text)) {
    line = trimmed(line.substr(1));
    if (line.starts_with("DATA TYPE:") || line.starts_with("NUMBER ALTERNATIVES:")) return true;
  }
  return false;
}

NamedMarket read_preflib(const Input& input) { return PrefLibReader(input).read(); }

}  // namespace popmatch::detail
