// Each kind of answer as a document, and as JSON. A document refers to its answer.
#pragma once

#include <array>

#include "bytes/json_writer.h"
#include "popmatch/write.h"
#include "report/document.h"

namespace popmatch::detail {

inline constexpr int kFormatVersion = 1;
/// What a judgement without margins leaves empty.
inline constexpr std::array<std::string_view, 7> kKeysOfVotes{
    "stable", "blocking_pairs", "popular", "margin", "agent_popular", "agent_margin", "fully_popular"};

Document summarise(const Result& result, const WriteOptions& options);
Document summarise(const Verdict& verdict);
Document summarise(const Comparison& comparison, const WriteOptions& options = {});
Document summarise(const PossiblePairs& pairs);
Document summarise(const HalfIntegralMatching& halves);

/// The table that each kind of answer has as CSV.
Grid main_grid(const Verdict& verdict);
Grid main_grid(const Comparison& comparison);
Grid main_grid(const PossiblePairs& pairs);
Grid main_grid(const HalfIntegralMatching& halves);

void write_json(Output& out, const Result& result, const WriteOptions& options);
void write_json(Output& out, const Verdict& verdict, const WriteOptions& options);
void write_json(Output& out, const Comparison& comparison, const WriteOptions& options);
void write_json(Output& out, const PossiblePairs& pairs, const WriteOptions& options);
void write_json(Output& out, const HalfIntegralMatching& halves, const WriteOptions& options);

std::string headline_of(const Result& result);
/// What `WriteOptions::why` asks for.
std::vector<Section> explain_name(const Result& result, std::string_view name);

}  // namespace popmatch::detail
