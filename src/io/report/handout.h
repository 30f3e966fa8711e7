// What is handed to the people themselves: lists for doors, slips, and a table for a mail merge. None of it
// shows a rank, and none of it says "agent" or "job".
#pragma once

#include <string>
#include <vector>

#include "constraints/periods.h"
#include "popmatch/write.h"
#include "report/document.h"
#include "report/seating.h"

namespace popmatch::detail {

/// What all handouts know of an allocation. It refers to the options.
class HandoutFacts {
 public:
  HandoutFacts(const Market& market, const Matching& matching, const WriteOptions& options);

  const Seating seating;
  const MarketData& market;
  const WriteOptions& options;
  /// Null unless each period can have its own row or column.
  const Periods* const timetable;
  /// Classes, addresses and kept columns, without any that is empty or only repeats the names.
  const std::vector<const KeptColumn*> columns;

  /// "Pupil", or else "Name".
  [[nodiscard]] std::string agent_header() const;
  /// "workshop", or else "place".
  [[nodiscard]] std::string job_noun() const;
  /// "Zoe Ash" for "Zoe Ash (zoe@example.org)", as the reader calls one of two namesakes.
  [[nodiscard]] std::string_view name_without_address(Id agent) const;
  /// "Chess" for "Chess (Mon)", where the period is shown beside it.
  [[nodiscard]] std::string_view name_without_period(Id job) const;
  /// "Room: B2", for each such column that says something of this job.
  [[nodiscard]] std::vector<std::string> details_of(Id job) const;
  /// The agent's job in each period of the timetable, or `kNone`.
  [[nodiscard]] std::vector<Id> jobs_by_period(Id agent) const;
  /// The agent's jobs that the timetable does not show, which are all of them if there is none.
  [[nodiscard]] std::vector<Id> other_jobs(Id agent) const;
};

void write_doors(Output& out, const HandoutFacts& facts);
void write_slips(Output& out, const HandoutFacts& facts);
/// It refers to the facts.
Grid mail_grid(const HandoutFacts& facts);

/// The one that is written if neither the options nor the file's ending name a format.
Format usual_format(Handout handout);

/// The options must name a handout and a format. Throws `Error` if those do not go together.
void write_handout(Output& out, const Market& market, const Matching& matching, const WriteOptions& options);

}  // namespace popmatch::detail
