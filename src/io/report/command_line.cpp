#include "report/command_line.h"

#include <algorithm>

namespace popmatch::detail {
namespace {

std::string for_a_shell(std::string_view argument) {
  constexpr std::string_view kPlain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-./";
  if (!argument.empty() && argument.find_first_not_of(kPlain) == std::string_view::npos) {
    return std::string(argument);
  }
  std::string quoted = "'";
  for (char c : argument) quoted += c == '\'' ? "'\\''" : std::string_view(&c, 1);
  return quoted + "'";
}

/// A flag is its setting's name, but for these: the file has none, a list is given an item at a time, and
/// the meaning of numbers is a flag by itself.
template <class Quote>
std::string spelt(const Setting& setting, Quote quote) {
  const bool own_prefix = !setting.table.empty() && setting.table != "agents" && setting.table != "file";
  std::string_view name = setting.name;
  if (name == "file" || name == "work") return setting.values.empty() ? "FILE" : quote(setting.values[0]);
  if (name == "numbers" && setting.table.empty() && !setting.values.empty()) return "--" + setting.values[0];
  const bool is_list = name.ends_with("columns");
  if (is_list || name == "roles") name.remove_suffix(1);
  std::string text = concat("--", own_prefix ? concat(setting.table, "-") : "", name);
  std::replace(text.begin(), text.end(), '_', '-');
  const std::string flag = text;
  for (const std::string& value : setting.values) {
    text += concat(is_list && &value != setting.values.data() ? concat(" ", flag) : "", " ", quote(value));
  }
  return text;
}

}  // namespace

std::string as_flag(const Setting& setting) {
  return spelt(setting, [&](const std::string& value) {
    const bool is_keyword =
        (!setting.name.ends_with("columns") || value.find_first_not_of("0123456789") == std::string::npos) &&
        value.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-") == std::string::npos;
    return is_keyword ? value : in_quotes(value);
  });
}

std::string advice(const MarketData& market, const Setting& setting) {
  return market.origin.report_wording == nullptr ? as_flag(setting) : market.origin.report_wording(setting);
}

std::string command_line(std::string_view command, const std::vector<Setting>& settings) {
  std::string line = concat("popmatch ", command);
  for (const Setting& setting : settings) {
    // A work file, or a market's own JSON, holds the tables and the settings that come before it.
    if (setting.name == "work") line = concat("popmatch ", command);
    line += concat(" ", spelt(setting, for_a_shell));
  }
  return line;
}

}  // namespace popmatch::detail
