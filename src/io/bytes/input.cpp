#include "bytes/input.h"

#include "system/system.h"

namespace popmatch::detail {

Input::Input(const Source& source) : name_(source.path == "-" ? "standard input" : printable(source.path)) {
  if (name_.empty()) name_ = "input";
  FileBytes file =
      source.content ? FileBytes{*source.content, nullptr} : load_file(source.path, name_, kPadding);
  if (file.mapping) {
    mapping_ = std::move(file.mapping);
    text_ = {mapping_.get(), file.mapped_size};
  } else {
    own(std::move(file.copy));
  }
}

void Input::own(std::string bytes) {
  mapping_.reset();
  owned_ = std::move(bytes);
  owned_.append(kPadding, '\0');
  text_ = {owned_.data(), owned_.size() - kPadding};
}

Location Input::where(Position offset) const {
  std::uint64_t line = 1;
  for (std::size_t at = 0; at < offset && at < text_.size(); ++at) {
    const bool lone_return = text_[at] == '\r' && text_.substr(at + 1, 1) != "\n";
    line += text_[at] == '\n' || lone_return ? 1 : 0;
  }
  return {name_, "", line};
}

void Input::fail(const char* at, const Message& cause) const {
  throw Error(concat(where(position_of(at)), ": ", cause));
}

void Input::release(std::string_view part) const {
  // A smaller file is not worth interrupting the other thread for.
  constexpr std::size_t kWorthReleasing = std::size_t{32} << 20;
  if (mapping_ && text_.size() > kWorthReleasing) {
    release_pages(mapping_.get(), static_cast<std::size_t>(part.data() - mapping_.get()), part.size());
  }
}

}  // namespace popmatch::detail
