#pragma once

#include <charconv>
#include <concepts>
#include <cstring>
#include <optional>
#include <string>
#include <string_view>

#include "system/system.h"

namespace popmatch::detail {

/// A buffered writer to memory, to standard output or to a file. A file is replaced whole by `commit`, or
/// not at all. Every failure throws `Error`.
class Output {
 public:
  /// To memory.
  Output() = default;
  explicit Output(const std::string& path) : destination_(std::in_place, path) {}

  Output& operator<<(std::string_view text) {
    if (buffer_.size() - used_ < text.size()) make_room(text.size());
    if (!text.empty()) std::memcpy(buffer_.data() + used_, text.data(), text.size());
    used_ += text.size();
    return *this;
  }
  Output& operator<<(char c) { return *this << std::string_view(&c, 1); }
  template <std::integral Whole>
  Output& operator<<(Whole value) {
    constexpr std::size_t kDigits = 24;
    if (buffer_.size() - used_ < kDigits) make_room(kDigits);
    char* first = buffer_.data() + used_;
    used_ += static_cast<std::size_t>(std::to_chars(first, first + kDigits, value).ptr - first);
    return *this;
  }

  [[nodiscard]] bool is_file() const { return destination_ && destination_->is_file(); }
  void commit();
  std::string take() &&;

 private:
  void make_room(std::size_t size);
  void flush();

  std::optional<Destination> destination_;
  std::string buffer_;
  std::size_t used_ = 0;
};

}  // namespace popmatch::detail
