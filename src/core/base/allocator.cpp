#include "base/allocator.h"

#include <cstdint>

#if defined(__linux__) && !defined(POPMATCH_SANITIZED)
#include <sys/mman.h>
#define POPMATCH_HUGE_PAGES
#endif

namespace popmatch::detail {

constinit thread_local SpareBlocks spare_blocks;

namespace {

/// Lets its thread keep spare blocks, and frees them when the thread ends.
struct SpareKeeper {
  SpareKeeper() { spare_blocks.room = 256; }
  ~SpareKeeper() {
    spare_blocks.room = 0;
    for (SpareBlocks::Block*& first : spare_blocks.first) {
      while (first != nullptr) ::operator delete(std::exchange(first, first->next));
    }
  }
};

#ifdef POPMATCH_HUGE_PAGES
constexpr std::size_t kHugePage = std::size_t{2} << 20;

std::size_t whole_pages(std::size_t bytes) { return (bytes + kHugePage - 1) / kHugePage * kHugePage; }

void* map_huge_pages(std::size_t size) {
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
#endif

}  // namespace

void* allocate_anew(std::size_t bytes) {
#ifdef POPMATCH_HUGE_PAGES
  if (bytes >= kHugePage / 2) return map_huge_pages(whole_pages(bytes));
#endif
  if (bytes > SpareBlocks::kLargest) return ::operator new(bytes);
  thread_local const SpareKeeper keeper;
  return ::operator new(SpareBlocks::size_class(bytes) * SpareBlocks::kStep);
}

void free_for_good(void* block, [[maybe_unused]] std::size_t bytes) noexcept {
#ifdef POPMATCH_HUGE_PAGES
  if (bytes >= kHugePage / 2) return static_cast<void>(munmap(block, whole_pages(bytes)));
#endif
  ::operator delete(block);
}

}  // namespace popmatch::detail
