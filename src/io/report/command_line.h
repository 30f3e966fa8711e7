// A report is handed on, and ends with the command that makes it again. So whichever front made it, it
// speaks of settings as the program does.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/message.h"
#include "market/market_data.h"

namespace popmatch::detail {

/// `--jobs-layout long`, for a sentence.
std::string as_flag(const Setting& setting);

/// A setting as the market's reports cite it.
std::string advice(const MarketData& market, const Setting& setting);

/// For a shell.
std::string command_line(std::string_view command, const std::vector<Setting>& settings);

}  // namespace popmatch::detail
