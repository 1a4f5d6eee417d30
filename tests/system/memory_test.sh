#!/usr/bin/env bash
# Peak memory does not grow with the replicates, even where they are kept.
source "$(dirname "$0")/common.sh"
[[ -x /usr/bin/time ]] || skip "needs GNU time"
export ASAN_OPTIONS=quarantine_size_mb=0

cat >study.yaml <<'YAML'
scenarios: {distribution: gpd, shape: 0.1, n: 10}
estimators: [pwm]
targets: [shape]
YAML
cat study.yaml - >keeping.yaml <<<'keep: replicates'

peak_kb() {
  quietly /usr/bin/time -f %M -o peak "$tailsim" run "$1" --replicates "$2" --threads 1 --force
  cat peak
}

# check_flat STUDY FEW MANY: a byte for each further replicate would exceed the allowance.
check_flat() {
  local few many
  few=$(peak_kb "$1" "$2")
  many=$(peak_kb "$1" "$3")
  echo "$1: $few kB at $2 replicates, $many kB at $3"
  ((many < few + 1500)) || fail "memory grew"
}

check_flat study.yaml 1e5 1e7
check_flat keeping.yaml 4e5 2e6
