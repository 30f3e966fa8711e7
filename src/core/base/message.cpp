#include "base/message.h"

namespace popmatch {

namespace detail {

std::string as_field(const Setting& setting) {
  std::string text = concat("`", setting.table, setting.table.empty() ? "" : ".", setting.name);
  for (const std::string& value : setting.values) {
    text += concat(&value == setting.values.data() ? " = " : ", ", in_quotes(value));
  }
  return text + "`";
}

void Message::append(std::string_view text) { parts_.emplace_back(std::string(text)); }
void Message::append(const Location& location) { parts_.emplace_back(location); }
void Message::append(const Setting& setting) { parts_.emplace_back(setting); }

std::string Message::worded(Wording wording) const {
  std::string text;
  for (const Part& part : parts_) {
    if (const auto* location = std::get_if<Location>(&part)) {
      text += concat(location->file, location->sheet.empty() ? "" : concat("[", location->sheet, "]"), ":",
                     std::to_string(location->line));
    } else if (const auto* setting = std::get_if<Setting>(&part)) {
      text += wording(*setting);
    } else {
      text += std::get<std::string>(part);
    }
  }
  return text;
}

std::vector<std::string> worded(const std::vector<Message>& messages, Wording wording) {
  std::vector<std::string> texts;
  texts.reserve(messages.size());
  for (const Message& message : messages) texts.push_back(message.worded(wording));
  return texts;
}

Message message_of(const Error& error) { return error.message_ ? *error.message_ : error.what(); }

}  // namespace detail

Error::Error(const detail::Message& message)
    : std::runtime_error(message.worded()), message_(std::make_shared<const detail::Message>(message)) {}

}  // namespace popmatch
