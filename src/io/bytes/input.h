#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "market/named_lists.h"
#include "popmatch/read.h"

namespace popmatch::detail {

inline bool is_given(const Source& source) { return !source.path.empty() || source.content; }

/// A file's bytes. They are followed by `kPadding` zeros, so a scanner may read a little past the end.
class Input {
 public:
  static constexpr std::size_t kPadding = 128;

  explicit Input(const Source& source);
  Input(const Input&) = delete;
  Input& operator=(const Input&) = delete;

  /// Makes the text UTF-8 without a byte-order mark. `encoding` may be empty.
  void decode(const std::string& encoding, std::vector<Message>& warnings);

  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] Position position_of(const char* at) const {
    return static_cast<Position>(at - text_.data());
  }
  [[nodiscard]] Location where(Position offset) const;
  [[nodiscard]] Locator locator() const {
    return [this](Position offset) { return where(offset); };
  }
  [[noreturn]] void fail(const char* at, const Message& cause) const;

  /// Lets a mapped file's pages go from memory. They come back if they are read again.
  void release(std::string_view part) const;

 private:
  void own(std::string bytes);
  void transcode(const std::string& encoding);

  std::string name_;
  std::string owned_;
  std::shared_ptr<char> mapping_;
  std::string_view text_;
};

}  // namespace popmatch::detail
