// What a report says, apart from how any format shows it. Text, HTML and xlsx are all written from this.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "base/array.h"
#include "bytes/output.h"

namespace popmatch::detail {

using Row = std::vector<std::string>;

/// A table whose rows are made on demand. Its cells are raw text; a column of numbers holds plain digits.
struct Grid {
  struct Column {
    std::string name;
    bool holds_numbers = false;
    /// Sentences of our own. Only the last column may.
    bool holds_prose = false;
  };
  std::string title;
  std::vector<Column> columns;
  std::size_t row_count = 0;
  std::function<Row(std::size_t)> row{};
};

inline Grid grid_of(std::string title, std::vector<Grid::Column> columns, std::vector<Row> rows) {
  const std::size_t count = rows.size();
  return {std::move(title), std::move(columns), count,
          [rows = std::move(rows)](std::size_t at) { return rows[at]; }};
}

/// A bar or a series of this name has a warning colour.
inline constexpr std::string_view kUnplacedLabel = "Unplaced";

struct Chart {
  struct Bar {
    std::string label;
    std::vector<Id> values;
  };
  std::string title;
  std::vector<std::string> series;
  bool stacked = false;
  std::vector<Bar> bars{};
};

/// Two columns of names, and lines between them.
struct Drawing {
  struct Line {
    Id left;
    Id right;
    bool held;
  };

  std::string caption{};
  std::vector<std::string> left{};
  std::vector<std::string> right{};
  std::vector<Line> lines{};
};

/// A page leads with the outcome, marks what needs attention, and folds the proof beneath its tables.
enum class Standing { kOutcome, kAttention, kProof };

struct Section {
  std::string title{};
  std::vector<std::string> paragraphs{};
  std::optional<Grid> grid{};
  std::vector<std::string> points{};
  /// For a shell, so it is never broken.
  std::string command{};
  Standing standing = Standing::kOutcome;
  /// A page shows this in place of the grid.
  std::optional<Chart> chart{};
  std::vector<Drawing> drawings{};
};

/// What only the long formats show. It is costly for a large market, so it is made on request.
struct Appendix {
  std::vector<Chart> charts{};
  std::optional<Drawing> drawing{};
  std::vector<Grid> tables{};
};

struct Document {
  std::string headline;
  std::vector<Section> sections{};
  /// The table that a terminal shows too, if it is short.
  std::optional<Grid> listing{};
  std::function<Appendix()> appendix = [] { return Appendix{}; };
  /// Warnings, how the files were read, and how to reproduce it. A terminal has had these already.
  std::vector<Section> record{};
  /// Names that it quotes and that the market does not know, such as those of other files.
  std::vector<std::string> users_texts{};
  /// The user's own, to stand above the headline. Either may be empty.
  std::string title{};
  std::string date{};
};

void write_text(Output& out, const Document& document);
void write_html(Output& out, const Document& document);
/// For a page with tables of its own: what stands above them, under a heading of the second level, and what
/// is folded beneath.
void write_html_lead(Output& out, const Document& document);
void write_html_folds(Output& out, const Document& document);
void write_html(Output& out, const Section& section);
void write_xlsx(Output& out, const Document& document);
/// A workbook of this one sheet.
void write_xlsx(Output& out, const Grid& grid);
void write_csv(Output& out, const Grid& grid);

/// The sections as plain lines, for a JSON string.
std::string as_plain_text(const Section& section);

}  // namespace popmatch::detail
