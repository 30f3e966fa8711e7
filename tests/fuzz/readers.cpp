#include "fuzz/readers.h"

#include <array>
#include <cstdint>

#include "formats/formats.h"
#include "popmatch/popmatch.h"

namespace popmatch::fuzz {
namespace {

void use(const Market& market) {
  if (market.agent_count() + market.job_count() + market.pair_count() > 2000) return;
  if (market.has_constraints() && market.pair_count() > 100) return;
  const Result result =
      market.has_constraints() ? allocate(market, {.effort = 0}) : solve(market, {.effort = 0});
  if (render(result).empty()) throw InternalError("a result has no text");
  for (Format format : {Format::kJson, Format::kCsv}) {
    if (format == Format::kCsv && market.has_constraints()) continue;
    try {
      const Market again = read(ReadOptions{.file = {"again", render(market, {format})}});
      if (again.pair_count() != market.pair_count() || again.job_count() != market.job_count()) {
        throw Error("another market");
      }
      if (result.matching &&
          read_matching(market, {"again", render(result, {format})}).matching != result.matching) {
        throw Error("another matching");
      }
    } catch (const Error& error) {
      throw InternalError(std::string("what was written does not read back: ") + error.what());
    }
  }
}

/// The bytes up to each form feed are one file.
std::array<std::string, 8> split(const std::string& bytes) {
  std::array<std::string, 8> parts;
  std::size_t part = 0;
  for (char byte : bytes) byte == '\f' && part < 7 ? static_cast<void>(++part) : parts[part].push_back(byte);
  return parts;
}

/// Agents, jobs, capacities, the order of merit, and then the tables of constraints.
Market read_tables(const std::string& bytes) {
  const auto parts = split(bytes);
  const auto source = [&](std::size_t at) {
    return parts[at].empty() ? Source{} : Source{"table", parts[at]};
  };
  return read({.agents = source(0),
               .jobs = source(1),
               .priority = source(3),
               .capacities = source(2),
               .numbers = static_cast<Numbers>(bytes.size() % 3),
               .supervisors = source(4),
               .pins = source(5),
               .teams = source(6),
               .roster = source(7)});
}

/// A zip archive with nothing compressed, so that the fuzzer reaches the XML and not just the checksums.
std::string zipped(const std::vector<std::pair<std::string, std::string>>& parts) {
  const auto little = [](std::size_t value, int bytes) {
    std::string text;
    for (int at = 0; at < bytes; ++at) text += static_cast<char>(value >> (8 * at));
    return text;
  };
  std::string files;
  std::string directory;
  for (const auto& [name, content] : parts) {
    std::uint32_t sum = UINT32_MAX;
    for (char byte : content) {
      sum ^= static_cast<unsigned char>(byte);
      for (int bit = 0; bit < 8; ++bit) sum = (sum >> 1) ^ ((sum & 1) * 0xedb88320);
    }
    const std::string common =
        detail::concat(little(20, 2), little(0, 8), little(~sum, 4), little(content.size(), 4),
                       little(content.size(), 4), little(name.size(), 4));
    directory += detail::concat("PK\1\2", little(20, 2), common, little(0, 8), little(0, 2),
                                little(files.size(), 4), name);
    files += detail::concat("PK\3\4", common, name, content);
  }
  return detail::concat(files, directory, "PK\5\6", little(0, 4), little(parts.size(), 2),
                        little(parts.size(), 2), little(directory.size(), 4), little(files.size(), 4),
                        little(0, 2));
}

/// The list of sheets, the shared strings, and two sheets.
std::string as_workbook(const std::string& bytes) {
  const auto parts = split(bytes);
  return zipped(
      {{"_rels/.rels", "<r/>"},
       {"xl/_rels/workbook.xml.rels",
        R"(<r><Relationship Id="s" Type="/sharedStrings" Target="s"/><Relationship Id="1" Type="/worksheet" Target="1"/>)"
        R"(<Relationship Id="2" Type="/worksheet" Target="/xl/2"/></r>)"},
       {"xl/workbook.xml", parts[0]},
       {"xl/s", parts[1]},
       {"xl/1", parts[2]},
       {"xl/2", parts[3]}});
}

/// A market, and then a result or a table of its agents and jobs.
void verify_saved(const std::string& bytes) {
  const auto parts = split(bytes);
  const Market market = read(ReadOptions{.file = {"market.json", parts[0]}});
  if (market.agent_count() < 2000 && render(verify_file(market, {"saved", parts[1]})).empty()) {
    throw InternalError("a verdict has no text");
  }
}

}  // namespace

bool try_reader(const std::string& reader, const std::string& bytes) {
  try {
    if (reader == "tables") {
      use(read_tables(bytes));
    } else if (reader == "saved") {
      verify_saved(bytes);
    } else if (reader == "open_document") {
      use(read(ReadOptions{.file = {"market.ods", zipped({{"content.xml", bytes}})}}));
    } else {
      use(read(ReadOptions{.file = {"market." + (reader == "preflib" ? "toi" : reader),
                                    reader == "workbook" ? as_workbook(bytes) : bytes}}));
    }
    return true;
  } catch (const Error&) {
    return false;
  }
}

}  // namespace popmatch::fuzz
