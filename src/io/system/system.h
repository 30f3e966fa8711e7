// All that reading and writing ask of the operating system. Everything else in this layer works on bytes
// in memory, so another platform replaces only the sources beside this. Every failure throws `Error`.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include "popmatch/error.h"

namespace popmatch::detail {

/// A file's bytes: mapped if it is large, and otherwise copied.
struct FileBytes {
  std::string copy;
  std::shared_ptr<char> mapping;
  std::size_t mapped_size = 0;
};

/// "-" is standard input, and `name` is for messages. A mapping is followed by `padding` zeros.
FileBytes load_file(const std::string& path, const std::string& name, std::size_t padding);

/// Lets these pages of a mapping go from memory. They come back if they are read again.
void release_pages(char* mapping, std::size_t offset, std::size_t size);

/// How often a mapped file has shrunk under this process. What it lost reads as zeros.
std::uint64_t shrunk_files();

/// Throws `Error` if a file shrank meanwhile, whatever the reader made of that.
template <class Read>
auto with_steady_files(Read read) {
  const auto check = [before = shrunk_files()] {
    if (shrunk_files() != before) {
      throw Error("a file shrank while it was being read; try again once nothing writes to it");
    }
  };
  try {
    auto value = read();
    check();
    return value;
  } catch (const Error&) {
    check();
    throw;
  }
}

/// Standard output, a device, or a file that `commit` replaces whole.
class Destination {
 public:
  explicit Destination(const std::string& path);
  Destination(const Destination&) = delete;
  Destination& operator=(const Destination&) = delete;
  ~Destination();

  [[nodiscard]] bool is_file() const { return !target_.empty(); }
  void write(std::string_view bytes);
  void commit();

 private:
  [[noreturn]] void fail(int code) const;
  void open_replacement(const std::string& path, bool exists);
  /// Calls `take` with a free name beside the target, until it succeeds.
  template <class Take>
  void name_temporary(Take take);

  std::string name_;
  std::string target_;
  std::string temporary_;
  int descriptor_ = -1;
  bool owns_descriptor_ = false;
};

/// An empty file that lasts as long as this does, for a library that writes only to named files.
class ScratchFile {
 public:
  ScratchFile();
  ScratchFile(const ScratchFile&) = delete;
  ScratchFile& operator=(const ScratchFile&) = delete;
  ~ScratchFile();

  [[nodiscard]] const std::string& path() const { return path_; }

 private:
  std::string path_;
  int descriptor_ = -1;
  bool has_name_ = true;
};

}  // namespace popmatch::detail
