# shellcheck shell=bash
# Each example's `run` starts here. It goes on in a copy of the example's folder, which is $OUT or
# else under build/embed, and compiles with $LFPLC or else the lfplc on the PATH.
set -euo pipefail

example=$(cd "$(dirname "$0")" && pwd)
out=${OUT:-$example/../../../build/embed/${example##*/}}
mkdir -p "$out"
cp "$example"/* "$out"
cd "$out"

lfplc() { command "${LFPLC:-lfplc}" "$@"; }

# Runs one of LLVM's tools, which some systems install only with a version, as in clang-14.
llvm() {
  local tool
  tool=$(command -v "$1" || compgen -c "$1-" | grep -E -- "^$1-[0-9]+$" | sort -V | tail -n 1) || {
    echo "this example needs $1; on Debian or Ubuntu: apt install clang lld" >&2
    exit 2
  }
  "$tool" "${@:2}"
}
