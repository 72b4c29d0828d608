#!/usr/bin/env bats
# Replays the stored inputs of each fuzz target: its seeds, and every input that found a bug.
# `make fuzz` looks for more. t/fuzz/common/fuzz.h describes the inputs.

load helper

# replay TARGET: no input breaks a promise, and every seed gets as far as a complete answer.
replay() {
    run -0 "fuzz-$1" "$ROOT/t/fuzz/corpus/$1"/*
    local -r seeds=$(grep /seed- <<<"$output")
    contains "$seeds" ': answered'
    same "$(grep -v ': answered$' <<<"$seeds")" ''
}

@test "fuzz inputs: patterns" {
    replay pattern
}

@test "fuzz inputs: definitions" {
    replay definitions
}

@test "fuzz inputs: queries, fields and templates" {
    replay query
}

@test "fuzz inputs: automaton files" {
    replay automaton
}

@test "fuzz inputs: edge streams" {
    replay edges
}

@test "fuzz inputs: forests" {
    replay forest
}

@test "fuzz inputs: summaries, plans and parts" {
    replay shard
}

@test "fuzz inputs: conversions, paths and rewriting" {
    replay values
}
