#include <tailsim/analysis/files.hpp>

#include <fmt/core.h>

#include <cctype>
#include <filesystem>
#include <fstream>

#include <tailsim/core/error.hpp>
#include <tailsim/core/hash.hpp>
#include <tailsim/runner/file/output_file.hpp>

namespace tailsim {
namespace {

/// A name that has to be changed gets a hash of the original, so that two stay distinct.
std::string file_stem(std::string_view name) {
  constexpr std::size_t kLongest = 80;
  std::string stem(name.substr(0, kLongest));
  for (char& c : stem) {
    if (std::isalnum(static_cast<unsigned char>(c)) == 0 && c != '-' && c != '.') c = '_';
  }
  if (stem.starts_with('.') || stem.starts_with('-')) stem[0] = '_';
  return stem == name ? stem : fmt::format("{}_{:06x}", stem, hash_text(name) >> 40U);
}

}  // namespace

void make_folder(const std::string& path) {
  std::error_code error;
  if (!path.empty()) std::filesystem::create_directories(path, error);
  if (error)
    throw InputError(fmt::format("cannot create the folder {}: {}", path, error.message()));
}

void save_text(const std::string& path, std::string_view text) {
  make_folder(std::filesystem::path(path).parent_path());
  const OutputFile file(path);
  file.replace([&](const std::string& temporary) {
    std::ofstream stream(temporary, std::ios::binary);
    if (!(stream << text).flush()) file.fail();
  });
}

void save_figure(const std::string& page_path, std::string_view name, std::string_view svg) {
  const std::string page = std::filesystem::path(page_path).replace_extension();
  save_text(fmt::format("{}_figures/{}.svg", page, file_stem(name)), svg);
}

}  // namespace tailsim
