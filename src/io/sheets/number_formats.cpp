#include "sheets/number_formats.h"

#include <fmt/format.h>
#include <chrono>
#include <cmath>
#include <map>

#include "bytes/unicode.h"
#include "formats/lines.h"
#include "sheets/values.h"

namespace popmatch::detail {
namespace {

std::string as_moment(double days, bool from_1904) {
  using namespace std::chrono;
  const auto seconds = static_cast<std::int64_t>(std::llround(days * 86'400));
  std::string time = fmt::format("{:02}:{:02}:{:02}", seconds / 3600 % 24, seconds / 60 % 60, seconds % 60);
  if (seconds < 86'400) return time;
  // Day 60 is 29 February 1900, which never was.
  const sys_days epoch =
      from_1904 ? sys_days(year(1904) / 1 / 1) : sys_days(year(1899) / 12 / (days < 61 ? 31 : 30));
  const year_month_day date(epoch + std::chrono::days(seconds / 86'400));
  const std::string day = fmt::format("{:04}-{:02}-{:02}", static_cast<int>(date.year()),
                                      static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
  return seconds % 86'400 == 0 ? day : day + " " + time;
}

}  // namespace

NumberFormats::Kind NumberFormats::kind_of(std::size_t id, std::string_view code) {
  if (code == "@" || (code.empty() && id == 49)) return Kind::kText;
  if (code.empty()) {
    const bool is_moment =
        (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
    return is_moment ? Kind::kMoment : id == 9 || id == 10 ? Kind::kPercentage : Kind::kPlain;
  }
  for (std::size_t at = 0; at < code.size(); ++at) {
    const char c = code[at];
    if (c == '"' || c == '[') at = std::min(code.find(c == '"' ? '"' : ']', at + 1), code.size());
    if (c == '\\' || c == '_' || c == '*') ++at;
    if (c == '%') return Kind::kPercentage;
    if (std::string_view("dDmMyYhHsS").find(c) != std::string_view::npos) return Kind::kMoment;
  }
  return Kind::kPlain;
}

void NumberFormats::read(Package& package, const std::string& part) {
  std::map<std::size_t, std::string> codes;
  bool of_cells = false;
  package.parse(part, {[&](const XmlElement& element) {
                         std::string_view digits = element.attribute("numFmtId");
                         const auto id = static_cast<std::size_t>(take_whole(digits).value_or(0));
                         if (element.name == "numFmt") {
                           codes.emplace(id, element.attribute("formatCode").substr(0, 255));
                         }
                         of_cells = of_cells || element.name == "cellXfs";
                         if (of_cells && element.name == "xf") by_style_.push_back(kind_of(id, codes[id]));
                       },
                       [&](std::string_view name, std::string_view /*text*/) {
                         of_cells = of_cells && name != "cellXfs";
                       }});
}

std::string NumberFormats::shown(std::string_view stored, std::size_t style) const {
  constexpr double kLastDay = 2'958'465;
  const Kind kind = style < by_style_.size() ? by_style_[style] : Kind::kPlain;
  const auto value = (kind == Kind::kPlain || kind == Kind::kText) && all_digits(stored)
                         ? std::nullopt
                         : parse_decimal(stored);
  if (!value) return std::string(stored);
  if (kind == Kind::kMoment && *value >= 0 && *value <= kLastDay) return as_moment(*value, counts_from_1904);
  return kind == Kind::kPercentage ? fmt::format("{:.13g}%", *value * 100) : fmt::format("{:.15g}", *value);
}

}  // namespace popmatch::detail
