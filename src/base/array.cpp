#include "base/array.h"

#include <new>

#if defined(__linux__) && !defined(POPMATCH_SANITIZED)
#include <sys/mman.h>

namespace popmatch::detail {
namespace {

constexpr std::size_t kHugePage = std::size_t{2} << 20;

std::size_t whole_pages(std::size_t bytes) { return (bytes + kHugePage - 1) / kHugePage * kHugePage; }

}  // namespace

void* allocate_large(std::size_t bytes) {
  const std::size_t size = whole_pages(bytes);
  void* mapped = mmap(nullptr, size + kHugePage, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapped == MAP_FAILED) throw std::bad_alloc();
  const auto address = reinterpret_cast<std::uintptr_t>(mapped);
  const std::size_t lead = whole_pages(address) - address;
  char* block = static_cast<char*>(mapped) + lead;
  if (lead > 0) munmap(mapped, lead);
  munmap(block + size, kHugePage - lead);
  madvise(block, size, MADV_HUGEPAGE);
  return block;
}

void free_large(void* block, std::size_t bytes) noexcept { munmap(block, whole_pages(bytes)); }

}  // namespace popmatch::detail

#else

namespace popmatch::detail {

void* allocate_large(std::size_t bytes) { return ::operator new(bytes); }
void free_large(void* block, std::size_t /*bytes*/) noexcept { ::operator delete(block); }

}  // namespace popmatch::detail

#endif
