#include <fmt/format.h>
#include <xlsxwriter.h>

#include <algorithm>

#include "base/c_locale.h"
#include "bytes/input.h"
#include "bytes/package.h"
#include "bytes/unicode.h"
#include "report/document.h"
#include "system/system.h"

namespace popmatch::detail {
namespace {

/// Excel reads _x0041_ as "A", and XML cannot hold control characters.
std::string cell_text(std::string_view text) {
  std::string safe;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool mimics_escape = text.substr(at, 2) == "_x" && at + 6 < text.size() && text[at + 6] == '_';
    const bool non_character = text.substr(at, 3) == "\xef\xbf\xbe" || text.substr(at, 3) == "\xef\xbf\xbf";
    if (non_character) {
      safe += text[at + 2] == '\xbe' ? "_xFFFE_" : "_xFFFF_";
      at += 2;
    } else if (mimics_escape || (static_cast<unsigned char>(text[at]) < 0x20 && text[at] != '\n')) {
      safe += fmt::format("_x{:04X}_", static_cast<int>(text[at]));
    } else {
      safe += text[at];
    }
  }
  return safe;
}

/// As much as one cell holds. An escape takes seven characters.
std::string_view first_cell_of(std::string_view text) {
  constexpr std::size_t kMostLetters = 32'767;
  std::size_t length = std::min<std::size_t>(
      text.size(),
      printable(text) == text && text.find("_x") == std::string_view::npos ? kMostLetters : kMostLetters / 7);
  while (length < text.size() && (text[length] & 0xc0) == 0x80) --length;
  return text.substr(0, length);
}

void check(lxw_error code) {
  if (code != LXW_NO_ERROR) throw Error(concat("the workbook cannot be written: ", lxw_strerror(code)));
}

class Workbook {
 public:
  explicit Workbook(const std::string& path) : book_(workbook_new(path.c_str()), lxw_workbook_free) {
    if (!book_) throw std::bad_alloc();
    for (lxw_format** format : {&text_, &right_, &wrapped_, &heading_, &header_, &number_header_}) {
      *format = workbook_add_format(book_.get());
    }
    format_set_num_format(text_, "@");
    format_set_text_wrap(wrapped_);
    format_set_align(wrapped_, LXW_ALIGN_VERTICAL_TOP);
    for (lxw_format* format : {heading_, header_, number_header_}) format_set_bold(format);
    format_set_font_size(heading_, 13);
    for (lxw_format* format : {header_, number_header_}) format_set_bg_color(format, 0xdde6f2);
    for (lxw_format* format : {right_, number_header_}) format_set_align(format, LXW_ALIGN_RIGHT);
  }

  void add_summary(const Document& document) {
    constexpr lxw_col_t kLastColumn = 7;
    constexpr std::size_t kLettersInALine = 100;
    lxw_worksheet* sheet = add_sheet("Summary");
    worksheet_set_column(sheet, 0, 0, 24, nullptr);
    worksheet_set_column(sheet, 1, kLastColumn, 12, nullptr);
    worksheet_gridlines(sheet, LXW_HIDE_ALL_GRIDLINES);
    lxw_row_t row = 0;
    const auto add_paragraph = [&](const std::string& text) {
      check(worksheet_merge_range(sheet, row, 0, row, kLastColumn, "", wrapped_));
      const std::size_t lines = 1 + display_width(text) / kLettersInALine;
      worksheet_set_row(sheet, row, std::min(400.0, 15.0 * static_cast<double>(lines)), nullptr);
      put(sheet, row++, 0, text, wrapped_);
    };
    if (!document.title.empty()) put(sheet, row++, 0, document.title, heading_);
    if (!document.date.empty()) put(sheet, row++, 0, document.date, text_);
    if (row > 0) ++row;
    put(sheet, row++, 0, document.headline, heading_);
    for (const auto* sections : {&document.sections, &document.record}) {
      for (const Section& section : *sections) {
        ++row;
        if (!section.title.empty()) put(sheet, row++, 0, section.title, heading_);
        for (const std::string& paragraph : section.paragraphs) add_paragraph(paragraph);
        if (section.grid) put_grid(sheet, row, *section.grid);
        for (const std::string& point : section.points) add_paragraph(concat("• ", point));
        for (std::string_view rest = section.command; !rest.empty();
             rest.remove_prefix(first_cell_of(rest).size())) {
          add_paragraph(std::string(first_cell_of(rest)));
        }
      }
    }
  }

  void add_table(const Grid& grid) {
    if (grid.row_count >= LXW_ROW_MAX) throw Error("a sheet holds at most 1,048,576 rows; write CSV instead");
    lxw_worksheet* sheet = add_sheet(grid.title);
    lxw_row_t row = 0;
    const std::vector<std::size_t> widths = put_grid(sheet, row, grid);
    const auto last = static_cast<lxw_col_t>(widths.size() - 1);
    for (lxw_col_t column = 0; column <= last; ++column) {
      worksheet_set_column(
          sheet, column, column,
          static_cast<double>(std::min<std::size_t>(widths[column], column == last ? 120 : 50) + 4), nullptr);
    }
    worksheet_freeze_panes(sheet, 1, 0);
    worksheet_repeat_rows(sheet, 0, 0);
    worksheet_autofilter(sheet, 0, 0, row - 1, last);
  }

  void close() { check(workbook_close(book_.release())); }

 private:
  lxw_worksheet* add_sheet(const std::string& name) {
    lxw_worksheet* sheet = workbook_add_worksheet(book_.get(), name.c_str());
    if (sheet == nullptr) throw std::bad_alloc();
    worksheet_fit_to_pages(sheet, 1, 0);
    return sheet;
  }

  static void put(lxw_worksheet* sheet, lxw_row_t row, lxw_col_t column, std::string_view text,
                  lxw_format* format) {
    check(worksheet_write_string(sheet, row, column, cell_text(first_cell_of(text)).c_str(), format));
  }

  /// Returns the width of each column.
  std::vector<std::size_t> put_grid(lxw_worksheet* sheet, lxw_row_t& row, const Grid& grid) {
    std::vector<std::size_t> widths;
    const bool has_header = !grid.columns.back().name.empty();
    for (const Grid::Column& column : grid.columns) {
      if (has_header) {
        put(sheet, row, static_cast<lxw_col_t>(widths.size()), column.name,
            column.holds_numbers ? number_header_ : header_);
      }
      widths.push_back(display_width(column.name));
    }
    row += has_header ? 1 : 0;
    for (std::size_t index = 0; index < grid.row_count; ++index, ++row) {
      const Row cells = grid.row(index);
      for (Id at : below(cells.size())) {
        const auto column = static_cast<lxw_col_t>(at);
        widths[at] = std::max(widths[at], display_width(cells[at]));
        if (grid.columns[at].holds_numbers && all_digits(cells[at])) {
          check(worksheet_write_number(sheet, row, column, std::stod(cells[at]), nullptr));
        } else if (!cells[at].empty()) {
          put(sheet, row, column, cells[at], grid.columns[at].holds_numbers ? right_ : text_);
        }
      }
    }
    return widths;
  }

  std::unique_ptr<lxw_workbook, void (*)(lxw_workbook*)> book_;
  lxw_format* text_ = nullptr;
  lxw_format* right_ = nullptr;
  lxw_format* wrapped_ = nullptr;
  lxw_format* heading_ = nullptr;
  lxw_format* header_ = nullptr;
  lxw_format* number_header_ = nullptr;
};

template <class Fill>
void write_workbook(Output& out, Fill fill) {
  // libxlsxwriter formats its numbers with sprintf, and a decimal comma would corrupt the file.
  const InCLocale with_decimal_points;
  const ScratchFile scratch;
  Workbook book(scratch.path());
  fill(book);
  book.close();
  // libxlsxwriter does not notice when its own temporary files are cut short by a full disk.
  const Input written(Source{scratch.path()});
  Package(written).check_every_part();
  out << written.text();
}

}  // namespace

void write_xlsx(Output& out, const Document& document) {
  write_workbook(out, [&](Workbook& book) {
    book.add_summary(document);
    for (const Grid& grid : document.appendix().tables) book.add_table(grid);
  });
}

void write_xlsx(Output& out, const Grid& grid) {
  write_workbook(out, [&](Workbook& book) { book.add_table(grid); });
}

}  // namespace popmatch::detail
