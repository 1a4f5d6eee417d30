#pragma once

#include <string>
#include <string_view>

namespace tailsim {

/// Creates a folder and those above it. Throws InputError if that cannot be done.
void make_folder(const std::string& path);

/// Replaces a file atomically, creating its folder. Throws InputError if that is not allowed.
void save_text(const std::string& path, std::string_view text);

/// Saves a page's figure as PAGE_figures/NAME.svg, with NAME made fit for a file.
void save_figure(const std::string& page_path, std::string_view name, std::string_view svg);

}  // namespace tailsim
