#include "python/dicts.h"

#include "base/words.h"
#include "market/limits.h"
#include "market/market_data.h"
#include "python/keywords.h"
#include "report/seating.h"

namespace popmatch::python {
namespace {

namespace nb = nanobind;
using detail::concat;
using detail::in_quotes;

std::string kind_of(nb::handle value) { return nb::inst_name(value).c_str(); }
bool is_sequence(nb::handle value) { return PyList_Check(value.ptr()) || PyTuple_Check(value.ptr()); }
bool is_whole(nb::handle value) {
  return PyIndex_Check(value.ptr()) != 0 && !PyBool_Check(value.ptr()) && !nb::hasattr(value, "__len__");
}

/// The UTF-8 of a str, which lives as long as the str does.
std::string_view text_of(nb::handle name) {
  Py_ssize_t size = 0;
  const char* text = PyUnicode_AsUTF8AndSize(name.ptr(), &size);
  if (text != nullptr) return {text, static_cast<std::size_t>(size)};
  PyErr_Clear();
  throw Error("a name is not valid Unicode");
}

class DictReader {
 public:
  /// A copy of the items, so that nothing changes underfoot.
  template <class Visit>
  void for_each_item(nb::handle mapping, std::string_view what, Visit visit) {
    if (!nb::hasattr(mapping, "items")) throw Error(concat(what, " must be a dict, not ", kind_of(mapping)));
    const auto items = nb::cast<nb::dict>(nb::handle(reinterpret_cast<PyObject*>(&PyDict_Type))(mapping));
    for (auto [key, value] : items) {
      kept_.clear();
      visit(name(key), value);
    }
  }

  const std::vector<Choice>& choices(std::string_view owner, nb::handle list) {
    if (view_plain_names(list)) return choices_;
    const bool is_array = !is_sequence(list) && nb::hasattr(list, "tolist");
    const nb::object entries = is_array ? list.attr("tolist")() : nb::borrow(list);
    if (!is_sequence(entries)) {
      throw Error(concat("the choices of ", in_quotes(owner), " must be a list, not ", kind_of(list)));
    }
    choices_.clear();
    for (nb::handle entry : kept_.emplace_back(nb::tuple(entries))) {
      if (PyUnicode_Check(entry.ptr()) || (!is_sequence(entry) && !PyAnySet_Check(entry.ptr()))) {
        choices_.emplace_back(name(entry));
        continue;
      }
      const std::size_t first = choices_.size();
      for (nb::handle member : kept_.emplace_back(nb::tuple(entry))) {
        choices_.emplace_back(name(member)).tied_with_previous = true;
      }
      if (first < choices_.size()) choices_[first].tied_with_previous = false;
    }
    return choices_;
  }

  /// A copy of a list that lives until the next item, whatever becomes of the list.
  nb::handle kept(nb::handle list) { return is_sequence(list) ? kept_.emplace_back(nb::tuple(list)) : list; }

  /// Any list, tuple, set or array of names.
  std::vector<std::string> names(nb::handle list, std::string_view what) {
    std::vector<std::string> found;
    for (nb::handle entry : items(list, what)) found.emplace_back(name(entry));
    return found;
  }

  static nb::tuple items(nb::handle list, std::string_view what) {
    if (list.is_none()) return {};
    if (nb::hasattr(list, "tolist")) return nb::tuple(list.attr("tolist")());
    if (!is_sequence(list) && !PyAnySet_Check(list.ptr())) {
      throw Error(concat(what, " must be a list, not ", kind_of(list)));
    }
    return nb::tuple(list);
  }

 private:
  /// The usual list, of strs alone, needs no copy: no Python code runs until the builder has its names.
  bool view_plain_names(nb::handle list) {
    const bool is_list = PyList_CheckExact(list.ptr());
    if (!is_list && !PyTuple_CheckExact(list.ptr())) return false;
    const auto entry_at = is_list ? PyList_GetItem : PyTuple_GetItem;
    const Py_ssize_t count = PyObject_Length(list.ptr());
    choices_.clear();
    for (Py_ssize_t at = 0; at < count; ++at) {
      PyObject* entry = entry_at(list.ptr(), at);
      if (!PyUnicode_CheckExact(entry)) return false;
      choices_.emplace_back(text_of(entry));
    }
    return true;
  }

  /// It lives until the next item.
  std::string_view name(nb::handle value) {
    if (!PyUnicode_Check(value.ptr())) {
      if (!is_whole(value)) throw Error(concat("a name must be a str or an int, not ", kind_of(value)));
      value = kept_.emplace_back(nb::str(nb::handle(nb::int_(value))));
    }
    return text_of(value);
  }

  std::vector<nb::object> kept_;
  std::vector<Choice> choices_;
};

std::uint32_t count_from(std::string_view what, std::string_view owner, nb::handle value) {
  std::uint64_t seats = 0;
  const bool is_whole_float = PyFloat_Check(value.ptr()) && value.attr("is_integer")().is(nb::bool_(true));
  if ((is_whole(value) || is_whole_float) && nb::try_cast(nb::int_(value), seats) &&
      seats <= detail::kMaxSeats) {
    return static_cast<std::uint32_t>(seats);
  }
  throw Error(concat("the ", what, " of ", in_quotes(owner), " must be a whole number from 0 to ",
                     detail::number(detail::kMaxSeats), ", not ", nb::repr(value).c_str()));
}

void add_supervisor(std::string_view name, nb::handle fields, MarketBuilder& builder) {
  Supervisor supervisor;
  // The ranking views names that this reader keeps.
  DictReader ranking;
  DictReader reader;
  reader.for_each_item(
      fields, concat("the supervisor ", in_quotes(name)), [&](std::string_view key, nb::handle value) {
        if (value.is_none()) return;
        if (key == "jobs") {
          supervisor.jobs = reader.names(value, "a supervisor's jobs");
        } else if (key == "capacity") {
          supervisor.capacity = count_from(key, name, value);
        } else if (key == "open_jobs") {
          supervisor.open_jobs = count_from(key, name, value);
        } else if (key == "minimum") {
          supervisor.minimum = count_from(key, name, value);
        } else if (key == "ranking") {
          supervisor.ranking = ranking.choices(name, ranking.kept(value));
        } else {
          throw Error(concat("unknown key ", in_quotes(key),
                             "; a supervisor has jobs, capacity, minimum, open_jobs and ranking"));
        }
      });
  builder.add_supervisor(name, supervisor);
}

Quota::Each each_from(std::string_view quota, nb::handle value) {
  if (PyUnicode_Check(value.ptr()) && value.equal(nb::str("agent"))) return Quota::Each::kAgent;
  if (PyUnicode_Check(value.ptr()) && value.equal(nb::str("job"))) return Quota::Each::kJob;
  throw Error(concat("in the quota ", in_quotes(quota), R"(, each must be "agent" or "job", not )",
                     nb::repr(value).c_str()));
}

void add_quota(std::string_view name, nb::handle fields, MarketBuilder& builder) {
  Quota quota;
  DictReader reader;
  const auto read_field = [&](std::string_view key, nb::handle value) {
    if (value.is_none()) return;
    if (key == "each") {
      quota.each = each_from(name, value);
    } else if (key == "agents") {
      quota.agents = reader.names(value, "a quota's agents");
    } else if (key == "jobs") {
      quota.jobs = reader.names(value, "a quota's jobs");
    } else if (key == "minimum") {
      quota.minimum = count_from(key, name, value);
    } else if (key == "maximum") {
      quota.maximum = count_from(key, name, value);
    } else {
      throw Error(
          concat("unknown key ", in_quotes(key), "; a quota has each, agents, jobs, minimum and maximum"));
    }
  };
  reader.for_each_item(fields, concat("the quota ", in_quotes(name)), read_field);
  builder.add_quota(name, quota);
}

void add_constraints(const nb::dict& parts, MarketBuilder& builder) {
  DictReader reader;
  const auto for_each_item = [&](const char* key, auto visit) {
    if (!parts[key].is_none()) reader.for_each_item(parts[key], key, visit);
  };
  for_each_item("minimums", [&](std::string_view job, nb::handle least) {
    builder.set_minimum(job, count_from("minimum", job, least));
  });
  for_each_item("places", [&](std::string_view agent, nb::handle places) {
    builder.set_places(agent, count_from("number of places", agent, places));
  });
  for_each_item("kept", [&](std::string_view header, nb::handle values) {
    DictReader cells;
    cells.for_each_item(values, "a kept column", [&](std::string_view agent, nb::handle text) {
      detail::Access::keep(builder, header, agent, cells.names(nb::make_tuple(text), "").at(0));
    });
  });
  for_each_item("supervisors",
                [&](std::string_view name, nb::handle fields) { add_supervisor(name, fields, builder); });
  for_each_item("periods", [&](std::string_view name, nb::handle jobs) {
    builder.add_period(name, reader.names(jobs, "a period's jobs"));
  });
  for_each_item("quotas",
                [&](std::string_view name, nb::handle fields) { add_quota(name, fields, builder); });
  for (const std::string& job : reader.names(parts["may_close"], "may_close")) builder.allow_closing(job);
  for (nb::handle team : DictReader::items(parts["teams"], "teams")) {
    builder.add_team(reader.names(team, "a team"));
  }
  for (nb::handle group : DictReader::items(parts["served_first"], "served_first")) {
    builder.serve_first(reader.names(group, "each group of served_first"));
  }
  for (const char* key : {"pins", "bans"}) {
    for (nb::handle pair : DictReader::items(parts[key], key)) {
      const std::vector<std::string> names = reader.names(pair, concat("each of the ", key));
      if (names.size() != 2 || PyAnySet_Check(pair.ptr())) {
        throw Error(concat(key, " must be a list of (agent, job)"));
      }
      if (key[0] == 'p') {
        builder.pin(names[0], names[1]);
      } else {
        builder.ban(names[0], names[1]);
      }
    }
  }
}

}  // namespace

Market market_from_dicts(const nb::dict& parts, Unranked unranked) {
  const nb::object jobs = parts["jobs"];
  const nb::object capacities = parts["capacities"];
  MarketBuilder builder;
  detail::Access::set_wording(builder, as_keyword);
  DictReader reader;
  reader.for_each_item(parts["agents"], "agents", [&](std::string_view name, nb::handle list) {
    builder.add_agent(name, reader.choices(name, list));
  });
  if (!jobs.is_none()) {
    reader.for_each_item(jobs, "jobs", [&](std::string_view name, nb::handle list) {
      list.is_none() ? builder.add_indifferent_job(name) : builder.add_job(name, reader.choices(name, list));
    });
  }
  if (!capacities.is_none()) {
    reader.for_each_item(capacities, "capacities", [&](std::string_view name, nb::handle seats) {
      builder.set_seats(name, count_from("capacity", name, seats));
    });
  }
  add_constraints(parts, builder);
  Market market = builder.build({unranked});
  if (!jobs.is_none() && !market.is_two_sided()) {
    throw Error("jobs is empty although there are jobs; leave it out for a one-sided market");
  }
  return market;
}

nb::dict matching_as_dict(const Market& market, const Matching& matching) {
  const auto text = [](std::string_view name) { return nb::str(name.data(), name.size()); };
  std::vector<nb::object> job_names(market.job_count());
  const auto name_of = [&](JobId job) {
    nb::object& name = job_names[static_cast<std::size_t>(job)];
    if (!name) name = text(market.name(job));
    return name;
  };
  nb::dict jobs;
  if (detail::data_of(market).lists.has_places()) {
    const detail::Seating seating(market, matching);
    for (std::uint32_t agent = 0; agent < matching.agent_count(); ++agent) {
      nb::list own;
      for (const detail::Seat& seat : seating.of_agent(agent)) own.append(name_of(JobId{seat.job}));
      jobs[text(market.name(AgentId{agent}))] = own;
    }
    return jobs;
  }
  for (std::uint32_t agent = 0; agent < matching.agent_count(); ++agent) {
    const auto job = matching.job_of(AgentId{agent});
    jobs[text(market.name(AgentId{agent}))] = job ? name_of(*job) : nb::none();
  }
  return jobs;
}

nb::list matching_as_rows(const Market& market, const Matching& matching) {
  const auto text = [](std::string_view name) { return nb::str(name.data(), name.size()); };
  const detail::Seating seating(market, matching);
  nb::list rows;
  for (std::uint32_t agent = 0; agent < matching.agent_count(); ++agent) {
    const nb::str name = text(market.name(AgentId{agent}));
    if (seating.of_agent(agent).empty()) rows.append(nb::make_tuple(name, nb::none(), nb::none()));
    for (const detail::Seat& seat : seating.of_agent(agent)) {
      const auto rank = market.rank(AgentId{agent}, JobId{seat.job});
      rows.append(nb::make_tuple(name, text(market.name(JobId{seat.job})),
                                 rank ? nb::object(nb::int_(*rank)) : nb::none()));
    }
  }
  return rows;
}

}  // namespace popmatch::python
