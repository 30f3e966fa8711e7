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

bool is_format_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

bool consists_of(std::string_view text, std::string_view letters) {
  return !text.empty() && text.find_first_not_of(letters) == std::string_view::npos;
}

}  // namespace

std::string shown_number(std::string_view stored) {
  const auto value = all_digits(stored) ? std::nullopt : parse_decimal(stored);
  return value ? fmt::format("{:.15g}", *value) : std::string(stored);
}

std::string shown_percentage(std::string_view stored) {
  const auto value = parse_decimal(stored);
  return value ? fmt::format("{:.13g}%", *value * 100) : std::string(stored);
}

std::string shown_duration(double days) {
  const double seconds = std::round(std::abs(days) * 86'400);
  return fmt::format("{}{:02.0f}:{:02.0f}:{:02.0f}", days < 0 ? "-" : "", std::floor(seconds / 3600),
                     std::fmod(std::floor(seconds / 60), 60), std::fmod(seconds, 60));
}

NumberFormats::Kind NumberFormats::kind_of(std::size_t id, std::string_view code) {
  if (code == "@" || (code.empty() && id == 49)) return Kind::kText;
  if (code.empty()) {
    if (id == 46) return Kind::kDuration;
    if (id == 9 || id == 10) return Kind::kPercentage;
    const bool is_moment =
        (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
    return is_moment ? Kind::kMoment : Kind::kPlain;
  }
  for (std::size_t at = 0; at < code.size(); ++at) {
    const std::size_t first = at;
    const char c = code[at];
    if (c == '"' || c == '[') at = std::min(code.find(c == '"' ? '"' : ']', at + 1), code.size());
    if (c == '[' && consists_of(code.substr(first + 1, at - first - 1), "hHmMsS")) return Kind::kDuration;
    if (c == '\\' || c == '_' || c == '*') ++at;
    if (c == '%') return Kind::kPercentage;
    if (!is_format_letter(c)) continue;
    // A word such as "Standard", which is "General" in German, has the letters of a date among others.
    while (at + 1 < code.size() && is_format_letter(code[at + 1])) ++at;
    const std::string_view word = code.substr(first, at + 1 - first);
    if (consists_of(word, "dDmMyYhHsST") && word != "T") return Kind::kMoment;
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
  if (kind == Kind::kPercentage) return shown_percentage(stored);
  const auto days = kind == Kind::kMoment || kind == Kind::kDuration ? parse_decimal(stored) : std::nullopt;
  if (days && kind == Kind::kDuration) return shown_duration(*days);
  if (days && *days >= 0 && *days <= kLastDay) return as_moment(*days, counts_from_1904);
  return shown_number(stored);
}

}  // namespace popmatch::detail
