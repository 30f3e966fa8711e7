#include "formats/timetable.h"

#include <algorithm>

namespace popmatch::detail {

std::vector<std::string_view> split_jobs(std::string_view cell,
                                         const std::function<bool(std::string_view)>& is_job) {
  if (is_job(cell)) return {cell};
  // This keeps the work linear in the length of the cell.
  constexpr int kMostPiecesOfAName = 8;
  std::vector<std::string_view> names;
  while (!cell.empty()) {
    const auto end_of_piece = [&](std::size_t from) { return std::min(cell.find(';', from), cell.size()); };
    std::size_t length = end_of_piece(0);
    std::size_t end = length;
    for (int pieces = 1; pieces < kMostPiecesOfAName && end < cell.size(); ++pieces) {
      end = end_of_piece(end + 1);
      if (is_job(trimmed(cell.substr(0, end)))) length = end;
    }
    if (const std::string_view name = trimmed(cell.substr(0, length)); !name.empty()) names.push_back(name);
    cell.remove_prefix(std::min(length + 1, cell.size()));
  }
  return names;
}

}  // namespace popmatch::detail
