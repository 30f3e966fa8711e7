#include "cli/terminal.h"

#include <unistd.h>

#include <atomic>
#include <cstdio>

#include "base/words.h"

namespace popmatch::cli {
namespace {

using namespace std::chrono_literals;

std::atomic<bool> interrupted = false;

void on_interrupt(int /*signal*/) { interrupted = true; }

}  // namespace

void tell(std::string_view kind, std::string_view message) {
  for (std::size_t first = 0, end = 0; first < message.size(); first = end + 1) {
    end = std::min(message.find('\n', first), message.size());
    const std::string line = detail::concat(kind, kind.empty() ? "" : ": ",
                                            detail::printable(message.substr(first, end - first)), "\n");
    std::fwrite(line.data(), 1, line.size(), stderr);
  }
}

SearchWatch::SearchWatch(bool quiet)
    : shows_progress_(!quiet && isatty(STDERR_FILENO) != 0),
      next_shown_(std::chrono::steady_clock::now() + 500ms) {
  interrupted = false;
  struct sigaction action {};
  action.sa_handler = on_interrupt;
  action.sa_flags = static_cast<int>(SA_RESETHAND | SA_RESTART);
  sigaction(SIGINT, &action, &before_);
}

SearchWatch::~SearchWatch() {
  sigaction(SIGINT, &before_, nullptr);
  if (has_shown_) std::fputs("\r\033[K", stderr);
}

std::function<bool(const Progress&)> SearchWatch::callback() {
  return [this](const Progress& progress) {
    if (shows_progress_ && std::chrono::steady_clock::now() >= next_shown_) {
      next_shown_ = std::chrono::steady_clock::now() + 200ms;
      has_shown_ = true;
      std::fprintf(stderr, "\rSearching: %.0f%% of the effort is spent. Ctrl-C takes the best so far.\033[K",
                   100 * progress.spent);
    }
    return !interrupted;
  };
}

}  // namespace popmatch::cli
