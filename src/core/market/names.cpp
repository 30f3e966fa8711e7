#include "market/names.h"

#include <algorithm>
#include <array>
#include <numeric>

#include "base/random.h"
#include "base/words.h"
#include "market/limits.h"
#include "popmatch/error.h"

namespace popmatch::detail {
namespace {

std::string lower_ascii(std::string_view text) {
  std::string lower(text.substr(0, 64));
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

/// Edits from `a` to `b`, or `enough` if there are at least that many.
std::size_t edit_distance(std::string_view a, std::string_view b, std::size_t enough) {
  if (std::max(a.size(), b.size()) - std::min(a.size(), b.size()) >= enough) return enough;
  std::array<std::size_t, 65> row{};
  std::iota(row.begin(), row.end(), 0);
  for (char letter : a) {
    std::size_t diagonal = row[0]++;
    std::size_t least = row[0];
    for (std::size_t at = 1; at <= b.size(); ++at) {
      const std::size_t replaced = diagonal + (letter == b[at - 1] ? 0 : 1);
      diagonal = row[at];
      row[at] = std::min({replaced, row[at] + 1, row[at - 1] + 1});
      least = std::min(least, row[at]);
    }
    if (least >= enough) return enough;
  }
  return row[b.size()];
}

}  // namespace

void Names::push_back(std::string_view name) {
  if (ends_.size() >= kMaxNames || text_.size() + name.size() >= kNone) {
    throw Error(
        concat("a side has more than ", number(kMaxNames), " names or 4 GiB of them, which is the limit"));
  }
  text_.insert(text_.end(), name.begin(), name.end());
  ends_.push_back(size_of(text_));
}

bool Names::is_ascii() const {
  char bits = 0;
  for (char c : text_) bits = static_cast<char>(bits | c);
  return (bits & 0x80) == 0;
}

NameTable::NameTable(Names names) : names_(std::move(names)) { hash_all_names(); }

void NameTable::hash_all_names() {
  numbering_.reset();
  make_room(std::max<std::size_t>(size(), expected_));
  for (Id id : below(size())) {
    if (id + kInFlight < size()) static_cast<void>(start(names_[id + kInFlight]));
    const Search search = start(names_[id]);
    Slot& slot = slots_[locate(search)];
    if (slot.tail == 0) slot = {search.head, search.tail, id};
  }
}

Names NameTable::take_names() && {
  slots_ = Array<Slot>(kBucket);
  numbering_.reset();
  return std::move(names_);
}

std::uint64_t NameTable::hash_of_long(std::string_view name) {
  std::uint64_t hash = hash_seed() + name.size();
  for (std::size_t at = 0; at + 8 < name.size(); at += 8) {
    hash = scramble(hash ^ load<std::uint64_t>(name.data() + at));
  }
  return scramble(hash ^ load<std::uint64_t>(name.data() + name.size() - 8));
}

void NameTable::reserve(std::size_t count, std::size_t bytes) {
  if (bytes > 0) names_.reserve(count, bytes);
  expected_ = count;
}

void NameTable::make_room(std::size_t count) {
  if (count * 8 < slots_.size() * 5) return;
  Array<Slot> old(std::max(count * 2, slots_.size() * 2) + 16);
  old.swap(slots_);
  for (const Slot& slot : old) {
    if (slot.tail == 0) continue;
    std::size_t at = home_of(slot.head, slot.tail);
    while (slots_[at].tail != 0) at = at + 1 == slots_.size() ? 0 : at + 1;
    slots_[at] = slot;
  }
}

Id NameTable::intern(std::string_view name) {
  if (numbering_ || size() == 0) {
    Id id = kNone;
    intern_all({&name, 1}, &id);
    return id;
  }
  make_room(std::max<std::size_t>(size() + 1, expected_));
  const Search search = start(name);
  Slot& slot = slots_[locate(search)];
  if (slot.tail == 0) {
    names_.push_back(name);
    slot = {search.head, search.tail, size() - 1};
  }
  return slot.id;
}

Id NameTable::intern_numbered(std::span<const std::string_view> names, Id* ids) {
  if (size() == 0 && !names.empty()) numbering_ = Numbering::starting_with(names[0]);
  Id at = 0;
  for (; numbering_ && at < names.size(); ++at) {
    ids[at] = numbering_->id_of(names[at]);
    if (ids[at] > size()) break;
    if (ids[at] == size()) names_.push_back(names[at]);
  }
  return at;
}

void NameTable::intern_all(std::span<const std::string_view> names, Id* ids) {
  const Id numbered = intern_numbered(names, ids);
  if (numbered == names.size()) return;
  if (numbering_) hash_all_names();
  names = names.subspan(numbered);
  ids += numbered;
  make_room(std::max(size() + names.size(), expected_));
  const auto name_at = [&](Id at) { return names[at]; };
  for_each_search(size_of(names), name_at, [&](Id at, const Search& search) {
    Slot& slot = slots_[locate(search)];
    if (slot.tail == 0) {
      names_.push_back(names[at]);
      slot = {search.head, search.tail, size() - 1};
    }
    ids[at] = slot.id;
    return true;
  });
}

std::string name_fault(std::string_view name) {
  if (trimmed(name).empty()) return "a name is empty";
  if (valid_utf8_length(name) != name.size()) return "a name is not valid UTF-8";
  if (name.size() <= kMaxNameBytes) return {};
  return concat("the name ", in_quotes(name), " is longer than the limit of ", number(kMaxNameBytes),
                " bytes");
}

namespace {

struct Nearest {
  Id name;
  bool is_close;
};

Nearest find_nearest(const Names& names, std::string_view unknown) {
  const std::string wanted = lower_ascii(unknown);
  std::size_t best = SIZE_MAX;
  Id nearest = kNone;
  for (Id id : below(names.size())) {
    const std::string name = lower_ascii(names[id]);
    const bool abbreviated =
        wanted.size() >= 3 && name.size() > wanted.size() + 2 && name.starts_with(wanted);
    const std::size_t distance = abbreviated ? 2 : edit_distance(wanted, name, best);
    if (distance >= best) continue;
    best = distance;
    nearest = id;
    if (best == 0) break;
  }
  return {nearest, best <= wanted.size() / 2};
}

}  // namespace

bool is_nearly_one_of(const Names& names, std::string_view unknown) {
  return find_nearest(names, unknown).is_close;
}

std::string suggest_nearest(const Names& names, std::string_view unknown) {
  const auto [nearest, is_close] = find_nearest(names, unknown);
  if (nearest == kNone) return {};
  if (is_close) return concat("; did you mean ", in_quotes(names[nearest]), "?");
  return concat("; the nearest known name is ", in_quotes(names[nearest]));
}

}  // namespace popmatch::detail
