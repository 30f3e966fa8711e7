#include "sheets/detectors.h"

#include <algorithm>
#include <map>
#include <set>

#include "sheets/doubts.h"
#include "sheets/evidence.h"
#include "sheets/ratings.h"
#include "sheets/values.h"

namespace popmatch::detail {
namespace {

class LayoutFinder {
 public:
  LayoutFinder(ParsedTable& parsed, const Naming& naming)
      : parsed_(parsed),
        naming_(naming),
        own_(parsed.sheet.owners),
        others_(parsed.reading.known(opposite(own_))),
        told_(parsed.sheet.told.layout) {}

  LayoutGuess find() {
    if (told_ == Layout::kMatrix || told_ == Layout::kTransposed) {
      return {told_, grid().empty() ? matrix_columns() : grid()};
    }
    if (told_ == Layout::kLong) return long_rows().value_or(LayoutGuess{told_, first_of(candidates(), 2)});
    if (told_ == Layout::kList) return {told_, list_columns().empty() ? candidates() : list_columns()};
    if (told_ == Layout::kChoices) {
      return {told_, choice_columns().empty() ? candidates() : choice_columns()};
    }
    for (int strength = static_cast<int>(Detector::kLongRows); strength >= 0; --strength) {
      if (auto guess = run(static_cast<Detector>(strength))) return *guess;
    }
    return {};
  }

  std::optional<LayoutGuess> run(Detector detector) {
    if (detector == Detector::kLongRows) return choice_columns().size() < 2 ? long_rows() : std::nullopt;
    if (!parsed_.has_header()) {
      return detector == Detector::kBareRows ? found(as_choices(candidates())) : std::nullopt;
    }
    switch (detector) {
      case Detector::kRecurringNames: return found(as_choices(columns_of_names()));
      case Detector::kNumbersUnderNames: return numbers_under_names();
      case Detector::kCellList:
        return choice_columns().empty() && !list_columns().empty() ? std::optional(as_list(list_columns()))
                                                                   : std::nullopt;
      case Detector::kNumberedHeaders: return numbered_headers();
      case Detector::kWordGrid: return word_grid();
      case Detector::kFormGrid: return found({Layout::kAuto, grid()});
      case Detector::kLabelledRatings: return labelled_ratings(parsed_);
      default: return std::nullopt;
    }
  }

  LayoutGuess from_told(const Columns& columns) {
    if (told_ != Layout::kAuto) return {told_, columns};
    if (columns.size() == 2 && !columns[0]->holds_numbers() && columns[1]->holds_numbers()) {
      return {Layout::kLong, columns};
    }
    const bool numbers = std::all_of(columns.begin(), columns.end(), [](const Column* column) {
      return (column->filled == 0 || column->holds_numbers()) && !column->is(Meaning::kChoice);
    });
    return {numbers && parsed_.has_header() ? Layout::kAuto
            : columns.size() == 1           ? Layout::kList
                                            : Layout::kChoices,
            columns};
  }

 private:
  static std::optional<LayoutGuess> found(LayoutGuess guess) {
    return guess.columns.empty() ? std::nullopt : std::optional(std::move(guess));
  }

  std::optional<LayoutGuess> numbered_headers() {
    const Columns choices = choice_columns();
    if (choices.empty() || numbered_columns_are_jobs(choices)) return std::nullopt;
    if (choices[0]->heading.position <= 1) return as_choices(choices);
    if (const auto advice = advice_on_scale(parsed_, candidates())) parsed_.fail(*advice);
    parsed_.fail(concat("the choices begin with ", choices[0]->title(), ". Name all their columns with ",
                        parsed_.setting("columns"), ", best first"));
  }

  std::optional<LayoutGuess> word_grid() {
    const auto is_rated = [](const Column* column) { return column->filled == 0 || column->holds_scale(); };
    const Columns numbered = candidates(
        [](const Column& column) { return column.heading.position != kNone && column.filled > 0; });
    return numbered.size() >= 2 && std::all_of(numbered.begin(), numbered.end(), is_rated) &&
                   candidates([](const Column& column) {
                     return column.heading.mentions_preferences && !column.holds_scale();
                   }).empty()
               ? found({Layout::kAuto, matrix_columns()})
               : std::nullopt;
  }

  std::optional<LayoutGuess> numbers_under_names() {
    const bool all_in_words =
        candidates([](const Column& column) { return column.filled > column.worded; }).empty();
    const auto is_rated = [&](const Column* column) {
      return column->numeric > 0 ||
             (column->filled > 0 && (all_in_words || others_.has(column->label) ||
                                     (column->holds_scale() && !parsed_.reading.options.scale.empty())));
    };
    const Columns columns = matrix_columns();
    // A lone column of marks beside columns of names is no matrix.
    const bool is_lone =
        std::count_if(columns.begin(), columns.end(), is_rated) == 1 && !others_.has(columns[0]->label) &&
        candidates([](const Column& column) { return column.filled > 0 && !column.holds_numbers(); }).size() >
            1;
    return std::any_of(columns.begin(), columns.end(), is_rated) && !is_lone ? found({Layout::kAuto, columns})
                                                                             : std::nullopt;
  }

  /// Under any headers: the one column that runs 1, 2, 3 for each owner, and the one that holds its choices.
  std::optional<LayoutGuess> ranked_rows(const Columns& open) {
    if (open.size() < 2 || open.size() > 20 || !most_names_repeat()) return std::nullopt;
    Columns ranks = open;
    std::erase_if(ranks,
                  [&](const Column* column) { return !runs_from_one(parsed_, *column, naming_.columns); });
    if (ranks.size() != 1) return std::nullopt;
    Columns names = open;
    std::erase_if(names, [&](const Column* column) {
      return column == ranks[0] || !differs_within(parsed_, *column, naming_.columns);
    });
    if (names.size() > 1) {
      std::erase_if(names,
                    [&](const Column* column) { return parsed_.share_known(*column, others_) <= 0.5; });
    }
    return names.size() == 1 ? std::optional(LayoutGuess{Layout::kLong, {names[0], ranks[0]}}) : std::nullopt;
  }

  static Columns first_of(Columns columns, std::size_t count) {
    while (columns.size() > count) columns.pop_back();
    return columns;
  }

  /// Those that may hold preferences.
  Columns candidates() {
    return parsed_.free_columns([&](const Column& column) {
      const bool names_others = column.heading.names_somebody() && column.heading.about == opposite(own_);
      return (column.is(Meaning::kOther) || column.is(Meaning::kChoice) || column.is(Meaning::kValue) ||
              names_others) &&
             !column.heading.is_commentary &&
             (column.heading.constraint == Role::kUnused ||
              (column.heading.constraint == Role::kSupervisor && own_ == Who::kAgents));
    });
  }

  template <class Fit>
  Columns candidates(Fit fit) {
    Columns columns = candidates();
    std::erase_if(columns, [&](const Column* column) { return !fit(*column); });
    return columns;
  }

  /// Columns with no header, after the last choice, hold further choices.
  LayoutGuess as_choices(Columns columns) {
    if (columns.empty()) return {};
    Id last = 0;
    for (const Column* column : columns) last = std::max(last, column->index);
    for (Column* column : parsed_.free_columns([&](const Column& column) { return column.index > last; })) {
      if (!column->header.empty()) break;
      columns.push_back(column);
    }
    if (columns.size() == 1 && !columns[0]->is(Meaning::kChoice) && !holds_lists(parsed_, *columns[0]) &&
        most_names_repeat()) {
      parsed_.fail(concat("most names have several rows, and no column ranks them. Give ",
                          parsed_.setting("layout", "long"),
                          " if each one's rows run from best to worst, or ",
                          parsed_.setting("layout", "list"), " if only the last counts"));
    }
    return {columns.size() == 1 ? Layout::kList : Layout::kChoices, columns};
  }

  /// Of columns that ask for preferences, one with lists is it. With none, each may hold one choice.
  LayoutGuess as_list(const Columns& asking) {
    Columns with_lists = asking;
    std::erase_if(with_lists, [&](const Column* column) { return !holds_lists(parsed_, *column); });
    if (with_lists.size() > 1) {
      parsed_.fail(concat(titles(with_lists), " may each be the list. Name one with ",
                          parsed_.choosing({with_lists[0]}), " or ", parsed_.choosing({with_lists[1]})));
    }
    if (with_lists.size() == 1) return as_choices(with_lists);
    const Columns of_names = columns_of_names();
    return as_choices(asking.size() == 1 && std::count(of_names.begin(), of_names.end(), asking[0]) == 0
                          ? asking
                          : of_names);
  }

  [[nodiscard]] bool most_names_repeat() const {
    std::set<std::string> names;
    for (Id row : parsed_.rows) names.insert(naming_.name_in(parsed_.table, row));
    return parsed_.free_columns(Meaning::kTimestamp).empty() && parsed_.rows.size() > 2 &&
           names.size() * 4 <= parsed_.rows.size() * 3;
  }

  /// The other side's column, and the column of numbers.
  std::optional<LayoutGuess> long_rows() {
    Columns open = candidates([](const Column& column) { return column.question.empty(); });
    Columns values = candidates([](const Column& column) {
      return column.is(Meaning::kValue) &&
             (column.holds_numbers() || column.holds_scale() || column.filled == 0);
    });
    std::erase_if(open,
                  [&](const Column* column) { return std::count(values.begin(), values.end(), column) > 0; });
    if (auto guess = values.empty() ? ranked_rows(open) : std::nullopt) return guess;
    if (values.empty() && open.size() == 2 && open[1]->holds_numbers()) {
      const bool names_others = open[0]->heading.names_somebody() ||
                                parsed_.share_known(*open[0], others_) > 0.5 || !open[0]->holds_numbers() ||
                                !parsed_.has_header();
      return names_others && most_names_repeat() ? std::optional(LayoutGuess{Layout::kLong, open})
                                                 : std::nullopt;
    }
    const auto named = std::find_if(open.begin(), open.end(),
                                    [](const Column* column) { return column->heading.names_somebody(); });
    if (values.empty() || open.empty()) return std::nullopt;
    if (named == open.end() && !most_names_repeat()) return std::nullopt;
    if (values.size() > 1) {
      std::erase_if(values, [&](const Column* column) { return column->heading.about == opposite(own_); });
    }
    if (values.size() != 1) {
      parsed_.fail(concat("several columns may hold the ranks. Give ", parsed_.setting("columns"),
                          " twice: for the names chosen, and for the ranks"));
    }
    Column* other = named == open.end() ? open[0] : *named;
    for (Column* column : open) {
      other = !column->holds_numbers() &&
                      parsed_.share_known(*column, others_) > parsed_.share_known(*other, others_)
                  ? column
                  : other;
    }
    return LayoutGuess{Layout::kLong, {other, values[0]}};
  }

  /// The numbers of a form's grid.
  Columns grid() {
    std::map<std::string, Columns> grids;
    const auto asks = [](const Column& column) {
      return !column.question.empty() && (!column.is(Meaning::kChoice) || column.heading.may_name_a_job);
    };
    for (Column* column : parsed_.free_columns(asks)) grids[column->question].push_back(column);
    const auto drop_unless = [&](auto keep) {
      std::erase_if(grids, [&](const auto& entry) {
        return std::none_of(entry.second.begin(), entry.second.end(),
                            [&](const Column* column) { return keep(*column); });
      });
    };
    const auto asks_preferences = [&](const Column& column) {
      return understand_heading(column.question).mentions_preferences || others_.has(column.label);
    };
    drop_unless([&](const Column& column) {
      return column.holds_numbers() || (column.holds_scale() && asks_preferences(column));
    });
    if (grids.empty()) return {};
    if (grids.size() > 1) drop_unless(asks_preferences);
    const auto names_others = [&](const Column& column) {
      return understand_heading(column.question).about == opposite(own_) || others_.has(column.label);
    };
    if (std::any_of(grids.begin(), grids.end(),
                    [&](const auto& entry) { return names_others(*entry.second[0]); })) {
      drop_unless(names_others);
    }
    if (grids.size() > 1 && same_labels(grids)) {
      drop_unless([](const Column& column) {
        return understand_heading(column.question).numbers == Numbers::kRanks;
      });
    }
    if (grids.size() != 1) {
      parsed_.fail(concat("several questions may hold the preferences. Name their columns with ",
                          grids.empty() ? Message(parsed_.setting("columns"))
                                        : concat(parsed_.choosing(grids.begin()->second), ", or ",
                                                 parsed_.choosing(grids.rbegin()->second))));
    }
    return grids.begin()->second;
  }

  static bool same_labels(const std::map<std::string, Columns>& grids) {
    const Columns& first = grids.begin()->second;
    return std::all_of(grids.begin(), grids.end(), [&](const auto& entry) {
      return std::equal(first.begin(), first.end(), entry.second.begin(), entry.second.end(),
                        [](const Column* a, const Column* b) { return a->label == b->label; });
    });
  }

  /// "Choice 1", "2nd", or headers that differ only in their number.
  Columns choice_columns() {
    std::map<std::string, Columns> by_stem;
    for (Column* column : candidates([](const Column& column) { return column.heading.position != kNone; })) {
      by_stem[column->heading.stem].push_back(column);
    }
    Columns choices = candidates([](const Column& column) { return column.is(Meaning::kChoice); });
    std::map<Id, std::string> stem_at;
    const bool clash = std::any_of(choices.begin(), choices.end(), [&](const Column* column) {
      return stem_at.emplace(column->heading.position, column->heading.stem).first->second !=
             column->heading.stem;
    });
    if (choices.empty() || clash) {
      // Of "Choice 1" and "Choice 1 supervisor", the plainer header names the choice.
      const auto merit = [&](const auto& entry) {
        const Column& first = *entry.second[0];
        return std::tuple(entry.second.size() > 1, parsed_.share_known(first, others_) > 0.5,
                          first.is(Meaning::kChoice), first.heading.about == opposite(own_),
                          -static_cast<int>(entry.first.size()));
      };
      const auto best = std::max_element(by_stem.begin(), by_stem.end(),
                                         [&](const auto& a, const auto& b) { return merit(a) < merit(b); });
      choices = best != by_stem.end() && best->second.size() > 1 ? best->second : Columns();
      for (const auto& entry : by_stem) {
        const auto [several, known, is_choice, about_others, brevity] = merit(entry);
        // Under headers that say nothing, a second set shows itself by names that recur within it.
        const bool is_alike =
            is_choice ||
            (several && !entry.second[0]->holds_numbers() && !entry.second[0]->holds_scale() &&
             share_recurring(parsed_, *entry.second[0], entry.second) > 0 && !best->second[0]->holds_scale());
        const bool is_rival = &entry != &*best && is_alike &&
                              merit(*best) <= std::tuple(several, known, is_choice, about_others, 0);
        if (!is_rival || entry.first.find(best->first) != std::string::npos) continue;
        parsed_.fail(concat("there are two sets of choices, ", titles(best->second), " and ",
                            titles(entry.second), ". Name the columns of one with ",
                            parsed_.choosing(best->second), ", or ", parsed_.choosing(entry.second)));
      }
    }
    std::stable_sort(choices.begin(), choices.end(), [](const Column* a, const Column* b) {
      return a->heading.position < b->heading.position;
    });
    return choices;
  }

  /// Over numbers, "1, 2, 3" and "Project 1, Project 2" may head a matrix as well as choices.
  bool numbered_columns_are_jobs(const Columns& columns) {
    const auto all = [&](auto test) { return std::all_of(columns.begin(), columns.end(), test); };
    if (!all([](const Column* column) { return column->filled == 0 || column->holds_numbers(); })) {
      return false;
    }
    if (all([](const Column* column) {
          return column->is(Meaning::kChoice) && !column->heading.may_name_a_job;
        })) {
      return false;
    }
    const KnownNames& own = parsed_.reading.known(own_);
    const bool headers_known =
        all([&](const Column* column) { return others_.has(column->label); }) ||
        all([&](const Column* column) { return own.has(column->label) && !all_digits(column->label); });
    bool cells_known = true;
    bool cells_are_ids = true;
    parsed_.for_each_cell(parsed_.rows, columns, [&](Id /*row*/, Id /*at*/, std::string_view text) {
      if (!cells_are_ids || is_padding(text)) return;
      cells_are_ids = all_digits(tidy_name(text));
      cells_known = cells_known && others_.has(text);
    });
    const std::string& corner = naming_.columns[0]->header;
    if (!cells_are_ids || corner.find('\\') != std::string::npos || !columns[0]->question.empty()) {
      return true;
    }
    if (headers_known != cells_known) return headers_known;
    const bool told_numbers =
        parsed_.sheet.told.numbers != Numbers::kAuto || parsed_.reading.options.numbers != Numbers::kAuto;
    if (told_numbers || corner.empty() || !columns[0]->heading.stem.empty()) return true;
    parsed_.fail(concat("the headers and the cells are all numbers. Give ",
                        parsed_.setting("layout", "choices"), " if the cells name the ",
                        noun_of(opposite(own_)), "s, or else ", Setting{"numbers", {"ranks"}}, " or ",
                        Setting{"numbers", {"scores"}}, " for a matrix",
                        advice_on_lists_down_columns(parsed_, columns)));
  }

  Columns list_columns() {
    const Columns asked = candidates([&](const Column& column) {
      return column.filled > 0 && (column.heading.mentions_preferences || column.heading.names_somebody()) &&
             !others_.has(column.label) && (!column.holds_numbers() || open_columns_count_ == 1);
    });
    return asked.empty() ? candidates([&](const Column& column) {
      return !column.holds_numbers() && holds_lists(parsed_, column);
    })
                         : asked;
  }

  Columns matrix_columns() {
    const KnownNames& own = parsed_.reading.known(own_);
    const bool in_words = candidates([](const Column& column) {
                            return column.filled > 0 && !column.holds_scale() && column.holds_numbers();
                          }).empty();
    return parsed_.free_columns([&](const Column& column) {
      if (others_.has(column.label) || own.has(column.label)) return true;
      if (column.heading.constraint != Role::kUnused) return false;
      const bool may_be_name =
          column.is(Meaning::kOther) || column.is(Meaning::kChoice) || column.is(Meaning::kName);
      const bool is_text = column.filled > 0
                               ? (column.numeric + (in_words ? column.worded : 0)) * 4 < column.filled
                               : column.heading.is_commentary || column.heading.mentions_name;
      return may_be_name && !is_text;
    });
  }

  /// Under headers that say nothing, choices give themselves away by being known, or by recurring across
  /// columns.
  Columns columns_of_names() {
    Columns columns = candidates([](const Column& column) {
      return column.filled > 0 && column.question.empty() &&
             !(column.is(Meaning::kValue) && column.holds_numbers());
    });
    std::map<std::string, Id> first_seen_in;
    std::vector<bool> shares(columns.size(), columns.size() == 1 && own_ == Who::kAgents);
    parsed_.for_each_cell(parsed_.rows, columns, [&](Id /*row*/, Id at, std::string_view text) {
      if (is_padding(text)) return;
      const Id first = first_seen_in.emplace(name_key(text), at).first->second;
      if (others_.empty() ? first != at : others_.has(text)) shares[at] = shares[first] = true;
    });
    Columns shared;
    for (Id at : below(columns.size())) {
      if (shares[at]) shared.push_back(columns[at]);
    }
    // Words that recur may as well be ratings of the jobs in the header.
    const auto asks = [](const Column* column) {
      return column->heading.mentions_preferences || column->heading.names_somebody() ||
             column->header.empty();
    };
    // More words than columns, and hardly ever one twice in a row, are not. Six rows rule out chance.
    const bool are_choices = parsed_.rows.size() >= 6 && values_of(parsed_, shared).size() > shared.size() &&
                             shared.size() > 1 && share_with_repeats(parsed_, shared) <= 0.1;
    return !others_.empty() || are_choices || std::any_of(shared.begin(), shared.end(), asks) ? shared
                                                                                              : Columns();
  }

  ParsedTable& parsed_;
  const Naming& naming_;
  Who own_;
  const KnownNames& others_;
  Layout told_;
  std::size_t open_columns_count_ = candidates().size();
};

}  // namespace

std::optional<LayoutGuess> detect(Detector detector, ParsedTable& parsed, const Naming& naming) {
  return LayoutFinder(parsed, naming).run(detector);
}

LayoutGuess guess_layout(ParsedTable& parsed, const Naming& naming, const Columns& told) {
  LayoutFinder finder(parsed, naming);
  return told.empty() ? finder.find() : finder.from_told(told);
}

Column* find_position_column(ParsedTable& parsed) {
  const Columns all = parsed.free_columns([](const Column& /*any*/) { return true; });
  const auto may_be_a_list = [&](const Column* column) {
    return !column->label.empty() && !column->holds_numbers() &&
           (column->is(Meaning::kOther) || parsed.reading.known(parsed.sheet.owners).has(column->label)) &&
           !column->heading.mentions_preferences && !column->heading.mentions_name;
  };
  if (all.size() < 2 || parsed.rows.empty() || !std::all_of(all.begin() + 1, all.end(), may_be_a_list)) {
    return nullptr;
  }
  bool says_rank = all[0]->is(Meaning::kValue);
  for (Id at : below(parsed.rows.size())) {
    const auto value = parse_value(parsed.table.at(parsed.rows[at], all[0]->index));
    if (!value || value->number != at + 1) return nullptr;
    says_rank = says_rank || value->is_rank;
  }
  return says_rank ? all[0] : nullptr;
}

}  // namespace popmatch::detail
