#include "report/figures.h"

#include <algorithm>
#include <array>

#include "base/words.h"
#include "report/figures.h"

namespace popmatch::detail {
namespace {

std::string shortened(std::string_view name) {
  std::size_t length = 26;
  if (name.size() <= length) return std::string(name);
  while ((name[length] & 0xc0) == 0x80) --length;
  return concat(name.substr(0, length), "…");
}

/// Blues for the first three series, then two ambers in turn.
std::string_view colour_of(const Chart& chart, Id series, std::string_view bar = {}) {
  if (chart.series[series] == kUnplacedLabel || bar == kUnplacedLabel) return "warn";
  return std::array{"s0", "s1", "s2", "s3", "s4"}[series < 3 ? series : 3 + (series - 3) % 2];
}

}  // namespace

std::string escaped(std::string_view text) {
  std::string html;
  for (char c : printable(text)) {
    switch (c) {
      case '<': html += "&lt;"; break;
      case '>': html += "&gt;"; break;
      case '&': html += "&amp;"; break;
      case '"': html += "&quot;"; break;
      default: html += c;
    }
  }
  return html;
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
      out << "<span><i class=\"" << colour_of(chart, at) << "\"></i>" << escaped(chart.series[at])
          << "</span> ";
    }
    out << "</p>\n";
  }
  out << "<div class=\"chart" << (chart.stacked ? " stacked" : "") << "\">\n";
  for (const Chart::Bar& bar : chart.bars) {
    out << "<span>" << escaped(bar.label) << "</span><div>";
    for (Id at : below(bar.values.size())) {
      const std::uint64_t share = std::uint64_t{bar.values[at]} * 1000 / longest;
      if (chart.stacked && bar.values[at] == 0) continue;
      out << "<b class=\"" << colour_of(chart, at, bar.label) << "\" style=\"--share:" << share
          << "\" title=\"" << escaped(chart.series[at]) << ": " << number(bar.values[at]) << "\"><span>"
          << (chart.stacked && share < 70 ? "" : number(bar.values[at])) << "</span></b>";
    }
    out << "</div>\n";
  }
  out << "</div></figure>\n";
}

void write_drawing(Output& out, const Drawing& drawing) {
  constexpr int kLeft = 190;
  constexpr int kRight = 440;
  const std::size_t height = 17 * std::max(drawing.left.size(), drawing.right.size());
  const auto level = [&](Id at, const std::vector<std::string>& names) {
    return (2 * std::size_t{at} + 1) * height / (2 * names.size());
  };
  out << "<figure><figcaption>" << escaped(drawing.caption) << "</figcaption>\n"
      << R"(<div class="scroll" tabindex="0"><svg role="img" aria-label="Two columns of names, joined by lines" viewBox="0 0 630 )"
      << height << "\">\n";
  for (bool held : {false, true}) {
    for (const Drawing::Line& line : drawing.lines) {
      if (line.held != held) continue;
      out << "<line" << (held ? " class=\"held\"" : "") << " x1=\"" << kLeft << "\" y1=\""
          << level(line.left, drawing.left) << "\" x2=\"" << kRight << "\" y2=\""
          << level(line.right, drawing.right) << "\"/>\n";
    }
  }
  for (const auto* names : {&drawing.left, &drawing.right}) {
    const bool left = names == &drawing.left;
    for (Id at : below(names->size())) {
      out << "<text x=\"" << (left ? kLeft - 6 : kRight + 6) << "\" y=\"" << level(at, *names) + 4
          << (left ? R"(" text-anchor="end">)" : "\">") << escaped(shortened((*names)[at])) << "</text>\n";
    }
  }
  out << "</svg></div></figure>\n";
}

}  // namespace popmatch::detail
