#pragma once

#include <array>
#include <csignal>

namespace tailsim {

/// While it lives, SIGINT, SIGTERM and SIGUSR1 ask for a stop and do not end the process, though a
/// second Ctrl-C does. A file that outgrows its limit fails to be written, as on a full disk.
class StopSignals {
 public:
  StopSignals();
  ~StopSignals();
  StopSignals(const StopSignals&) = delete;
  StopSignals& operator=(const StopSignals&) = delete;

  static bool received();

 private:
  static constexpr std::array kSignals = {SIGINT, SIGTERM, SIGUSR1, SIGXFSZ};
  std::array<struct sigaction, kSignals.size()> previous_{};
};

}  // namespace tailsim
