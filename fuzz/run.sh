#!/bin/sh
# After `pip install atheris` and `fuzz/build.sh BUILD`: fuzz/run.sh BUILD files|core -max_total_time=120
set -eu
runtime=$(python -c 'import atheris; print(atheris.path())')/asan_with_fuzzer.so
# The sanitizer must find the C++ runtime when it starts, or exceptions abort. Python never frees everything.
LD_PRELOAD="$runtime $(g++ -print-file-name=libstdc++.so)" ASAN_OPTIONS=detect_leaks=0 \
  exec python "$(dirname "$0")/harness.py" "$@"
