// Memory for flat arrays. Large markets pay for TLB misses, and small ones for calls to the heap.
#pragma once

#include <array>
#include <cstddef>
#include <new>
#include <utility>

namespace popmatch::detail {

/// The small blocks that a thread has freed, kept by size for the next market that it solves.
struct SpareBlocks {
  static constexpr std::size_t kStep = 64;
#ifdef POPMATCH_SANITIZED
  static constexpr std::size_t kLargest = 0;
#else
  static constexpr std::size_t kLargest = 2048;
#endif
  struct Block {
    Block* next;
  };
  static constexpr std::size_t size_class(std::size_t bytes) { return (bytes + kStep - 1) / kStep; }

  std::array<Block*, kLargest / kStep + 1> first{};
  /// How many more may be kept: none before the thread first allocates, or once it is ending.
  std::size_t room = 0;
};

extern constinit thread_local SpareBlocks spare_blocks;

void* allocate_anew(std::size_t bytes);
void free_for_good(void* block, std::size_t bytes) noexcept;

template <class T>
struct ArrayAllocator {
  using value_type = T;
  static_assert(alignof(T) <= __STDCPP_DEFAULT_NEW_ALIGNMENT__);

  ArrayAllocator() = default;
  template <class U>
  ArrayAllocator(const ArrayAllocator<U>& /*unused*/) {}

  T* allocate(std::size_t count) {
    const std::size_t bytes = count * sizeof(T);
    if (bytes <= SpareBlocks::kLargest) {
      SpareBlocks::Block*& first = spare_blocks.first[SpareBlocks::size_class(bytes)];
      if (first != nullptr) {
        ++spare_blocks.room;
        return static_cast<T*>(static_cast<void*>(std::exchange(first, first->next)));
      }
    }
    return static_cast<T*>(allocate_anew(bytes));
  }

  void deallocate(T* block, std::size_t count) noexcept {
    const std::size_t bytes = count * sizeof(T);
    if (bytes > SpareBlocks::kLargest || bytes == 0 || spare_blocks.room == 0) {
      return free_for_good(block, bytes);
    }
    --spare_blocks.room;
    SpareBlocks::Block*& first = spare_blocks.first[SpareBlocks::size_class(bytes)];
    first = new (block) SpareBlocks::Block{first};
  }

  friend bool operator==(const ArrayAllocator&, const ArrayAllocator&) = default;
};

}  // namespace popmatch::detail
