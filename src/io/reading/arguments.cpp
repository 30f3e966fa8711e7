#include "bytes/input.h"
#include "reading/names.h"

namespace popmatch::detail {

std::vector<std::string> arguments_of(const ReadOptions& options) {
  std::vector<std::string> arguments;
  const auto add = [&](bool given, std::string option, std::string_view value) {
    if (given) arguments.insert(arguments.end(), {std::move(option), std::string(value)});
  };
  const auto add_details = [&](const Source& source, std::string_view prefix) {
    add(!source.sheet.empty(), concat(prefix, "sheet"), source.sheet);
    add(source.layout != Layout::kAuto, concat(prefix, "layout"), name_of(source.layout));
    add(source.numbers != Numbers::kAuto, concat(prefix, "numbers"), name_of(source.numbers));
    add(source.header.has_value(), concat(prefix, "header"), std::to_string(source.header.value_or(0)));
    add(!source.name_column.empty(), concat(prefix, "name-column"), source.name_column);
    for (const std::string& column : source.columns) add(true, concat(prefix, "column"), column);
  };
  if (is_given(options.file)) arguments.push_back(options.file.path);
  add_details(options.file, "--");
  add(is_given(options.agents), "--agents", options.agents.path);
  add_details(options.agents, "--");
  for (const auto& [option, source] : {std::pair("--jobs", &options.jobs),
                                       {"--priority", &options.priority},
                                       {"--capacities", &options.capacities}}) {
    add(is_given(*source), option, source->path);
    add_details(*source, concat(option, "-"));
  }
  add(options.capacity.has_value(), "--capacity", std::to_string(options.capacity.value_or(0)));
  add(options.unranked != Unranked::kDrop, "--unranked", name_of(options.unranked));
  if (options.numbers != Numbers::kAuto) arguments.push_back(concat("--", name_of(options.numbers)));
  add(!options.encoding.empty(), "--encoding", options.encoding);
  for (const std::string& column : options.ignore_columns) add(true, "--ignore-column", column);
  return arguments;
}

}  // namespace popmatch::detail
