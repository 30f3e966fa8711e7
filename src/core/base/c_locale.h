#pragma once

#include <clocale>
#include <new>

#ifdef __APPLE__
#include <xlocale.h>
#endif

namespace popmatch::detail {

/// While it lasts, the C library reads and writes numbers with a decimal point on this thread, whatever
/// locale the process has chosen. Other threads keep theirs.
class InCLocale {
 public:
  InCLocale() : own_(newlocale(LC_ALL_MASK, "C", nullptr)) {
    if (own_ == nullptr) throw std::bad_alloc();
    before_ = uselocale(own_);
  }
  InCLocale(const InCLocale&) = delete;
  InCLocale& operator=(const InCLocale&) = delete;
  ~InCLocale() {
    uselocale(before_);
    freelocale(own_);
  }

 private:
  locale_t own_;
  locale_t before_ = nullptr;
};

}  // namespace popmatch::detail
