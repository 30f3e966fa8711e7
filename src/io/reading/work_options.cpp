#include "reading/work_options.h"

#include <algorithm>

#include "bytes/input.h"
#include "reading/names.h"

namespace popmatch::detail {
namespace {

/// A lone file is the agents' table, and the other way round.
std::string_view part_in_work(const ReadOptions& work, std::string_view part) {
  if (part != "file" && part != "agents") return part;
  return is_given(work.file) ? "file" : "agents";
}

template <class Options>
auto* source_in(Options& options, std::string_view part) {
  const auto sources = sources_of(options);
  const auto found =
      std::find_if(sources.begin(), sources.end(), [&](const auto& each) { return each.first == part; });
  return found == sources.end() ? nullptr : found->second;
}

}  // namespace

ReadOptions options_of_work(const SavedWork& work, const ReadOptions& told) {
  ReadOptions options = work.read;
  for (const auto& [part, source] : sources_of(told)) {
    Source& own = *source_in(options, part_in_work(work.read, part));
    // The columns are one list, from best to worst.
    if (!source->columns.empty()) own.columns.clear();
    if (part == "file" || !is_given(*source)) continue;
    own.path = source->path;
    own.content = source->content;
  }
  if (is_given(told.capacities)) options.capacity.reset();
  for (Setting& setting : settings_of(told)) {
    setting.table = part_in_work(work.read, setting.table);
    if (source_in(told, setting.name) == nullptr) apply(setting, options);
  }
  if (told.merge_is_also_for_earlier) options.merge_is_also_for_earlier = true;
  return options;
}

void record_work(const SavedWork& work, const ReadOptions& told, Draft& draft) {
  for (const auto& [part, source] : sources_of(told)) {
    const Source& own = *source_in(work.read, part_in_work(work.read, part));
    if (part == "file" || !is_given(*source) || !is_given(own)) continue;
    draft.warnings.push_back(concat("the work's own ", printable(own.path), " was not read, since ",
                                    Setting{part}, " takes its place"));
  }
  for (Setting& setting : settings_of(told)) {
    // In a command, this setting stands for all those before it.
    if (setting.name == "file") setting.name = "work";
    draft.origin.settings.push_back(std::move(setting));
  }
}

bool leaves_work_unchanged(const ReadOptions& told) {
  const std::vector<Setting> settings = settings_of(told);
  return std::all_of(settings.begin(), settings.end(), [](const Setting& setting) {
    return setting.name == "file" || setting.name == "nouns" || setting.name == "keep_columns";
  });
}

}  // namespace popmatch::detail
