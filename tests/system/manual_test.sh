#!/usr/bin/env bash
# The manual is true: on each page the sh blocks run in order, every YAML block that is a study
# passes `check`, and every link within the project leads to a file.
source "$(dirname "$0")/common.sh"
PATH=$(dirname "$tailsim"):$PATH

# blocks PAGE LANGUAGE: writes each block to block-NNN.LANGUAGE here.
blocks() {
  awk -v language="$2" '
    /^```/ { inside = !inside && $0 == "```" language; count += inside; next }
    inside { print > sprintf("block-%03d.%s", count, language) }' "$1"
}

shopt -s nullglob
examples=0
for page in "$root/README.md" "$root"/docs/*.md; do
  echo "== $page"
  cd "$(mktemp -d -p "$folder")"
  cp -r "$root/configs" .
  blocks "$page" yaml
  blocks "$page" sh
  for block in block-*.yaml; do
    grep -q '^scenarios:' "$block" || continue
    tailsim check "$block" >/dev/null
    # A block that starts with "# NAME.yaml" is that file, for the commands that follow.
    name=$(sed -n '1s/^# \([a-z_]*\.yaml\).*/\1/p' "$block")
    [[ -z $name ]] || cp "$block" "$name"
    examples=$((examples + 1))
  done
  for block in block-*.sh; do
    bash -euxo pipefail "$block" >/dev/null
    examples=$((examples + 1))
  done
  { grep -oE '\]\([^):#]+(#[^)]*)?\)' "$page" || true; } | sed 's/^](//; s/[#)].*//' |
    while read -r link; do
      [[ -e $(dirname "$page")/$link ]] || fail "broken link: $link"
    done
done
echo "$examples examples ran"
((examples > 0))
