# shellcheck shell=bash
# Loaded by every test file: each test runs in its own folder, with the programs on PATH.

bats_require_minimum_version 1.5.0

ROOT=$(cd "$BATS_TEST_DIRNAME/.." && pwd)
BUILD=${BUILD:-$ROOT/build}
PATH=$BUILD/bin:$BUILD/t:$PATH

setup() {
    set -o pipefail
    cd "$BATS_TEST_TMPDIR" || return
}

# same ACTUAL EXPECTED
same() {
    [[ $1 == "$2" ]] && return
    printf 'expected:\n%s\nactual:\n%s\n' "$2" "$1" >&2
    return 1
}

# contains TEXT PART
contains() {
    [[ $1 == *"$2"* ]] && return
    printf 'expected to find:\n%s\nin:\n%s\n' "$2" "$1" >&2
    return 1
}

# lines LINE... prints each on a line of its own.
lines() {
    printf '%s\n' "$@"
}

# whole PATTERN TEXT [OPTION...] answers for a text given with printf's %b escapes.
whole() {
    printf '%b' "$2" >text
    regrep --whole -e "$1" "${@:3}" text
}

# needs COMMAND... skips the test where a tool is absent.
needs() {
    local tool
    for tool; do
        command -v "$tool" >/dev/null || skip "$tool is not installed"
    done
}

unsanitized() {
    [[ -z ${SANITIZED:-} ]] || skip 'sanitizers need far more time and address space'
}
