// Reports are written of agents and jobs, and then put into the user's own nouns.
#pragma once

#include <string>
#include <string_view>

#include "market/market_data.h"
#include "report/document.h"

namespace popmatch::detail {

std::string plural_of(const std::string& noun);
std::string with_capital(std::string noun);

class OwnNouns {
 public:
  /// Users' text is never rewritten: a word that occurs in somebody's name is not replaced anywhere, and the
  /// names of files, sheets and columns are passed over. `more_texts` are passed over too.
  explicit OwnNouns(const MarketData& market, const std::vector<std::string>& more_texts = {});

  [[nodiscard]] std::string operator()(std::string_view text) const;
  void translate(Section& section) const;
  /// A workbook's tables keep their headers, since scripts and `verify` read them.
  void translate(Document& document, bool with_headers) const;

 private:
  void translate(Grid& grid, bool with_headers) const;
  void translate(Chart& chart) const;

  Nouns nouns_;
  /// Those of the user's texts that hold a word which would be replaced.
  std::vector<std::string> users_texts_;
};

}  // namespace popmatch::detail
