#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include <tailsim/analysis/plot/plot.hpp>

namespace tailsim {

/// A gnuplot script that holds nothing but numbers and commands. Each piece of text stands in it
/// as a token, which is exchanged for the text in the finished SVG; so no label can be taken for
/// markup, a macro or a shell command.
struct Script {
  static constexpr std::string_view kToken = "TEXT_";

  std::string commands;
  std::vector<std::string> texts;  ///< Token i is kToken followed by i.

  void add(const std::string& command) { commands += command + '\n'; }
  /// The quoted token for a text.
  std::string text(std::string words);
};

Script write_script(const Plot& plot);

}  // namespace tailsim
