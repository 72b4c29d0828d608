#!/usr/bin/env bats
# Random patterns and texts get the brute-force oracle's answers, by every route through the
# programs. Slow builds set TEST_DIVISOR to run fewer; ORACLE_SEED chooses other trials.

load helper

# agrees FAMILY COUNT also fails if most trials were skipped or had nothing to find.
agrees() {
    local count=$(($2 / ${TEST_DIVISOR:-1})) compared answered
    ((count >= 12)) || count=12
    TMPDIR=$BATS_TEST_TMPDIR run -0 oracle "$1" "${ORACLE_SEED:-1}" "$count"
    [[ $output =~ ^([0-9]+)\ compared,\ ([0-9]+)\ with\ an\ answer ]]
    compared=${BASH_REMATCH[1]} answered=${BASH_REMATCH[2]}
    echo "$output"
    ((compared * 3 >= count * 2 && answered * 4 >= count))
}

@test "the forest holds the oracle's trees, and counts them" {
    agrees trees 500
}

@test "masks merge trees as in the paper" {
    agrees masks 300
}

@test "the greedy tree is Perl's and RE2's" {
    agrees greedy 500
}

@test "the POSIX tree is the best of all trees" {
    agrees posix 400
}

@test "--all selects what any one tree gives" {
    agrees all 400
}

@test "--search finds what Perl's loop finds" {
    agrees search 400
}

@test "--lines parses each line by itself" {
    agrees lines 300
}

@test "assertions see the neighbouring characters" {
    agrees assertions 300
}

@test "wide characters, invalid bytes and CRLF are single characters" {
    agrees encodings 400
}

@test "patterns that never settle give the same trees in any chunks" {
    agrees unsettled 200
}

@test "long texts give the oracle's answers" {
    agrees long 80
}

@test "long texts give them for patterns that never settle" {
    agrees long-unsettled 30
}
