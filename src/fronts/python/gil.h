// Working without the GIL. Python ends a daemon thread that asks for the GIL after the interpreter has begun
// to exit, and does so by unwinding its stack, which aborts in C++. So from then on such a thread waits for
// good.
#pragma once

#include <nanobind/nanobind.h>
#include <atomic>
#include <chrono>
#include <thread>

namespace popmatch::python {

class WithoutGil {
 public:
  WithoutGil() : state_(PyEval_SaveThread()) {}
  WithoutGil(const WithoutGil&) = delete;
  WithoutGil& operator=(const WithoutGil&) = delete;
  ~WithoutGil() { take(); }

  /// Runs a task with the GIL, in the midst of the work.
  template <class Task>
  void with_gil(Task task) {
    take();
    task();
    state_ = PyEval_SaveThread();
  }

  /// For `atexit`, which runs before the interpreter ends any thread.
  static void prepare_to_exit() {
    exiting_thread_ = std::this_thread::get_id();
    const WithoutGil released;
    while (taking_ > 0) std::this_thread::yield();
  }

 private:
  void take() {
    ++taking_;
    if (const std::thread::id exiting = exiting_thread_;
        exiting != std::thread::id() && exiting != std::this_thread::get_id()) {
      --taking_;
      for (;;) std::this_thread::sleep_for(std::chrono::hours(1));
    }
    PyEval_RestoreThread(state_);
    --taking_;
  }

  static inline std::atomic<std::thread::id> exiting_thread_;
  static inline std::atomic<int> taking_;
  PyThreadState* state_;
};

}  // namespace popmatch::python
