#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <system_error>
#include <utility>

#include "base/words.h"
#include "popmatch/error.h"
#include "system/system.h"

namespace popmatch::detail {
namespace {

constexpr std::uint64_t kMaxBytes = std::uint64_t{16} << 30;
constexpr std::size_t kWorthMapping = std::size_t{1} << 20;

std::size_t page_size() { return static_cast<std::size_t>(sysconf(_SC_PAGESIZE)); }

[[noreturn]] void fail_to_read(const std::string& name, int code) {
  throw Error(concat(name, ": cannot be read: ", std::generic_category().message(code)));
}

/// The file is mapped over the front of a longer block of zeros.
std::shared_ptr<char> map_padded(int descriptor, std::size_t size, std::size_t padding) {
  const std::size_t length = size + padding;
  void* block = mmap(nullptr, length, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (block == MAP_FAILED) throw std::bad_alloc();
  std::shared_ptr<char> mapping(static_cast<char*>(block), [length](char* start) { munmap(start, length); });
  return mmap(block, size, PROT_READ, MAP_PRIVATE | MAP_FIXED, descriptor, 0) == MAP_FAILED ? nullptr
                                                                                            : mapping;
}

FileBytes load_open_file(int descriptor, const std::string& name, std::size_t padding) {
  const auto check_size = [&](std::size_t size) {
    if (size > kMaxBytes) throw Error(concat(name, ": it is larger than the limit of 16 GiB"));
  };
  FileBytes file;
  struct stat status {};
  if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode) && lseek(descriptor, 0, SEEK_CUR) == 0) {
    file.mapped_size = static_cast<std::size_t>(status.st_size);
    check_size(file.mapped_size);
    if (file.mapped_size >= kWorthMapping) file.mapping = map_padded(descriptor, file.mapped_size, padding);
    if (file.mapping) return file;
  }
  std::string block(std::size_t{1} << 16, '\0');
  for (ssize_t got = -1; got != 0;) {
    got = ::read(descriptor, block.data(), block.size());
    if (got < 0 && errno != EINTR) fail_to_read(name, errno);
    if (got > 0) file.copy.append(block, 0, static_cast<std::size_t>(got));
    check_size(file.copy.size());
  }
  return file;
}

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

FileBytes load_file(const std::string& path, const std::string& name, std::size_t padding) {
  if (path == "-") return load_open_file(STDIN_FILENO, name, padding);
  if (path.find('\0') != std::string::npos) fail_to_read(name, EINVAL);
  int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) fail_to_read(name, errno);
  const std::unique_ptr<int, void (*)(const int*)> closer(&descriptor, [](const int* open) { close(*open); });
  return load_open_file(descriptor, name, padding);
}

void release_pages(char* mapping, std::size_t offset, std::size_t size) {
  const std::size_t first = offset / page_size() * page_size();
  madvise(mapping + first, offset + size - first, MADV_DONTNEED);
}

Destination::Destination(const std::string& path) : name_(path == "-" ? "standard output" : printable(path)) {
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

Destination::~Destination() {
  if (owns_descriptor_) close(descriptor_);
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void Destination::fail(int code) const {
  throw Error(concat(name_, ": cannot be written: ", std::generic_category().message(code)));
}

void Destination::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) fail(errno);
    bytes.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(written, 0)));
  }
}

void Destination::commit() {
  if (is_file() && fsync(descriptor_) != 0 && errno != EINVAL) fail(errno);
  if (std::exchange(owns_descriptor_, false) && close(descriptor_) != 0) fail(errno);
  if (is_file() && std::rename(temporary_.c_str(), target_.c_str()) != 0) fail(errno);
  temporary_.clear();
}

ScratchFile::ScratchFile() {
  std::error_code failure;
  path_ = std::filesystem::temp_directory_path(failure) / "popmatch-XXXXXX";
  const int descriptor = failure ? -1 : mkstemp(path_.data());
  if (descriptor < 0) {
    throw Error("the workbook cannot be written: no temporary file can be made; set TMPDIR");
  }
  close(descriptor);
}

ScratchFile::~ScratchFile() { unlink(path_.c_str()); }

}  // namespace popmatch::detail
