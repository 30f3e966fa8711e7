#include "bytes/json_reader.h"

#include <charconv>
#include <cmath>

#include "bytes/unicode.h"

namespace popmatch::detail {
namespace {

/// simdjson gives no place for a broken string, so this finds the first one.
const char* broken_string(std::string_view text) {
  const char* opened = nullptr;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (opened != nullptr && static_cast<unsigned char>(text[at]) < 0x20) break;
    if (text[at] == '\\') {
      ++at;
    } else if (text[at] == '"') {
      opened = opened == nullptr ? &text[at] : nullptr;
    }
  }
  return opened == nullptr ? text.data() : opened;
}

}  // namespace

bool is_utf8(std::string_view text) { return simdjson::validate_utf8(text.data(), text.size()); }

JsonReader::JsonReader(const Input& input)
    : input_(input), has_escapes_(input.text().find('\\') != std::string_view::npos) {
  const std::string_view text = input.text();
  const auto code = parser_.iterate(text.data(), text.size(), text.size() + Input::kPadding).get(document_);
  if (code == simdjson::MEMALLOC) throw std::bad_alloc();
  if (code == simdjson::CAPACITY) {
    input.fail(text.data(), "JSON is limited to 4 GiB; GraphMatching text and long CSV are not");
  }
  if (code != simdjson::SUCCESS) {
    input.fail(broken_string(text),
               "this is not valid JSON: a string is not closed, or holds a line break or a tab");
  }
  const std::string_view body = trimmed(text);
  if (!body.ends_with('}')) {
    input.fail(body.data() + body.size(),
               "this is not valid JSON: it does not end with }, so it may be cut short");
  }
}

void JsonReader::fail_syntax(simdjson::error_code code) {
  const char* at = nullptr;
  if (!document_.is_alive() && code != simdjson::TAPE_ERROR) at = input_.text().data();
  if (at == nullptr && document_.current_location().get(at) != simdjson::SUCCESS) {
    at = input_.text().data() + input_.text().size();
  }
  input_.fail(at,
              code == simdjson::STRING_ERROR
                  ? "this is not valid JSON: a string has a wrong escape"
                  : "this is not valid JSON: a comma, colon, bracket or quotation mark is missing or extra");
}

void JsonReader::expect(Json value, JsonType type, std::string_view what, std::string_view must) {
  if (take(value.type()) != type) fail(value, concat(what, must));
}

std::string_view JsonReader::unusual_name(Json value) {
  const JsonType type = take(value.type());
  if (type == JsonType::string) return take(value.get_string());
  const std::string_view token = trimmed(value.raw_json_token());
  if (type == JsonType::array) {
    fail(value, "a name is expected here, not a list: lists nest only once, for a tie");
  }
  if (!all_digits(token) || (token.size() > 1 && token[0] == '0')) {
    fail(value, concat("a name is expected here, not ", in_quotes(token)));
  }
  return token;
}

std::uint64_t JsonReader::whole(Json value, std::string_view what, std::uint64_t largest) {
  std::string token = tidy_name(value.raw_json_token());
  if (double real = 0; token.find_first_of("eE") != std::string::npos &&
                       value.get_double().get(real) == simdjson::SUCCESS && real >= 0 && real < 1e15 &&
                       real == std::floor(real)) {
    token = std::to_string(std::llround(real));
  }
  std::uint64_t parsed = 0;
  if (!all_digits(token) || (token.size() > 1 && token[0] == '0') ||
      std::from_chars(token.data(), token.data() + token.size(), parsed).ec != std::errc() ||
      parsed > largest) {
    fail(value, concat(what, " must be a whole number from 0 to ", number(largest), ", not ",
                       token.starts_with('"') ? "the text " : "", printable(token.substr(0, 40))));
  }
  return parsed;
}

std::int64_t JsonReader::integer(Json value, std::string_view what, std::int64_t largest) {
  const std::string_view token = trimmed(value.raw_json_token());
  std::int64_t parsed = 0;
  const auto [end, error] = std::from_chars(token.data(), token.data() + token.size(), parsed);
  if (error != std::errc() || end != token.data() + token.size() || parsed > largest || parsed < -largest) {
    fail(value, concat(what, " must be a whole number within ", number(largest), " of 0"));
  }
  return parsed;
}

bool JsonReader::flag(Json value, std::string_view what) {
  const std::string_view token = trimmed(value.raw_json_token());
  if (token != "true" && token != "false") fail(value, concat(what, " must be true or false"));
  return token == "true";
}

void JsonReader::check_all() const {
  const std::string_view text = input_.text();
  simdjson::dom::parser parser;
  if (const auto code = parser.parse(text.data(), text.size(), false).error(); code != simdjson::SUCCESS) {
    if (code == simdjson::MEMALLOC) throw std::bad_alloc();
    input_.fail(text.data(), "this is not valid JSON, in a part that claims nothing");
  }
}

bool JsonReader::is_null(Json value) {
  const std::string_view token = value.raw_json_token();
  return token.starts_with('n') && trimmed(token) == "null";
}

}  // namespace popmatch::detail
