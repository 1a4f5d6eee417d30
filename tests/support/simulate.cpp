#include <tests/support/simulate.hpp>

#include <algorithm>
#include <numeric>
#include <stdexcept>

namespace tailsim::test {

std::vector<std::size_t> all_tracks(const Simulation& simulation) {
  std::vector<std::size_t> tracks(simulation.tracks().size());
  std::iota(tracks.begin(), tracks.end(), 0);
  return tracks;
}

std::vector<Cell> simulate_scenario(const Scenario& scenario, std::uint64_t seed,
                                    const Simulation::Observer& observer) {
  const Simulation simulation(scenario, seed);
  return simulation.cells(simulation.run(0, scenario.replicates, all_tracks(simulation), observer));
}

Cell only_cell(const std::vector<Cell>& cells, const std::string& method,
               const std::string& measure, const std::optional<std::string>& variant) {
  const auto matches = [&](const Cell& cell) {
    return cell.method == method && cell.measure == measure &&
           variant.value_or(cell.variant) == cell.variant;
  };
  if (std::count_if(cells.begin(), cells.end(), matches) != 1) {
    throw std::logic_error("there is not just one " + measure + " cell of " + method);
  }
  return *std::find_if(cells.begin(), cells.end(), matches);
}

}  // namespace tailsim::test
