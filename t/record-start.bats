#!/usr/bin/env bats
# --record-start: records of several lines.

load helper

PATH=$ROOT/cmd:$PATH

START='\d\d:\d\d '

# records PATTERN TEXT OPTION...
records() {
    printf '%b' "$2" >text
    regrep --record-start "$START" -e "$1" "${@:3}" text
}

@test "a record runs to the next start, and the text before the first is skipped" {
    run -0 --separate-stderr records '(?<t>\S+) (?<m>(?s:.*))' ' lost\n10:00 boom\n12 rows\n10:01 fine\n' --json
    same "$output" "$(lines '{"t":"10:00","m":"boom\n12 rows"}' '{"t":"10:01","m":"fine"}')"
    # shellcheck disable=SC2154
    contains "$stderr" 'line 1'
    same "$(records '(?s).*' ' lost\n10:00 a\n' --unmatched)" ' lost'
}

@test "only the last line end is left out, and the last record needs none" {
    same "$(records '(?s).*' '10:00 a\n\n10:01 b\r\n c\r\n10:02 d\n10' --tsv)" \
        "$(lines '10:00 a\n' '10:01 b\r\n c' '10:02 d\n10')"
    run -1 records '(?s).*' '' -c
    same "$output" 0
}

@test "a damaged record costs that record, and never comes out truncated" {
    local -r text='10:00 a\n at x\n10:01 b\n at y\n10 oops\n at z\n10:02 c\n'
    for chunk in 1 5 99; do
        same "$(records '.*(?:\n at .*)*' "$text" --tsv --chunk "$chunk" 2>/dev/null)" \
            "$(lines '10:00 a\n at x' '10:02 c')"
        same "$(records '.*(?:\n at .*)*' "$text" --unmatched -n --chunk "$chunk")" \
            "$(lines '3:10:01 b' ' at y' '10 oops' ' at z')"
    done
}

@test "--strict prints the records before the damaged one, and no part of that" {
    for ending in '10 oops\n10:02 c\n' '10' '10\n' 'x'; do
        for chunk in 1 99; do
            run -1 --separate-stderr records '.*' "10:00 a\\n10:01 b\\n$ending" --strict --chunk "$chunk"
            same "$output" '10:00 a'
            contains "$stderr" 'rejected'
        done
    done
    run -1 --separate-stderr records '10:00.*' '10:00 a\n11:00 b\n' --strict
    same "$output" '10:00 a'
    run -1 records '.*\n' '10:00 a\n' --strict
    run -1 records '(?s).*' 'lost\n10:00 a\n' --strict
}

@test "--strict expects only what the record could go on with" {
    rejection() {
        records "$1" "$2" --strict 2>&1 | sed -n 's/.*: found //p' || true
    }
    same "$(rejection '\S+ a' '10:00 b\n')" "'b'; expected 'a'"
    same "$(rejection '\S+ a' '10:00 ab\n')" "'b'; expected a line end"
    same "$(rejection '\S+ a(\n .*)*' '10:00 ab\n')" "'b'; expected a line end"
    same "$(rejection '\S+ a' '10:00 \n x\n')" "a line end; expected 'a'"
    run -1 regrep --strict --record-start '.*!' -e 'a!' <<<$'a!\nbc!'
    contains "$output" 'the record has stopped matching before this'
}

@test "to assertions and look-around, a record is the entire text" {
    same "$(records '\A.*$\n^.*\z' '10:00 a\nb\n10:01 c\nd\n' -c)" 2
    same "$(records '(?s)(?=.*ERROR).*' '10:00 a\n10:01 b\n ERROR\n10:02 c\n' -n 2>/dev/null)" \
        "$(lines '2:10:01 b' ' ERROR')"
}

@test "the start sees one line, and takes look-around, definitions and -i" {
    printf 'Info a\n at x\nINFO b\n' >text
    same "$(regrep --record-start '(?!\s+at\b)' -c -e '(?s).*' text)" 2
    same "$(regrep --record-start 'info' -i -c -e '(?s).*' text)" 2
    same "$(regrep --record-start '%{LOGLEVEL} \w$' -c -e '(?s).*' text)" 2
    run -1 regrep --record-start '.*\n' -e '(?s).*' text
    contains "$output" '--record-start: this can never match'
    run -2 regrep --record-start '(' -e a text
    contains "$output" '--record-start'
    run -2 regrep --record-start a --lines -e a text
}

@test "records hold in the pipeline, in archives and across shards" {
    awk 'BEGIN {
        for (i = 0; i < 300; i++) {
            printf "10:%02d e%d\n", i % 60, i
            for (j = i % 4; j--;) print i == 150 ? "10 bad" : " at f" j
        }
    }' >text
    local -r pattern='\S+ (?<e>.*)(?:\n at (?<f>.*))*'
    regrep --record-start "$START" --json -e "$pattern" text >expected 2>/dev/null
    same "$(wc -l <expected)" 299
    recomp --record-start "$START" -e "$pattern" >pa
    reparse-run --compact pa text | reslpf --json 2>/dev/null | cmp - expected
    rereach --chunk 50 pa text | rebuild | reslpf --json --pick=posix 2>/dev/null | cmp - expected
    reparse-shards --shards 5 pa text -- --json 2>/dev/null | cmp - expected
    recomp --record-start "$START" --strict -e "$pattern" >pa
    run -1 reparse-shards --shards 5 pa text -- --json
    contains "$output" "$(grep -n bad text | head -1 | cut -d: -f1):3: rejected"
}
