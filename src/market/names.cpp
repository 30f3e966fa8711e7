#include "market/names.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <numeric>

#include "base/random.h"
#include "base/words.h"
#include "market/limits.h"
#include "popmatch/error.h"

namespace popmatch::detail {
namespace {

constexpr std::uint32_t kLongName = 0xff000000;
constexpr std::size_t kInFlight = 32;

template <class Word>
std::uint64_t load(const char* bytes) {
  Word word = 0;
  std::memcpy(&word, bytes, sizeof word);
  return word;
}

/// It differs from run to run, so that no file can be made to collide. Ids do not depend on it.
std::uint64_t hash_seed() { return reinterpret_cast<std::uintptr_t>(&kInFlight); }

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

NameTable::NameTable(Names names) : names_(std::move(names)) {
  slots_.resize(std::size_t{size()} * 2 + 16);
  for (Id id : below(size())) {
    if (id + kInFlight < size()) prefetch(&slots_[home_of(key_of(names_[id + kInFlight]))]);
    const Slot key = key_of(names_[id]);
    Slot& slot = slots_[locate(key, home_of(key), names_[id])];
    if (slot.tail == 0) slot = {key.head, key.tail, id};
  }
}

Names NameTable::take_names() && {
  slots_ = Array<Slot>();
  return std::move(names_);
}

/// Up to 11 bytes are packed without loss, by loads that overlap; longer names are hashed.
inline NameTable::Slot NameTable::key_of(std::string_view name) {
  const char* text = name.data();
  const std::size_t length = name.size();
  const auto byte = [&](std::size_t at) { return std::uint32_t{static_cast<unsigned char>(text[at])}; };
  const auto tag = static_cast<std::uint32_t>(length + 1) << 24;
  if (length < 4) return {length == 0 ? 0 : byte(0) | byte(length / 2) << 8 | byte(length - 1) << 16, tag};
  if (length <= 8) return {load<std::uint32_t>(text) | load<std::uint32_t>(text + length - 4) << 32, tag};
  if (length <= 11) {
    return {load<std::uint64_t>(text),
            tag | byte(length - 3) | byte(length - 2) << 8 | byte(length - 1) << 16};
  }
  std::uint64_t hash = hash_seed() + length;
  for (std::size_t at = 0; at + 8 < length; at += 8) hash = scramble(hash ^ load<std::uint64_t>(text + at));
  return {scramble(hash ^ load<std::uint64_t>(text + length - 8)), kLongName};
}

inline std::size_t NameTable::home_of(const Slot& key) const {
  std::uint64_t hash = (key.head ^ hash_seed()) * kGoldenGamma;
  hash = (hash ^ (hash >> 32) ^ key.tail) * 0xd6e8feb86659fd93;
  return (hash >> 32) * slots_.size() >> 32;
}

/// The slot that holds this name, or the free one where it belongs.
inline std::size_t NameTable::locate(const Slot& key, std::size_t home, std::string_view name) const {
  for (std::size_t at = home;; at = at + 1 == slots_.size() ? 0 : at + 1) {
    const Slot& slot = slots_[at];
    if (slot.head == key.head && slot.tail == key.tail) {
      if (key.tail != kLongName || names_[slot.id] == name) return at;
    } else if (slot.tail == 0) {
      return at;
    }
  }
}

template <class Visit>
void NameTable::for_each_key(std::span<const std::string_view> names, Visit visit) const {
  std::array<Slot, kInFlight> keys;  // Each with its home in place of an id.
  const auto prepare = [&](std::size_t at) {
    Slot key = key_of(names[at]);
    key.id = static_cast<Id>(home_of(key));
    prefetch(&slots_[key.id]);
    prefetch(&slots_[key.id] + 1);
    keys[at % kInFlight] = key;
  };
  for (std::size_t at = 0; at < std::min(kInFlight, names.size()); ++at) prepare(at);
  for (std::size_t at = 0; at < names.size(); ++at) {
    const Slot key = keys[at % kInFlight];
    if (at + kInFlight < names.size()) prepare(at + kInFlight);
    visit(at, key, locate(key, key.id, names[at]));
  }
}

void NameTable::reserve(std::size_t count) {
  if (count * 8 < slots_.size() * 5) return;
  Array<Slot> old(std::max(count * 2, slots_.size() * 2) + 16);
  old.swap(slots_);
  for (const Slot& slot : old) {
    if (slot.tail == 0) continue;
    std::size_t at = home_of(slot);
    while (slots_[at].tail != 0) at = at + 1 == slots_.size() ? 0 : at + 1;
    slots_[at] = slot;
  }
}

Id NameTable::find(std::string_view name) const {
  if (slots_.empty()) return kNone;
  const Slot key = key_of(name);
  const Slot& slot = slots_[locate(key, home_of(key), name)];
  return slot.tail == 0 ? kNone : slot.id;
}

void NameTable::find_all(std::span<const std::string_view> names, Id* ids) const {
  if (slots_.empty()) {
    std::fill_n(ids, names.size(), kNone);
    return;
  }
  for_each_key(names, [&](std::size_t at, const Slot& /*key*/, std::size_t found) {
    ids[at] = slots_[found].tail == 0 ? kNone : slots_[found].id;
  });
}

Id NameTable::intern(std::string_view name) {
  Id id = kNone;
  intern_all({&name, 1}, &id);
  return id;
}

void NameTable::intern_all(std::span<const std::string_view> names, Id* ids) {
  reserve(size() + names.size());
  for_each_key(names, [&](std::size_t at, const Slot& key, std::size_t found) {
    if (slots_[found].tail == 0) {
      names_.push_back(names[at]);
      slots_[found] = {key.head, key.tail, size() - 1};
    }
    ids[at] = slots_[found].id;
  });
}

std::string name_fault(std::string_view name) {
  if (trimmed(name).empty()) return "a name is empty";
  if (valid_utf8_length(name) != name.size()) return "a name is not valid UTF-8";
  if (name.size() <= kMaxNameBytes) return {};
  return concat("the name ", in_quotes(name), " is longer than the limit of ", number(kMaxNameBytes),
                " bytes");
}

std::string suggest_nearest(const Names& names, std::string_view unknown) {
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
  if (nearest == kNone) return {};
  if (best * 2 <= wanted.size()) return concat("; did you mean ", in_quotes(names[nearest]), "?");
  return concat("; the nearest known name is ", in_quotes(names[nearest]));
}

}  // namespace popmatch::detail
