// What a second run changed, person by person.
#pragma once

#include <string>
#include <vector>

#include "bytes/json_writer.h"
#include "popmatch/solve.h"
#include "report/document.h"

namespace popmatch::detail {

struct Change {
  /// In the order in which they are listed.
  enum class Kind {
    /// They lost a job, and got another.
    kMoved,
    /// They lost a job, and got no other.
    kLost,
    /// They got a job, and lost none.
    kGained,
    kNew,
    kGone,
  };
  Kind kind = Kind::kMoved;
  std::string agent{};
  /// The jobs that they no longer have, and those that they did not have before.
  std::vector<std::string> from{};
  std::vector<std::string> to{};
  /// A sentence for each job that somebody who is still there has lost.
  std::string why{};
};

class Changes {
 public:
  /// The result must have a matching that has passed the audit, and an earlier allocation among its aims.
  explicit Changes(const Result& result);

  /// The counts, and the first changes as sentences.
  [[nodiscard]] Section section() const;
  /// A row for each change.
  [[nodiscard]] Grid grid() const;
  void write(JsonWriter& json) const;

 private:
  [[nodiscard]] std::string counts_in_words() const;

  std::vector<Change> changes_;
  /// Whether fewer could have moved, in a sentence.
  std::string guarantee_;
};

/// The names in the earlier allocation that the market no longer has.
std::vector<std::string> names_that_have_gone(const Result& result);

}  // namespace popmatch::detail
