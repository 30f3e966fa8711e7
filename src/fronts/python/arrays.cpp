#include "python/arrays.h"

#include <nanobind/ndarray.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include <algorithm>

#include "python/interruptible.h"
#include "python/matrix_reading.h"
#include "reading/names.h"

namespace popmatch::python {
namespace {

namespace nb = nanobind;
using detail::parse_name;

/// A matrix for each market. The package has checked the shapes, and converted the rarer types of number.
using Stack = nb::ndarray<nb::ro, nb::ndim<3>, nb::device::cpu>;
using OptionalStack = std::optional<Stack>;
using JobIndices = nb::ndarray<std::int32_t, nb::ndim<2>, nb::c_contig, nb::device::cpu>;

/// The stack's type of number must be one of these.
template <class Number, class... Others>
Matrix matrix_of_type(const Stack& stack, std::size_t index) {
  if (stack.dtype() == nb::dtype<Number>()) {
    const Number* cells =
        static_cast<const Number*>(stack.data()) + static_cast<std::ptrdiff_t>(index) * stack.stride(0);
    return {cells, stack.shape(1), stack.shape(2), stack.stride(1), stack.stride(2)};
  }
  if constexpr (sizeof...(Others) > 0) return matrix_of_type<Others...>(stack, index);
  throw Error("an array must hold floats or integers");
}

Matrix matrix_in(const Stack& stack, std::size_t index) {
  return matrix_of_type<double, float, std::int64_t, std::int32_t, std::int16_t, std::int8_t, std::uint64_t,
                        std::uint32_t, std::uint16_t, std::uint8_t>(stack, index);
}

std::optional<Matrix> matrix_in(const OptionalStack& stack, std::size_t index) {
  if (!stack) return std::nullopt;
  return matrix_in(*stack, index);
}

std::optional<Market> read_arrays(const ReadOptions& options, const Stack& agents, const OptionalStack& jobs,
                                  const OptionalStack& seats, const OptionalStack& grades,
                                  const OptionalStack& order_of_merit) {
  const GivenMatrices given{.agents = matrix_in(agents, 0),
                            .jobs = matrix_in(jobs, 0),
                            .seats = matrix_in(seats, 0),
                            .grades = matrix_in(grades, 0),
                            .order_of_merit = matrix_in(order_of_merit, 0)};
  const WithoutGil released;
  return read_matrices(given, options);
}

/// Fills in `answer`, and returns the warnings.
std::vector<std::string> solve_arrays(const Stack& agents, const OptionalStack& jobs,
                                      const OptionalStack& seats, std::string_view numbers_name,
                                      std::string_view unranked_name, std::string_view rule,
                                      std::uint64_t seed, std::string_view optimal, std::string_view prefer,
                                      std::uint32_t effort, const Aims& aims, const JobIndices& answer) {
  const auto numbers = parse_name<Numbers>(numbers_name, "numbers");
  const auto unranked = parse_name<Unranked>(unranked_name, "unranked");
  const SolveOptions options{.rule = parse_name<Rule>(rule, "rule"),
                             .seed = seed,
                             .optimal = parse_name<Optimal>(optimal, "optimal"),
                             .prefer = parse_name<Prefer>(prefer, "prefer"),
                             .effort = effort,
                             .aims = aims};
  const auto market_at = [&](std::size_t index) {
    const GivenMatrices given{
        .agents = matrix_in(agents, index), .jobs = matrix_in(jobs, index), .seats = matrix_in(seats, index)};
    return market_of_batch(given, numbers, unranked);
  };
  return interruptible(options, [&](const SolveOptions& asked) {
    BatchResult result = solve_batch(agents.shape(0), market_at, {.solve = asked});
    std::int32_t* next = answer.data();
    for (const std::vector<std::int32_t>& row : result.jobs) next = std::copy(row.begin(), row.end(), next);
    return std::move(result.warnings);
  });
}

}  // namespace

void bind_arrays(nb::module_& module) {
  module.def("read_arrays", read_arrays, nb::arg("options"), nb::arg("agents"), nb::arg("jobs").none(),
             nb::arg("seats").none(), nb::arg("grades").none(), nb::arg("order_of_merit").none());
  module.def("solve_arrays", solve_arrays, nb::arg("agents"), nb::arg("jobs").none(), nb::arg("seats").none(),
             nb::arg("numbers"), nb::arg("unranked"), nb::arg("rule"), nb::arg("seed"), nb::arg("optimal"),
             nb::arg("prefer"), nb::arg("effort"), nb::arg("aims"), nb::arg("answer").noconvert());
}

}  // namespace popmatch::python
