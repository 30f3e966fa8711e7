// One reading of the files, with one set of options.
#pragma once

#include <optional>

#include "reading/files.h"
#include "reading/judge.h"

namespace popmatch::detail {

/// How far a reading got.
struct Attempt {
  /// What stopped it, if anything did.
  std::optional<Message> error{};
  /// The market, unless it stopped or read only a sample.
  std::optional<Draft> draft{};
  /// The agents' table, once it is found, and the judgement of its lists, once they are read.
  const Table* table = nullptr;
  std::optional<Judgement> judgement{};
  /// The cells of the tables that it took up.
  std::size_t cells = 0;
};

/// A trial reads only the first rows of a long table of agents, and looks harder for flaws.
enum class Purpose { kMarket, kTrial };

/// `tables`, unless it is null, is told how each table was understood.
Attempt attempt_reading(const ReadOptions& options, Files& files, Purpose purpose,
                        std::vector<TableReading>* tables = nullptr);

/// The table's first rows, if it has too many for a trial. They view the cells of the whole.
std::optional<Table> sample_for_trials(const Table& table);

/// What the user said about the agents' table.
const Source& told_of_agents(const ReadOptions& options);

}  // namespace popmatch::detail
