// simdjson's streaming interface, with errors that give the line and the cause.
#pragma once

#include <simdjson.h>

#include <cstdint>
#include <string_view>

#include "bytes/input.h"

namespace popmatch::detail {

using Json = simdjson::ondemand::value;
using JsonType = simdjson::ondemand::json_type;

class JsonReader {
 public:
  explicit JsonReader(const Input& input);

  /// Calls `visit(key, value)` for each field of the document, which must be one object.
  template <class Visit>
  void for_each_top_field(Visit visit) {
    visit_fields(take(document_.get_object()), visit);
    const char* rest = nullptr;
    if (document_.current_location().get(rest) == simdjson::SUCCESS) {
      input_.fail(rest, "there is more after the end of the JSON");
    }
  }

  /// `what` names the value in the message for a wrong type.
  template <class Visit>
  void for_each_field(Json value, std::string_view what, Visit visit) {
    expect(value, JsonType::object, what, " must be an object: {\"name\": ...}");
    visit_fields(take(value.get_object()), visit);
  }

  template <class Visit>
  void for_each_item(Json value, std::string_view what, Visit visit) {
    expect(value, JsonType::array, what, " must be a list: [...]");
    for (auto item : take(value.get_array())) visit(checked(take(item)));
  }

  /// A string, or a whole number as its digits. It lives as long as the reader.
  std::string_view name(Json value) {
    std::string_view token = value.raw_json_token();
    if (token.size() > 1 && token.front() == '"' && token.back() == '"' &&
        (!has_escapes_ || token.find('\\') == std::string_view::npos)) {
      return token.substr(1, token.size() - 2);
    }
    return unusual_name(value);
  }
  std::uint64_t whole(Json value, std::string_view what, std::uint64_t largest);
  /// From `-largest` to `largest`.
  std::int64_t integer(Json value, std::string_view what, std::int64_t largest);
  bool flag(Json value, std::string_view what);
  /// For a reader that passes over keys: checks the syntax of the whole document.
  void check_all() const;
  static bool is_null(Json value);
  static bool is_list(Json value) { return value.raw_json_token().starts_with('['); }

  [[nodiscard]] Position position_of(Json value) const {
    return input_.position_of(value.raw_json_token().data());
  }
  [[noreturn]] void fail(Json value, std::string_view cause) const {
    input_.fail(value.raw_json_token().data(), cause);
  }

 private:
  template <class Visit>
  void visit_fields(simdjson::ondemand::object object, Visit visit) {
    for (auto entry : object) {
      simdjson::ondemand::field field = take(entry);
      const std::string_view key = take(field.unescaped_key());
      visit(key, checked(field.value()));
    }
  }

  template <class Value>
  Value take(simdjson::simdjson_result<Value> result) {
    if (result.error() != simdjson::SUCCESS) fail_syntax(result.error());
    return std::move(result).value_unsafe();
  }

  /// simdjson would take a text with a colon after it for a key, and skip all that follows.
  Json checked(Json value) {
    const std::string_view token = value.raw_json_token();
    if (*(token.data() + token.size()) == ':') {
      input_.fail(token.data(), "this is not valid JSON: a colon is out of place");
    }
    return value;
  }

  std::string_view unusual_name(Json value);
  void expect(Json value, JsonType type, std::string_view what, std::string_view must);
  [[noreturn]] void fail_syntax(simdjson::error_code code);

  const Input& input_;
  bool has_escapes_;
  simdjson::ondemand::parser parser_;
  simdjson::ondemand::document document_;
};

}  // namespace popmatch::detail
