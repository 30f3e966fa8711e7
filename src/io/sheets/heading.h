// What a column's header says about the column.
#pragma once

#include <array>
#include <string>
#include <string_view>

#include "base/array.h"
#include "popmatch/read.h"

namespace popmatch::detail {

enum class Who { kNobody, kAgents, kJobs };

inline Who opposite(Who who) { return who == Who::kAgents ? Who::kJobs : Who::kAgents; }
inline std::string_view noun_of(Who who) { return who == Who::kAgents ? "agent" : "job"; }

enum class Meaning {
  kOther,
  // What forms and registers add.
  kMetadata,
  kTimestamp,
  kFinished,
  kStatus,
  // What names somebody.
  kEmail,
  kId,
  kFirstName,
  kLastName,
  kName,
  // The rest.
  kCapacity,
  kConstraint,
  kChoice,
  kValue,
};

struct Heading {
  Meaning meaning = Meaning::kOther;
  /// The side that it mentions first.
  Who about = Who::kNobody;
  Numbers numbers = Numbers::kAuto;
  /// The 2 of "2nd choice" or "Project 2".
  Id position = kNone;
  /// The words without the position.
  std::string stem{};
  /// A number alone or with "option", which may as well be a job's name.
  bool may_name_a_job = false;
  /// "Students" or "How many can you take?"
  bool may_count_seats = false;
  /// "Max groups"
  bool mentions_groups = false;
  bool mentions_preferences = false;
  bool mentions_name = false;
  bool mentions_constraint = false;
  /// Reasons, comments and the like.
  bool is_commentary = false;
  /// A group, a year or the like: one person has the same in all their answers.
  bool is_a_class = false;
  /// "Cancelled" or "Available".
  bool may_say_it_runs = false;
  /// The constraint that it states, and one that it only seems to.
  Role constraint = Role::kUnused;
  Role suspected_constraint = Role::kUnused;

  [[nodiscard]] bool names_somebody() const {
    return meaning >= Meaning::kEmail && meaning <= Meaning::kName;
  }
};

Heading understand_heading(std::string_view header);

/// The English noun for this side that the header has, in the singular, or nothing.
std::string noun_in(std::string_view header, Who side);

enum class SheetRole {
  kUnknown,
  kAgents,
  kJobs,
  kCapacities,
  kPriority,
  kSupervisors,
  kPins,
  kBans,
  kTeams,
  kRoster,
  kNotes
};

/// The field of `ReadOptions` for the table that plays this part.
inline std::string_view table_name(SheetRole role) {
  return std::array{"",     "agents", "jobs",  "capacities", "priority", "supervisors",
                    "pins", "bans",   "teams", "roster",     ""}
      .at(static_cast<std::size_t>(role));
}

SheetRole role_of_sheet_name(std::string_view name);
/// The constraints that a sheet of this name would hold, beside a sheet of choices.
SheetRole constraint_of_sheet_name(std::string_view name);

}  // namespace popmatch::detail
