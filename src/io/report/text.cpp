#include <algorithm>

#include "base/words.h"
#include "bytes/csv_names.h"
#include "bytes/unicode.h"
#include "report/command_line.h"
#include "report/document.h"

namespace popmatch::detail {
namespace {

constexpr std::size_t kLineWidth = 100;
constexpr std::size_t kLongestListing = 100;

/// Breaks only at spaces, and never just after an option.
void write_wrapped(Output& out, std::string_view raw, std::string_view first_indent) {
  const std::string text = printable(raw);
  out << first_indent;
  std::size_t column = first_indent.size();
  for (std::size_t first = 0, end = 0; first < text.size(); first = end + 1) {
    end = std::min(text.find(' ', first), text.size());
    if (text.compare(first, 2, "--") == 0 && end < text.size()) {
      end = std::min(text.find(' ', end + 1), text.size());
    }
    const std::string_view word = std::string_view(text).substr(first, end - first);
    if (first > 0 && column + 1 + display_width(word) > kLineWidth) {
      out << '\n' << std::string(first_indent.size(), ' ');
      column = first_indent.size();
    } else if (first > 0) {
      out << ' ';
      ++column;
    }
    out << word;
    column += display_width(word);
  }
  out << '\n';
}

void write_grid(Output& out, const Grid& grid) {
  constexpr std::size_t kWidestColumn = 48;
  Row header;
  for (const Grid::Column& column : grid.columns) header.push_back(column.name);
  std::vector<std::size_t> widths(header.size());
  const auto for_each_row = [&](auto visit) {
    if (std::any_of(header.begin(), header.end(), [](const std::string& name) { return !name.empty(); })) {
      visit(header);
    }
    for (std::size_t at = 0; at < grid.row_count; ++at) visit(grid.row(at));
  };
  for_each_row([&](const Row& row) {
    for (Id at : below(row.size())) {
      widths[at] = std::max(widths[at], std::min(display_width(printable(row[at])), kWidestColumn));
    }
  });
  for_each_row([&](const Row& row) {
    std::string line;
    for (Id at : below(row.size())) {
      const std::string cell = printable(row[at]);
      const std::string padding(widths[at] - std::min(widths[at], display_width(cell)), ' ');
      line += grid.columns[at].holds_numbers ? concat("  ", padding, cell) : concat("  ", cell, padding);
    }
    out << std::string_view(line).substr(0, line.find_last_not_of(' ') + 1) << '\n';
  });
}

void write_plain_section(Output& out, const Section& section) {
  if (section.chart && !section.grid) return;
  out << '\n';
  if (!section.title.empty()) write_wrapped(out, section.title, "");
  for (const std::string& paragraph : section.paragraphs) {
    write_wrapped(out, paragraph, section.title.empty() ? "" : "  ");
  }
  if (section.grid) write_grid(out, *section.grid);
  for (const std::string& point : section.points) write_wrapped(out, point, "  - ");
  if (!section.command.empty()) out << "  " << printable(section.command) << '\n';
}

}  // namespace

void write_text(Output& out, const Document& document) {
  if (!document.title.empty()) write_wrapped(out, document.title, "");
  if (!document.date.empty()) write_wrapped(out, document.date, "");
  if (!document.title.empty() || !document.date.empty()) out << '\n';
  write_wrapped(out, document.headline, "");
  for (const Section& section : document.sections) write_plain_section(out, section);
  if (!document.listing || document.listing->row_count == 0) return;
  if (document.listing->row_count <= kLongestListing || out.is_file()) {
    return write_plain_section(out, {document.listing->title, {}, document.listing});
  }
  out << "\nThe list has " << number(document.listing->row_count) << " rows. To get it, add "
      << as_flag({"output"}) << " FILE.csv, FILE.xlsx or FILE.html.\n";
}

void write_csv(Output& out, const Grid& grid) {
  for (Id at : below(grid.columns.size())) {
    std::string name = name_key(grid.columns[at].name);
    std::replace(name.begin(), name.end(), ' ', '_');
    out << (at > 0 ? "," : "") << name;
  }
  for (std::size_t index = 0; index < grid.row_count; ++index) {
    const Row row = grid.row(index);
    for (Id at : below(row.size())) write_csv_name(out << (at > 0 ? ',' : '\n'), row[at]);
  }
  out << '\n';
}

std::string as_plain_text(const Section& section) {
  std::string text;
  for (const auto* lines : {&section.paragraphs, &section.points}) {
    for (const std::string& line : *lines) text += concat(text.empty() ? "" : "\n", line);
  }
  return text;
}

}  // namespace popmatch::detail
