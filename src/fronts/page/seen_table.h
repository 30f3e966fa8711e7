// Opens a table again, of which an inspection has only the first rows.
#pragma once

#include "reading/files.h"
#include "reading/names.h"

namespace popmatch::page {

template <class Use>
void with_table_of(const TableReading& seen, const ReadOptions& options, Use use) {
  for (const auto& [part, source] : detail::sources_of(options)) {
    if (detail::printable(source->path) != seen.file) continue;
    detail::Files files(options);
    use(files.table(*source, {.sheet = seen.sheet}, detail::SheetRole::kUnknown));
    return;
  }
}

}  // namespace popmatch::page
