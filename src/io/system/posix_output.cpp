#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#include <algorithm>
#include <cerrno>
#include <charconv>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <system_error>
#include <utility>

#include "base/words.h"
#include "system/system.h"

namespace popmatch::detail {
namespace {

/// The descriptor that a path such as /dev/fd/1 stands for, or -1. Opening it anew would lose its position.
int descriptor_named(std::string_view path) {
  if (path == "-" || path == "/dev/stdout" || path == "/dev/stderr") {
    return path == "/dev/stderr" ? STDERR_FILENO : STDOUT_FILENO;
  }
  int descriptor = -1;
  for (std::string_view folder : {"/dev/fd/", "/proc/self/fd/"}) {
    if (path.starts_with(folder) &&
        std::from_chars(path.data() + folder.size(), path.data() + path.size(), descriptor).ptr ==
            path.data() + path.size()) {
      return descriptor;
    }
  }
  return -1;
}

/// The file that a chain of symbolic links ends at, whether or not it exists.
std::filesystem::path follow_links(std::filesystem::path path) {
  std::error_code no_link;
  for (int hops = 0; hops < 40 && descriptor_named(path.native()) < 0; ++hops) {
    const std::filesystem::path next = std::filesystem::read_symlink(path, no_link);
    if (no_link) break;
    path = path.parent_path() / next;
  }
  return path;
}

std::string path_of(int descriptor) { return concat("/proc/self/fd/", std::to_string(descriptor)); }

/// A file with no name yet, so that nothing is left of it if the process is killed. It is -1 where that
/// cannot be had.
int open_unnamed([[maybe_unused]] const std::filesystem::path& folder, [[maybe_unused]] mode_t mode) {
#ifdef O_TMPFILE
  if (access("/proc/self/fd", X_OK) == 0) {
    return open((folder / ".").c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, mode);
  }
#endif
  return -1;
}

}  // namespace

Destination::Destination(const std::string& path) : name_(path == "-" ? "standard output" : printable(path)) {
  if (path.empty() || path.find('\0') != std::string::npos) fail(ENOENT);
  const std::string target = follow_links(path);
  descriptor_ = descriptor_named(target);
  if (descriptor_ >= 0) {
    std::fflush(stdout);
    return;
  }
  struct stat old {};
  const bool exists = stat(path.c_str(), &old) == 0;
  if (exists && !S_ISREG(old.st_mode)) {
    descriptor_ = open(path.c_str(), O_WRONLY | O_CLOEXEC);
  } else {
    if (exists && access(path.c_str(), W_OK) != 0) fail(errno);
    open_replacement(target, exists);
  }
  if (descriptor_ < 0) fail(errno);
  owns_descriptor_ = true;
  if (!exists || !is_file()) return;
  // A group that cannot be kept must not pass its rights on to another.
  const bool keeps_group = fchown(descriptor_, old.st_uid, old.st_gid) == 0 ||
                           fchown(descriptor_, static_cast<uid_t>(-1), old.st_gid) == 0;
  fchmod(descriptor_, old.st_mode & (keeps_group ? 0777 : 0707));
}

template <class Take>
void Destination::name_temporary(Take take) {
  for (int attempt = 0;; ++attempt) {
    const std::string name = std::filesystem::path(target_).parent_path() /
                             concat(".popmatch-", std::to_string(getpid()), "-", std::to_string(attempt));
    if (take(name.c_str())) return static_cast<void>(temporary_ = name);
    if (errno != EEXIST) fail(errno);
  }
}

void Destination::open_replacement(const std::string& path, bool exists) {
  target_ = path;
  const mode_t mode = exists ? 0600 : 0666;
  descriptor_ = open_unnamed(std::filesystem::path(path).parent_path(), mode);
  if (descriptor_ < 0) {
    name_temporary([&](const char* name) {
      return (descriptor_ = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode)) >= 0;
    });
  }
}

Destination::~Destination() {
  if (owns_descriptor_) close(descriptor_);
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void Destination::fail(int code) const {
  throw Error(concat(name_, ": cannot be written: ", std::generic_category().message(code)));
}

void Destination::write(std::string_view bytes) {
  // macOS refuses to write 2 GiB or more at once.
  constexpr std::size_t kMostBytesAtOnce = std::size_t{1} << 30;
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor_, bytes.data(), std::min(bytes.size(), kMostBytesAtOnce));
    if (written < 0 && errno != EINTR) fail(errno);
    bytes.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(written, 0)));
  }
}

void Destination::commit() {
  if (is_file() && fsync(descriptor_) != 0 && errno != EINVAL && errno != ENOTSUP) fail(errno);
  if (is_file() && temporary_.empty()) {
    name_temporary([&](const char* name) {
      return linkat(AT_FDCWD, path_of(descriptor_).c_str(), AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
    });
  }
  if (std::exchange(owns_descriptor_, false) && close(descriptor_) != 0) fail(errno);
  if (is_file() && std::rename(temporary_.c_str(), target_.c_str()) != 0) fail(errno);
  temporary_.clear();
}

ScratchFile::ScratchFile() {
  const char* told = std::getenv("TMPDIR");
  const std::filesystem::path folder = told == nullptr || *told == '\0' ? "/tmp" : told;
  descriptor_ = open_unnamed(folder, 0600);
  has_name_ = descriptor_ < 0;
  path_ = has_name_ ? (folder / "popmatch-XXXXXX").string() : path_of(descriptor_);
  if (has_name_) descriptor_ = mkstemp(path_.data());
  if (descriptor_ < 0) {
    throw Error("the workbook cannot be written: no temporary file can be made; set TMPDIR");
  }
}

ScratchFile::~ScratchFile() {
  close(descriptor_);
  if (has_name_) unlink(path_.c_str());
}

}  // namespace popmatch::detail
