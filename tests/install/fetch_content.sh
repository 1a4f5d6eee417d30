#!/usr/bin/env bash
# The example project fetches this repository's last commit and builds it. That is a whole build,
# so CI runs this and scripts/test does not.
source "$(dirname "$0")/common.sh"

check_own_method -DCMAKE_BUILD_TYPE=Debug -DCMAKE_CXX_FLAGS_DEBUG=-O0 \
  -DTAILSIM_GIT_URL="file://$source_dir" \
  -DTAILSIM_GIT_TAG="$(git -C "$source_dir" rev-parse HEAD)" >log 2>&1 &
wait $! || { cat log; exit 1; }
echo "A project that fetches tailsim builds, and finds the shipped studies."
