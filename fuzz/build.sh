#!/bin/sh
# Builds the extension into the folder $1 with GCC, under AddressSanitizer and with coverage for libFuzzer.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
mkdir -p "$1"
build=$(cd "$1" && pwd)
g++ -O2 -fPIC -c "$root/fuzz/coverage.cpp" -o "$build/coverage.o"
# The sanitizer is left unlinked: its runtime comes with Atheris and is preloaded.
cmake -S "$root" -B "$build" -G Ninja -DCMAKE_BUILD_TYPE=Fuzz -DPython_EXECUTABLE="$(command -v python)" \
  -DCMAKE_CXX_COMPILER=g++ -DCMAKE_TRY_COMPILE_TARGET_TYPE=STATIC_LIBRARY \
  -DCMAKE_CXX_FLAGS_FUZZ="-O1 -g1 -fsanitize=address -fsanitize-coverage=trace-pc -D_GLIBCXX_ASSERTIONS" \
  -DCMAKE_MODULE_LINKER_FLAGS="$build/coverage.o -fno-sanitize=address"
cmake --build "$build" -j "${JOBS:-1}"
