#pragma once

#include <string>
#include <string_view>

namespace tailsim {

/// Text made safe for an element's content or a quoted attribute, in HTML and XML.
std::string escape_html(std::string_view text);

}  // namespace tailsim
