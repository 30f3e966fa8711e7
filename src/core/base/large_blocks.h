// Large arrays live on huge pages where the system has them, which spares TLB misses.
#pragma once

#include <cstddef>

namespace popmatch::detail {

inline constexpr std::size_t kLargeBlock = std::size_t{1} << 20;

void* allocate_large(std::size_t bytes);
void free_large(void* block, std::size_t bytes) noexcept;

/// While one of these lives, freed blocks are kept for the next array, since clearing fresh pages can take a
/// quarter of the time. Before more is mapped, as much is given back, so the peak does not rise.
class ReuseOfLargeBlocks {
 public:
  ReuseOfLargeBlocks();
  ReuseOfLargeBlocks(const ReuseOfLargeBlocks&) = delete;
  ReuseOfLargeBlocks& operator=(const ReuseOfLargeBlocks&) = delete;
  ~ReuseOfLargeBlocks();
};

}  // namespace popmatch::detail
