#pragma once

#include <memory>
#include <stdexcept>

namespace popmatch {

class Error;

namespace detail {
class Message;
Message message_of(const Error& error);
}  // namespace detail

/// Bad input or usage, or output that could not be written. The message is meant for the user: it
/// gives the place and the cause, one problem a line.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
  explicit Error(const detail::Message& message);

 private:
  friend detail::Message detail::message_of(const Error& error);
  std::shared_ptr<const detail::Message> message_;
};

/// An answer failed popmatch's own check, and was withheld. This is always a fault in popmatch.
class InternalError : public std::logic_error {
 public:
  using std::logic_error::logic_error;
};

}  // namespace popmatch
