// Standard error, and Ctrl-C.
#pragma once

#include <chrono>
#include <csignal>
#include <string>
#include <string_view>
#include <vector>

#include "popmatch/solve.h"

namespace popmatch::cli {

/// Writes "kind: line" to standard error for each line of the message.
void tell(std::string_view kind, std::string_view message);

/// While it lives, Ctrl-C ends a search with the best found, and a terminal shows progress. A second
/// Ctrl-C ends the program.
class SearchWatch {
 public:
  explicit SearchWatch(bool quiet);
  SearchWatch(const SearchWatch&) = delete;
  SearchWatch& operator=(const SearchWatch&) = delete;
  ~SearchWatch();

  std::function<bool(const Progress&)> callback();

 private:
  struct sigaction before_ {};
  bool shows_progress_;
  bool has_shown_ = false;
  std::chrono::steady_clock::time_point next_shown_;
};

}  // namespace popmatch::cli
