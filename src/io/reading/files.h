// The files of one market, each opened once, and the part that each of their tables plays.
#pragma once

#include <map>
#include <optional>

#include "sheets/reading.h"

namespace popmatch::detail {

class Files {
 public:
  explicit Files(const ReadOptions& options) : options_(&options) {}

  /// Begins another reading of the same files, with no sheet used yet. The options must outlive it.
  void begin_again(const ReadOptions& options);

  /// Its bytes, which may not be decoded yet.
  const Input& peek(const Source& source) { return *load(source).input; }
  /// Decoded, unless it is a workbook.
  const Input& input(const Source& source) { return *open(source).input; }
  /// The table of a source that plays this part. `told.sheet` picks it; a CSV file has just one.
  const Table& table(const Source& source, const Source& told, SheetRole role);
  /// For a workbook that is the whole market: the sheet that plays this part, if one does.
  const Table* find_table(const Source& source, const Source& told, SheetRole role);

  /// For a part that no sheet of the workbook plays: throws `Error` if a hidden one seems to.
  void doubt_hidden_sheet(const Source& source, SheetRole role);
  /// Those about encodings, and about sheets that were never asked for.
  [[nodiscard]] std::vector<Message> warnings() const;

 private:
  struct File {
    std::unique_ptr<Input> input;
    std::vector<Table> tables;
    std::vector<SheetRole> roles;
    std::vector<bool> used;
    /// Whether it was decoded, or needs no decoding.
    bool is_open = false;
  };

  [[nodiscard]] std::string_view part_of(const Source& told, SheetRole role) const;
  File& load(const Source& source);
  File& open(const Source& source);
  File& with_tables(const Source& source);

  const ReadOptions* options_;
  /// Files go by their paths, and contents in memory by their parts.
  std::map<std::pair<std::string, std::string_view>, File> files_;
  std::vector<Message> warnings_;
  /// Whether spaces part the cells of the agents' table. Only then do they part those of the jobs'.
  bool is_spaced_ = false;
};

}  // namespace popmatch::detail
