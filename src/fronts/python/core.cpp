// popmatch._core: the library as it is. The package beside this file gives it a Python face.
#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include <algorithm>

#include "cli/run.h"
#include "market/market_data.h"
#include "popmatch/popmatch.h"
#include "python/arrays.h"
#include "python/dicts.h"
#include "python/gil.h"
#include "python/interruptible.h"
#include "python/keywords.h"
#include "reading/in_memory.h"
#include "reading/inspection.h"
#include "reading/names.h"

namespace popmatch::python {
namespace {

namespace nb = nanobind;
using detail::parse_name;
using Text = std::string_view;
using Released = nb::call_guard<WithoutGil>;

std::string from_bytes(const nb::bytes& bytes) { return {bytes.c_str(), bytes.size()}; }
nb::bytes to_bytes(const std::string& text) { return nb::bytes(text.data(), text.size()); }

template <class Task>
auto without_gil(Task task) {
  const WithoutGil released;
  return task();
}

WriteOptions write_options(std::optional<Text> format, bool explain, std::optional<std::string> why,
                           std::optional<Text> handout, std::string title, std::string date) {
  WriteOptions options{
      .explain = explain, .why = std::move(why), .title = std::move(title), .date = std::move(date)};
  if (format) options.format = parse_name<Format>(*format, "format");
  if (handout) options.handout = parse_name<Handout>(*handout, "handout");
  return options;
}

template <class Subject>
nb::class_<Subject> bind_writable(nb::module_& module, const char* name) {
  return nb::class_<Subject>(module, name)
      .def(
          "render",
          [](const Subject& subject, std::optional<Text> format, bool explain, std::optional<std::string> why,
             std::optional<Text> handout, std::string title, std::string date) {
            const WriteOptions options =
                write_options(format, explain, std::move(why), handout, std::move(title), std::move(date));
            return to_bytes(without_gil([&] { return render(subject, options); }));
          },
          nb::arg("format").none(), nb::arg("explain"), nb::arg("why").none(),
          nb::arg("handout") = nb::none(), nb::arg("title") = "", nb::arg("date") = "")
      .def(
          "write",
          [](const Subject& subject, const nb::bytes& path, std::optional<Text> format, bool explain,
             std::optional<Text> handout, std::string title, std::string date) {
            const WriteOptions options =
                write_options(format, explain, std::nullopt, handout, std::move(title), std::move(date));
            without_gil([&, file = from_bytes(path)] { write(subject, file, options); });
          },
          nb::arg("path"), nb::arg("format").none(), nb::arg("explain"), nb::arg("handout").none(),
          nb::arg("title"), nb::arg("date"));
}

/// The saved result of a work file, or else the one that the page would find.
Result result_of_work(const Source& source, const SavedWork& work) {
  const Market market = without_gil([&] {
    return detail::read_worded({.file = source}, as_keyword, nullptr, [&](detail::Origin& origin) {
      if (work.earlier) origin.settings.push_back({"from", {source.path}});
    });
  });
  if (work.result) return without_gil([&] { return read_result(market, *work.result); });
  SolveOptions options = work.solve;
  EarlierAllocation earlier;
  if (work.earlier) {
    earlier = without_gil([&] { return read_earlier(market, *work.earlier); });
    options.aims.from = earlier.placements;
  }
  Result result = interruptible(options, [&](const SolveOptions& asked) { return allocate(market, asked); });
  result.warnings.insert(result.warnings.end(), earlier.warnings.begin(), earlier.warnings.end());
  return result;
}

/// The JSON is a market that was read, with constraints that no option states. What it was read with still
/// applies, as merges do to an earlier allocation, but only the JSON makes it again.
Market amended(const Market& as_read, const Source& json) {
  return detail::read_worded({.file = json}, as_keyword, nullptr, [&](detail::Origin& origin) {
    origin = detail::data_of(as_read).origin;
    origin.settings.push_back({"work", {json.path}});
  });
}

void bind_types(nb::module_& module) {
  bind_writable<Market>(module, "Market")
      .def_prop_ro("agent_count", &Market::agent_count)
      .def_prop_ro("job_count", &Market::job_count)
      .def_prop_ro("pair_count", &Market::pair_count)
      .def_prop_ro("is_two_sided", &Market::is_two_sided)
      .def_prop_ro("has_ties", &Market::has_ties)
      .def_prop_ro("has_constraints", &Market::has_constraints)
      .def_prop_ro("warnings", &Market::warnings)
      .def_prop_ro("notes", &Market::notes)
      .def_prop_ro("nouns",
                   [](const Market& market) {
                     const detail::Nouns& nouns = detail::data_of(market).origin.nouns;
                     return std::pair(nouns.agent, nouns.job);
                   })
      .def("as_stated", [](const Market& market) { return to_bytes(detail::json_as_stated(market)); });
  bind_writable<Result>(module, "Result")
      .def_prop_ro("status", [](const Result& result) { return detail::name_of(result.status); })
      .def_prop_ro("size",
                   [](const Result& result) {
                     return result.matching ? std::optional(result.matching->size()) : std::nullopt;
                   })
      .def_rw("warnings", &Result::warnings)
      .def("matching",
           [](const Result& result) {
             return result.matching ? nb::object(matching_as_dict(result.market, *result.matching))
                                    : nb::none();
           })
      .def("rows",
           [](const Result& result) { return matching_as_rows(result.market, result.matching.value()); });
  bind_writable<Verdict>(module, "Verdict").def_rw("warnings", &Verdict::warnings);
  bind_writable<Comparison>(module, "Comparison").def_ro("warnings", &Comparison::warnings);
  bind_writable<PossiblePairs>(module, "PossiblePairs");
  bind_writable<HalfIntegralMatching>(module, "HalfIntegralMatching");
  nb::class_<Source>(module, "Source")
      .def(
          "__init__",
          [](Source* self, const nb::bytes& path, const std::optional<nb::bytes>& content, std::string sheet,
             Text layout, Text numbers, std::optional<std::uint32_t> header, std::string name_column,
             std::vector<std::string> columns) {
            new (self) Source{from_bytes(path),
                              content ? std::optional(from_bytes(*content)) : std::nullopt,
                              std::move(sheet),
                              parse_name<Layout>(layout, "layout"),
                              parse_name<Numbers>(numbers, "numbers"),
                              header,
                              std::move(name_column),
                              std::move(columns)};
          },
          nb::arg("path"), nb::arg("content").none(), nb::arg("sheet"), nb::arg("layout"), nb::arg("numbers"),
          nb::arg("header").none(), nb::arg("name_column"), nb::arg("columns"));
}

void bind_markets(nb::module_& module) {
  module.def("check_shapes", detail::check_shapes);
  module.def("index_holds_names",
             [](std::vector<std::string> headers, bool counts_rows, bool starts_with_numbers) {
               return detail::index_holds_names({std::move(headers), counts_rows, starts_with_numbers});
             });
  module.def("from_dicts", [](const nb::dict& parts, Text unranked) {
    return market_from_dicts(parts, parse_name<Unranked>(unranked, "unranked"));
  });
  nb::class_<ReadOptions>(module, "ReadOptions")
      .def(nb::init())
      .def("set_source",
           [](ReadOptions& options, Text part, const Source& source) {
             for (const auto& [name, field] : detail::sources_of(options)) {
               if (name == part) *field = source;
             }
           })
      .def("set", [](ReadOptions& options, Text name, std::vector<std::string> values, Text table) {
        try {
          detail::apply({name, std::move(values), table}, options);
        } catch (const Error& error) {
          // The message views the names, which do not outlive this call.
          throw Error(detail::message_of(error).worded(as_keyword));
        }
      });
  module.def("inspect", [](const ReadOptions& options) {
    const detail::WordedInspection inspection =
        without_gil([&] { return detail::inspect_worded(options, as_keyword); });
    detail::Output out;
    detail::JsonWriter json(out);
    json.object([&] { detail::write_inspection(json, inspection, as_keyword); });
    return to_bytes(std::move(out).take());
  });
  module.def(
      "read", [](const ReadOptions& options) { return detail::read_worded(options, as_keyword); },
      Released());
  module.def(
      "restore",
      [](const Source& json, const std::pair<std::string, std::string>& nouns) {
        return detail::read_worded({.file = json}, as_keyword, nullptr, [&](detail::Origin& origin) {
          origin.nouns = {nouns.first, nouns.second};
        });
      },
      Released());
  module.def("amended", amended, Released());
  using Count = std::optional<std::uint32_t>;
  module.def(
      "generate",
      [](Text family, std::uint32_t agents, Count jobs, Count seats, Count list_length, double ties,
         bool one_sided, std::uint64_t seed) {
        return generate(
            {parse_name<Family>(family, "family"), agents, jobs, seats, list_length, ties, one_sided, seed});
      },
      nb::arg("family"), nb::arg("agents"), nb::arg("jobs").none(), nb::arg("seats").none(),
      nb::arg("list_length").none(), nb::arg("ties"), nb::arg("one_sided"), nb::arg("seed"), Released());
}

void bind_answers(nb::module_& module) {
  using Word = std::optional<Text>;
  nb::class_<Aims>(module, "Aims")
      .def(
          "__init__",
          [](Aims* self, Word place, Word worst_rank, Word ties, Word even) {
            Aims aims;
            if (place) aims.place = parse_name<Placing>(*place, "place");
            if (worst_rank) aims.worst_rank = detail::parse_worst_rank(*worst_rank, "worst_rank");
            if (ties) aims.ties = parse_name<Ties>(*ties, "ties");
            if (even) aims.even = parse_name<Even>(*even, "even");
            new (self) Aims(aims);
          },
          nb::arg("place").none(), nb::arg("worst_rank").none(), nb::arg("ties").none(),
          nb::arg("even").none())
      .def("start_from",
           [](Aims& aims, const Market& market, const Source& source, const detail::NamedPairs& merge) {
             EarlierAllocation earlier = without_gil([&] { return read_earlier(market, source, merge); });
             aims.from = std::move(earlier.placements);
             return earlier.warnings;
           });
  module.def("solve",
             [](const Market& market, Text rule, std::uint64_t seed, Text optimal, Text prefer,
                std::uint32_t effort, const detail::NamedPairs& force, const detail::NamedPairs& forbid,
                const Aims& aims, bool fill, bool trace, bool allocates) {
               const SolveOptions options{parse_name<Rule>(rule, "rule"),
                                          seed,
                                          parse_name<Optimal>(optimal, "optimal"),
                                          parse_name<Prefer>(prefer, "prefer"),
                                          effort,
                                          detail::find_pairs(market, force, {"force"}),
                                          detail::find_pairs(market, forbid, {"forbid"}),
                                          nullptr,
                                          aims,
                                          fill,
                                          trace};
               return interruptible(options, [&](const SolveOptions& asked) {
                 return allocates ? allocate(market, asked) : solve(market, asked);
               });
             });
  module.def("compare", [](const Market& market, const std::vector<std::pair<std::string, Source>>& matchings,
                           std::uint64_t seed, std::uint32_t effort) {
    CompareOptions options{{}, seed, effort};
    for (const auto& [name, source] : matchings) {
      options.matchings.emplace_back(read_matching(market, source)).name = name;
    }
    return interruptible(options, [&](const CompareOptions& asked) { return compare(market, asked); });
  });
  module.def(
      "pairs", [](const Market& market, std::uint64_t seed) { return pairs(market, {seed}); }, Released());
  module.def(
      "verify",
      [](const Market& market, const Source& source, const Aims& aims) {
        return verify_file(market, source, {aims});
      },
      Released());
  module.def("read_result", read_result, Released());
  module.def("popular_half_integral", popular_half_integral, Released());
  module.def(
      "elect",
      [](const Market& market, const Source& incumbent, const Source& rival) {
        const Election votes =
            elect(market, read_matching(market, incumbent).matching, read_matching(market, rival).matching);
        return std::vector{votes.everybody.for_rival, votes.everybody.for_incumbent, votes.agents.for_rival,
                           votes.agents.for_incumbent};
      },
      Released());
}

}  // namespace
}  // namespace popmatch::python

NB_MODULE(_core, module) {
  using namespace popmatch::python;
  nb::set_leak_warnings(false);
  nb::module_::import_("atexit").attr("register")(nb::cpp_function(WithoutGil::prepare_to_exit));
  const nb::exception<popmatch::Error> error(module, "Error", PyExc_ValueError);
  nb::register_exception_translator(
      [](const std::exception_ptr& thrown, void* type) {
        try {
          std::rethrow_exception(thrown);
        } catch (const popmatch::Error& bad_input) {
          PyErr_SetString(static_cast<PyObject*>(type),
                          popmatch::detail::message_of(bad_input).worded(as_keyword).c_str());
        }
      },
      error.ptr());
  const nb::exception<popmatch::InternalError> fault(module, "InternalError", PyExc_RuntimeError);
  module.attr("version") = popmatch::version();
  nb::dict rules;
  for (const auto& row : popmatch::detail::all_rules()) rules[nb::cast(row.name)] = row.summary;
  module.attr("rules") = rules;
  module.def("run", [](const std::vector<nb::bytes>& arguments) {
    std::vector<std::string> plain(arguments.size());
    std::transform(arguments.begin(), arguments.end(), plain.begin(), from_bytes);
    return popmatch::cli::run(plain);
  });
  bind_types(module);
  bind_markets(module);
  bind_answers(module);
  bind_arrays(module);
  module.def("read_work", [](const popmatch::Source& source) {
    const popmatch::SavedWork work = without_gil([&] { return popmatch::read_work(source); });
    const popmatch::Result result = result_of_work(source, work);
    return nb::make_tuple(result.market, result, work.title, work.date);
  });
}
