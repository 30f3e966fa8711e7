#pragma once

#include <string>

#include "base/message.h"

namespace popmatch::python {

/// A setting as Python spells it: `priority=...`, or `jobs=Source(..., layout="long")`.
inline std::string as_keyword(const detail::Setting& setting) {
  using detail::concat;
  const bool is_list = setting.name.ends_with("columns") || setting.name == "unacceptable" ||
                       setting.name == "withdraw" || setting.name == "close";
  // Python keeps the word "from" for itself.
  if (setting.name == "from") return "earlier=...";
  const std::string_view table = setting.table == "from" ? "earlier" : setting.table;
  std::string value;
  for (const std::string& each : setting.values) {
    const bool is_number = !is_list && each.find_first_not_of("0123456789") == std::string::npos;
    value += concat(value.empty() ? "" : ", ", is_number ? each : detail::in_quotes(each));
  }
  const bool is_flag = setting.name == "may_close" || setting.name == "same_job_again";
  const bool is_tuple = setting.name == "at_most" || setting.name == "at_least" || setting.name == "apart";
  if (is_tuple && !value.empty()) value = concat("[(", value, ")]");
  if (value.empty()) value = is_flag ? "True" : "...";
  if (setting.name == "pin" || setting.name == "ban") return concat(setting.name, "s");
  if (setting.values.size() == 2 &&
      (setting.name == "roles" || setting.name == "where" || setting.name == "merge")) {
    value =
        concat("{", detail::in_quotes(setting.values[0]), ": ", detail::in_quotes(setting.values[1]), "}");
  }
  const std::string keyword = concat(setting.name, "=", is_list ? concat("[", value, "]") : value);
  return table.empty() ? keyword : concat(table, "=Source(..., ", keyword, ")");
}

}  // namespace popmatch::python
