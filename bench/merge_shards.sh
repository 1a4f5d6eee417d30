#!/usr/bin/env bash
# Measures what a shard costs: running a study in N shards, and merging them.
# usage: bench/merge_shards.sh PROGRAM [N...]
set -euo pipefail
tailsim=$(realpath "${1:?usage: $0 PROGRAM [N...]}")
counts=("${@:2}")
((${#counts[@]})) || counts=(1 125 250 500 1000)
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"

cat >study.yaml <<'YAML'
seed: 1
replicates: 32000
scenarios: {distribution: gpd, shape: [-0.2, 0, 0.2, 0.4], n: [25, 50, 100]}
estimators: [mle, mom, pwm]
intervals: [wald_pwm]
targets: [shape, scale, quantile(0.99)]
YAML

# Prints a command's CPU seconds and peak memory in kB.
measure() {
  /usr/bin/time -f '%U %S %M' -o usage "$@" >/dev/null 2>log || { cat log >&2 && exit 1; }
  awk '{ print $1 + $2, $3 }' usage
}

"$tailsim" run study.yaml -o whole.h5 &>/dev/null
"$tailsim" export whole.h5 >whole.csv
echo "shards  run CPU s  file kB  merge CPU s  merge ms/shard  merge peak MB"
for count in "${counts[@]}"; do
  rm -rf study.h5 study.h5.shards
  seq 0 $((count - 1)) >indices
  run=$(measure xargs -a indices -I{} "$tailsim" run study.yaml --threads 1 --shard "{}/$count")
  merge=$(measure "$tailsim" merge study.h5.shards -o study.h5)
  "$tailsim" export study.h5 | cmp - whole.csv
  echo "$count $run $merge $(stat -c %s "study.h5.shards/shard-0-of-$count.h5")" |
    awk '{ printf "%6d %10.2f %8.0f %12.2f %15.2f %14.1f\n", $1, $2, $6/1e3, $4, 1e3*$4/$1, $5/1e3 }'
done
