// A document's charts and drawing, as HTML.
#pragma once

#include <string>
#include <string_view>

#include "report/document.h"

namespace popmatch::detail {

/// Safe as text, and as an attribute in double quotes.
std::string escaped(std::string_view text);

void write_chart(Output& out, const Chart& chart);
void write_drawing(Output& out, const Drawing& drawing);

}  // namespace popmatch::detail
