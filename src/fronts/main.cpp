#include "cli/run.h"

#ifdef __GLIBC__
#include <malloc.h>
#endif

int main(int count, char** arguments) {
#ifdef __GLIBC__
  // Freed blocks stay with the process, since fresh pages are slow. The largest arrays are mapped apart
  // anyway.
  mallopt(M_MMAP_THRESHOLD, 2 << 20);
  mallopt(M_TRIM_THRESHOLD, 8 << 20);
#endif
  return popmatch::cli::run({arguments + (count > 0 ? 1 : 0), arguments + count});
}
