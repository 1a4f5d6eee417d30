#pragma once

#include <string>
#include <string_view>

namespace tailsim {

/// UTF-8 text as LaTeX that prints it, without any package. Greek letters and common symbols
/// become commands; a character that pdfLaTeX has no font for becomes its code, as [U+4E2D].
std::string escape_latex(std::string_view text);

}  // namespace tailsim
