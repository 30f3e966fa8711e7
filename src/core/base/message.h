// Errors, warnings and advice as data: words, locations, and the settings that would help. Each front spells
// a setting in its own terms, as a flag or a keyword.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "base/words.h"
#include "popmatch/error.h"

namespace popmatch::detail {

struct Location {
  /// Both are printable. `sheet` is empty unless the file is a workbook.
  std::string file;
  std::string sheet{};
  std::uint64_t line = 0;
};

/// An option, perhaps with the values to give it.
struct Setting {
  /// Its field in the structs of options, such as "ignore_columns".
  std::string_view name;
  std::vector<std::string> values{};
  /// For a field of a `Source`, the part that the table plays, such as "jobs".
  std::string_view table{};
};

using Wording = std::string (*)(const Setting&);

/// The wording of the C++ library: `jobs.layout = "long"`.
std::string as_field(const Setting& setting);

class Message {
 public:
  using Part = std::variant<std::string, Location, Setting>;

  Message() = default;
  Message(const char* text) { append(text); }
  Message(const std::string& text) { append(text); }
  Message(std::string_view text) { append(text); }
  Message(const Location& location) { append(location); }
  Message(const Setting& setting) { append(setting); }

  void append(std::string_view text);
  void append(const Location& location);
  void append(const Setting& setting);
  template <std::same_as<Message> Whole>
  void append(const Whole& other) {
    parts_.insert(parts_.end(), other.parts_.begin(), other.parts_.end());
  }

  [[nodiscard]] const std::vector<Part>& parts() const { return parts_; }
  [[nodiscard]] std::string worded(Wording wording = as_field) const;

 private:
  std::vector<Part> parts_;
};

template <class... Parts>
requires(!(PlainText<Parts> && ...)) Message concat(const Parts&... parts) {
  Message message;
  (message.append(parts), ...);
  return message;
}

std::vector<std::string> worded(const std::vector<Message>& messages, Wording wording);

}  // namespace popmatch::detail
