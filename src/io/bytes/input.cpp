#include "bytes/input.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

namespace popmatch::detail {
namespace {

constexpr std::size_t kMaxBytes = std::size_t{16} << 30;
constexpr std::size_t kWorthMapping = std::size_t{1} << 20;

std::size_t page_size() { return static_cast<std::size_t>(sysconf(_SC_PAGESIZE)); }

[[noreturn]] void fail_to_read(const std::string& name, int code) {
  throw Error(concat(name, ": cannot be read: ", std::generic_category().message(code)));
}

/// The file is mapped over the front of a longer block of zeros.
std::shared_ptr<char> map_padded(int descriptor, std::size_t size) {
  const std::size_t length = size + Input::kPadding;
  void* block = mmap(nullptr, length, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (block == MAP_FAILED) throw std::bad_alloc();
  std::shared_ptr<char> mapping(static_cast<char*>(block), [length](char* start) { munmap(start, length); });
  return mmap(block, size, PROT_READ, MAP_PRIVATE | MAP_FIXED, descriptor, 0) == MAP_FAILED ? nullptr
                                                                                            : mapping;
}

}  // namespace

Input::Input(const Source& source) : name_(source.path == "-" ? "standard input" : printable(source.path)) {
  if (name_.empty()) name_ = "input";
  if (source.content) {
    own(*source.content);
  } else if (source.path == "-") {
    load(STDIN_FILENO);
  } else {
    if (source.path.find('\0') != std::string::npos) fail_to_read(name_, EINVAL);
    int descriptor = open(source.path.c_str(), O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) fail_to_read(name_, errno);
    const std::unique_ptr<int, void (*)(const int*)> closer(&descriptor,
                                                            [](const int* open) { close(*open); });
    load(descriptor);
  }
}

void Input::load(int descriptor) {
  const auto check_size = [&](std::size_t size) {
    if (size > kMaxBytes) throw Error(concat(name_, ": it is larger than the limit of 16 GiB"));
  };
  struct stat status {};
  if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode) && lseek(descriptor, 0, SEEK_CUR) == 0) {
    const auto size = static_cast<std::size_t>(status.st_size);
    check_size(size);
    if (size >= kWorthMapping) mapping_ = map_padded(descriptor, size);
    if (mapping_) {
      text_ = {mapping_.get(), size};
      return;
    }
  }
  std::string bytes;
  std::string block(std::size_t{1} << 16, '\0');
  for (ssize_t got = -1; got != 0;) {
    got = ::read(descriptor, block.data(), block.size());
    if (got < 0 && errno != EINTR) fail_to_read(name_, errno);
    if (got > 0) bytes.append(block, 0, static_cast<std::size_t>(got));
    check_size(bytes.size());
  }
  own(std::move(bytes));
}

void Input::own(std::string bytes) {
  mapping_.reset();
  owned_ = std::move(bytes);
  owned_.append(kPadding, '\0');
  text_ = {owned_.data(), owned_.size() - kPadding};
}

std::string Input::where(Place offset) const {
  std::uint64_t line = 1;
  for (std::size_t at = 0; at < offset && at < text_.size(); ++at) {
    const bool lone_return = text_[at] == '\r' && text_.substr(at + 1, 1) != "\n";
    line += text_[at] == '\n' || lone_return ? 1 : 0;
  }
  return concat(name_, ":", std::to_string(line));
}

void Input::fail(const char* at, std::string_view cause) const {
  throw Error(concat(where(place_of(at)), ": ", cause));
}

void Input::release(std::string_view part) const {
  if (!mapping_) return;
  const auto offset = static_cast<std::size_t>(part.data() - mapping_.get());
  const std::size_t first = offset / page_size() * page_size();
  madvise(mapping_.get() + first, offset + part.size() - first, MADV_DONTNEED);
}

}  // namespace popmatch::detail
