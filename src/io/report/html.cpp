#include <algorithm>

#include "base/words.h"
#include "bytes/unicode.h"
#include "report/document.h"
#include "report/figures.h"

namespace popmatch::detail {

extern const std::string_view kPageHtml;
extern const std::string_view kPageCss;
extern const std::string_view kPageScript;

namespace {

/// A browser lays out nothing in a closed <details>, so long tables are cut into pieces of this size.
constexpr std::size_t kRowsInAPiece = 250;

void write_rows(Output& out, const Grid& grid, std::size_t first, std::size_t last) {
  const auto kind = [&](std::size_t at) { return grid.columns[at].holds_numbers ? " class=\"n\">" : ">"; };
  out << R"(<div class="scroll" tabindex="0" role="group" aria-label=")" << escaped(grid.title)
      << "\"><table>";
  if (!grid.columns.back().name.empty()) {
    out << "<thead><tr>";
    for (Id at : below(grid.columns.size())) {
      const std::string& name = grid.columns[at].name;
      name.empty() ? out << "<td></td>" : out << "<th scope=\"col\"" << kind(at) << escaped(name) << "</th>";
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

void write_section(Output& out, const Section& section, int level) {
  out << (section.standing == Standing::kAttention ? "<section class=\"attention\">" : "<section>");
  if (!section.title.empty()) {
    out << "<h" << level << '>' << escaped(section.title) << "</h" << level << ">\n";
  }
  for (const std::string& paragraph : section.paragraphs) out << "<p>" << escaped(paragraph) << "</p>\n";
  if (section.chart) write_chart(out, *section.chart);
  if (section.grid && !section.chart) write_rows(out, *section.grid, 0, section.grid->row_count);
  if (!section.points.empty()) {
    out << "<ul>";
    for (const std::string& point : section.points) out << "<li>" << escaped(point) << "</li>\n";
    out << "</ul>";
  }
  for (const Drawing& drawing : section.drawings) write_drawing(out, drawing);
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

void write_lead(Output& out, const Document& document, int level) {
  out << "<h" << level << " class=\"headline\">" << escaped(document.headline) << "</h" << level << ">\n";
  for (const Section& section : document.sections) {
    if (section.standing != Standing::kProof) write_section(out, section, level + 1);
  }
  for (const Section& section : document.record) {
    if (section.standing == Standing::kAttention) write_section(out, section, level + 1);
  }
}

void write_folds(Output& out, const Document& document, const Appendix& appendix, int level) {
  const auto fold = [&](std::string_view title, const std::vector<Section>& sections, Standing standing) {
    const auto belongs = [&](const Section& section) { return section.standing == standing; };
    if (std::none_of(sections.begin(), sections.end(), belongs)) return;
    out << "<details class=\"fold\"><summary>" << title << "</summary>\n";
    for (const Section& section : sections) {
      if (belongs(section)) write_section(out, section, level + 1);
    }
    out << "</details>\n";
  };
  if (!appendix.charts.empty() || appendix.drawing) {
    out << "<details class=\"fold\"><summary>What was wanted most</summary>\n";
    for (const Chart& chart : appendix.charts) write_chart(out, chart);
    if (appendix.drawing) write_drawing(out, *appendix.drawing);
    out << "</details>\n";
  }
  fold("The proof", document.sections, Standing::kProof);
  fold("How this was made", document.record, Standing::kOutcome);
}

void write_body(Output& out, const Document& document) {
  const Appendix appendix = document.appendix();
  const bool has_title = !document.title.empty();
  if (has_title) out << "<h1>" << escaped(document.title) << "</h1>\n";
  if (!document.date.empty()) out << "<p class=\"date\">" << escaped(document.date) << "</p>\n";
  write_lead(out, document, has_title ? 2 : 1);
  out << "<nav>";
  for (Id at : below(appendix.tables.size())) {
    if (appendix.tables[at].row_count > 0) {
      out << "<a href=\"#table-" << at << "\">" << escaped(appendix.tables[at].title) << "</a> ";
    }
  }
  out << "</nav>\n";
  for (Id at : below(appendix.tables.size())) write_table(out, appendix.tables[at], at);
  write_folds(out, document, appendix, 1);
}

}  // namespace

void write_html_lead(Output& out, const Document& document) { write_lead(out, document, 2); }

void write_html_folds(Output& out, const Document& document) {
  write_folds(out, document, document.appendix(), 2);
}

void write_html(Output& out, const Section& section) { write_section(out, section, 3); }

void write_html(Output& out, const Document& document) {
  std::string_view rest = kPageHtml;
  const auto up_to = [&](std::string_view slot) -> Output& {
    const std::size_t at = rest.find(slot);
    out << rest.substr(0, at);
    rest.remove_prefix(at + slot.size());
    return out;
  };
  up_to("{{title}}") << escaped(document.title.empty() ? document.headline : document.title);
  up_to("{{style}}") << kPageCss;
  write_body(up_to("{{body}}"), document);
  up_to("{{script}}") << kPageScript;
  out << rest;
}

}  // namespace popmatch::detail
