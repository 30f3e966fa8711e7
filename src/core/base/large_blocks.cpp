#include "base/large_blocks.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <mutex>
#include <new>

#if defined(__linux__) && !defined(POPMATCH_SANITIZED)
#include <sys/mman.h>
#define POPMATCH_HUGE_PAGES
#endif

namespace popmatch::detail {

#ifdef POPMATCH_HUGE_PAGES
namespace {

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

/// Runs of whole pages. One of size 0 is an unused entry.
struct KeptPages {
  struct Run {
    char* first = nullptr;
    std::size_t size = 0;
  };

  void* take(std::size_t size) {
    Run* best = nullptr;
    for (Run& run : runs) {
      if (run.size >= size && (best == nullptr || run.size < best->size)) best = &run;
    }
    if (best == nullptr) return nullptr;
    best->size -= size;
    return best->first + best->size;
  }

  bool keep(Run freed) {
    const auto unused = [](const Run& run) { return run.size == 0; };
    if (users == 0 || std::none_of(runs.begin(), runs.end(), unused)) return false;
    for (Run& run : runs) {
      if (run.size == 0 || (run.first + run.size != freed.first && freed.first + freed.size != run.first)) {
        continue;
      }
      freed = {std::min(run.first, freed.first), run.size + freed.size};
      run = {};
    }
    *std::find_if(runs.begin(), runs.end(), unused) = freed;
    return true;
  }

  void give_back(std::size_t size) {
    for (Run& run : runs) {
      const std::size_t part = std::min(size, run.size);
      run.size -= part;
      size -= part;
      if (part > 0) munmap(run.first + run.size, part);
    }
  }

  std::mutex mutex;
  std::array<Run, 64> runs{};
  int users = 0;
};

constinit KeptPages kept_pages;

}  // namespace

void* allocate_large(std::size_t bytes) {
  const std::lock_guard lock(kept_pages.mutex);
  if (void* block = kept_pages.take(whole_pages(bytes))) return block;
  kept_pages.give_back(whole_pages(bytes));
  return map_huge_pages(whole_pages(bytes));
}

void free_large(void* block, std::size_t bytes) noexcept {
  const std::lock_guard lock(kept_pages.mutex);
  if (!kept_pages.keep({static_cast<char*>(block), whole_pages(bytes)})) munmap(block, whole_pages(bytes));
}

ReuseOfLargeBlocks::ReuseOfLargeBlocks() {
  const std::lock_guard lock(kept_pages.mutex);
  ++kept_pages.users;
}

ReuseOfLargeBlocks::~ReuseOfLargeBlocks() {
  const std::lock_guard lock(kept_pages.mutex);
  if (--kept_pages.users == 0) kept_pages.give_back(SIZE_MAX);
}
#else
void* allocate_large(std::size_t bytes) { return ::operator new(bytes); }
void free_large(void* block, std::size_t /*bytes*/) noexcept { ::operator delete(block); }
ReuseOfLargeBlocks::ReuseOfLargeBlocks() = default;
ReuseOfLargeBlocks::~ReuseOfLargeBlocks() = default;
#endif

}  // namespace popmatch::detail
