// The zip archive of XML parts that an xlsx or ods file is.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "bytes/input.h"

struct zip;

namespace popmatch::detail {

struct XmlElement {
  /// Names have no namespace prefix.
  std::string_view name;
  const char** attributes;
  /// The text since the last tag.
  std::string_view text_before;

  [[nodiscard]] std::string_view attribute(std::string_view wanted) const;
};

struct XmlVisitor {
  std::function<void(const XmlElement&)> open{};
  /// Hears the element's name, and the text since the last tag.
  std::function<void(std::string_view, std::string_view)> close{};
};

class Package {
 public:
  static constexpr std::size_t kMaxUnpackedBytes = std::size_t{256} << 20;

  explicit Package(const Input& input);

  [[nodiscard]] bool has(const std::string& part) const;
  void parse(const std::string& part, const XmlVisitor& visitor);
  /// Throws `Error` unless every part is well-formed. No limit on size applies.
  void check_every_part();
  /// Counts text towards the limit on the unpacked size.
  void spend(std::size_t bytes);
  [[noreturn]] void fail(std::string_view cause) const;

 private:
  [[nodiscard]] std::int64_t index_of(std::string part) const;

  const Input& input_;
  std::unique_ptr<zip, void (*)(zip*)> archive_;
  std::size_t allowance_ = kMaxUnpackedBytes;
};

}  // namespace popmatch::detail
