#include <tailsim/analysis/figures/figure.hpp>

#include <tailsim/core/error.hpp>

namespace tailsim {

Figure make_figure(const CellFrame& frame, const FigureSpec& spec, KeptReplicates* kept) {
  switch (spec.kind) {
    case FigureKind::lines:
      return lines_figure(frame, spec);
    case FigureKind::coverage:
      return coverage_figure(frame, spec);
    case FigureKind::tail_errors:
      return tail_errors_figure(frame, spec);
    case FigureKind::heat_map:
      return heat_map_figure(frame, spec);
    case FigureKind::zip:
      break;
  }
  if (kept == nullptr) throw InputError("a zip plot needs 'keep: replicates' in the study");
  return zip_figure(*kept, spec);
}

}  // namespace tailsim
