#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <mutex>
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

/// Reading a mapped page beyond the end of its file raises SIGBUS. While any file is mapped, a handler puts
/// zeros in the place of such a page, and leaves every other fault to the handler before it.
class MappedFiles {
 public:
  /// Returns false if too many are mapped already.
  static bool add(char* start, std::size_t size) {
    const std::lock_guard lock(mutex_);
    auto* free = std::find_if(ranges_.begin(), ranges_.end(),
                              [](const Mapped& range) { return range.start == nullptr; });
    if (free == ranges_.end()) return false;
    free->size = size;
    free->start = start;
    struct sigaction action {};
    action.sa_sigaction = on_fault;
    action.sa_flags = SA_SIGINFO;
    if (count_++ == 0) sigaction(SIGBUS, &action, &before_);
    return true;
  }

  static void remove(const char* start) {
    const std::lock_guard lock(mutex_);
    for (Mapped& range : ranges_) {
      if (range.start != start) continue;
      range.start = nullptr;
      if (--count_ == 0) sigaction(SIGBUS, &before_, nullptr);
    }
  }

  static inline std::atomic<std::uint64_t> faults;

 private:
  struct Mapped {
    std::atomic<char*> start;
    std::atomic<std::size_t> size;
  };

  static void on_fault(int /*signal*/, siginfo_t* info, void* /*context*/) {
    for (const Mapped& range : ranges_) {
      char* start = range.start;
      const auto offset =
          reinterpret_cast<std::uintptr_t>(info->si_addr) - reinterpret_cast<std::uintptr_t>(start);
      if (start == nullptr || offset >= range.size) continue;
      const std::size_t first = offset / page_size() * page_size();
      ++faults;
      if (mmap(start + first, range.size - first, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED, -1,
               0) != MAP_FAILED) {
        return;
      }
    }
    sigaction(SIGBUS, &before_, nullptr);
  }

  static inline std::mutex mutex_;
  static inline std::array<Mapped, 64> ranges_;
  static inline int count_ = 0;
  static inline struct sigaction before_;
};

/// The file is mapped over the front of a longer block of zeros.
std::shared_ptr<char> map_padded(int descriptor, std::size_t size, std::size_t padding) {
  const std::size_t length = size + padding;
  void* block = mmap(nullptr, length, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (block == MAP_FAILED) throw std::bad_alloc();
  std::shared_ptr<char> mapping(static_cast<char*>(block), [length](char* start) {
    MappedFiles::remove(start);
    munmap(start, length);
  });
  const bool is_mapped = MappedFiles::add(mapping.get(), size) &&
                         mmap(block, size, PROT_READ, MAP_PRIVATE | MAP_FIXED, descriptor, 0) != MAP_FAILED;
  return is_mapped ? mapping : nullptr;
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

std::uint64_t shrunk_files() { return MappedFiles::faults; }

}  // namespace popmatch::detail
