#pragma once

#include <string>
#include <vector>

#include <tailsim/analysis/cells/frame.hpp>
#include <tailsim/analysis/plot/plot.hpp>
#include <tailsim/scenarios/presentation.hpp>

namespace tailsim {

class KeptReplicates;

struct Figure {
  std::string setting;   ///< What all its cells have in common.
  std::string guidance;  ///< How to read it.
  Plot plot;
};

/// `kept` is null if the result has no replicates. Throws InputError, as do the functions for each
/// kind, if the result has nothing to draw or too much.
Figure make_figure(const CellFrame& frame, const FigureSpec& spec, KeptReplicates* kept);

Figure lines_figure(const CellFrame& frame, const FigureSpec& spec);
Figure coverage_figure(const CellFrame& frame, FigureSpec spec);
Figure tail_errors_figure(const CellFrame& frame, FigureSpec spec);
Figure heat_map_figure(const CellFrame& frame, const FigureSpec& spec);
Figure zip_figure(KeptReplicates& kept, const FigureSpec& spec);

/// For a study that names none.
std::vector<FigureSpec> default_figures(const CellFrame& frame, const Wording& wording,
                                        const KeptReplicates* kept);

}  // namespace tailsim
