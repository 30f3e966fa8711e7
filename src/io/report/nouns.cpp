#include "report/nouns.h"

#include "base/words.h"
#include "report/nouns.h"

namespace popmatch::detail {
namespace {

bool is_ascii_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

std::string plural_of(const std::string& noun) {
  if (noun == "person" || noun == "child" || noun == "thesis") {
    return noun == "person" ? "people" : noun == "child" ? "children" : "theses";
  }
  return noun.ends_with('y') ? concat(noun.substr(0, noun.size() - 1), "ies") : concat(noun, "s");
}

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

bool occurs_in_names(const MarketData& market, std::string_view word) {
  bool occurs = false;
  const auto look = [&](std::string_view text) {
    for_each_use(text, word, [&](auto... /*where*/) { occurs = true; });
  };
  for (const Names* names : {&market.agent_names, &market.job_names, &market.constraints.pool_names}) {
    for (Id at : below(names->size())) look((*names)[at]);
  }
  for (const KeptColumn& column : market.kept) look(column.header);
  return occurs;
}

std::string replaced(std::string_view text, std::string_view word, const std::string& noun) {
  std::string result;
  std::size_t done = 0;
  for_each_use(text, word, [&](std::size_t first, std::size_t end, bool is_plural) {
    // Quotations, flags, files and the terms "agent margin" and "agent-popular" stay.
    const std::string_view rest = text.substr(end);
    const bool in_a_path =
        rest.size() > 1 && (rest[0] == '.' || rest[0] == '_' || rest[0] == '/') && is_ascii_letter(rest[1]);
    const bool is_quoted = std::count(text.begin(), text.begin() + first, '"') % 2 == 1;
    if (is_quoted || text.substr(0, first).ends_with('-') || rest.starts_with('-') ||
        rest.starts_with(" margin") || in_a_path) {
      return;
    }
    result += text.substr(done, first - done);
    for (std::string_view article : {" a ", " an ", " A ", " An "}) {
      if (result != article.substr(1) && !result.ends_with(article)) continue;
      result.resize(result.size() - article.size() + 2);
      result += std::string_view("aeiou").find(noun[0]) == std::string_view::npos ? " " : "n ";
      break;
    }
    std::string own = is_plural ? plural_of(noun) : noun;
    if (text[first] != word[0]) own[0] = static_cast<char>(own[0] & ~' ');
    result += own;
    done = end;
  });
  return result += text.substr(done);
}

}  // namespace

Glossary::Glossary(const MarketData& market) : nouns_(market.origin.nouns) {
  if (!nouns_.agent.empty() && occurs_in_names(market, "agent")) nouns_.agent.clear();
  if (!nouns_.job.empty() && occurs_in_names(market, "job")) nouns_.job.clear();
}

std::string Glossary::operator()(std::string_view text) const {
  const std::string half = nouns_.agent.empty() ? std::string(text) : replaced(text, "agent", nouns_.agent);
  return nouns_.job.empty() ? half : replaced(half, "job", nouns_.job);
}

void Glossary::translate(Grid& grid, bool with_headers) const {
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

void Glossary::translate(Chart& chart) const {
  chart.title = (*this)(chart.title);
  for (std::string& series : chart.series) series = (*this)(series);
}

void Glossary::translate(Section& section) const {
  section.title = (*this)(section.title);
  for (auto* texts : {&section.paragraphs, &section.points}) {
    for (std::string& text : *texts) text = (*this)(text);
  }
  if (section.grid) translate(*section.grid, true);
  if (section.chart) translate(*section.chart);
}

void Glossary::translate(Document& document, bool with_headers) const {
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
