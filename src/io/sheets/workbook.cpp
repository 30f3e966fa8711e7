// Sheets and cells of SpreadsheetML (ECMA-376).
#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <map>

#include "bytes/package.h"
#include "sheets/table.h"

namespace popmatch::detail {
namespace {

constexpr Id kMostColumns = 16'384;

/// Characters that XML cannot hold are written as _x000D_.
void append_unescaped(std::string& to, std::string_view text) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    unsigned code = 0;
    if (text.substr(at, 2) == "_x" && at + 6 < text.size() && text[at + 6] == '_' &&
        std::from_chars(&text[at + 2], &text[at + 6], code, 16).ptr == &text[at + 6]) {
      append_utf8(to, code);
      at += 6;
    } else {
      to += text[at];
    }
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

/// As a spreadsheet shows it: 1.1, not 1.1000000000000001.
std::string shown_number(std::string_view stored) {
  double value = 0;
  if (all_digits(stored) ||
      std::from_chars(stored.data(), stored.data() + stored.size(), value).ec != std::errc()) {
    return std::string(stored);
  }
  return fmt::format("{:.15g}", value);
}

std::size_t parsed_or(std::string_view digits, std::size_t otherwise) {
  std::from_chars(digits.data(), digits.data() + digits.size(), otherwise);
  return otherwise;
}

class WorkbookReader {
 public:
  explicit WorkbookReader(const Input& input) : input_(input), package_(input) {}

  std::vector<Table> read(const std::vector<std::string>& wanted) {
    if (package_.has("content.xml")) package_.fail("it is an OpenDocument file; save it as xlsx or CSV");
    std::string book = "xl/workbook.xml";
    for (const auto& [id, link] : links_of("")) {
      book = link.type.ends_with("/officeDocument") ? link.target : book;
    }
    const auto links = links_of(book);
    for (const auto& [id, link] : links) {
      if (link.type.ends_with("/sharedStrings")) read_strings(link.target);
    }
    std::vector<std::pair<std::string, std::string>> sheets;
    package_.parse(book, {[&](const XmlElement& element) {
                     const auto link = element.name == "sheet"
                                           ? links.find(std::string(element.attribute("id")))
                                           : links.end();
                     if (link == links.end() || !link->second.type.ends_with("/worksheet")) return;
                     const std::string name(element.attribute("name"));
                     const bool hidden = element.attribute("state").ends_with("idden");
                     if (!hidden || std::count(wanted.begin(), wanted.end(), name) > 0) {
                       sheets.emplace_back(name, link->second.target);
                     }
                   }});
    if (sheets.size() > 1000) package_.fail("it has more sheets than the limit of 1,000");
    std::vector<Table> tables;
    for (const auto& [name, part] : sheets) {
      Table table(input_.name(), name, store_);
      read_cells(part, table);
      if (table.row_count() > 0) tables.push_back(std::move(table));
    }
    if (tables.empty()) package_.fail("it has no sheet with anything in it");
    return tables;
  }

 private:
  struct Link {
    std::string type;
    std::string target;
  };

  std::map<std::string, Link> links_of(const std::filesystem::path& part) {
    std::map<std::string, Link> links;
    const std::string list = part.parent_path() / "_rels" / concat(part.filename().string(), ".rels");
    package_.parse(
        list, {[&](const XmlElement& element) {
          if (element.name != "Relationship") return;
          const auto target =
              (part.parent_path() / element.attribute("Target").substr(0, 1000)).lexically_normal();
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
    Id column = 0;
    for (char letter : reference.substr(0, 4)) {
      column = letter >= 'A' && letter <= 'Z' ? column * 26 + static_cast<Id>(letter - 'A' + 1) : column;
    }
    if (column == 0) column = column_ + 1;
    if (column <= column_ || column > kMostColumns) package_.fail("its cells are out of order");
    column_ = column;
  }

  void note_hidden(const XmlElement& element) {
    const bool hidden = element.attribute("hidden") == "1" || element.attribute("hidden") == "true";
    if (element.name == "row") row_hidden_ = hidden;
    if (element.name != "col" || !hidden) return;
    // Ranges of columns come in order.
    const auto bound = [&](std::string_view name) {
      return std::min<std::size_t>(parsed_or(element.attribute(name), 0), kMostColumns);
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
    const auto open = [&](const XmlElement& element) {
      rich.open(element.name);
      if (element.name == "row" || element.name == "c") locate(element);
      if (element.name == "row" || element.name == "col") note_hidden(element);
      if (element.name != "c") return;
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
      if (formula && !value && rich.text.empty()) {
        throw Error(concat(table.at_line(line_),
                           ": a formula has no saved value; open the workbook and save it again"));
      }
      const std::string_view cell = value ? content(type, *value) : keep(std::move(rich.text));
      table.add(line_, column_ - 1, cell);
      const bool hidden = row_hidden_ || (column_ < hidden_columns_.size() && hidden_columns_[column_]);
      if (hidden && !trimmed(cell).empty()) {
        table.first_hidden_row = std::min(table.first_hidden_row, table.row_count() - 1);
      }
    };
    package_.parse(part, {open, close});
  }

  std::string_view content(std::string_view type, const std::string& value) {
    if (type == "b") return value == "0" ? "FALSE" : "TRUE";
    if (type.empty() || type == "n") return keep(shown_number(value));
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
  Package package_;
  std::shared_ptr<Table::Store> store_ = std::make_shared<Table::Store>();
  std::vector<std::string_view> strings_;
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
  return WorkbookReader(input).read(wanted);
}

}  // namespace popmatch::detail
