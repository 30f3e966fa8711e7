#include "bytes/input.h"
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
  return settings;
}

}  // namespace popmatch::detail
