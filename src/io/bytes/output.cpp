#include "bytes/output.h"

#include <algorithm>
#include <utility>

namespace popmatch::detail {

void Output::flush() { destination_->write({buffer_.data(), std::exchange(used_, 0)}); }

void Output::make_room(std::size_t size) {
  constexpr std::size_t kFlushAt = std::size_t{1} << 17;
  if (destination_ && used_ >= kFlushAt) flush();
  if (buffer_.size() < used_ + size) {
    buffer_.resize(std::max({used_ + size, 2 * buffer_.size(), std::size_t{4096}}));
  }
}

void Output::commit() {
  flush();
  destination_->commit();
}

std::string Output::take() && {
  buffer_.resize(used_);
  return std::move(buffer_);
}

}  // namespace popmatch::detail
