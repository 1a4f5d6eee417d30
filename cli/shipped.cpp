#include <tailsim/cli/shipped.hpp>

#include <dlfcn.h>

#include <filesystem>
#include <stdexcept>

namespace tailsim {
namespace {

/// The library's folder, not the program's: the program may be a user's own.
std::filesystem::path library_folder() {
  static const char in_library = 0;
  Dl_info library{};
  if (dladdr(&in_library, &library) == 0) throw std::runtime_error("cannot locate the library");
  return std::filesystem::canonical(library.dli_fname).parent_path();
}

}  // namespace

std::string shipped_studies_folder() {
  const std::filesystem::path built = library_folder() / "tailsim_configs";
  const std::filesystem::path installed = library_folder() / TAILSIM_INSTALLED_STUDIES;
  for (const auto& folder : {built, installed}) {
    if (std::filesystem::is_directory(folder)) return std::filesystem::canonical(folder);
  }
  throw std::runtime_error("the shipped studies are missing from " +
                           installed.lexically_normal().string() + "; install tailsim again");
}

}  // namespace tailsim
