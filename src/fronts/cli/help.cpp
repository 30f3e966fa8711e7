#include "cli/help.h"

#include <algorithm>
#include <vector>

#include "base/words.h"

namespace popmatch::cli {
namespace {

/// Every description begins after so many characters of its line.
constexpr std::size_t kDescriptionColumn = 32;

struct HelpSection {
  std::string heading;
  std::string entries;
};

std::string help_entry(const std::string& name, const std::string& description) {
  const std::string next_line = '\n' + std::string(kDescriptionColumn, ' ');
  std::string entry = "  " + name;
  if (entry.size() < kDescriptionColumn) {
    entry.resize(kDescriptionColumn, ' ');
  } else {
    entry += next_line;
  }
  for (const char letter : description) {
    if (letter == '\n') {
      entry += next_line;
    } else {
      entry += letter;
    }
  }
  return entry + '\n';
}

/// Such as "-o,--output FILE".
std::string synopsis_of(const CLI::Option& option) {
  if (option.get_positional()) return option.get_name();
  std::string synopsis;
  for (const std::string& letter : option.get_snames()) synopsis += detail::concat("-", letter, ",");
  synopsis += "--" + option.get_lnames().front();
  if (option.get_items_expected_max() == 0) return synopsis;
  synopsis += " " + option.get_type_name();
  if (option.get_expected_max() > 1) synopsis += " ...";
  if (option.get_required()) synopsis += " REQUIRED";
  return synopsis;
}

/// The sections come in the order of their first options, after those for the file and for --help.
std::vector<HelpSection> sections_of(const CLI::App& command) {
  std::vector<HelpSection> sections{{"Positionals", ""}, {"Options", ""}};
  for (const CLI::Option* option : command.get_options()) {
    std::string heading = option->get_group();
    if (heading.empty()) continue;
    // CLI11's name for the default group differs between its versions.
    if (heading == command.get_help_ptr()->get_group()) heading = "Options";
    if (option->get_positional()) heading = "Positionals";
    auto section = std::find_if(sections.begin(), sections.end(),
                                [&](const HelpSection& each) { return each.heading == heading; });
    if (section == sections.end()) section = sections.insert(section, {heading, ""});
    section->entries += help_entry(synopsis_of(*option), option->get_description());
  }
  HelpSection& subcommands = sections.emplace_back(HelpSection{"Subcommands", ""});
  for (const CLI::App* each : command.get_subcommands(nullptr)) {
    subcommands.entries += help_entry(each->get_name(), each->get_description());
  }
  return sections;
}

std::string usage_of(const CLI::App& command) {
  if (command.get_parent() == nullptr) return "popmatch [OPTIONS] [SUBCOMMAND]";
  std::string usage = detail::concat("popmatch ", command.get_name(), " [OPTIONS]");
  if (command.get_option_no_throw("FILE") != nullptr) usage += " [FILE]";
  return usage;
}

}  // namespace

std::string help_of(const CLI::App& program) {
  const std::vector<CLI::App*> given = program.get_subcommands();
  const CLI::App& command = given.empty() ? program : *given.front();
  std::string help = detail::concat(command.get_description(), "\nUsage: ", usage_of(command), "\n\n");
  for (const auto& [heading, entries] : sections_of(command)) {
    if (!entries.empty()) help += detail::concat(heading, ":\n", entries, "\n");
  }
  return detail::concat(help, command.get_footer(), "\n");
}

}  // namespace popmatch::cli
