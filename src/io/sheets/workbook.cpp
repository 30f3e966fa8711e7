// Sheets and cells of SpreadsheetML (ECMA-376).

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <map>
#include <optional>

#include "bytes/csv_names.h"
#include "bytes/package.h"
#include "sheets/number_formats.h"
#include "sheets/sheet_cells.h"

namespace popmatch::detail {
namespace {

/// Characters that XML cannot hold are written as _x000D_.
void append_unescaped(std::string& to, std::string_view text) {
  const auto escape_at = [&](std::size_t at) {
    unsigned code = 0;
    const bool is_one = at + 6 < text.size() && text.substr(at, 2) == "_x" && text[at + 6] == '_' &&
                        std::from_chars(&text[at + 2], &text[at + 6], code, 16).ptr == &text[at + 6];
    return is_one ? std::optional(code) : std::nullopt;
  };
  for (std::size_t at = 0; at < text.size(); ++at) {
    auto code = escape_at(at);
    if (!code) {
      to += text[at];
      continue;
    }
    at += 6;
    if (const auto low = escape_at(at + 1); *code >> 10 == 0x36 && low && *low >> 10 == 0x37) {
      code = 0x10000 + ((*code & 0x3ff) << 10) + (*low & 0x3ff);
      at += 7;
    }
    append_utf8(to, *code);
  }
}

/// Gathers the runs of a string, without their phonetic readings.
struct RichText {
  std::string text;
  bool phonetic = false;

  void open(std::string_view name) { phonetic = phonetic || name == "rPh"; }
  void close(std::string_view name, std::string_view content) {
    if (name == "t" && !phonetic) append_unescaped(text, content);
    if (name == "rPh") phonetic = false;
  }
};

bool is_true(std::string_view flag) { return flag == "1" || flag == "true"; }

std::size_t parsed_or(std::string_view digits, std::size_t otherwise) {
  std::from_chars(digits.data(), digits.data() + digits.size(), otherwise);
  return otherwise;
}

/// From 1; 0 if the reference has no letters.
Id column_of(std::string_view reference) {
  Id column = 0;
  for (char letter : reference.substr(0, 4)) {
    column = letter >= 'A' && letter <= 'Z' ? column * 26 + static_cast<Id>(letter - 'A' + 1) : column;
  }
  return column;
}

/// From a reference such as B2:C4.
MergedRange range_of(std::string_view reference) {
  const auto line_of = [](std::string_view corner) {
    const std::size_t digits = std::min(corner.find_first_of("0123456789"), corner.size());
    return static_cast<Id>(parsed_or(corner.substr(digits), 0));
  };
  const std::string_view first = reference.substr(0, reference.find(':'));
  const std::string_view last = reference.substr(reference.find(':') + 1);
  return {.first_line = line_of(first),
          .first_column = column_of(first),
          .last_line = line_of(last),
          .last_column = column_of(last)};
}

class WorkbookReader {
 public:
  WorkbookReader(const Input& input, Package& package) : input_(input), package_(package) {}

  std::vector<Table> read(const std::vector<std::string>& wanted) {
    std::string book = "xl/workbook.xml";
    for (const auto& [id, link] : links_of("")) {
      book = link.type.ends_with("/officeDocument") ? link.target : book;
    }
    if (book.ends_with(".bin")) package_.fail("it is a binary .xlsb workbook; save it as xlsx or CSV");
    const auto links = links_of(book);
    for (const auto& [id, link] : links) {
      if (link.type.ends_with("/sharedStrings") && package_.has(link.target)) read_strings(link.target);
      if (link.type.ends_with("/styles") && package_.has(link.target)) formats_.read(package_, link.target);
    }
    std::vector<std::pair<Table, std::string>> sheets;
    package_.parse(
        book, {[&](const XmlElement& element) {
          // An extension has an element of the same name, which says nothing of dates.
          if (element.name == "workbookPr" && is_true(element.attribute("date1904"))) {
            formats_.counts_from_1904 = true;
          }
          if (element.name == "calcPr") awaits_calculation_ = is_true(element.attribute("fullCalcOnLoad"));
          const auto link =
              element.name == "sheet" ? links.find(std::string(element.attribute("id"))) : links.end();
          if (link == links.end() || !link->second.type.ends_with("/worksheet")) return;
          if (sheets.size() == kMostSheets) package_.fail("it has more sheets than the limit of 1,000");
          Table& table =
              sheets
                  .emplace_back(Table(input_.name(), std::string(element.attribute("name")), store_),
                                link->second.target)
                  .first;
          table.is_hidden = element.attribute("state").ends_with("idden") &&
                            std::count(wanted.begin(), wanted.end(), table.sheet()) == 0;
        }});
    std::stable_partition(sheets.begin(), sheets.end(),
                          [](const auto& sheet) { return !sheet.first.is_hidden; });
    std::vector<Table> tables;
    for (auto& [table, part] : sheets) {
      try {
        read_cells(part, table);
      } catch (const Error& error) {
        table.fault = message_of(error);
      }
      tables.push_back(std::move(table));
    }
    return sheets_with_content(std::move(tables), package_);
  }

 private:
  struct Link {
    std::string type;
    std::string target;
  };

  std::map<std::string, Link> links_of(const std::filesystem::path& part) {
    std::map<std::string, Link> links;
    const std::string list = part.parent_path() / "_rels" / concat(part.filename().string(), ".rels");
    package_.parse(list, {[&](const XmlElement& element) {
                     if (element.name != "Relationship") return;
                     std::string named(element.attribute("Target").substr(0, 1000));
                     std::replace(named.begin(), named.end(), '\\', '/');
                     const auto target = (part.parent_path() / named).lexically_normal();
                     links[std::string(element.attribute("Id"))] = {std::string(element.attribute("Type")),
                                                                    target.relative_path()};
                   }});
    return links;
  }

  void read_strings(const std::string& part) {
    RichText rich;
    package_.parse(part, {[&](const XmlElement& element) { rich.open(element.name); },
                          [&](std::string_view name, std::string_view text) {
                            rich.close(name, text);
                            if (name == "si") strings_.push_back(keep(std::exchange(rich.text, {})));
                          }});
  }

  std::string_view keep(std::string text) {
    return text.empty() ? std::string_view() : store_->emplace_back(std::move(text));
  }

  /// Rows and cells may leave out their positions.
  void locate(const XmlElement& element) {
    const std::string_view reference = element.attribute("r");
    if (element.name == "row") {
      const std::size_t line = parsed_or(reference, line_ + 1);
      if (line <= line_ || line > INT32_MAX) package_.fail("its rows are out of order");
      line_ = static_cast<Id>(line);
      column_ = 0;
      return;
    }
    Id column = column_of(reference);
    if (column == 0) column = column_ + 1;
    if (column <= column_ || column > kMostSheetColumns) package_.fail("its cells are out of order");
    column_ = column;
  }

  void note_hidden(const XmlElement& element) {
    const bool hidden = is_true(element.attribute("hidden"));
    if (element.name == "row") row_hidden_ = hidden;
    if (element.name != "col" || !hidden) return;
    // Ranges of columns come in order.
    const auto bound = [&](std::string_view name) {
      return std::min<std::size_t>(parsed_or(element.attribute(name), 0), kMostSheetColumns);
    };
    hidden_columns_.resize(std::max(hidden_columns_.size(), bound("min")), false);
    hidden_columns_.resize(std::max(hidden_columns_.size(), bound("max") + 1), true);
  }

  void read_cells(const std::string& part, Table& table) {
    line_ = column_ = 0;
    hidden_columns_.clear();
    RichText rich;
    std::string type;
    std::optional<std::string> value;
    bool formula = false;
    std::size_t style = 0;
    std::vector<LocatedCell> cells;
    std::vector<MergedRange> merged;
    const auto open = [&](const XmlElement& element) {
      rich.open(element.name);
      if (element.name == "row" || element.name == "c") locate(element);
      if (element.name == "row" || element.name == "col") note_hidden(element);
      if (element.name == "mergeCell") merged.push_back(range_of(element.attribute("ref")));
      if (element.name != "c") return;
      style = parsed_or(element.attribute("s"), 0);
      type = element.attribute("t");
      value.reset();
      rich.text.clear();
      formula = false;
    };
    const auto close = [&](std::string_view name, std::string_view text) {
      rich.close(name, text);
      formula = formula || name == "f";
      if (name == "v" && (!text.empty() || type == "str")) value = text;
      if (name != "c" || column_ == 0) return;
      // Writers that calculate nothing save a 0, and ask for a calculation on opening.
      const bool uncalculated = formula && (value ? awaits_calculation_ && value == "0" : rich.text.empty());
      std::string_view cell = uncalculated ? Table::kUncalculated
                              : value      ? content(type, *value, style)
                                           : keep(std::move(rich.text));
      if (cell.starts_with('\'') && !formats_.is_text(style)) cell = keep(unguarded(cell));
      if (!trimmed(cell).empty()) {
        cells.push_back({line_, column_, cell,
                         row_hidden_ || (column_ < hidden_columns_.size() && hidden_columns_[column_])});
      }
    };
    package_.parse(part, {open, close});
    fill_table(table, std::move(cells), merged, package_);
  }

  std::string_view content(std::string_view type, const std::string& value, std::size_t style) {
    if (type == "b") return value == "0" || name_key(value) == "false" ? "FALSE" : "TRUE";
    if (type.empty() || type == "n") return keep(formats_.shown(value, style));
    if (type != "s") {
      std::string text;
      append_unescaped(text, value);
      return keep(std::move(text));
    }
    const std::size_t index = parsed_or(value, SIZE_MAX);
    if (index >= strings_.size()) package_.fail("a cell refers to a text that is missing");
    package_.spend(strings_[index].size());
    return strings_[index];
  }

  const Input& input_;
  Package& package_;
  std::shared_ptr<Table::Store> store_ = std::make_shared<Table::Store>();
  std::vector<std::string_view> strings_;
  NumberFormats formats_;
  bool awaits_calculation_ = false;
  Id line_ = 0;
  Id column_ = 0;
  bool row_hidden_ = false;
  /// By column, counted from 1.
  std::vector<bool> hidden_columns_;
};

}  // namespace

bool is_workbook(const Input& input) {
  if (input.text().starts_with("\xd0\xcf\x11\xe0")) {
    throw Error(concat(
        input.name(),
        ": this is an old .xls workbook, or one with a password; save it as xlsx or CSV, without one"));
  }
  return input.text().starts_with("PK\x03\x04");
}

std::vector<Table> read_workbook(const Input& input, const std::vector<std::string>& wanted) {
  Package package(input);
  if (package.has("content.xml") || package.has("encrypted-package")) {
    return read_open_document(input, package, wanted);
  }
  return WorkbookReader(input, package).read(wanted);
}

}  // namespace popmatch::detail
