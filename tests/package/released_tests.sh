#!/usr/bin/env bash
# usage: released_tests.sh BUILD
# Builds release 0.1.0's own tests of the engine against this build, as it installs.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
release=0fba459
if ! git -C "$root" cat-file -e "$release" 2>/dev/null; then
    echo "Skipped: that release comes from the history, and there is no git here, or this copy has none"
    exit 77
fi
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unset DESTDIR

git -C "$root" archive "$release" tests | tar -x -C "$work"
# That release knew only Catch2 2.
cp "$root"/tests/support/{catch.h,main.cpp} "$work/tests/support"
cmake --install "$1" --component development --prefix "$work/prefix" >/dev/null
cmake -S "$root/tests/package/released_tests" -B "$work/build" --log-level=WARNING \
    -DCMAKE_PREFIX_PATH="$work/prefix" -DSOURCES="$work"
cmake --build "$work/build"
"$work/build/released_tests" "[core]"
