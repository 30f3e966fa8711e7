// Debian's expat seeds its hash tables with arc4random_buf, which glibc has only from version 2.36. The
// wheels link this one instead, so that they also run on somewhat older systems.
#include <unistd.h>

#include <cstddef>

/// expat asks for the few bytes of one seed, and getentropy gives up to 256.
extern "C" __attribute__((visibility("hidden"))) void arc4random_buf(void* buffer, std::size_t size) {
  if (getentropy(buffer, size) != 0) __builtin_trap();
}
