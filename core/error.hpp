#pragma once

#include <stdexcept>

namespace tailsim {

/// Something the user supplied is wrong; the message says what, and what to try. The program
/// exits with status 2 for this error, and with 1 for any other.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace tailsim
