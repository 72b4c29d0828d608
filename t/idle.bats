#!/usr/bin/env bats
# --idle: the last record of a live log comes out, after a silence or before a signal's death.

load helper

RECORD='^\d.*(?:\n .*)*'

# start COMMAND: runs it between the descriptors $to and $from.
start() {
    rm -f in out
    mkfifo in out
    bash -c "$1" <in >out 2>messages 3>&- &
    exec {to}>in {from}<out
}

# expect LINE...: these come out while the input stays open.
expect() {
    local wanted line
    for wanted; do
        IFS= read -r -t 20 line <&"$from" || line='nothing came'
        same "$line" "$wanted"
    done
}

# finish REST STATUS
finish() {
    local status=0
    exec {to}>&-
    same "$(cat <&"$from")" "$1"
    exec {from}<&-
    wait $! || status=$?
    same "$status" "$2"
}

@test "a silence completes the record, and lines and offsets go on after it" {
    local command
    recomp --search -e "$RECORD" >x.pa
    for command in "regrep --idle 0.1 -e '$RECORD'" 'reparse-run --idle 0.1 x.pa | reslpf' \
        'rereach --idle .1 --chunk 3 x.pa | rebuild | reslpf --compact | reslpf --pick=posix'; do
        start "$command -n --spans"
        printf '1 boom\n at one\n' >&"$to"
        expect $'1:0\t0\t14\t1 boom\\n at one'
        printf '2 bang\r\n' >&"$to"
        expect $'3:0\t15\t21\t2 bang'
        printf '3 end' >&"$to"
        finish $'4:0\t23\t28\t3 end' 0
    done
}

@test "--record-start, with one header and one count for all sections" {
    start "regrep --idle 0.1 --record-start '\\d' --csv -e '(?<n>\\d) (?s:.*)'"
    printf '1 boom\n at one\n' >&"$to"
    expect $'n\r' $'1\r'
    printf '2 bang\n' >&"$to"
    expect $'2\r'
    finish '' 0
    same "$(<messages)" ''
    same "$({ echo 1 && sleep 0.3 && echo 2 && sleep 0.3; } | regrep --idle 0.05 -c -e "$RECORD")" 2
    same "$({ echo 1 && sleep 0.3 && echo 2 && echo 3; } | regrep --idle 0.05 -m 2 -e "$RECORD")" $'1\n2'
}

@test "a short silence, or one inside a line, completes nothing" {
    same "$({ echo 1 && sleep 0.2 && echo ' more'; } | regrep --idle 60 -e "$RECORD")" $'1\n more'
    same "$({ printf '1\n mo' && sleep 0.3 && echo re; } | regrep --idle 0.05 -e "$RECORD")" $'1\n more'
}

@test "SIGINT and SIGTERM print the pending record, and are then the death of the program" {
    local signal
    needs perl
    for signal in INT TERM; do
        # A shell's background job ignores SIGINT.
        start "exec perl -e '\$SIG{INT} = q(DEFAULT); exec @ARGV' regrep --idle 60 -e '${RECORD}'"
        printf '1 first\n2 boom\n at one\n' >&"$to"
        expect '1 first'
        kill -$signal $!
        expect '2 boom' ' at one'
        finish '' $((128 + $(kill -l $signal)))
    done
}

@test "a signal ends a busy input at a line end" {
    start "exec regrep --idle 60 --chunk 1000 -e '.+' < <(yes abcdef)"
    expect abcdef
    kill -TERM $!
    same "$(uniq <&"$from")" abcdef
    finish '' 143
}

@test "--idle needs seconds and records, and changes nothing for a file" {
    local value
    for value in 0 . -1 1s 1e3 ''; do
        run -2 regrep --idle "$value" -e a </dev/null
        contains "$output" 'a number of seconds above 0'
    done
    run -2 regrep --idle 1 --whole -e a <<<a
    contains "$output" 'does not go with --whole'
    lines 1 ' more' >text
    same "$(regrep --idle 0.001 -e "$RECORD" text)" $'1\n more'
}
