#include "page/likeness.h"

#include <algorithm>
#include <set>

#include "formats/formats.h"
#include "sheets/asides.h"
#include "sheets/table.h"
#include "sheets/values.h"

namespace popmatch::page {
namespace {

using namespace detail;

/// What is compared of a file's first table.
struct Contents {
  bool is_whole_market = false;
  std::set<std::string> headers;
  std::set<std::string> rows;
  /// Each is a cell that has words and is repeated in its column, as a choice is, after its header.
  std::set<std::string> choices;
};

Contents contents_of(const Table& table) {
  Contents contents;
  if (table.row_count() == 0) return contents;
  for (const Cell& cell : table.row(0)) contents.headers.emplace(cell.text());
  std::set<std::string> seen;
  for (Id row : Range{1, table.row_count()}) {
    std::string whole;
    for (const Cell& cell : table.row(row)) {
      whole += concat(cell.text(), "\t");
      const bool has_words = cell.text().find_first_not_of("0123456789.,- ") != std::string_view::npos;
      if (!has_words || cell.column == 0) continue;
      std::string choice = concat(table.at(0, cell.column), "\t", cell.text());
      if (table.row_count() <= 3 || !seen.insert(choice).second) contents.choices.insert(std::move(choice));
    }
    contents.rows.insert(std::move(whole));
  }
  return contents;
}

Contents contents_of(const std::string& file) {
  Input input(Source{file});
  if (is_workbook(input)) {
    const std::vector<Table> sheets = read_workbook(input, {});
    return sheets.empty() ? Contents() : contents_of(sheets[0]);
  }
  std::vector<Message> warnings;
  input.decode("", warnings);
  const std::string_view text = input.text();
  if (is_json(text) || is_graph_matching(text) || is_preflib(text) || is_glasgow(text)) {
    Contents contents;
    contents.is_whole_market = true;
    return contents;
  }
  Table table = read_csv_table(input);
  set_asides_apart(table, {});
  return contents_of(table);
}

std::size_t count_shared(const std::set<std::string>& one, const std::set<std::string>& other) {
  const auto is_shared = [&](const std::string& text) { return other.contains(text); };
  return static_cast<std::size_t>(std::count_if(one.begin(), one.end(), is_shared));
}

bool is_mostly_in_the_other(const std::set<std::string>& one, const std::set<std::string>& other) {
  return 2 * count_shared(one, other) > std::min(one.size(), other.size());
}

}  // namespace

Likeness likeness_of(const std::string& older, const std::string& newer) {
  try {
    const Contents one = contents_of(older);
    const Contents other = contents_of(newer);
    if (one.is_whole_market && other.is_whole_market) return {.has_same_content = true};
    const bool has_like_headers =
        2 * count_shared(one.headers, other.headers) > std::max(one.headers.size(), other.headers.size());
    const bool has_same_choices = has_like_headers && is_mostly_in_the_other(one.choices, other.choices);
    return {.has_same_header = !one.headers.empty() && one.headers == other.headers,
            .has_same_content = has_same_choices || is_mostly_in_the_other(one.rows, other.rows)};
  } catch (const Error&) {
    // Reading the market reports it.
    return {};
  }
}

}  // namespace popmatch::page
