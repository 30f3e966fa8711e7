// Reports are written of agents and jobs, and then put into the user's own nouns.
#pragma once

#include <string>
#include <string_view>

#include "market/market_data.h"
#include "report/document.h"

namespace popmatch::detail {

class Glossary {
 public:
  /// A word that occurs in somebody's name is never replaced, so that names stay as they are.
  explicit Glossary(const MarketData& market);

  [[nodiscard]] std::string operator()(std::string_view text) const;
  void translate(Section& section) const;
  /// A workbook's tables keep their headers, since scripts and `verify` read them.
  void translate(Document& document, bool with_headers) const;

 private:
  void translate(Grid& grid, bool with_headers) const;
  void translate(Chart& chart) const;

  Nouns nouns_;
};

}  // namespace popmatch::detail
