#include "reading/in_memory.h"

#include <algorithm>

#include "formats/formats.h"
#include "sheets/heading.h"

namespace popmatch::detail {

void check_shapes(const Shape& agents, const Shape& jobs, const Shape& capacities) {
  if (agents.empty()) return;
  const auto shown = [](const Shape& shape) {
    return concat(number(shape[0]), shape.size() > 1 ? concat(" by ", number(shape[1])) : "");
  };
  const auto check = [&](std::string_view part, const Shape& given, const Shape& wanted) {
    if (given.empty() || given == wanted) return;
    throw Error(concat("agents has the shape ", shown(agents), ", so ", part,
                       wanted.empty() ? " cannot be an array"
                                      : concat(" must have ", shown(wanted), ", not ", shown(given))));
  };
  check("jobs", jobs, {agents.rbegin(), agents.rend()});
  check("capacities", capacities, {agents.begin() + 1, agents.end()});
}

bool index_holds_names(const NumberedDataFrame& frame) {
  const auto heads_names = [](const std::string& header) {
    return understand_heading(header).names_somebody();
  };
  // pandas gives this header to an index that it wrote itself.
  if (std::any_of(frame.headers.begin(), frame.headers.end(), heads_names) ||
      frame.headers.at(0).starts_with("Unnamed: ")) {
    return false;
  }
  return !frame.counts_rows || frame.starts_with_numbers ||
         understand_heading(frame.headers[0]).meaning == Meaning::kChoice;
}

std::string json_as_stated(const Market& market) {
  Output out;
  write_json_market(out, data_of(market), true);
  return std::move(out).take();
}

}  // namespace popmatch::detail
