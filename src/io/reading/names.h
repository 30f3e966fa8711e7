// Options by name, for the fronts.
#pragma once

#include <functional>
#include "market/origin.h"
#include "popmatch/inspect.h"
#include "popmatch/read.h"
#include "popmatch/write.h"
#include "sheets/option_names.h"

namespace popmatch::detail {

template <>
inline constexpr auto kNames<Glasgow> = spellings("auto", "hospitals", "marriage");
template <>
inline constexpr auto kNames<Format> = spellings("text", "csv", "json", "html", "xlsx");
template <>
inline constexpr auto kNames<Handout> = spellings("doors", "slips", "mail");

/// The format that the options or the file's ending ask for.
Format choose_format(const WriteOptions& options, const std::string& path, Format otherwise);

/// `read`, with its warnings in a front's own terms. It notes how it understood each table, even if it then
/// throws. If the lone file is a work file, `work` has it by the time that `amend` is called.
Market read_worded(const ReadOptions& options, Wording wording, std::vector<TableReading>* tables = nullptr,
                   const std::function<void(Origin&)>& amend = {}, std::optional<SavedWork>* work = nullptr);

/// Each source of the options, under its field's name.
template <class Options>
auto sources_of(Options& options) {
  using Named = std::pair<std::string_view, decltype(&options.file)>;
  return std::array{Named{"file", &options.file},
                    Named{"agents", &options.agents},
                    Named{"jobs", &options.jobs},
                    Named{"priority", &options.priority},
                    Named{"capacities", &options.capacities},
                    Named{"supervisors", &options.supervisors},
                    Named{"pins", &options.pins},
                    Named{"bans", &options.bans},
                    Named{"teams", &options.teams},
                    Named{"roster", &options.roster},
                    Named{"late", &options.late}};
}

/// Those that differ from their defaults.
std::vector<Setting> settings_of(const ReadOptions& options);
/// The reverse, for one setting. Throws `Error` for one that is unknown or has a wrong value.
void apply(const Setting& setting, ReadOptions& options);

using NamedPairs = std::vector<std::pair<std::string, std::string>>;

/// Throws `Error` for an unknown name; `what` is the option that gave it.
std::vector<Pair> find_pairs(const Market& market, const NamedPairs& names, const Setting& what);

}  // namespace popmatch::detail
