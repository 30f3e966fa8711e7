#include "bytes/json_writer.h"

#include <algorithm>
#include <utility>

#include "base/words.h"

namespace popmatch::detail {

void JsonWriter::break_line() {
  out_ << '\n';
  for (std::size_t depth = 0; depth < levels_.size(); ++depth) out_ << "  ";
}

Output& JsonWriter::begin_value() {
  if (std::exchange(after_key_, false) || levels_.empty()) return out_;
  Level& level = levels_.back();
  if (std::exchange(level.filled, true)) out_ << (level.spread == Spread::kInline ? ", " : ",");
  if (level.spread == Spread::kLines) break_line();
  return out_;
}

void JsonWriter::open(char bracket, Spread spread) {
  begin_value() << bracket;
  levels_.push_back({levels_.empty() ? spread : std::max(spread, levels_.back().spread)});
}

void JsonWriter::close(char bracket) {
  const Level level = levels_.back();
  levels_.pop_back();
  if (level.filled && level.spread == Spread::kLines) break_line();
  out_ << bracket;
  if (levels_.empty()) out_ << '\n';
}

JsonWriter& JsonWriter::key(std::string_view name) {
  text(name);
  out_ << ": ";
  after_key_ = true;
  return *this;
}

void JsonWriter::text(std::string_view value) {
  begin_value() << '"';
  if (std::all_of(value.begin(), value.end(),
                  [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; })) {
    out_ << value;
  } else {
    std::string escaped;
    for (char c : value) {
      if (c == '"' || c == '\\') escaped += '\\';
      escaped += c;
    }
    out_ << printable(escaped);
  }
  out_ << '"';
}

void JsonWriter::texts(const std::vector<std::string>& values) {
  list([&] {
    for (const std::string& value : values) text(value);
  });
}

}  // namespace popmatch::detail
