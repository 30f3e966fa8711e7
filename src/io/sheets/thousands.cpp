#include "sheets/thousands.h"

#include <algorithm>

namespace popmatch::detail {

void ThousandsWatch::see(Id row, std::string_view text, double value) {
  if (value <= 0) return;
  // Once another number is at most a doubtful one, nothing can revive the doubt.
  if (greatest_doubtful_ >= least_other_) return;
  const auto* found =
      std::find_if(text.data(), text.data() + text.size(), [](char c) { return c == '.' || c == ','; });
  const auto mark = static_cast<std::size_t>(found - text.data());
  const bool may_be_thousands = mark >= 1 && mark <= 3 && mark + 4 == text.size() && text[0] != '0' &&
                                all_digits(text.substr(mark + 1));
  if (may_be_thousands) {
    if (first_row_ == kNone) {
      first_row_ = row;
      first_text_ = text;
    }
    greatest_doubtful_ = std::max(greatest_doubtful_, value);
    return;
  }
  least_other_ = std::min(least_other_, value);
  greatest_other_ = std::max(greatest_other_, value);
  if (mark == text.size()) return;
  others_have_points_ = others_have_points_ || *found == '.';
  others_have_commas_ = others_have_commas_ || *found == ',';
}

void ThousandsWatch::check(const Table& table) const {
  if (first_row_ == kNone || greatest_doubtful_ >= least_other_) return;
  const bool has_point = first_text_.find('.') != std::string_view::npos;
  const bool mark_is_decimal = has_point ? others_have_points_ : others_have_commas_;
  // 100 itself is the top of many a scale.
  const bool seem_larger = others_have_points_ || others_have_commas_ || greatest_other_ > 100;
  if (mark_is_decimal || !seem_larger) return;
  throw Error(concat(table.where(first_row_), ": ", in_quotes(first_text_),
                     " may be in the thousands, or have three decimals. Write thousands without a mark, or "
                     "add a 0 to the decimals"));
}

}  // namespace popmatch::detail
