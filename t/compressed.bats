#!/usr/bin/env bats
# Compressed texts are read through their programs, and a failure of those is never a short text.
# shellcheck disable=SC2154 # run sets $stderr

load helper

setup() {
    set -o pipefail
    cd "$BATS_TEST_TMPDIR" || return
    needs gzip
    seq 30000 >text
    recomp --lines -e '\d+' >x.pa
}

reads() {
    needs "$1"
    "$1" -c <text >packed
    regrep -e '\d+' packed | cmp - text
    reparse-run x.pa <packed | reslpf | cmp - text
    same "$(cat packed packed | rereach x.pa | rebuild | reslpf -c)" 60000
    same "$("$1" -c </dev/null | regrep -c -e . 2>&1 || true)" 0

    head -c -5 packed >short
    { head -c 300 packed && printf XXXXXXXX && tail -c +309 packed; } >damaged
    { cat packed && echo something else; } >followed
    local file
    for file in short damaged followed; do
        run -2 regrep -c -e '\d+' $file
        contains "$output" "regrep: $file: $1 cannot decompress the text, which may be damaged or cut short: "
    done
    run -2 regrep -c -e '\d+' < <(cat short)
}

@test "gzip" { reads gzip; }
@test "zstd" { reads zstd; }
@test "xz" { reads xz; }
@test "bzip2" { reads bzip2; }

@test "a compressed file among plain ones keeps its matches" {
    echo two >z
    gzip <z >z.gz
    same "$(regrep -c -e two z z.gz z)" "$(lines z:1 z.gz:1 z:1)"
}

@test "any level of bzip2 is known, also when its first bytes come one by one" {
    needs bzip2
    echo two | bzip2 -1 >packed
    same "$({ printf B && sleep 0.1 && printf Zh && sleep 0.1 && tail -c +4 packed; } | regrep -e two)" two
    same "$(printf BZh | regrep -e '.+')" BZh
}

@test "the text inside is read like any other" {
    printf '\377\376a\0\r\0\n\0' | gzip >packed
    same "$(regrep --lines -e a packed)" a
    printf 'caf\351\n' | gzip >packed
    same "$(regrep --encoding latin1 -e '\w+' packed)" café
    run -1 regrep -e word < <(gzip <text | gzip)
    contains "$output" 'looks like gzip data'
}

@test "--exact and --bytes see the compressed bytes" {
    gzip <text >packed
    same "$(regrep --bytes -c -e '\A\x1F\x8B' packed)" 1
    same "$(regrep --exact -c -e '\A\x1F' packed 2>/dev/null)" 1
}

@test "a missing or killed program is an error that names it" {
    gzip <text >packed
    mkdir bin
    run -2 --separate-stderr env PATH="$PWD/bin" "$BUILD/bin/regrep" -c -e '\d+' packed text
    same "$output" text:30000
    same "$stderr" 'regrep: packed: the text is compressed with gzip, which is not on PATH; install it'
    lines '#!/bin/sh' 'echo 1' 'kill -KILL $$' >bin/gzip
    chmod +x bin/gzip
    PATH=$PWD/bin:$PATH run -2 regrep -c -e '\d+' packed
    contains "$output" 'gzip was killed by signal 9'
}

@test "a cut text gives no half line, and leaves the forest cut short" {
    seq 100000 130000 | gzip >whole
    head -c 20000 whole >short
    run -2 --separate-stderr regrep --lines -e '\d*' short
    same "$(grep -vc '^......$' <<<"$output")" 0
    run -2 bash -c 'reparse-run x.pa short >forest'
    run -2 reslpf -c forest
}

@test "a rejection is told from damage that shows only in the checksum" {
    gzip <text >packed
    run -1 regrep --whole -e x packed
    { head -c -8 packed && printf XXXX && tail -c 4 packed; } >damaged
    run -2 regrep -j1 --chunk 1K --whole -e x damaged
    run -2 regrep -j1 --chunk 1K --whole -e x < <(cat damaged)
}

@test "stopping early waits for no pipe, and an ignored SIGCHLD hides no status" {
    local to
    mkfifo in
    exec {to}<>in
    mkdir bin
    lines '#!/bin/sh' 'exec cat' >bin/gzip # the real one waits for more input
    chmod +x bin/gzip
    printf '\037\213 7\n' >&$to
    PATH=$PWD/bin:$PATH timeout 20 regrep -q -e 7 <in 2>/dev/null
    gzip <text | head -c -1 >short
    run -2 bash -c "trap '' CHLD; exec regrep -c -e 7 cut"
}
