// Without a list of jobs, a misspelt choice becomes a job of its own. This finds such names, and merges them
// on request.
#pragma once

#include "market/named_lists.h"
#include "reading/names.h"

namespace popmatch::detail {

struct Misspelling {
  Id rare;
  Id common;
};

/// Rare names that are near a common one. `choosers` is by job. Names that differ in a number or in a short
/// word, as "Lab 1" and "Lab 2" do, are never such a pair.
std::vector<Misspelling> find_misspellings(const Names& jobs, const Array<Id>& choosers);

/// Each name that has gone and seems to be one of the new ones respelt, with that one. Nothing if there are
/// too many to compare.
std::optional<NamedPairs> find_respellings(const std::vector<std::string_view>& gone,
                                           const std::vector<std::string_view>& fresh);

/// The setting that would merge them.
Setting merge_setting(const Names& jobs, Misspelling misspelling);

void warn_of_misspellings(const Names& jobs, const IdLists& lists, std::vector<Message>& warnings);

/// Reads each choice of a pair's first name as a choice of its second. Throws `Error` if nobody chose the
/// first, unless it may be meant for an earlier allocation.
void merge_choices(NamedMarket& market, const ReadOptions& options);

}  // namespace popmatch::detail
