// The system of a browser: Emscripten's files in memory, which nothing else can change.
#include <fcntl.h>
#include <unistd.h>
#include <cstdio>

#include "base/words.h"
#include "popmatch/error.h"
#include "system/system.h"

namespace popmatch::detail {

FileBytes load_file(const std::string& path, const std::string& name, std::size_t /*padding*/) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"), std::fclose);
  if (!file || std::fseek(file.get(), 0, SEEK_END) != 0) throw Error(concat(name, ": cannot be read"));
  FileBytes bytes{std::string(static_cast<std::size_t>(std::ftell(file.get())), '\0'), nullptr};
  std::rewind(file.get());
  if (std::fread(bytes.copy.data(), 1, bytes.copy.size(), file.get()) != bytes.copy.size()) {
    throw Error(concat(name, ": cannot be read"));
  }
  return bytes;
}

void release_pages(char* /*mapping*/, std::size_t /*offset*/, std::size_t /*size*/) {}
std::uint64_t shrunk_files() { return 0; }

Destination::Destination(const std::string& path)
    : target_(path), descriptor_(open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC, 0600)) {}
Destination::~Destination() { close(descriptor_); }

void Destination::write(std::string_view bytes) {
  if (::write(descriptor_, bytes.data(), bytes.size()) != std::ssize(bytes)) {
    throw Error(concat(target_, ": cannot be written"));
  }
}

void Destination::commit() {}

ScratchFile::ScratchFile() {
  static unsigned made = 0;
  path_ = concat("/tmp/scratch-", std::to_string(++made));
  descriptor_ = open(path_.c_str(), O_RDWR | O_CREAT, 0600);
}

ScratchFile::~ScratchFile() {
  close(descriptor_);
  if (has_name_) std::remove(path_.c_str());
}

}  // namespace popmatch::detail
