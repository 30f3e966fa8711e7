// What every reader produces: lists by name, each name with the position where it was first seen.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "base/error_list.h"
#include "market/draft.h"
#include "market/named_constraints.h"

namespace popmatch::detail {

/// A position in a source, in whatever terms that source likes.
using Position = std::uint64_t;
/// Says where a position is, such as line 5 of choices.csv. It is only called for an error.
using Locator = std::function<Message(Position)>;

struct CitedNames {
  NameTable table;
  /// Empty where the reader has checked the names itself.
  Array<Position> positions;

  Id intern(std::string_view name, Position position) {
    const Id id = table.intern(name);
    if (id == positions.size()) positions.push_back(position);
    return id;
  }
};

/// Collects names and interns them in batches. Each name must stay in memory until `flush`.
class NameBatch {
 public:
  NameBatch(CitedNames& names, Array<Id>& ids) : names_(names), ids_(ids) {}

  /// The name's id will be appended to `ids`, with `mark` added.
  void push(std::string_view name, Position position, Id mark = 0) {
    waiting_[count_] = name;
    positions_[count_] = position;
    marks_[count_] = mark;
    if (++count_ == kSize) flush();
  }
  void flush();
  /// The size that `ids` will have after a flush.
  [[nodiscard]] Id total() const { return size_of(ids_) + count_; }

 private:
  static constexpr Id kSize = 512;
  CitedNames& names_;
  Array<Id>& ids_;
  std::vector<std::string_view> waiting_ = std::vector<std::string_view>(kSize);
  std::vector<Position> positions_ = std::vector<Position>(kSize);
  std::vector<Id> marks_ = std::vector<Id>(kSize);
  Id count_ = 0;
};

struct NamedLists {
  CitedNames owners;
  /// Absent when the entries are already ids of the other side's owners.
  std::optional<CitedNames> choices = CitedNames{};
  IdLists lists;
  Locator locate;
};

struct SeatTable {
  CitedNames jobs;
  /// `kNone` where the job is only declared.
  Array<Id> seats;
  Locator locate;
};

struct MeritTable {
  CitedNames agents;
  /// Lower is better.
  Array<Id> tier;
  Locator locate;
};

struct NamedMarket {
  NamedLists agents;
  std::optional<NamedLists> jobs;
  /// Owners in `jobs` that like all their applicants equally.
  std::vector<Id> indifferent_jobs;
  /// The seats of the owners in `jobs`, or else of the agents' choices; `kNone` where none are stated.
  Array<Id> seats;
  std::vector<SeatTable> seat_tables;
  /// Whether the agents' choices are jobs even where a seat table leaves them out.
  bool choices_define_jobs = false;
  std::optional<MeritTable> merit;
  std::optional<Id> default_seats;
  Unranked unranked = Unranked::kDrop;
  NamedConstraints constraints;
  /// If set, two names with the same key are one name.
  std::function<std::string(std::string_view)> key_of;
  std::vector<Message> warnings;
  std::vector<std::string> notes;
};

/// Finds names as they are spelt, and failing that by their keys.
class NameFinder {
 public:
  NameFinder(const NameTable& known, std::function<std::string(std::string_view)> key_of)
      : known_(known), key_of_(std::move(key_of)) {}

  /// `kNone` for a name that is unknown, or that could be either of two.
  Id find(std::string_view name);

 private:
  const NameTable& known_;
  std::function<std::string(std::string_view)> key_of_;
  NameTable keys_;
  Array<Id> id_of_key_;
  Id keyed_ = 0;
};

/// "position: message", or the message alone where there is no position to name.
Message located(const Locator& locate, Position position, const Message& message);

}  // namespace popmatch::detail
