#include "program/integer_program.h"

namespace popmatch::detail {

bool has_program_solver() { return false; }

ProgramOutcome minimise(const IntegerProgram& /*program*/, const Expression& /*objective*/, Work& /*work*/,
                        std::uint64_t /*budget*/) {
  return {};
}

std::optional<LinearOptimum> minimise_linear(const IntegerProgram& /*program*/,
                                             const Expression& /*objective*/, Work& /*work*/,
                                             std::uint64_t /*budget*/) {
  return std::nullopt;
}

ProgramOutcome minimise_afresh(const IntegerProgram& /*program*/, const Expression& /*objective*/,
                               Work& /*work*/, std::uint64_t /*budget*/) {
  return {};
}

}  // namespace popmatch::detail
