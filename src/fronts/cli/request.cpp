// The options of every command. Only this file and help.cpp see CLI11, which is slow to compile.
#include "cli/request.h"

#include <CLI/CLI.hpp>
#include <charconv>
#include <locale>
#include <sstream>

#include "base/error_list.h"
#include "cli/help.h"
#include "reading/names.h"

namespace popmatch::cli {
namespace {

using detail::concat;
using detail::in_quotes;
using detail::Takes;

constexpr const char* kExamples = R"(Examples:
  popmatch allocate --agents choices.csv --capacities seats.csv -o allocation.xlsx
  popmatch solve market.json --rule fully-popular
  popmatch verify market.json --matching last-year.csv
  popmatch compare --agents students.csv --jobs projects.csv -o comparison.html

`popmatch COMMAND --help` lists a command's options. The exit status is 0 for an
answer, 1 if no such matching exists, 2 for bad input, 3 for undecided, and 70 for
a failed internal check.)";

/// Whether all of the text is a number, which is then put into `parsed`.
template <class Number>
bool parse_number(const std::string& text, Number& parsed) {
  if constexpr (std::is_integral_v<Number>) {
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), parsed);
    return error == std::errc() && end == text.data() + text.size();
  } else {
    // libc++ has from_chars for fractions only from version 20.
    std::istringstream stream(text);
    stream.imbue(std::locale::classic());
    stream >> std::noskipws >> parsed;
    return !stream.fail() && stream.eof();
  }
}

/// Adds options under one heading. Values are parsed here, since CLI11 would take 010 for octal.
struct Options {
  CLI::App& app;
  std::string group;

  CLI::Option* text(const std::string& name, const std::string& type, const std::string& help,
                    const std::function<void(const std::string&)>& take) const {
    return app.add_option_function<std::string>(name, take, help)->type_name(type)->group(group);
  }
  void text(const std::string& name, const std::string& type, const std::string& help,
            std::string& into) const {
    text(name, type, help, [&into, name](const std::string& value) {
      if (value.empty()) throw Error(concat(name, " is given an empty value"));
      into = value;
    });
  }
  CLI::Option* texts(const std::string& name, const std::string& type, const std::string& help,
                     std::vector<std::string>& into) const {
    return app.add_option(name, into, help)->type_name(type)->group(group)->allow_extra_args(false);
  }
  void flag(const std::string& name, const std::string& help, const std::function<void()>& take) const {
    app.add_flag_callback(name, take, help)->group(group);
  }

  template <class Number, class Target>
  void number(const std::string& name, const std::string& help, Target& into) const {
    text(name, "N", help, [&into, name](const std::string& value) {
      Number parsed{};
      if (!parse_number(value, parsed)) {
        throw Error(concat(name, " must be ",
                           std::is_integral_v<Number> ? concat("a whole number, not negative and below 2^",
                                                               std::to_string(8 * sizeof(Number)))
                                                      : "a number",
                           ", not ", in_quotes(value)));
      }
      into = parsed;
    });
  }

  template <class Enum, class Target>
  void choice(const std::string& name, const std::string& type, const std::string& help, Target& into) const {
    const std::string values = detail::listed(detail::all_names<Enum>(), 0, "or");
    text(name, type, concat(values, help.empty() ? "" : ".\n", help),
         [&into, name](const std::string& value) { into = detail::parse_name<Enum>(value, name); });
  }

  template <class Second>
  void pairs(const std::string& name, const std::string& help,
             std::vector<std::pair<std::string, Second>>& into, const std::string& type = "AGENT JOB") const {
    const auto take = [&into, name, type](const CLI::results_t& names) {
      if (names.size() % 2 != 0) throw Error(concat(name, " takes two values: ", type));
      for (std::size_t at = 0; at < names.size(); at += 2) {
        if constexpr (std::is_enum_v<Second>) {
          into.emplace_back(names[at],
                            detail::parse_name<Second>(names[at + 1], concat("the second value of ", name)));
        } else {
          into.emplace_back(names[at], names[at + 1]);
        }
      }
      return true;
    };
    app.add_option(name, take, help)
        ->type_name(type)
        ->group(group)
        ->type_size(2)
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  }

  void limits(const std::string& name, const std::string& help, std::vector<GroupLimit>& into) const {
    const auto take = [&into, name](const CLI::results_t& words) {
      if (words.size() % 3 != 0) throw Error(concat(name, " takes three values: COLUMN VALUE N"));
      for (std::size_t at = 0; at < words.size(); at += 3) {
        into.push_back({words[at], words[at + 1], words[at + 2]});
      }
      return true;
    };
    app.add_option(name, take, help)
        ->type_name("COLUMN VALUE N")
        ->group(group)
        ->type_size(3)
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  }
};

void add_table_options(const Options& add, const std::string& prefix, Source& source, bool has_layouts,
                       bool has_numbers) {
  add.text(prefix + "sheet", "NAME", "The sheet of a workbook.", source.sheet);
  if (has_layouts) add.choice<Layout>(prefix + "layout", "LAYOUT", "", source.layout);
  if (has_numbers) {
    add.choice<Numbers>(prefix + "numbers", "KIND", "Overrules this table's headers and values.",
                        source.numbers);
  }
  add.number<std::uint32_t>(prefix + "header", "The header's line, or 0 for none.", source.header);
  add.text(prefix + "name-column", "COLUMN", "The column of names, by header or by number.",
           source.name_column);
  add.texts(prefix + "column", "COLUMN",
            "A column to read, or a range such as 6-9, best choice first. Repeat it.", source.columns);
  add.pairs(prefix + "role", "The part that a column plays, such as minimum, team or ignored.", source.roles,
            "COLUMN ROLE");
  add.pairs(prefix + "where", "Read only the rows with this value, such as one round.", source.where,
            "COLUMN VALUE");
  add.choice<Repeats>(prefix + "repeats", "HOW", "What several rows of one name mean.", source.repeats);
}

void add_constraint_options(const Options& add, ReadOptions& read) {
  add.number<std::uint32_t>("--places", "Every agent takes up to so many jobs. Otherwise 1.", read.places);
  add.number<std::uint32_t>("--minimum", "Every job gets at least so many.", read.minimum);
  add.flag("--may-close", "A job with a minimum may get nobody instead.", [&read] { read.may_close = true; });
  const auto add_table = [&](const std::string& name, const std::string& help, Source& source) {
    add.text(name, "FILE", help, source.path);
    add_table_options({add.app, ""}, name + "-", source, false, false);
  };
  add_table("--supervisors", "Each supervisor's limits, and perhaps jobs and ranking.", read.supervisors);
  add_table("--pins", "Pairs that are settled beforehand.", read.pins);
  add.pairs("--pin", "One such pair. Repeat it.", read.pin);
  add_table("--bans", "Pairs that are not to be had.", read.bans);
  add.pairs("--ban", "One such pair. Repeat it.", read.ban);
  add_table("--teams", "Agents who go to one job together.", read.teams);
  add_table("--roster", "Everybody, whether they answered or not.", read.roster);
}

void add_timetable_options(const Options& add, ReadOptions& read) {
  add.text("--periods", "NAMES", "Every job runs in each: \"Mon,Tue\", or their number.", read.periods);
  add.flag("--same-job-again", "An agent may have one job in several periods.",
           [&read] { read.same_job_again = true; });
  add.texts("--balance", "COLUMN", "No value of this column gets more than its share of a job. Repeat it.",
            read.balance);
  add.limits("--at-most", "So many with this value in each job, or a share such as 40%. Repeat it.",
             read.at_most);
  add.limits("--at-least", "Likewise, in each job that has anybody.", read.at_least);
  add.pairs("--apart", "Two agents who never share a job. Repeat it.", read.apart, "AGENT AGENT");
}

void add_change_options(const Options& add, ReadOptions& read) {
  add.text("--served-first", "COLUMN", "Serve its values in turn. Give their order as in Year=Senior,Junior.",
           read.served_first);
  add.texts("--withdraw", "AGENT", "Go on without this agent. Repeat it.", read.withdraw);
  add.texts("--close", "JOB", "Give this job no seats, and no minimum. Repeat it.", read.close);
  add.pairs("--seats", "One job's seats: 12, with a minimum 4-12, or 0,4-12 if it may close. Repeat it.",
            read.seats, "JOB SIZE");
  add.text("--late", "FILE", "More rows for the agents' table. They replace earlier answers.",
           read.late.path);
  const Options hidden{add.app, ""};
  hidden.text("--late-sheet", "NAME", "The sheet of a workbook.", read.late.sheet);
  hidden.number<std::uint32_t>("--late-header", "The header's line, or 0 for none.", read.late.header);
}

void add_market_options(CLI::App& command, ReadOptions& read) {
  const Options add{command, "The market"};
  command
      .add_option(
          "FILE", read.file.path,
          "JSON, GraphMatching text, Glasgow text, PrefLib, CSV, a workbook or the page's saved work; "
          "- is standard input.")
      ->type_name("");
  add.text("--agents", "FILE", "The agents' choices, as a CSV file, or an xlsx or ods workbook.",
           read.agents.path);
  add.text("--jobs", "FILE", "The jobs' rankings of the agents.", read.jobs.path);
  add.text("--priority", "FILE", "One order of merit for every job.", read.priority.path);
  add.text("--capacities", "FILE", "Each job's seats.", read.capacities.path);
  add.number<std::uint32_t>("--capacity", "The seats of every job. Otherwise 1.", read.capacity);
  add.choice<Unranked>("--unranked", "WHAT", "With last, a job accepts applicants whom it left out.",
                       read.unranked);
  const auto mean = [&read](Numbers numbers) {
    return [&read, numbers] {
      if (std::exchange(read.numbers, numbers) != Numbers::kAuto) {
        throw Error(
            "give --ranks or --scores, not both; --numbers and --jobs-numbers speak of one table each");
      }
    };
  };
  add.flag("--ranks", "In a table that does not say, lower is better.", mean(Numbers::kRanks));
  add.flag("--scores", "In a table that does not say, higher is better.", mean(Numbers::kScores));
  add.text("--encoding", "NAME", "For text that is not UTF-8, UTF-16 or Windows-1252.", read.encoding);
  add.texts("--ignore-column", "COLUMN", "Go on without this column. Repeat it.", read.ignore_columns);
  add.texts("--keep-column", "COLUMN", "Carry this column of the agents into the outputs. Repeat it.",
            read.keep_columns);
  add.pairs("--merge", "Read a misspelt choice as this job. Repeat it.", read.merge, "SPELLING JOB");
  add.text("--scale", "ORDER", "For a grid of words, best first: \"Keen>Fine=Good>Meh\".", read.scale);
  add.texts("--unacceptable", "WORD", "A word of that grid that refuses a job. Repeat it.",
            read.unacceptable);
  command.add_option("--nouns", read.nouns, "Your words for them, in the singular, such as pupil workshop.")
      ->type_name("AGENT JOB")
      ->group(add.group);
  add.choice<Glasgow>("--glasgow", "VARIANT", "For a Glasgow file that fits both.", read.glasgow);
  add_table_options({command,
                     "The agents' table, where detection cannot know (for the others: --jobs-sheet, "
                     "--priority-column, ...)"},
                    "--", read.agents, true, true);
  const Options hidden{command, ""};
  add_table_options(hidden, "--jobs-", read.jobs, true, true);
  add_table_options(hidden, "--priority-", read.priority, false, true);
  add_table_options(hidden, "--capacities-", read.capacities, false, false);
  add_constraint_options({command, "Constraints"}, read);
  add_timetable_options({command, "Periods and quotas"}, read);
  add_change_options({command, "Who goes first, and late changes"}, read);
}

void add_output_options(CLI::App& command, Request& request) {
  const Options add{command, "Output"};
  add.text("-o,--output", "FILE", "Write here; the ending picks the format.", request.output);
  const bool writes_market = request.command == Command::kConvert || request.command == Command::kGenerate;
  add.text(
      "--format", "FORMAT",
      writes_market ? "json, csv, or text for GraphMatching's format." : "text, csv, json, html or xlsx.",
      [&request](const std::string& name) {
        request.write.format = detail::parse_name<Format>(name, "--format");
      });
  if (request.command == Command::kAllocate || request.command == Command::kSolve) {
    add.choice<Handout>("--handout", "KIND", "Write it in place of the report.", request.write.handout);
  }
  if (!writes_market && request.command != Command::kInspect) {
    add.text("--title", "TEXT", "Your heading for the output.", request.write.title);
    add.text("--date", "TEXT", "A date to show under it.", request.write.date);
  }
  add.number<std::uint64_t>("--seed", "Keys the lottery and all that is random. Otherwise 0.",
                            request.solve.seed);
  add.flag("-q,--quiet", "No notes, warnings or progress.", [&request] { request.quiet = true; });
}

void add_effort(const Options& add, Request& request) {
  add.number<std::uint32_t>("--effort", "How long to search, in work rather than seconds. Otherwise 10.",
                            request.solve.effort);
}

/// Bash completion and the manual page are made from these lines.
std::string rules_help() {
  std::size_t longest_name = 0;
  for (const detail::RuleRow& row : detail::all_rules()) {
    longest_name = std::max(longest_name, row.name.size());
  }
  std::string help = "Rules:\n";
  for (const detail::RuleRow& row : detail::all_rules()) {
    help += concat("  ", row.name, std::string(longest_name - row.name.size(), ' '), "   ", row.summary,
                   row.rule == SolveOptions{}.rule ? " The default.\n" : "\n");
  }
  return help;
}

std::string for_rules(Takes what, std::string_view help) {
  return concat("For ", detail::rules_that([=](const detail::RuleRow& row) { return row.takes(what); }), ": ",
                help);
}

void add_aims(const Options& add, Request& request) {
  const Options aims{
      add.app, request.command == Command::kAllocate ? "Aims (all, least and use unless told)" : "Aims"};
  Aims& asked = request.solve.aims;
  aims.choice<Placing>("--place", "WHOM", "With all, only matchings that place as many as possible count.",
                       asked.place);
  aims.text("--worst-rank", "RANK", "any, least or a number.\nleast is the best that costs no place.",
            [&asked](const std::string& name) {
              asked.worst_rank = detail::parse_worst_rank(name, "--worst-rank");
            });
  aims.choice<Ties>("--ties", "HOW", "With use, ties make room instead of being broken beforehand.",
                    asked.ties);
  aims.choice<Even>("--even", "WHOSE", "Make their loads as even as possible.", asked.even);
  aims.text("--from", "FILE", "An earlier result or table. As few as possible are moved.", request.from.path);
  aims.text("--from-sheet", "NAME", "Its sheet, in a workbook.", request.from.sheet);
  aims.text("--from-column", "COLUMN", "Its column of jobs, by header or by number.",
            [&request](const std::string& column) { request.from.columns = {column}; });
}

void add_solve_options(const Options& add, Request& request) {
  add.text("--rule", "RULE", "One of the rules below.", [&request](const std::string& name) {
    request.solve.rule = detail::parse_name<Rule>(name, "--rule");
    request.names_rule = true;
  });
  add.app.footer(concat(rules_help(), "\n", add.app.get_footer()));
  add.choice<Prefer>(
      "--prefer", "WHAT",
      for_rules(Takes::kPrefer, "with size, placing more agents comes before the agent margin."),
      request.solve.prefer);
  add.choice<Optimal>("--optimal", "SIDE", for_rules(Takes::kOptimal, "the side that does best."),
                      request.solve.optimal);
  add.pairs("--force", for_rules(Takes::kForce, "a pair to hold."), request.force);
  add.pairs("--forbid", for_rules(Takes::kForbid, "a pair to avoid. Repeat it."), request.forbid);
  add_effort(add, request);
  add.flag("--explain", "Print the proof too, or the whole reason why none exists.",
           [&request] { request.write.explain = true; });
  add.text("--why", "NAME", "Explain one agent's or one job's outcome.",
           [&request](const std::string& name) { request.write.why = name; });
  add.flag("--fill", "Give the unplaced the leftover seats by lottery.",
           [&request] { request.solve.fill = true; });
  add.flag("--trace", for_rules(Takes::kTrace, "show each step of the paper's Algorithm 1."),
           [&request] { request.solve.trace = true; });
  add_aims(add, request);
}

void add_matching_options(const Options& add, Source& table) {
  add.text("--matching-sheet", "NAME", "Its sheet, in a workbook.", table.sheet);
  add.text("--matching-column", "COLUMN", "Its column of jobs, by header or by number.",
           [&table](const std::string& column) { table.columns = {column}; });
}

void add_verify_options(const Options& add, Request& request) {
  add.texts("--matching", "FILE", "A saved result, or a table of agents and jobs.", request.matchings)
      ->required()
      ->multi_option_policy(CLI::MultiOptionPolicy::Throw)
      ->expected(1);
  add_matching_options(add, request.matching_table);
  add.texts("--require", "PROPERTY",
            "stable, popular, agent-popular or fully-popular.\nExit with status 1 without it.",
            request.required);
  add_aims(add, request);
}

void add_all_figures(const Options& add, Request& request) {
  add.flag("--explain", "Also print all the figures, and the head-to-head votes.",
           [&request] { request.write.explain = true; });
}

void add_compare_options(const Options& add, Request& request) {
  add.texts("--matching", "FILE", "A matching of your own. Repeat it.", request.matchings);
  add_matching_options(add, request.matching_table);
  add_effort(add, request);
  add_all_figures(add, request);
}

void add_elect_options(const Options& add, Request& request) {
  add.texts("--matching", "FILE", "A saved result, or a table of agents and jobs. Give it twice.",
            request.matchings);
  add_matching_options(add, request.matching_table);
  add_all_figures(add, request);
}

void add_generate_options(const Options& add, Request& request) {
  GenerateOptions& options = request.generate;
  add.choice<Family>("--family", "FAMILY", "The last two have a fully popular matching.", options.family);
  add.number<std::uint32_t>("--agents", "How many agents. Otherwise 100.", options.agents);
  add.number<std::uint32_t>("--jobs", "How many jobs. Otherwise enough to seat everybody.", options.jobs);
  add.number<std::uint32_t>("--seats", "The seats of each job.", options.seats);
  add.number<std::uint32_t>("--list-length", "The choices of each agent. Otherwise 10.", options.list_length);
  add.number<double>("--ties", "The chance, from 0 to 1, that an entry ties with the one before.",
                     options.ties);
  add.flag("--one-sided", "The jobs rank nobody.", [&options] { options.one_sided = true; });
}

bool is_named(const CLI::App& command, const std::string& name) {
  const CLI::Option* option = command.get_option_no_throw(name);
  return option != nullptr && option->count() > 0;
}

struct Subcommand {
  Command command;
  const char* name;
  const char* job;
  const char* example;
  void (*add_options)(const Options&, Request&);
};

constexpr std::array<Subcommand, 10> kSubcommands{{
    {Command::kAllocate, "allocate",
     "Place as many as possible, at the best worst rank, and hardest to outvote.",
     "--agents choices.csv --capacity 4 -o allocation.xlsx", add_solve_options},
    {Command::kSolve, "solve", "Compute a matching, or prove that there is none.",
     "market.json --rule stable -o matching.csv", add_solve_options},
    {Command::kVerify, "verify", "Judge any matching, or check a saved result.",
     "market.json --matching result.json --require popular", add_verify_options},
    {Command::kCompare, "compare", "Show what other rules would gain and lose.",
     "market.json --matching last-year.csv -o comparison.html", add_compare_options},
    {Command::kElect, "elect", "Hold the vote between two matchings.",
     "market.json --matching this.csv --matching that.csv", add_elect_options},
    {Command::kHalfIntegral, "half-integral", "Compute a popular half-integral matching.", "market.json",
     nullptr},
    {Command::kPairs, "pairs", "List the pairs of some stable, or some popular, matching.", "market.json",
     nullptr},
    {Command::kConvert, "convert", "Print the market as it was understood.",
     "--agents choices.csv --jobs projects.csv -o market.json", nullptr},
    {Command::kInspect, "inspect", "Print how each table is read, or what is in doubt, as JSON.",
     "--agents choices.csv --capacities seats.csv", nullptr},
    {Command::kGenerate, "generate", "Write a seeded random market.",
     "--family planted --agents 1000 --seed 7 -o market.txt", add_generate_options},
}};

}  // namespace

Request parse(const std::vector<std::string>& arguments) {
  Request request;
  CLI::App app("popmatch gives agents jobs from ranked preferences, and proves its answers.", "popmatch");
  app.footer(kExamples);
  app.set_version_flag("--version", concat("popmatch ", version()));
  app.require_subcommand(0, 1);
  for (const Subcommand& each : kSubcommands) {
    CLI::App& command = *app.add_subcommand(each.name, each.job);
    if (arguments.empty() || arguments[0] != each.name) continue;
    request.command = each.command;
    command.footer(concat("Example:\n  popmatch ", each.name, " ", each.example));
    if (each.add_options != nullptr) each.add_options({command, "Options"}, request);
    add_output_options(command, request);
    if (each.command != Command::kGenerate) add_market_options(command, request.read);
  }
  if (request.command == Command::kPrint && (arguments.empty() || !arguments[0].starts_with('-'))) {
    throw Error(concat(
        arguments.empty() ? "a command is needed" : concat("there is no command ", in_quotes(arguments[0])),
        ": allocate, solve, verify, compare, elect, half-integral, pairs, convert, inspect or generate. See "
        "popmatch --help"));
  }
  try {
    app.parse(std::vector<std::string>(arguments.rbegin(), arguments.rend()));
  } catch (const CLI::Success& success) {
    request.command = Command::kPrint;
    request.text = success.get_name() == "CallForVersion" ? concat(success.what(), "\n") : help_of(app);
  } catch (const CLI::ParseError& error) {
    throw Error(concat(detail::printable(error.what()), ". See popmatch ",
                       request.command == Command::kPrint ? "" : concat(arguments[0], " "), "--help"));
  }
  if (request.command == Command::kPrint && request.text.empty()) {
    throw Error("the command comes first. See popmatch --help");
  }
  for (const CLI::App* command : app.get_subcommands()) {
    request.names_seed = is_named(*command, "--seed");
    request.names_effort = is_named(*command, "--effort");
  }
  const Source& from = request.from;
  if (from.path.empty() && (!from.sheet.empty() || !from.columns.empty())) {
    throw Error("--from-sheet and --from-column describe the file of --from, but there is none");
  }
  request.read.merge_is_also_for_earlier = !from.path.empty();
  return request;
}

}  // namespace popmatch::cli
