#pragma once

#include <string>
#include <vector>

#include <tailsim/analysis/plot/plot.hpp>
#include <tailsim/analysis/plot/scale.hpp>

namespace tailsim {

/// One clause of gnuplot's `plot` command, with its rows of data.
struct Layer {
  std::string style;
  std::string data;
};

/// What a panel shows, from back to front.
std::vector<Layer> panel_layers(const Panel& panel, const Scale& x, const Scale& y);

/// The command that draws the layers, or bare axes if they have no data.
std::string plot_command(const std::vector<Layer>& layers);

}  // namespace tailsim
