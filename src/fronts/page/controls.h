// Settings in the page's terms.
#pragma once

#include <string>

#include "base/message.h"

namespace popmatch::page {

/// An answer's button, or the control that has the setting.
std::string as_control(const detail::Setting& setting);

/// The whole message. Where the program says "give", the page says "choose".
std::string for_the_page(const detail::Message& message);

}  // namespace popmatch::page
