#include <tailsim/cli/program.hpp>

int main(int argc, char** argv) {
  return tailsim::Program().run(argc, argv);
}
