#pragma once

#include <string>

namespace tailsim {

/// The folder of the shipped studies (`configs/`), wherever the program is installed.
std::string shipped_studies_folder();

}  // namespace tailsim
