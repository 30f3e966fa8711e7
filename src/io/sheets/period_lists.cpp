#include "sheets/period_lists.h"

#include <algorithm>
#include <map>

#include "sheets/candidate_columns.h"
#include "sheets/cell_lists.h"
#include "sheets/columns_of_periods.h"
#include "sheets/constraint_tables.h"
#include "sheets/doubts.h"
#include "sheets/evidence.h"
#include "sheets/header_words.h"
#include "sheets/told_options.h"

namespace popmatch::detail {
namespace {

struct PeriodBlock {
  std::string period;
  /// Each column with its position in the block, best first.
  std::vector<std::pair<Id, Column*>> places{};

  [[nodiscard]] Columns columns() const {
    Columns all;
    for (const auto& [position, column] : places) all.push_back(column);
    return all;
  }
};
using PeriodBlocks = std::vector<PeriodBlock>;

/// Which of a header's words gives the position of its choice. In "Day 1 choice 1" it is the last.
std::size_t word_of_position(const Texts& words, Id position) {
  std::size_t found = words.size();
  for (std::size_t at = 0; at < words.size(); ++at) {
    const std::string word = name_key(words[at]);
    if (position_in("ordinals", word) == position || position_in("german_choices", word) == position) {
      return at;
    }
    if (!all_digits(word) || parse_count(word) != position) continue;
    found = at;
    const bool has_suffix = at + 1 < words.size() && knows("suffixes", name_key(words[at + 1]));
    if (has_suffix || (at > 0 && knows("choices", name_key(words[at - 1])))) break;
  }
  return found;
}

/// What is left of a header without the words that ask for a choice: "Monday" of "Your 1st choice for
/// Monday".
std::string period_in_header(std::string_view header, Id position) {
  const Texts words = runs_in(header);
  const std::size_t numbering = position == kNone ? words.size() : word_of_position(words, position);
  std::string period;
  const char* end_of_kept = nullptr;
  for (std::size_t at = 0; at < words.size(); ++at) {
    const std::string word = name_key(words[at]);
    const bool asks = knows("choices", word) || knows("preferring", word) || knows("jobs", word) ||
                      knows("asking", word) || (knows("filler", word) && words[at] != "A");
    if (asks || at == numbering || (at == numbering + 1 && knows("suffixes", word))) {
      end_of_kept = nullptr;
      continue;
    }
    period += concat(end_of_kept == nullptr ? " " : between(end_of_kept, words[at].data()), words[at]);
    end_of_kept = words[at].data() + words[at].size();
  }
  std::replace(period.begin(), period.end(), '_', ' ');
  return tidy_name(period);
}

/// With `are_numbered` each block has a column for each choice, and otherwise one column with the whole list.
PeriodBlocks blocks_among(const Columns& columns, bool are_numbered) {
  PeriodBlocks blocks;
  PeriodNames periods;
  for (Column* column : columns) {
    const Id position = are_numbered ? understand_heading(column->header).position : kNone;
    if (are_numbered && position == kNone) continue;
    const std::string period = period_in_header(column->header, position);
    if (period.empty() || (!are_numbered && column->is(Meaning::kChoice) && all_digits(period))) continue;
    const Id block = periods.intern(period);
    if (block == blocks.size()) blocks.push_back({period});
    blocks[block].places.emplace_back(position, column);
  }
  for (PeriodBlock& block : blocks) std::sort(block.places.begin(), block.places.end());
  std::erase_if(blocks, [&](const PeriodBlock& block) {
    const auto share_a_position = [](const auto& a, const auto& b) { return a.first == b.first; };
    return (are_numbered && block.places[0].first != 1) ||
           std::adjacent_find(block.places.begin(), block.places.end(), share_a_position) !=
               block.places.end();
  });
  return blocks;
}

/// Ranks and words of a scale stand under the names of jobs, which may well be days.
Columns columns_that_may_name_jobs(ParsedTable& parsed) {
  const KnownNames& jobs = parsed.known_choices();
  return candidate_columns(parsed, [&](const Column& column) {
    if (column.header.empty() || column.holds_scale() || jobs.has(column.label)) return false;
    return !column.holds_numbers() || (column.is(Meaning::kChoice) && !column.heading.may_name_a_job) ||
           (column.heading.position != kNone && parsed.is_mostly_known(column, jobs));
  });
}

template <class Test>
PeriodBlocks blocks_that(PeriodBlocks blocks, Test test) {
  std::erase_if(blocks, [&](const PeriodBlock& block) { return !test(block); });
  return blocks.size() > 1 ? blocks : PeriodBlocks();
}

PeriodNames confirmed_periods(const Timetable& timetable) {
  return timetable.are_told || !timetable.look_ahead ? timetable.periods : timetable.look_ahead();
}

Location where_header_is(const ParsedTable& parsed) {
  return parsed.table.where(parsed.has_header() ? parsed.head.header : 0);
}

void begin_period_lists(ParsedTable& parsed) {
  Timetable& timetable = parsed.reading.timetable;
  timetable.has_lists = true;
  timetable.where_lists_are = where_header_is(parsed);
  parsed.periods.lists_of_each = std::max<Id>(timetable.periods.size(), 1);
}

Columns take_blocks(ParsedTable& parsed, const PeriodBlocks& blocks) {
  Columns all;
  for (const PeriodBlock& block : blocks) {
    const Id period =
        parsed.reading.timetable.add_period(block.period, where_header_is(parsed), kMostPeriods);
    for (const auto& [position, column] : block.places) {
      column->taken = true;
      column->period = period;
      column->heading.position = position;
      all.push_back(column);
    }
  }
  begin_period_lists(parsed);
  return all;
}

Columns take_told_blocks(ParsedTable& parsed, const Columns& told) {
  const Columns columns = told.empty() ? columns_that_may_name_jobs(parsed) : told;
  const auto is_a_period = [&](const PeriodBlock& block) {
    const Column& first = *block.places[0].second;
    return !told.empty() || first.heading.mentions_preferences || names_a_period(block.period) ||
           share_listing_known(parsed, first, parsed.known_choices()) > 0.5;
  };
  PeriodBlocks blocks = blocks_among(columns, true);
  if (blocks.size() < 2) blocks = blocks_that(blocks_among(columns, false), is_a_period);
  Columns taken = take_blocks(parsed, blocks);
  if (taken.empty() || taken.size() < told.size()) {
    parsed.fail(
        concat(parsed.setting("layout"),
               " says that there is a block of choices for each period, but the headers do not show "
               "which column belongs where. Write them as \"Mon 1\", \"Mon 2\", \"Tue 1\" and so on"));
  }
  return taken;
}

/// Whether some agent has rows for several periods, and in long rows begins its ranks or its jobs again.
bool lists_begin_again(const ParsedTable& parsed, const Naming& naming, const LayoutGuess& guess,
                       const Column& periods) {
  std::map<std::string, std::string> period_of_entry;
  for (Id row : parsed.first_rows(kEvidenceRows)) {
    const std::string name = name_key(naming.name_in(parsed.table, row));
    const std::string period = name_key(parsed.table.at(row, periods.index));
    const auto was_in_another = [&](const std::string& entry) {
      return period_of_entry.emplace(concat(name, "\n", entry), period).first->second != period;
    };
    if (guess.layout != Layout::kLong && was_in_another("")) return true;
    if (guess.layout != Layout::kLong) continue;
    if (was_in_another(name_key(parsed.table.at(row, guess.columns[0]->index)))) return true;
    const bool is_first = guess.columns.size() > 1 && guess.columns[1]->heading.numbers != Numbers::kScores &&
                          parsed.table.at(row, guess.columns[1]->index) == "1";
    if (is_first && was_in_another("\n")) return true;
  }
  return false;
}

/// Null unless the jobs' table or an option confirms it. In wide rows `doubt_merged_rows` then asks.
Column* confirmed_period_column(ParsedTable& parsed, const Naming& naming, const LayoutGuess& guess) {
  const Columns likely = likely_period_columns(parsed);
  if (likely.size() != 1) return nullptr;
  Column& column = *likely[0];
  const PeriodNames confirmed = confirmed_periods(parsed.reading.timetable);
  const std::vector<std::string> values = values_of(parsed, likely);
  const auto known =
      std::count_if(values.begin(), values.end(), [&](const auto& each) { return confirmed.has(each); });
  const bool is_confirmed = 2 * known > std::ssize(values);
  const bool is_long = guess.layout == Layout::kLong;
  // Long periods may follow each other, so that no name repeats in the first rows.
  const bool has_lists = lists_begin_again(parsed, naming, guess, column) ||
                         (!is_long && is_confirmed && most_names_repeat(parsed, naming));
  if (!has_lists) {
    // It only repeats what the jobs' table says of each job.
    if (is_confirmed && is_long) column.heading = {Meaning::kMetadata};
    return nullptr;
  }
  if (is_confirmed) return &column;
  if (!is_long) return nullptr;
  parsed.fail(
      concat("the choices begin again for each ", column.title(), ". Give ", parsed.giving(column, "period"),
             " for a job in each period, ",
             Setting{"where",
                     {column.option_value(), std::string(parsed.table.at(parsed.rows[0], column.index))},
                     parsed.sheet.part},
             " for one round of several, or ", parsed.ignoring(column), " to go on without it"));
}

}  // namespace

Columns take_period_blocks(ParsedTable& parsed, const Columns& told) {
  if (parsed.sheet.told.layout == Layout::kPeriods) return take_told_blocks(parsed, told);
  if (user_named_layout(parsed) || !parsed.has_header() || !parsed.with_role(Role::kPeriod).empty()) {
    return {};
  }
  const Columns columns = columns_that_may_name_jobs(parsed);
  const auto holds_jobs = [&](const PeriodBlock& block) {
    const Column& column = *block.places[0].second;
    return names_a_period(block.period) &&
           (column.heading.mentions_preferences ||
            share_listing_known(parsed, column, parsed.known_choices()) > 0.5);
  };
  PeriodBlocks blocks = blocks_among(columns, true);
  if (blocks.size() < 2) blocks = blocks_that(blocks_among(columns, false), holds_jobs);
  if (blocks.empty()) return {};
  const PeriodNames confirmed = confirmed_periods(parsed.reading.timetable);
  const PeriodBlocks sure =
      blocks_that(blocks, [&](const PeriodBlock& block) { return confirmed.has(block.period); });
  if (!sure.empty()) return take_blocks(parsed, sure);
  blocks = blocks_that(blocks, [](const PeriodBlock& block) { return names_a_period(block.period); });
  if (blocks.empty()) return {};
  parsed.fail(concat("there are choices for ", in_quotes(blocks[0].period), " and for ",
                     in_quotes(blocks[1].period), ". Give ", parsed.setting("layout", "periods"),
                     " for a job in each period. For one round of several, give ",
                     parsed.choosing(blocks[0].columns()), ", or ", parsed.choosing(blocks[1].columns())));
}

bool may_have_period_blocks(ParsedTable& parsed) {
  return parsed.sheet.owners == Who::kAgents &&
         blocks_among(columns_that_may_name_jobs(parsed), true).size() > 1;
}

void take_periods_of_rows(ParsedTable& parsed, const Naming& naming, const LayoutGuess& guess) {
  if (guess.layout == Layout::kTransposed) return;
  const Columns told = parsed.with_role(Role::kPeriod);
  refuse_several_told(parsed, told, "the periods");
  Column* column = told.empty() ? confirmed_period_column(parsed, naming, guess) : told[0];
  if (column == nullptr) return;
  column->taken = true;
  column->role = Role::kPeriod;
  parsed.periods.columns = {column};
  parsed.periods.of_list.assign(parsed.table.row_count(), 0);
  std::map<std::string_view, Id> period_of_text;
  for (Id row : parsed.rows) {
    const std::string_view text = parsed.table.at(row, column->index);
    const auto [known, is_new] = period_of_text.emplace(text, 0);
    if (is_new && periods_in_cell(text).size() != 1) {
      throw Error(concat(parsed.table.where(row), ": this row needs one period under ", column->title(),
                         ", not ", in_quotes(text)));
    }
    if (is_new) {
      known->second = parsed.reading.timetable.add_period(text, parsed.table.where(row), kMostPeriods);
    }
    parsed.periods.of_list[row] = known->second;
  }
  begin_period_lists(parsed);
}

IdLists join_period_lists(ParsedTable& parsed, Preferences preferences, Id agent_count) {
  // A tier, a period and a job.
  using Entry = std::array<Id, 3>;
  const Id period_count = parsed.periods.lists_of_each;
  const IdLists separate = to_lists(std::move(preferences), agent_count * period_count);
  IdLists joined;
  std::vector<Entry> entries;
  for (Id agent : below(agent_count)) {
    entries.clear();
    for (Id period : below(period_count)) {
      Id tier = 0;
      for (Id entry : separate.range(agent * period_count + period)) {
        if (!separate.tied(entry)) ++tier;
        entries.push_back({tier, period, separate.named(entry)});
      }
    }
    std::sort(entries.begin(), entries.end());
    Id last_tier = 0;
    for (const auto& [tier, period, job] : entries) {
      const bool is_tied = std::exchange(last_tier, tier) == tier;
      joined.entries.push_back(job | (is_tied ? kTied : 0));
      parsed.reading.timetable.period_of_entry.push_back(period);
    }
    joined.end_list();
  }
  return joined;
}

}  // namespace popmatch::detail
