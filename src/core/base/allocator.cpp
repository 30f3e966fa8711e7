#include "base/allocator.h"

#include <cstdint>

#include "base/large_blocks.h"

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

}  // namespace

void* allocate_anew(std::size_t bytes) {
  if (bytes >= kLargeBlock) return allocate_large(bytes);
  if (bytes > SpareBlocks::kLargest) return ::operator new(bytes);
  thread_local const SpareKeeper keeper;
  return ::operator new(SpareBlocks::size_class(bytes) * SpareBlocks::kStep);
}

void free_for_good(void* block, std::size_t bytes) noexcept {
  if (bytes >= kLargeBlock) return free_large(block, bytes);
  ::operator delete(block);
}

}  // namespace popmatch::detail
