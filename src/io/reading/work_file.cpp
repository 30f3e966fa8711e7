#include "reading/work_file.h"

#include <algorithm>
#include <charconv>
#include <functional>
#include <set>

#include "bytes/base64.h"
#include "bytes/json_reader.h"
#include "formats/formats.h"
#include "reading/names.h"
#include "rulebook/table.h"
#include "system/system.h"

namespace popmatch {
namespace detail {
namespace {

constexpr std::string_view kWorkFormat = "popmatch work";
constexpr std::uint64_t kWorkFormatVersion = 1;

/// A quick test that spares large markets a second parse.
bool may_be_work(std::string_view text) {
  if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
  return is_json(text) && text.find(kWorkFormat) != std::string_view::npos;
}

bool says_it_is_work(const Input& input) {
  JsonReader json(input);
  bool is_work = false;
  json.for_each_top_field([&](std::string_view key, Json value) {
    if (key == "format" && value.raw_json_token().starts_with('"')) is_work = json.name(value) == kWorkFormat;
  });
  return is_work;
}

/// A decoded copy of the input, or null if it is no work file. An option's encoding is for the tables within.
std::unique_ptr<Input> open_work(const Input& input) {
  if (!may_be_work(input.text())) return nullptr;
  auto copy = std::make_unique<Input>(Source{input.name(), std::string(input.text())});
  std::vector<Message> warnings;
  copy->decode("", warnings);
  if (!says_it_is_work(*copy)) return nullptr;
  return copy;
}

/// It comes before all else, since a later version may hold anything.
void check_work_version(const Input& input) {
  JsonReader json(input);
  std::uint64_t version = 0;
  json.for_each_top_field([&](std::string_view key, Json value) {
    if (key != "format_version") return;
    version = json.whole(value, "\"format_version\"", UINT32_MAX);
    if (version <= kWorkFormatVersion) return;
    json.fail(value, concat("this work was saved by a later popmatch, in format_version ", number(version),
                            ". This one opens version ", number(kWorkFormatVersion), ", so update popmatch"));
  });
  if (version == 0) input.fail(input.text().data(), "a work file needs a \"format_version\" of 1 or more");
}

class WorkReader {
 public:
  explicit WorkReader(const Input& input) : input_(input), json_(input) {}

  SavedWork read() && {
    std::set<std::string_view> seen;
    json_.for_each_top_field([&](std::string_view key, Json value) {
      if (!seen.insert(key).second) json_.fail(value, concat(in_quotes(key), " is given twice"));
      read_field(key, value);
    });
    json_.check_all();
    if (!is_given(work_.read.file) && !is_given(work_.read.agents)) {
      input_.fail(input_.text().data(), "none of this work's files holds the agents' choices");
    }
    // What a setting means depends on the files, wherever those stand.
    for (const auto& [position, setting] : settings_) {
      citing(position, [&, &setting = setting] { apply(setting, work_.read); });
    }
    if (published_) work_.earlier = std::move(published_);
    work_.read.merge_is_also_for_earlier = work_.earlier.has_value();
    work_.solve = as_the_page_means(work_.solve);
    return std::move(work_);
  }

 private:
  void read_field(std::string_view key, Json value) {
    if (key == "title") work_.title = text(key, value);
    if (key == "date") work_.date = text(key, value);
    if (key == "files") json_.for_each_item(value, "\"files\"", [&](Json file) { read_file(file); });
    if (key == "settings") json_.for_each_item(value, "\"settings\"", [&](Json each) { read_setting(each); });
    if (key == "options") {
      json_.for_each_field(value, "\"options\"",
                           [&](std::string_view name, Json each) { read_option(name, each); });
    }
    if (key == "result") work_.result = saved_result(key, value, "the saved allocation in ");
    if (key == "published") published_ = saved_result(key, value, "the published allocation in ");
  }

  std::string_view text(std::string_view key, Json value) {
    if (!value.raw_json_token().starts_with('"')) {
      json_.fail(value, concat(in_quotes(key), " must be text in quotation marks"));
    }
    return json_.name(value);
  }

  /// An error's settings view the reader's memory, so they are put into words here.
  template <class Step>
  void citing(Position position, Step step) const {
    try {
      step();
    } catch (const Error& error) {
      throw Error(concat(input_.where(position), ": ", message_of(error).worded()));
    }
  }

  std::optional<Source> saved_result(std::string_view key, Json value, std::string_view lead) {
    if (JsonReader::is_null(value)) return std::nullopt;
    Source result{concat(lead, input_.name()), std::string(text(key, value))};
    refuse_work_within(result);
    return result;
  }

  void refuse_work_within(const Source& inner) const {
    const Input bytes(inner);
    if (!open_work(bytes)) return;
    throw Error(
        concat(input_.name(), ": ", bytes.name(), " is a work file too, and one cannot hold another"));
  }

  void read_file(Json file) {
    const Position position = json_.position_of(file);
    std::string_view name;
    std::string_view part;
    std::optional<std::string_view> base64;
    json_.for_each_field(file, "each of \"files\"", [&](std::string_view key, Json value) {
      if (key == "name") name = text(key, value);
      if (key == "part") part = text(key, value);
      if (key == "base64") base64 = text(key, value);
    });
    const auto fail = [&](const std::string& cause) {
      return Error(concat(input_.where(position), ": ", cause));
    };
    if (name.empty() || !base64) throw fail(R"(each of "files" needs a "name" and its "base64")");
    if (part.empty() || part == "none") return;
    Source* source = source_called(part);
    if (part == "from") source = work_.earlier ? &*work_.earlier : &work_.earlier.emplace();
    if (source == nullptr) throw fail(concat(in_quotes(name), " has the unknown part ", in_quotes(part)));
    if (is_given(*source)) {
      throw fail(
          concat(in_quotes(source->path), " and ", in_quotes(name), " both have the part ", in_quotes(part)));
    }
    *source = {std::string(name), from_base64(*base64)};
    if (!source->content) throw fail(concat(in_quotes(name), " is damaged: its \"base64\" is not base64"));
    refuse_work_within(*source);
  }

  Source* source_called(std::string_view name) {
    for (const auto& [part, source] : sources_of(work_.read)) {
      if (part == name) return source;
    }
    return nullptr;
  }

  void read_setting(Json item) {
    const Position position = json_.position_of(item);
    Setting setting;
    json_.for_each_field(item, "each of \"settings\"", [&](std::string_view key, Json value) {
      if (key == "name") setting.name = text(key, value);
      if (key == "table") setting.table = text(key, value);
      if (key != "values") return;
      json_.for_each_item(value, "\"values\"",
                          [&](Json each) { setting.values.emplace_back(json_.name(each)); });
    });
    // A work file may come from anybody, so it must not make us open other files.
    if (source_called(setting.name) != nullptr) {
      throw Error(concat(input_.where(position), ": the setting ", in_quotes(setting.name),
                         R"( names a file, but a work's tables stand under "files")"));
    }
    settings_.emplace_back(position, std::move(setting));
  }

  void read_option(std::string_view name, Json value) {
    if (name != "rule" && name != "seed" && name != "effort" && name != "even" && name != "fill") return;
    const Position position = json_.position_of(value);
    const std::string_view told = text(name, value);
    if (told.empty()) return;
    SolveOptions& solve = work_.solve;
    citing(position, [&] {
      if (name == "rule") solve.rule = parse_name<Rule>(told, Setting{name});
      if (name == "seed") solve.seed = whole_number<std::uint64_t>(name, told);
      if (name == "effort") solve.effort = whole_number<std::uint32_t>(name, told);
      if (name == "even") solve.aims.even = parse_name<Even>(told, Setting{name});
      if (name != "fill") return;
      if (told != "yes") throw Error(concat(R"(fill must be "yes" or empty, not )", in_quotes(told)));
      solve.fill = true;
    });
  }

  template <class Number>
  static Number whole_number(std::string_view name, std::string_view told) {
    Number parsed = 0;
    const auto [end, error] = std::from_chars(told.data(), told.data() + told.size(), parsed);
    if (error == std::errc() && end == told.data() + told.size()) return parsed;
    throw Error(concat(name, " must be a whole number, not negative and below 2^", number(8 * sizeof(Number)),
                       ", not ", in_quotes(told)));
  }

  const Input& input_;
  JsonReader json_;
  SavedWork work_;
  std::optional<Source> published_;
  std::vector<std::pair<Position, Setting>> settings_;
};

}  // namespace

std::optional<SavedWork> work_in(const Input& input) {
  const std::unique_ptr<Input> decoded = open_work(input);
  if (!decoded) return std::nullopt;
  check_work_version(*decoded);
  return WorkReader(*decoded).read();
}

void refuse_work_file(const Input& input) {
  if (!open_work(input)) return;
  throw Error(concat(input.name(), " is a work file, which holds all the tables. Give it by itself, as ",
                     Setting{"file"}));
}

SolveOptions as_the_page_means(SolveOptions options) {
  if (!row_of(options.rule).takes(Takes::kPlaceAll)) options.aims.worst_rank = kAnyRank;
  return options;
}

}  // namespace detail

SavedWork read_work(const Source& source) {
  return detail::with_steady_files([&] {
    const detail::Input input(source);
    std::optional<SavedWork> work = detail::work_in(input);
    if (work) return std::move(*work);
    throw Error(
        detail::concat(input.name(), R"( is no work file, which is JSON with "format": "popmatch work")"));
  });
}

}  // namespace popmatch
