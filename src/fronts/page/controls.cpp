#include "page/controls.h"

#include <array>

#include "base/words.h"
#include "reading/inspection.h"

namespace popmatch::page {

using detail::concat;

std::string as_control(const detail::Setting& setting) {
  constexpr auto kControls = std::to_array<std::array<std::string_view, 2>>(
      {{"agents", "People's choices"},
       {"jobs", "The other side's rankings"},
       {"priority", "One order of merit"},
       {"capacities", "Seats"},
       {"late", "Late answers"},
       {"seats", "Seats"},
       {"nouns", "What do you call one who chooses?"},
       {"file", "Everything, in one file"},
       {"supervisors", "Supervisors"},
       {"roster", "Everybody's names"},
       {"teams", "Teams"},
       {"pins", "Pins"},
       {"bans", "Bans"},
       {"pin", "Pins and bans"},
       {"ban", "Pins and bans"},
       {"capacity", "Seats of each"},
       {"minimum", "Minimum of each"},
       {"may_close", "Close those that miss their minimum"},
       {"places", "How many each person gets"},
       {"periods", "Days or periods"},
       {"same_job_again", "Somebody may get the same one in several periods"},
       {"balance", "Mixed groups"},
       {"at_most", "At most"},
       {"at_least", "At least"},
       {"apart", "Keep apart"},
       {"served_first", "Who goes first"},
       {"even", "Even sizes"},
       {"from", "An earlier allocation"},
       {"withdraw", "Withdraw"},
       {"close", "Close it"},
       {"fill", "Fill leftover seats"},
       {"effort", "Effort"},
       {"rule", "Other ways to allocate"},

       {"explain", "The proof"},
       {"scale", "Words from best to worst"},
       {"unacceptable", "Word that means no"},
       {"encoding", "Encoding"},
       {"sheet", "Sheet"},
       {"header", "Header line"},
       {"layout", "Layout"},
       {"columns", "Choices"},
       {"name_column", "Name"},
       {"ignore_columns", "Not used"}});
  if (setting.name == "allocate") return "Choose “Recommended” under “Other ways to allocate”.";
  if (setting.name == "served_first" && !setting.values.empty()) {
    return concat("“", setting.values[0], "” under “Who goes first”");
  }
  for (const auto& [name, control] : kControls) {
    if (name == setting.name && (setting.values.empty() || name == "rule" || name == "even")) {
      return concat("“", control, "”");
    }
  }
  return concat("“", setting.values.empty() ? std::string(setting.name) : detail::label_of(setting), "”");
}

std::string for_the_page(const detail::Message& message) {
  std::string text;
  for (const detail::Message::Part& part : message.parts()) {
    if (const auto* place = std::get_if<detail::Location>(&part)) {
      text += concat(place->file, place->sheet.empty() ? "" : concat(", sheet ", place->sheet),
                     place->line == 0 ? "" : concat(", line ", std::to_string(place->line)));
    } else if (const auto* setting = std::get_if<detail::Setting>(&part)) {
      if (text.ends_with("Give ") || text.ends_with(" give ")) {
        text.replace(text.size() - 5, 4, text.ends_with("Give ") ? "Choose" : "choose");
      }
      text += as_control(*setting);
    } else {
      text += std::get<std::string>(part);
    }
  }
  return text;
}

}  // namespace popmatch::page
