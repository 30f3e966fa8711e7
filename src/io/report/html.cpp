#include <algorithm>

#include "base/words.h"
#include "bytes/unicode.h"
#include "report/document.h"

namespace popmatch::detail {

extern const std::string_view kPageHtml;
extern const std::string_view kPageCss;
extern const std::string_view kPageScript;

namespace {

/// A browser lays out nothing in a closed <details>, so long tables are cut into pieces of this size.
constexpr std::size_t kRowsInAPiece = 250;

std::string escaped(std::string_view text) {
  std::string html;
  for (char c : printable(text)) {
    html += c == '<'   ? "&lt;"
            : c == '>' ? "&gt;"
            : c == '&' ? "&amp;"
            : c == '"' ? "&quot;"
                       : std::string_view(&c, 1);
  }
  return html;
}

void write_rows(Output& out, const Grid& grid, std::size_t first, std::size_t last) {
  const auto kind = [&](std::size_t at) { return grid.columns[at].holds_numbers ? " class=\"n\">" : ">"; };
  out << R"(<div class="scroll" tabindex="0" role="group" aria-label=")" << escaped(grid.title)
      << "\"><table>";
  if (!grid.columns.back().name.empty()) {
    out << "<thead><tr>";
    for (Id at : below(grid.columns.size())) {
      out << "<th scope=\"col\"" << kind(at) << escaped(grid.columns[at].name) << "</th>";
    }
    out << "</tr></thead>";
  }
  out << "<tbody>\n";
  for (std::size_t index = first; index < last; ++index) {
    const Row row = grid.row(index);
    out << "<tr>";
    for (Id at : below(row.size())) out << "<td" << kind(at) << escaped(row[at]) << "</td>";
    out << "</tr>\n";
  }
  out << "</tbody></table></div>\n";
}

void write_section(Output& out, const Section& section) {
  out << "<section>";
  if (!section.title.empty()) out << "<h2>" << escaped(section.title) << "</h2>\n";
  for (const std::string& paragraph : section.paragraphs) out << "<p>" << escaped(paragraph) << "</p>\n";
  if (section.grid) write_rows(out, *section.grid, 0, section.grid->row_count);
  if (!section.points.empty()) {
    out << "<ul>";
    for (const std::string& point : section.points) out << "<li>" << escaped(point) << "</li>\n";
    out << "</ul>";
  }
  if (!section.command.empty()) out << "<p><code>" << escaped(section.command) << "</code></p>\n";
  out << "</section>\n";
}

void write_table(Output& out, const Grid& grid, Id index) {
  if (grid.row_count == 0) return;
  out << R"(<section class="searchable" id="table-)" << index << "\"><h2>" << escaped(grid.title)
      << "</h2>\n<div class=\"pieces\">";
  for (std::size_t first = 0; first < grid.row_count; first += kRowsInAPiece) {
    const std::size_t last = std::min(first + kRowsInAPiece, grid.row_count);
    const bool folded = grid.row_count > kRowsInAPiece;
    if (folded) {
      out << (first == 0 ? "<details open>" : "<details>") << "<summary>Rows " << number(first + 1) << " to "
          << number(last) << "</summary>";
    }
    write_rows(out, grid, first, last);
    if (folded) out << "</details>\n";
  }
  out << "</div></section>\n";
}

void write_chart(Output& out, const Chart& chart) {
  std::uint64_t longest = 1;
  for (const Chart::Bar& bar : chart.bars) {
    std::uint64_t length = 0;
    for (Id value : bar.values) {
      length = chart.stacked ? length + value : std::max<std::uint64_t>(length, value);
    }
    longest = std::max(longest, length);
  }
  out << "<figure><figcaption>" << escaped(chart.title) << "</figcaption>\n";
  if (chart.series.size() > 1) {
    out << "<p class=\"legend\">";
    for (Id at : below(chart.series.size())) {
      out << "<span><i class=\"s" << at << "\"></i>" << escaped(chart.series[at]) << "</span> ";
    }
    out << "</p>\n";
  }
  out << "<div class=\"chart" << (chart.stacked ? " stacked" : "") << "\">\n";
  for (const Chart::Bar& bar : chart.bars) {
    out << "<span>" << escaped(bar.label) << "</span><div>";
    for (Id at : below(bar.values.size())) {
      const std::uint64_t share = std::uint64_t{bar.values[at]} * 1000 / longest;
      if (chart.stacked && bar.values[at] == 0) continue;
      out << "<b class=\"s" << at << "\" style=\"--share:" << share << "\" title=\""
          << escaped(chart.series[at]) << ": " << number(bar.values[at]) << "\"><span>"
          << (chart.stacked && share < 70 ? "" : number(bar.values[at])) << "</span></b>";
    }
    out << "</div>\n";
  }
  out << "</div></figure>\n";
}

std::string shortened(std::string_view name) {
  std::size_t length = 26;
  if (name.size() <= length) return std::string(name);
  while ((name[length] & 0xc0) == 0x80) --length;
  return concat(name.substr(0, length), "…");
}

void write_drawing(Output& out, const Drawing& drawing) {
  constexpr int kLeft = 190;
  constexpr int kRight = 440;
  const std::size_t height = 17 * std::max(drawing.agents.size(), drawing.jobs.size());
  const auto level = [&](Id at, const std::vector<std::string>& names) {
    return (2 * std::size_t{at} + 1) * height / (2 * names.size());
  };
  out << "<figure><figcaption>The market: dark lines are placements, and faint ones other "
         "choices</figcaption>\n"
      << R"(<div class="scroll" tabindex="0"><svg role="img" aria-label="Agents joined to the jobs that they chose" viewBox="0 0 630 )"
      << height << "\">\n";
  for (bool held : {false, true}) {
    for (const Drawing::Line& line : drawing.lines) {
      if (line.held != held) continue;
      out << "<line" << (held ? " class=\"held\"" : "") << " x1=\"" << kLeft << "\" y1=\""
          << level(line.agent, drawing.agents) << "\" x2=\"" << kRight << "\" y2=\""
          << level(line.job, drawing.jobs) << "\"/>\n";
    }
  }
  for (const auto* names : {&drawing.agents, &drawing.jobs}) {
    const bool left = names == &drawing.agents;
    for (Id at : below(names->size())) {
      out << "<text x=\"" << (left ? kLeft - 6 : kRight + 6) << "\" y=\"" << level(at, *names) + 4
          << (left ? R"(" text-anchor="end">)" : "\">") << escaped(shortened((*names)[at])) << "</text>\n";
    }
  }
  out << "</svg></div></figure>\n";
}

void write_body(Output& out, const Document& document) {
  const Appendix appendix = document.appendix();
  out << "<h1>" << escaped(document.headline) << "</h1>\n<nav>";
  for (Id at : below(appendix.tables.size())) {
    if (appendix.tables[at].row_count > 0) {
      out << "<a href=\"#table-" << at << "\">" << escaped(appendix.tables[at].title) << "</a> ";
    }
  }
  out << "</nav>\n";
  for (const Section& section : document.sections) write_section(out, section);
  out << "<div class=\"charts\">";
  for (const Chart& chart : appendix.charts) write_chart(out, chart);
  out << "</div>\n";
  if (appendix.drawing) write_drawing(out, *appendix.drawing);
  for (Id at : below(appendix.tables.size())) write_table(out, appendix.tables[at], at);
  for (const Section& section : document.record) write_section(out, section);
}

}  // namespace

void write_html(Output& out, const Document& document) {
  std::string_view rest = kPageHtml;
  const auto up_to = [&](std::string_view slot) -> Output& {
    const std::size_t at = rest.find(slot);
    out << rest.substr(0, at);
    rest.remove_prefix(at + slot.size());
    return out;
  };
  up_to("{{title}}") << escaped(document.headline);
  up_to("{{style}}") << kPageCss;
  write_body(up_to("{{body}}"), document);
  up_to("{{script}}") << kPageScript;
  out << rest;
}

}  // namespace popmatch::detail
