# What must work however tailsim was installed. Sourced; it moves to a new empty folder.
set -euo pipefail
source_dir=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch" || exit 1

# check_main_job PROGRAM: it finds a shipped study and its printed table, runs it and reports.
check_main_job() {
  rm -rf reproduced
  "$1" reproduce hosking_wallis_1987 --replicates 64 -o reproduced || [[ $? == 3 ]]
  grep -q 'Hosking' reproduced/hosking_wallis_1987.html
}

# check_own_method CMAKE_OPTION...: builds the example project, and uses its methods in a study
# that is run in shards, merged and reported.
check_own_method() {
  cp -r "$source_dir/examples/own_method" project
  cmake -S project -B project/build -G Ninja "$@"
  cmake --build project/build --target own_method -j "$(nproc)"
  local program=$PWD/project/build/own_method
  "$program" list pickands | grep -F 'From two quantiles'
  "$program" run project/study.yaml --shard 0/2 -o a.h5
  "$program" run project/study.yaml --shard 1/2 -o b.h5
  "$program" merge a.h5 b.h5 -o own.h5
  "$program" report own.h5 -o own.html
  grep -q pickands_wald own.html
  # At n = 500 the normal interval is near its level: four errors of 2,000 replicates are 0.02.
  "$program" export own.h5 | awk -F, '
    NR == 1 { for (i = 1; i <= NF; ++i) at[$i] = i }
    $at["method"] == "pickands_wald" && $at["measure"] == "coverage" && $at["n"] == 500 {
      near += ($at["value"] - 0.95) ^ 2 < 0.02 ^ 2
    }
    END { exit near != 2 }'
  check_main_job "$program"
}
