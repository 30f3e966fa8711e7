#include "bytes/input.h"
#include "formats/lines.h"
#include "market/limits.h"
#include "reading/names.h"

namespace popmatch::detail {

std::vector<Setting> settings_of(const ReadOptions& options) {
  std::vector<Setting> settings;
  const auto add = [&](bool given, std::string_view name, std::string_view value,
                       std::string_view table = {}) {
    if (given) settings.push_back({name, {std::string(value)}, table});
  };
  for (const auto& [part, source] : sources_of(options)) {
    add(is_given(*source), part, source->path);
    add(!source->sheet.empty(), "sheet", source->sheet, part);
    add(source->layout != Layout::kAuto, "layout", name_of(source->layout), part);
    add(source->numbers != Numbers::kAuto, "numbers", name_of(source->numbers), part);
    add(source->header.has_value(), "header", std::to_string(source->header.value_or(0)), part);
    add(!source->name_column.empty(), "name_column", source->name_column, part);
    for (const std::string& column : source->columns) add(true, "columns", column, part);
    for (const auto& [column, role] : source->roles) {
      settings.push_back({"roles", {column, std::string(name_of(role))}, part});
    }
    for (const auto& [column, value] : source->where) settings.push_back({"where", {column, value}, part});
    add(source->repeats != Repeats::kAuto, "repeats", name_of(source->repeats), part);
  }
  add(options.capacity.has_value(), "capacity", std::to_string(options.capacity.value_or(0)));
  add(options.unranked != Unranked::kDrop, "unranked", name_of(options.unranked));
  add(options.numbers != Numbers::kAuto, "numbers", name_of(options.numbers));
  add(!options.encoding.empty(), "encoding", options.encoding);
  for (const std::string& column : options.ignore_columns) add(true, "ignore_columns", column);
  for (const auto& [agent, job] : options.pin) settings.push_back({"pin", {agent, job}});
  for (const auto& [agent, job] : options.ban) settings.push_back({"ban", {agent, job}});
  add(options.minimum.has_value(), "minimum", std::to_string(options.minimum.value_or(0)));
  add(options.places.has_value(), "places", std::to_string(options.places.value_or(0)));
  if (options.may_close) settings.push_back({"may_close"});
  add(!options.scale.empty(), "scale", options.scale);
  for (const std::string& word : options.unacceptable) add(true, "unacceptable", word);
  for (const std::string& column : options.keep_columns) add(true, "keep_columns", column);
  add(options.glasgow != Glasgow::kAuto, "glasgow", name_of(options.glasgow));
  for (const auto& [spelling, job] : options.merge) settings.push_back({"merge", {spelling, job}});
  add(!options.periods.empty(), "periods", options.periods);
  if (options.same_job_again) settings.push_back({"same_job_again"});
  for (const std::string& column : options.balance) add(true, "balance", column);
  for (const auto& [column, value, limit] : options.at_most) {
    settings.push_back({"at_most", {column, value, limit}});
  }
  for (const auto& [column, value, limit] : options.at_least) {
    settings.push_back({"at_least", {column, value, limit}});
  }
  for (const auto& [one, other] : options.apart) settings.push_back({"apart", {one, other}});
  add(!options.served_first.empty(), "served_first", options.served_first);
  for (const std::string& agent : options.withdraw) add(true, "withdraw", agent);
  for (const std::string& job : options.close) add(true, "close", job);
  for (const auto& [job, size] : options.seats) settings.push_back({"seats", {job, size}});
  if (const auto& [agent, job] = options.nouns; !agent.empty() || !job.empty()) {
    settings.push_back({"nouns", {agent, job}});
  }
  return settings;
}

namespace {

/// Each call stores the setting's values, if it has this name.
class Applier {
 public:
  explicit Applier(const Setting& setting) : setting_(setting) {}

  template <class Field>
  void operator()(std::string_view name, Field& field) {
    if (name != setting_.name) return;
    is_known = true;
    store(field);
  }

  bool is_known = false;

 private:
  [[nodiscard]] const std::string& value(std::size_t at = 0) const {
    if (at >= setting_.values.size()) throw Error(concat(Setting{setting_.name}, " lacks a value"));
    return setting_.values[at];
  }

  static void store(bool& flag) { flag = true; }
  void store(std::string& text) const { text = value(); }
  void store(std::vector<std::string>& texts) const {
    texts.insert(texts.end(), setting_.values.begin(), setting_.values.end());
  }
  void store(std::pair<std::string, std::string>& pair) const { pair = {value(0), value(1)}; }
  void store(NamedPairs& pairs) const { pairs.emplace_back(value(0), value(1)); }
  void store(std::vector<GroupLimit>& limits) const { limits.push_back({value(0), value(1), value(2)}); }
  template <class Enum>
  requires std::is_enum_v<Enum>
  void store(Enum& choice) const {
    choice = parse_name<Enum>(value(), Setting{setting_.name, {}, setting_.table});
  }

  void store(std::vector<std::pair<std::string, Role>>& roles) const {
    std::erase_if(roles, [&](const auto& earlier) { return earlier.first == value(0); });
    roles.emplace_back(value(0), parse_name<Role>(value(1), "a column's role"));
  }

  void store(std::optional<std::uint32_t>& count) const {
    std::string_view rest = value();
    const auto parsed = take_whole(rest);
    if (!parsed || !rest.empty() || *parsed > kMaxSeats) {
      throw Error(concat(Setting{setting_.name}, " must be a whole number from 0 to ", number(kMaxSeats),
                         ", not ", in_quotes(value())));
    }
    count = static_cast<std::uint32_t>(*parsed);
  }

  const Setting& setting_;
};

}  // namespace

void apply(const Setting& setting, ReadOptions& options) {
  Applier take(setting);
  // A lone file is the agents' table.
  const std::string_view table = setting.table == "agents" && is_given(options.file) ? "file" : setting.table;
  for (const auto& [part, source] : sources_of(options)) {
    if (table.empty()) take(part, source->path);
    if (table != part) continue;
    take("sheet", source->sheet);
    take("layout", source->layout);
    take("numbers", source->numbers);
    take("header", source->header);
    take("name_column", source->name_column);
    take("columns", source->columns);
    take("roles", source->roles);
    take("where", source->where);
    take("repeats", source->repeats);
  }
  if (table.empty()) {
    take("capacity", options.capacity);
    take("unranked", options.unranked);
    take("numbers", options.numbers);
    take("encoding", options.encoding);
    take("ignore_columns", options.ignore_columns);
    take("pin", options.pin);
    take("ban", options.ban);
    take("minimum", options.minimum);
    take("may_close", options.may_close);
    take("places", options.places);
    take("scale", options.scale);
    take("unacceptable", options.unacceptable);
    take("keep_columns", options.keep_columns);
    take("glasgow", options.glasgow);
    take("merge", options.merge);
    take("periods", options.periods);
    take("same_job_again", options.same_job_again);
    take("balance", options.balance);
    take("at_most", options.at_most);
    take("at_least", options.at_least);
    take("apart", options.apart);
    take("served_first", options.served_first);
    take("withdraw", options.withdraw);
    take("close", options.close);
    take("seats", options.seats);
    take("nouns", options.nouns);
  }
  if (!take.is_known) throw Error(concat("there is no option ", in_quotes(setting.name)));
}

}  // namespace popmatch::detail
