#include <tailsim/cli/progress_bar.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <ostream>

#include <tailsim/analysis/numbers.hpp>
#include <tailsim/cli/quantities.hpp>

namespace tailsim {
namespace {

constexpr double kRedrawSeconds = 0.2;
constexpr double kFirstLineSeconds = 5;
constexpr double kLongestSilence = 1800;
constexpr std::size_t kBarWidth = 20;
constexpr const char* kClearLine = "\r\x1b[K";

}  // namespace

ProgressBar::ProgressBar(const Console& console)
    : console_(console),
      next_seconds_(console.err_is_terminal ? kRedrawSeconds : kFirstLineSeconds) {}

ProgressBar::~ProgressBar() {
  if (bar_is_drawn_) console_.err << kClearLine << std::flush;
}

void ProgressBar::show(const Progress& progress) {
  const double seconds = stopwatch_.seconds();
  if (seconds < next_seconds_ || !(progress.fraction > 0) || progress.done == progress.planned)
    return;
  const std::string left = duration_text(seconds * (1 - progress.fraction) / progress.fraction);
  const double percent = std::floor(100 * progress.fraction);

  if (console_.err_is_terminal) {
    const std::string filled(static_cast<std::size_t>(progress.fraction * kBarWidth), '#');
    console_.err << fmt::format("{}[{:<{}}] {:3.0f}%  {} replicates  {} left", kClearLine, filled,
                                kBarWidth, percent, format_count(progress.done), left);
    bar_is_drawn_ = true;
    next_seconds_ = seconds + kRedrawSeconds;
  } else {
    console_.err << fmt::format("{:.0f}% after {}: {} of {} replicates, about {} left\n", percent,
                                duration_text(seconds), format_count(progress.done),
                                format_count(progress.planned), left);
    next_seconds_ = seconds + std::min(seconds, kLongestSilence);
  }
  console_.err.flush();
}

}  // namespace tailsim
