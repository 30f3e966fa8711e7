#pragma once

#ifdef POPMATCH_BUILDING_CORE
#error "The core may not use the layer that reads and writes"
#endif

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "popmatch/compare.h"
#include "popmatch/market.h"
#include "popmatch/matching.h"
#include "popmatch/solve.h"
#include "popmatch/verify.h"

namespace popmatch {

/// How a table holds its lists. docs/layouts.md shows each.
enum class Layout { kAuto, kChoices, kMatrix, kTransposed, kLong, kList, kPeriods };

/// With ranks lower is better, and with scores higher.
enum class Numbers { kAuto, kRanks, kScores };

/// The part that a column plays.
enum class Role {
  kUnused,
  /// Left out on purpose, whatever it looks like.
  kIgnored,
  /// Carried into the outputs.
  kKept,
  kName,
  /// Choices, ranks, scores or grades.
  kChoices,
  // Of a job, or of its supervisor.
  kSeats,
  kMinimum,
  kMayClose,
  kSupervisor,
  kSupervisorCapacity,
  kSupervisorMinimum,
  kOpenJobs,
  /// Who may take the job: agents, or values of a column beside the agents. All others are banned from it.
  kEligible,
  /// Beside an agent, a job, or yes for its first choice. Beside a job, its agents.
  kPinned,
  // Of an agent: a label that its team shares, the names of its team-mates, and how many jobs it takes.
  kTeam,
  kPartners,
  kPlaces,
  /// Beside an agent, the jobs that it may not have. Beside a job, the agents who may not have it.
  kBanned,
  /// Beside a job, when it runs, or yes if it runs in the period of the header. Beside an agent's choices,
  /// the period that they are for.
  kPeriod,
  /// Beside an agent, those with whom it may not share a job.
  kApart,
  /// Beside a job, a limit on some of its agents, under a header such as "Max girls".
  kQuota,
};

/// What several rows of one name mean.
enum class Repeats {
  kAuto,
  /// Only the last counts.
  kLast,
  /// A job's seats add up.
  kAdd,
  /// Each row is a group of its own, and whoever chose the job likes them equally.
  kSeparate,
};

/// Whether the jobs' lines of a Glasgow file have capacities.
enum class Glasgow { kAuto, kHospitals, kMarriage };

/// A file, and for a table whatever detection cannot know.
struct Source {
  /// "-" is standard input.
  std::string path{};
  /// The file's bytes, if you have them already. Then `path` only names them in messages.
  std::optional<std::string> content{};
  std::string sheet{};
  Layout layout = Layout::kAuto;
  Numbers numbers = Numbers::kAuto;
  /// The header's line, counted from 1, or 0 if there is none.
  std::optional<std::uint32_t> header{};
  /// Columns go by their headers, or by their numbers from 1.
  std::string name_column{};
  /// Those that hold the preferences, capacities or grades.
  std::vector<std::string> columns{};
  /// Each is a column, and the part that it plays.
  std::vector<std::pair<std::string, Role>> roles{};
  /// Each is a column and a value. Only the rows that have them all are read.
  std::vector<std::pair<std::string, std::string>> where{};
  Repeats repeats = Repeats::kAuto;
};

/// A limit, for each job, on the agents who have one value in a column beside them.
struct GroupLimit {
  std::string column{};
  std::string value{};
  /// A count such as "3", a share of the job's seats such as "40%", or a column of the jobs' table.
  std::string limit{};
};

/// Give either `file` or `agents`. A source with no path and no content is not read.
struct ReadOptions {
  /// JSON, GraphMatching text, Glasgow text, PrefLib, long CSV, or a workbook with a sheet for each side.
  /// It may also be a work file, whose tables and settings the other options then add to or overrule.
  Source file{};
  Source agents{};
  Source jobs{};
  /// One order of merit for every job.
  Source priority{};
  Source capacities{};
  /// The seats of every job.
  std::optional<std::uint32_t> capacity{};
  Unranked unranked = Unranked::kDrop;
  /// What a table's numbers mean, where its headers and values do not say.
  Numbers numbers = Numbers::kAuto;
  /// A name that iconv knows. UTF-8, UTF-16 and Windows-1252 need none.
  std::string encoding{};
  /// Columns to go on without, such as those that state a constraint which popmatch cannot honour.
  std::vector<std::string> ignore_columns{};

  // Constraints. They add to any that the market has.
  Source supervisors{};
  Source pins{};
  Source bans{};
  Source teams{};
  /// Everybody, whether they answered or not.
  Source roster{};
  /// Single pairs, by name.
  std::vector<std::pair<std::string, std::string>> pin{};
  std::vector<std::pair<std::string, std::string>> ban{};
  /// The minimum of every job that has seats.
  std::optional<std::uint32_t> minimum{};
  /// Whether every job with a minimum may get nobody instead.
  bool may_close = false;
  /// How many different jobs every agent may take.
  std::optional<std::uint32_t> places{};

  /// For a grid of words, from best to worst: "Keen>Fine=Good>Meh".
  std::string scale{};
  std::vector<std::string> unacceptable{};
  /// Columns beside the agents to carry into the outputs.
  std::vector<std::string> keep_columns{};
  Glasgow glasgow = Glasgow::kAuto;
  /// Each is a spelling among the choices, and the job that it means.
  std::vector<std::pair<std::string, std::string>> merge{};

  /// Every job runs in each of these periods: "Mon,Tue", or their number.
  std::string periods{};
  /// Whether an agent may have one job in several periods.
  bool same_job_again = false;
  /// Columns beside the agents. No value of one gets more than its share of any job's seats, rounded up.
  std::vector<std::string> balance{};
  std::vector<GroupLimit> at_most{};
  /// These bind only the jobs that have anybody.
  std::vector<GroupLimit> at_least{};
  /// Each is two agents who never share a job.
  std::vector<std::pair<std::string, std::string>> apart{};

  /// A column beside the agents whose values say who is served first: "Year", or "Year=Senior,Junior".
  std::string served_first{};
  /// Agents who leave the market, with all that is said of them.
  std::vector<std::string> withdraw{};
  /// Jobs that get no seats, and need nobody.
  std::vector<std::string> close{};
  /// Whether `merge` may have spellings that nobody chose, since they are meant for `read_earlier`.
  bool merge_is_also_for_earlier = false;

  /// Each is a job and its size, which overrules all else but `close`: "12" for its seats alone, "4-12" for
  /// its minimum too, or "0,4-12" if it may get nobody instead. Of two for one job, the later counts.
  std::vector<std::pair<std::string, std::string>> seats{};
  /// More rows for the agents' table, under the same headers. They replace the earlier rows of their agents.
  Source late{};
  /// What the reports call an agent and a job, in the singular. The headers decide where one is empty.
  std::pair<std::string, std::string> nouns{};
};

/// An allocation that was made before the market changed.
struct EarlierAllocation {
  /// For `Aims::from`.
  std::vector<EarlierPlacement> placements{};
  /// Such as for a name that seems to have been respelt since.
  std::vector<std::string> warnings{};
};

/// What the web page saves as a work file. docs/formats.md describes it.
struct SavedWork {
  std::string title{};
  std::string date{};
  /// Its tables, as contents in memory, and its settings.
  ReadOptions read{};
  /// For `allocate`, once `read_earlier` has filled in `aims.from`.
  SolveOptions solve{};
  /// For `read_earlier`: the allocation that was published, or else an earlier one among its files.
  std::optional<Source> earlier{};
  /// For `read_result`: the allocation that the page showed, if that was up to date.
  std::optional<Source> result{};
};

/// Throws `Error` unless it is a work file. Its tables are not read yet.
[[nodiscard]] SavedWork read_work(const Source& source);

/// Throws `Error` with the file, line and cause of each problem.
[[nodiscard]] Market read(const ReadOptions& options);
[[nodiscard]] Market read(const std::string& path);

/// Reads a saved result's matching, or a table of agents and jobs. Throws `Error` unless it is a matching
/// of this market.
[[nodiscard]] NamedMatching read_matching(const Market& market, const Source& source);

/// Reads a saved result, a timetable, or a table of agents and jobs. Names that the market no longer has stay
/// as they were written. Each of `merge` is a job's earlier name and its present one; those with which the
/// market was read apply too.
[[nodiscard]] EarlierAllocation read_earlier(
    const Market& market, const Source& source,
    const std::vector<std::pair<std::string, std::string>>& merge = {});

/// Reads a result that was saved as JSON. Throws `Error` if one of its claims does not hold.
[[nodiscard]] Result read_result(const Market& market, const Source& source);

/// Judges the matching in a file, and checks a saved result's claims. What does not fit the market is
/// among the verdict's problems; only a file that cannot be read throws `Error`.
[[nodiscard]] Verdict verify_file(const Market& market, const Source& source,
                                  const VerifyOptions& options = {});

}  // namespace popmatch
