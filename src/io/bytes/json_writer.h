#pragma once

#include <concepts>
#include <string_view>
#include <vector>

#include "bytes/output.h"

namespace popmatch::detail {

/// Writes JSON in order. The members of a container stand one a line, unless it is opened as `kInline`.
class JsonWriter {
 public:
  enum class Spread { kLines, kInline };

  explicit JsonWriter(Output& out) : out_(out) {}

  template <class Fill>
  void object(Fill fill, Spread spread = Spread::kLines) {
    open('{', spread);
    fill();
    close('}');
  }
  template <class Fill>
  void list(Fill fill, Spread spread = Spread::kLines) {
    open('[', spread);
    fill();
    close(']');
  }
  JsonWriter& key(std::string_view name);

  void text(std::string_view value);
  void texts(const std::vector<std::string>& values);
  void whole(std::integral auto value) { begin_value() << value; }
  void flag(bool value) { begin_value() << (value ? "true" : "false"); }
  void null() { begin_value() << "null"; }

 private:
  struct Level {
    Spread spread;
    bool filled = false;
  };

  Output& begin_value();
  void break_line();
  void open(char bracket, Spread spread);
  void close(char bracket);

  Output& out_;
  std::vector<Level> levels_;
  bool after_key_ = false;
};

}  // namespace popmatch::detail
