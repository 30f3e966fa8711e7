// Sheets and cells of an OpenDocument spreadsheet (OASIS OpenDocument 1.3, part 3, section 9).

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <set>

#include "bytes/csv_names.h"
#include "bytes/decimals.h"
#include "sheets/number_formats.h"
#include "sheets/sheet_cells.h"
#include "sheets/values.h"

namespace popmatch::detail {
namespace {

/// No sheet has this many rows, and sums and products of such counts cannot overflow.
constexpr std::uint64_t kMostRepeats = std::uint64_t{1} << 30;

/// A count that is 1 unless it is stated.
std::uint64_t count_in(const XmlElement& element, std::string_view attribute) {
  const std::string_view digits = element.attribute(attribute);
  std::uint64_t count = 1;
  const auto outcome = std::from_chars(digits.data(), digits.data() + digits.size(), count);
  if (outcome.ec == std::errc::result_out_of_range) return kMostRepeats;
  return std::clamp<std::uint64_t>(count, 1, kMostRepeats);
}

bool is_collapsed(const XmlElement& element) {
  const std::string_view visibility = element.attribute("visibility");
  return visibility == "collapse" || visibility == "filter";
}

/// Rewrites 2026-02-04T09:30:00.5 in the form that an xlsx workbook's dates are given.
std::string shown_date(std::string_view stored) {
  std::string date(stored.substr(0, stored.find('.')));
  std::replace(date.begin(), date.end(), 'T', ' ');
  constexpr std::string_view kMidnight = " 00:00:00";
  if (date.ends_with(kMidnight)) date.resize(date.size() - kMidnight.size());
  return date;
}

/// The days in a duration such as PT09H30M00S.
double days_in_duration(std::string_view stored) {
  double days = 0;
  for (const auto& [unit, per_day] : {std::pair{'D', 1}, {'H', 24}, {'M', 1440}, {'S', 86'400}}) {
    const std::size_t end = stored.find(unit);
    if (end == std::string_view::npos || end == 0) continue;
    const std::size_t first = stored.find_last_not_of("0123456789.", end - 1) + 1;
    days += parse_decimal(stored.substr(first, end - first)).value_or(0) / per_day;
  }
  return stored.starts_with('-') ? -days : days;
}

/// Empty if the cell's paragraphs are its value. For other types they are rounded, and in the user's
/// language.
std::string typed_value(const XmlElement& cell) {
  const std::string_view type = cell.attribute("value-type");
  if (type == "boolean") return cell.attribute("boolean-value") == "true" ? "TRUE" : "FALSE";
  if (type == "date") return shown_date(cell.attribute("date-value"));
  if (type == "time") return shown_duration(days_in_duration(cell.attribute("time-value")));
  if (type == "string") return std::string(cell.attribute("string-value"));
  if (type == "percentage") return shown_percentage(cell.attribute("value"));
  return shown_number(cell.attribute("value"));
}

/// Comments, drawings and phonetic readings have paragraphs too, and a covered cell may keep its old text.
bool is_outside_the_cells(std::string_view name) {
  const std::initializer_list<std::string_view> names{"annotation", "shapes",    "frame",
                                                      "ruby-text",  "dde-links", "tracked-changes"};
  return std::count(names.begin(), names.end(), name) > 0;
}

class OpenDocumentReader {
 public:
  OpenDocumentReader(const Input& input, Package& package, const std::vector<std::string>& wanted)
      : input_(input), package_(package), wanted_(wanted) {}

  std::vector<Table> read() && {
    refuse_password();
    package_.parse("content.xml", {[&](const XmlElement& element) { open(element); },
                                   [&](std::string_view name, std::string_view text) { close(name, text); }});
    if (!is_spreadsheet_) package_.fail("it is an OpenDocument file, but no spreadsheet");
    return sheets_with_content(std::move(tables_), package_);
  }

 private:
  struct OpenCell {
    std::uint64_t repeats = 1;
    std::string value{};
    bool has_formula = false;
    bool has_paragraph = false;
    bool is_in_paragraph = false;
    std::string text{};
  };
  struct OpenSheet {
    std::vector<LocatedCell> cells{};
    std::vector<MergedRange> merged{};
    /// By column, counted from 0.
    std::vector<bool> hidden_columns{};
    /// The lines and columns so far. Empty ones may run past any limit.
    std::uint64_t lines = 0;
    std::uint64_t columns = 0;
    std::uint64_t row_repeats = 1;
    bool is_row_hidden = false;
    std::size_t first_cell_of_row = 0;
  };

  void refuse_password() {
    const std::string manifest = "META-INF/manifest.xml";
    if (!package_.has(manifest)) return;
    package_.parse(manifest, {[&](const XmlElement& element) {
                     if (element.name == "encryption-data") {
                       package_.fail("it has a password; save it without one");
                     }
                   }});
  }

  void open(const XmlElement& element) {
    if (skipped_depth_ > 0) {
      ++skipped_depth_;
    } else if (cell_) {
      open_in_cell(element);
    } else if (is_outside_the_cells(element.name)) {
      skipped_depth_ = 1;
    } else if (sheet_) {
      open_in_sheet(element);
    } else {
      open_in_document(element);
    }
  }

  void open_in_document(const XmlElement& element) {
    if (element.name == "spreadsheet") is_spreadsheet_ = true;
    if (element.name == "style") style_ = element.attribute("name");
    if (element.name == "table-properties" && element.attribute("display") == "false") {
      hidden_styles_.insert(style_);
    }
    if (element.name != "table" || !is_spreadsheet_) return;
    if (tables_.size() == kMostSheets) package_.fail("it has more sheets than the limit of 1,000");
    std::string name(element.attribute("name"));
    if (name.empty()) name = concat("Sheet", std::to_string(tables_.size() + 1));
    Table& table = tables_.emplace_back(input_.name(), name, store_);
    table.is_hidden = hidden_styles_.contains(std::string(element.attribute("style-name"))) &&
                      std::count(wanted_.begin(), wanted_.end(), name) == 0;
    sheet_.emplace(OpenSheet{});
  }

  void open_in_sheet(const XmlElement& element) {
    OpenSheet& sheet = *sheet_;
    if (element.name == "table-column") {
      const std::uint64_t end = sheet.hidden_columns.size() + count_in(element, "number-columns-repeated");
      sheet.hidden_columns.resize(std::min<std::uint64_t>(end, kMostSheetColumns), is_collapsed(element));
    } else if (element.name == "table-row") {
      sheet.columns = 0;
      sheet.row_repeats = count_in(element, "number-rows-repeated");
      sheet.is_row_hidden = is_collapsed(element);
      sheet.first_cell_of_row = sheet.cells.size();
    } else if (element.name == "covered-table-cell") {
      sheet.columns += count_in(element, "number-columns-repeated");
      skipped_depth_ = 1;
    } else if (element.name == "table-cell") {
      cell_ = OpenCell{.repeats = count_in(element, "number-columns-repeated"),
                       .value = typed_value(element),
                       .has_formula = !element.attribute("formula").empty()};
      note_span(count_in(element, "number-rows-spanned"), count_in(element, "number-columns-spanned"));
    }
  }

  void note_span(std::uint64_t rows, std::uint64_t columns) {
    OpenSheet& sheet = *sheet_;
    if (rows * columns == 1 || sheet.lines >= kMostRepeats || sheet.columns >= kMostSheetColumns) return;
    sheet.merged.push_back({.first_line = static_cast<Id>(sheet.lines + 1),
                            .first_column = static_cast<Id>(sheet.columns + 1),
                            .last_line = static_cast<Id>(sheet.lines + rows),
                            .last_column = static_cast<Id>(sheet.columns + columns)});
  }

  void open_in_cell(const XmlElement& element) {
    OpenCell& cell = *cell_;
    const bool is_paragraph = element.name == "p" || element.name == "h";
    if (cell.is_in_paragraph) cell.text += element.text_before;
    if (is_outside_the_cells(element.name) || (!cell.is_in_paragraph && !is_paragraph)) {
      skipped_depth_ = 1;
      return;
    }
    if (element.name == "line-break" || (is_paragraph && cell.has_paragraph)) cell.text += '\n';
    // Names do not differ by the length of a gap.
    if (element.name == "s" || element.name == "tab") cell.text += ' ';
    if (is_paragraph) cell.has_paragraph = cell.is_in_paragraph = true;
  }

  void close(std::string_view name, std::string_view text) {
    if (skipped_depth_ > 0) {
      --skipped_depth_;
    } else if (cell_ && cell_->is_in_paragraph) {
      cell_->text += text;
      cell_->is_in_paragraph = name != "p" && name != "h";
    } else if (sheet_) {
      close_in_sheet(name);
    }
  }

  /// A sheet's fault matters only if the sheet is wanted, so the others are still read.
  void close_in_sheet(std::string_view name) {
    Table& table = tables_.back();
    try {
      if (!table.fault && cell_) add_cell(std::move(*cell_));
      if (!table.fault && name == "table-row") repeat_row();
      if (!table.fault && name == "table") {
        fill_table(table, std::move(sheet_->cells), sheet_->merged, package_);
      }
    } catch (const Error& error) {
      table.fault = message_of(error);
    }
    cell_.reset();
    if (name == "table") sheet_.reset();
  }

  void add_cell(OpenCell cell) {
    OpenSheet& sheet = *sheet_;
    const std::uint64_t first = sheet.columns;
    sheet.columns += cell.repeats;
    std::string text = std::move(cell.value.empty() || is_error_value(cell.text) ? cell.text : cell.value);
    if (text.empty() && cell.has_formula && !cell.has_paragraph) text = Table::kUncalculated;
    if (trimmed(text).empty()) return;
    if (sheet.columns > kMostSheetColumns || sheet.lines + sheet.row_repeats > kMostRepeats) {
      package_.fail("a cell lies beyond the last row or column that a sheet can have");
    }
    const std::uint64_t implied = cell.repeats * sheet.row_repeats - 1;
    const std::uint64_t bytes_each = kBytesOfImpliedCell + text.size();
    package_.spend(static_cast<std::size_t>(std::min<std::uint64_t>(
        std::min(implied, kMostRepeats) * bytes_each, Package::kMaxUnpackedBytes + 1)));
    const std::string_view kept =
        store_->emplace_back(text.starts_with('\'') ? unguarded(text) : std::move(text));
    for (Id column : Range{static_cast<Id>(first), static_cast<Id>(sheet.columns)}) {
      const bool is_column_hidden = column < sheet.hidden_columns.size() && sheet.hidden_columns[column];
      sheet.cells.push_back({.line = static_cast<Id>(sheet.lines + 1),
                             .column = column + 1,
                             .text = kept,
                             .is_hidden = sheet.is_row_hidden || is_column_hidden});
    }
  }

  void repeat_row() {
    OpenSheet& sheet = *sheet_;
    const std::size_t width = sheet.cells.size() - sheet.first_cell_of_row;
    const std::uint64_t copies = width * (sheet.row_repeats - 1);
    for (std::uint64_t copied = 0; copied < copies; ++copied) {
      LocatedCell cell = sheet.cells[sheet.cells.size() - width];
      ++cell.line;
      sheet.cells.push_back(cell);
    }
    sheet.lines += std::exchange(sheet.row_repeats, 1);
    sheet.first_cell_of_row = sheet.cells.size();
  }

  const Input& input_;
  Package& package_;
  const std::vector<std::string>& wanted_;
  std::shared_ptr<Table::Store> store_ = std::make_shared<Table::Store>();
  std::vector<Table> tables_;
  bool is_spreadsheet_ = false;
  std::string style_;
  std::set<std::string> hidden_styles_;
  /// How many elements are open that hold nothing of the cells.
  int skipped_depth_ = 0;
  std::optional<OpenSheet> sheet_;
  std::optional<OpenCell> cell_;
};

}  // namespace

std::vector<Table> read_open_document(const Input& input, Package& package,
                                      const std::vector<std::string>& wanted) {
  return OpenDocumentReader(input, package, wanted).read();
}

}  // namespace popmatch::detail
