#include "report/nouns.h"

#include <array>

#include "base/words.h"

namespace popmatch::detail {
namespace {

bool is_ascii_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

/// Calls `visit(first, end, is_plural)` for each place where the word stands whole, in either letter case.
template <class Visit>
void for_each_use(std::string_view text, std::string_view word, Visit visit) {
  for (std::size_t at = text.find(word.substr(1), 1); at != std::string_view::npos;
       at = text.find(word.substr(1), at + 1)) {
    const std::size_t first = at - 1;
    const bool is_plural = text.substr(first + word.size()).starts_with('s');
    const std::size_t end = first + word.size() + (is_plural ? 1 : 0);
    if ((text[first] | ' ') == word[0] && (first == 0 || !is_ascii_letter(text[first - 1])) &&
        (end == text.size() || !is_ascii_letter(text[end]))) {
      visit(first, end, is_plural);
    }
  }
}

bool occurs_in(std::string_view text, std::string_view word) {
  bool occurs = false;
  for_each_use(text, word, [&](auto... /*where*/) { occurs = true; });
  return occurs;
}

bool occurs_in_names(const MarketData& market, std::string_view word) {
  std::vector lists{&market.agent_names, &market.job_names};
  for (const auto& constraint : market.constraints.kinds) {
    if (const Names* own = constraint->own_names()) lists.push_back(own);
  }
  for (const Names* names : lists) {
    for (Id at : below(names->size())) {
      if (occurs_in((*names)[at], word)) return true;
    }
  }
  return std::any_of(market.kept.begin(), market.kept.end(),
                     [&](const KeptColumn& column) { return occurs_in(column.header, word); });
}

/// The length of the "file[sheet]" in a message that begins "file[sheet]:12: ", or else 0.
std::size_t length_of_location(std::string_view message) {
  const std::size_t end = message.find(": ");
  if (end == std::string_view::npos || end == 0) return 0;
  const std::size_t colon = message.find_last_not_of("0123456789", end - 1);
  return colon < end - 1 && message[colon] == ':' ? colon : 0;
}

/// Whether the character at `at` lies in a location, in quotation marks, or within one of the user's texts.
bool is_the_users(std::string_view text, std::size_t at, const std::vector<std::string>& users_texts) {
  if (at < length_of_location(text)) return true;
  const std::string_view before = text.substr(0, at);
  if (std::count(before.begin(), before.end(), '"') % 2 == 1) return true;

  return std::any_of(users_texts.begin(), users_texts.end(), [&](const std::string& own) {
    const std::size_t start = text.rfind(own, at);
    return start != std::string_view::npos && at < start + own.size();
  });
}

std::string replaced(std::string_view text, std::string_view word, const std::string& noun,
                     const std::vector<std::string>& users_texts) {
  std::string result;
  std::size_t done = 0;
  for_each_use(text, word, [&](std::size_t first, std::size_t end, bool is_plural) {
    // Flags, the files that we suggest, and the terms "agent margin" and "agent-popular" stay too.
    const std::string_view rest = text.substr(end);
    const bool in_a_path = rest.size() > 1 && rest[0] == '.' && is_ascii_letter(rest[1]);
    const bool is_a_term =
        text.substr(0, first).ends_with('-') || rest.starts_with('-') || rest.starts_with(" margin");
    if (in_a_path || is_a_term || is_the_users(text, first, users_texts)) return;
    result += text.substr(done, first - done);
    for (std::string_view article : {" a ", " an ", " A ", " An "}) {
      if (result != article.substr(1) && !result.ends_with(article)) continue;
      result.resize(result.size() - article.size() + 2);
      result += std::string_view("aeiou").find(noun[0]) == std::string_view::npos ? " " : "n ";
      break;
    }
    std::string own = is_plural ? plural_of(noun) : noun;
    if (text[first] != word[0]) own = with_capital(own);
    result += own;
    done = end;
  });
  return result += text.substr(done);
}

}  // namespace

std::string plural_of(const std::string& noun) {
  // Each is an ending and what it becomes. The first that fits counts. Whole words lack their first
  // letter, which may be a capital.
  constexpr auto kEndings = std::to_array<std::array<std::string_view, 2>>({{"erson", "eople"},
                                                                            {"hild", "hildren"},
                                                                            {"oman", "omen"},
                                                                            {"taff", "taff"},
                                                                            {"sis", "ses"},
                                                                            {"quiz", "quizzes"},
                                                                            {"ay", "ays"},
                                                                            {"ey", "eys"},
                                                                            {"oy", "oys"},
                                                                            {"uy", "uys"},
                                                                            {"y", "ies"},
                                                                            {"s", "ses"},
                                                                            {"x", "xes"},
                                                                            {"ch", "ches"},
                                                                            {"sh", "shes"}});
  for (const auto& [singular, plural] : kEndings) {
    if (noun.ends_with(singular)) return concat(noun.substr(0, noun.size() - singular.size()), plural);
  }
  return concat(noun, "s");
}

std::string with_capital(std::string noun) {
  if (!noun.empty() && is_ascii_letter(noun[0])) noun[0] = static_cast<char>(noun[0] & ~' ');
  return noun;
}

OwnNouns::OwnNouns(const MarketData& market, const std::vector<std::string>& more_texts)
    : nouns_(market.origin.nouns), users_texts_(more_texts) {
  for (const Setting& setting : market.origin.settings) {
    // A table in memory is called after its part, as "agents", which is our word and not the user's.
    if (setting.values.size() == 1 && setting.values[0] == setting.name) continue;
    users_texts_.insert(users_texts_.end(), setting.values.begin(), setting.values.end());
  }
  std::erase_if(users_texts_,
                [](const std::string& text) { return !occurs_in(text, "agent") && !occurs_in(text, "job"); });
  if (!nouns_.agent.empty() && occurs_in_names(market, "agent")) nouns_.agent.clear();
  if (!nouns_.job.empty() && occurs_in_names(market, "job")) nouns_.job.clear();
}

std::string OwnNouns::operator()(std::string_view text) const {
  std::string result(text);
  if (!nouns_.agent.empty()) result = replaced(result, "agent", nouns_.agent, users_texts_);
  if (!nouns_.job.empty()) result = replaced(result, "job", nouns_.job, users_texts_);
  return result;
}

void OwnNouns::translate(Grid& grid, bool with_headers) const {
  if (with_headers) {
    grid.title = (*this)(grid.title);
    for (Grid::Column& column : grid.columns) column.name = (*this)(column.name);
  }
  if (!grid.columns.back().holds_prose) return;
  grid.row = [words = *this, original = std::move(grid.row)](std::size_t at) {
    Row row = original(at);
    row.back() = words(row.back());
    return row;
  };
}

void OwnNouns::translate(Chart& chart) const {
  chart.title = (*this)(chart.title);
  for (std::string& series : chart.series) series = (*this)(series);
}

void OwnNouns::translate(Section& section) const {
  section.title = (*this)(section.title);
  for (auto* texts : {&section.paragraphs, &section.points}) {
    for (std::string& text : *texts) text = (*this)(text);
  }
  if (section.grid) translate(*section.grid, true);
  if (section.chart) translate(*section.chart);
}

void OwnNouns::translate(Document& document, bool with_headers) const {
  document.headline = (*this)(document.headline);
  for (Section& section : document.sections) translate(section);
  for (Section& section : document.record) {
    if (section.standing == Standing::kAttention) translate(section);
  }
  if (document.listing) translate(*document.listing, with_headers);
  document.appendix = [words = *this, with_headers, original = std::move(document.appendix)] {
    Appendix appendix = original();
    for (Chart& chart : appendix.charts) words.translate(chart);
    for (Grid& table : appendix.tables) words.translate(table, with_headers);
    return appendix;
  };
}

}  // namespace popmatch::detail
