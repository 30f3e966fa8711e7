#include "bytes/output.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <utility>

#include "base/words.h"
#include "popmatch/error.h"

namespace popmatch::detail {
namespace {

/// The file that a chain of symbolic links ends at, whether or not it exists.
std::filesystem::path follow_links(std::filesystem::path path) {
  std::error_code no_link;
  for (int hops = 0; hops < 40; ++hops) {
    const std::filesystem::path next = std::filesystem::read_symlink(path, no_link);
    if (no_link) break;
    path = path.parent_path() / next;
  }
  return path;
}

}  // namespace

Output::Output(const std::string& path) : name_(path == "-" ? "standard output" : printable(path)) {
  if (path == "-" || path == "/dev/stdout") {
    std::fflush(stdout);
    descriptor_ = STDOUT_FILENO;
    return;
  }
  if (path.empty() || path.find('\0') != std::string::npos) fail(ENOENT);
  struct stat old {};
  const bool exists = stat(path.c_str(), &old) == 0;
  if (exists && !S_ISREG(old.st_mode)) {
    descriptor_ = open(path.c_str(), O_WRONLY | O_CLOEXEC);
  } else {
    if (exists && access(path.c_str(), W_OK) != 0) fail(errno);
    const std::filesystem::path target = follow_links(path);
    target_ = target;
    int attempt = 0;
    do {
      temporary_ = target.parent_path() /
                   concat(".popmatch-", std::to_string(getpid()), "-", std::to_string(attempt++));
      descriptor_ = open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, exists ? 0600 : 0666);
    } while (descriptor_ < 0 && errno == EEXIST);
    if (descriptor_ >= 0 && exists) fchmod(descriptor_, old.st_mode & 0777);
  }
  if (descriptor_ < 0) fail(errno);
  owns_descriptor_ = true;
}

Output::~Output() {
  if (owns_descriptor_) close(descriptor_);
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void Output::fail(int code) const {
  throw Error(concat(name_, ": cannot be written: ", std::generic_category().message(code)));
}

void Output::flush() {
  for (std::size_t done = 0; done < used_;) {
    const ssize_t written = ::write(descriptor_, buffer_.data() + done, used_ - done);
    if (written < 0 && errno != EINTR) fail(errno);
    done += static_cast<std::size_t>(std::max<ssize_t>(written, 0));
  }
  used_ = 0;
}

void Output::make_room(std::size_t size) {
  constexpr std::size_t kFlushAt = std::size_t{1} << 17;
  if (descriptor_ >= 0 && used_ >= kFlushAt) flush();
  if (buffer_.size() < used_ + size) {
    buffer_.resize(std::max({used_ + size, 2 * buffer_.size(), std::size_t{4096}}));
  }
}

void Output::commit() {
  flush();
  if (is_file() && fsync(descriptor_) != 0 && errno != EINVAL) fail(errno);
  if (std::exchange(owns_descriptor_, false) && close(descriptor_) != 0) fail(errno);
  if (is_file() && std::rename(temporary_.c_str(), target_.c_str()) != 0) fail(errno);
  temporary_.clear();
}

std::string Output::take() && {
  buffer_.resize(used_);
  return std::move(buffer_);
}

}  // namespace popmatch::detail
