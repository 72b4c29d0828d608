#!/usr/bin/env bats
# The command lines: options, operands, exit statuses and messages.

load helper

PROGRAMS=(recomp rereach rebuild reparse-run reslpf regrep)

# refused PART COMMAND... expects a usage error that says PART, and no output.
refused() {
    run -2 --separate-stderr "${@:2}" </dev/null
    same "$output" ''
    contains "${stderr-}" "$1"
    contains "${stderr-}" "Try '$2 --help'."
}

# on_terminal COMMAND runs a shell command with a terminal for its input and output.
on_terminal() {
    script -qec "$1" /dev/null </dev/null | tr -d '\r'
}

needs_terminal() {
    on_terminal 'test -t 1' >/dev/null 2>&1 || skip "util-linux's script gives no terminal here"
}

digits() {
    recomp -e '((?<n>\d+)\n)*' >digits.pa
    lines 1 22 >good
    lines 1 2x >bad
}

@test "--help and --version go to standard output" {
    local program version
    version=$(sed -n 's/^#define REPARSE_VERSION "\(.*\)"$/\1/p' "$ROOT/lib/reparse.h")
    for program in "${PROGRAMS[@]}"; do
        run -0 --separate-stderr "$program" --help
        contains "${lines[0]}" "usage: $program "
        same "${stderr-}" ''
        same "$("$program" --version)" "$program (reparse) $version"
    done
}

@test "an unknown option, another program's, or one without its value is refused" {
    local program
    for program in "${PROGRAMS[@]}"; do
        refused "'--frobnicate'" "$program" --frobnicate
        refused "'-Y'" "$program" -Y
    done
    refused "'--json'" recomp --json
    refused "'--lines'" reslpf --lines
    refused "'-Y'" regrep -e a -iYc
    refused "'--query' needs a value" reslpf --query
    refused "'--count=2'" reslpf --count=2
}

@test "a bad value is refused with the values that would do" {
    local value
    for value in 0 1025 -1 2x '' 99999999999999999999; do
        refused "from 1 to 1024, not '$value'" regrep -e a -j "$value"
    done
    for value in 0 1KB K; do
        refused "not '$value'" regrep -e a --chunk "$value"
    done
    refused 'greedy|posix' reslpf --pick=first
    refused 'union, concat and repeat' recomp -e a --mask=union,
    refused 'from 1 to 100' recomp -e a --empty-loops 0
    refused "not '3/2'" rereach --shard 3/2 a b
}

@test "options that conflict are refused" {
    refused 'exclude each other' regrep -e a --whole --lines
    refused 'exclude each other' reslpf --json --csv
    refused 'exclude each other' recomp -e a --show=nfa --ambiguous
    refused 'exclude each other' reslpf --partial --merge
    refused 'exclude each other' rereach --shard 1/2 --join a b
    refused 'one query' reslpf -Q a -Q b
    refused '--strict goes with --lines' recomp -e a --strict
    refused '--fields goes with' reslpf --spans --fields a
    refused '--raw-cells goes with' reslpf --tsv --raw-cells
    refused '--limit goes with' reslpf --lst --limit 1
    refused '--range goes with' rereach --range 0-1 a b
    refused '--dot draws' recomp -e a --dot
    refused 'takes no query' reslpf --count-trees -Q a
    refused 'does not go with -c' reslpf --lst -c
    refused 'does not go with --all' reslpf --highlight --all
}

@test "too few or too many operands are refused" {
    refused 'the automaton is missing' reparse-run
    refused 'the automaton is missing' rereach
    refused 'the pattern is missing' regrep
    refused "too many: 'b'" recomp a b
    refused "too many: 'c'" reparse-run a b c
    refused "too many: 'c'" rebuild a b c
    refused "too many: 'b'" reslpf a b
    refused "too many: 'b'" regrep --compact -e a a b
}

@test "options may be joined, shortened, and follow the operands" {
    lines A b >-text
    same "$(regrep -nie a -- -text)" 1:A
    same "$(regrep ./-text --regexp=b --line-num -j1 --chunk=9G)" 2:b
}

@test "a missing operand or - is standard input, for one operand only" {
    digits
    same "$(echo '(?<n>\d+)' | recomp --search | reparse-run - good | reslpf -Q n -)" "$(<good)"
    same "$(rereach digits.pa - <good | rebuild digits.pa | reslpf)" "$(<good)"
    rereach digits.pa <good >edges
    same "$(rebuild - edges <digits.pa | reslpf)" "$(<good)"
    same "$(rebuild edges | reslpf)" "$(<good)"
    same "$(echo 2+ | regrep - good)" 22
    refused 'both be standard input' reparse-run -
    refused 'both be standard input' rebuild - -
    refused 'both be standard input' regrep -
}

@test "a file of the wrong kind gets the command to run" {
    digits
    run -2 reparse-run good good
    contains "$output" "'recomp PATTERN-FILE"
    run -2 reslpf digits.pa
    contains "$output" "'reparse-run "
    run -2 reslpf <(rereach digits.pa good)
    contains "$output" "'rebuild'"
    run -2 regrep digits.pa good
    contains "$output" 'not a pattern'
    run -2 rebuild <(recomp -e a) <(rereach digits.pa good)
    contains "$output" 'a different automaton'
}

# statuses TEXT [OPTION...] prints those of the long pipeline.
statuses() {
    set +e
    rereach digits.pa "$1" | rebuild | reslpf "${@:2}" >answer
    echo "${PIPESTATUS[*]}"
}

@test "a rejection or an error travels down the pipe" {
    digits
    same "$(statuses good)" '0 0 0'
    same "$(statuses good -Q 'n[.="3"]')" '0 0 1'
    same "$(statuses bad -c)" '1 1 1'
    same "$(<answer)" ''
    same "$(statuses absent)" '2 2 2'
    same "$(statuses . -c)" '2 2 2'
    same "$(<answer)" ''
}

@test "a rejection gives the place, what was expected and the open groups" {
    digits
    run -1 --separate-stderr reparse-run digits.pa bad
    contains "${stderr-}" "reparse-run: bad:2:2: rejected at byte 3: found 'x'; expected \\d"
    contains "${stderr-}" $'open groups: n\n  2x\n   ^'
}

@test "answers stay before a late rejection, and none precede an early one" {
    digits
    run -1 --separate-stderr regrep --whole --chunk 1 -e '(\d+\n)*' bad
    same "$output" ''
    { seq 100000 && echo x; } >late
    run -1 --separate-stderr regrep --whole -e '(\d+\n)*' late
    same "${lines[0]}" 1
    same "$output" "$(head -n "${#lines[@]}" late)"
}

@test "-q prints nothing but errors" {
    local case command
    digits
    for case in good:0 bad:1; do
        rereach digits.pa "${case%:*}" >edges 2>/dev/null || true
        rebuild edges >forest 2>/dev/null || true
        for command in "reparse-run digits.pa ${case%:*}" "rereach digits.pa ${case%:*}" \
            'rebuild edges' 'reslpf forest' 'reslpf -c forest' 'reslpf --lst forest' \
            "regrep --lines --csv -e 22 ${case%:*}"; do
            # shellcheck disable=SC2086
            run "-${case#*:}" $command -q
            same "$output" ''
        done
    done
    run -2 reparse-run -q digits.pa absent
    contains "$output" 'absent: cannot open'
}

@test "binary data is neither written to a terminal nor read from one" {
    local command
    needs_terminal
    digits
    rereach digits.pa good >edges
    rebuild edges >forest
    for command in 'recomp -e a' 'rereach digits.pa good' 'rebuild edges' \
        'reparse-run digits.pa good' 'reslpf --compact forest' 'regrep --compact -e a good'; do
        run -2 on_terminal "$command"
        contains "$output" 'will not write binary data to a terminal'
    done
    run -2 on_terminal reslpf
    contains "$output" 'this is a terminal'
    run -0 on_terminal 'reparse-run -q digits.pa good && recomp --show=numbered -e a'
    same "$output" a:1
}

@test "regrep names files when there are several, or when told to" {
    lines a b Aa >one
    lines ca >two
    same "$(regrep -e a one)" "$(lines a a)"
    same "$(regrep -n -e a one two)" "$(lines one:1:a one:3:a two:1:a)"
    same "$(regrep -h -e a one two)" "$(lines a a a)"
    same "$(regrep -H -e a <two)" '(standard input):a'
    same "$(regrep -ic -e a one /dev/null - <two)" "$(lines one:3 /dev/null:0 '(standard input):1')"
    same "$(regrep --lst -e c one two)" two:c:1
}

@test "several texts share one CSV header, and JSON is named only by -H" {
    echo 1 >one
    echo 2 >two
    same "$(regrep --csv -e '(?<n>\d)' /dev/null one two | tr -d '\r')" "$(lines file,n one,1 two,2)"
    same "$(regrep --json -e '\d' one two)" "$(lines '"1"' '"2"')"
    same "$(regrep --json -H -e '\d' one)" '{"file":"one","match":"1"}'
}

@test "regrep goes on after a text that it cannot read, or rejects" {
    digits
    mkdir folder
    run -2 --separate-stderr regrep -e 22 absent folder good
    same "$output" good:22
    contains "${stderr-}" 'regrep: absent: cannot open'
    contains "${stderr-}" 'regrep: folder: cannot read'
    run -1 --separate-stderr regrep --whole -c -e '(\d+\n)*' bad good
    same "$output" good:2
    run -0 regrep -e 22 good bad
    run -1 regrep -e 3 good bad
}

@test "regrep -q stops at the first match, whatever went before" {
    echo a >text
    run -0 regrep -q -e a absent text
    run -0 regrep -q -e a text absent
    same "$output" ''
    run -2 regrep -q -e b absent text
    run -0 regrep -q -e y < <(yes 2>/dev/null)
}

@test "regrep will not read its own output" {
    echo a >text
    run -2 bash -c 'regrep -e a text >>text'
    contains "$output" 'also the output'
    same "$(<text)" a
}

@test "regrep PATTERN-FILE TEXT QUERY" {
    echo '(?<k>\w)=(?<v>\d)' >pair.re
    echo a=1 >text
    same "$(regrep pair.re text v)" 1
    same "$(regrep pair.re - k <text)" a
    same "$(regrep -f pair.re text text)" "$(lines text:a=1 text:a=1)"
    refused 'use -e' regrep 'a=\d' text
    refused 'use -f' regrep -Q v pair.re text text
    run -2 regrep pair.re text w
    contains "$output" 'regrep: query:1:1: '
}

@test "a pattern file may have a mark, CRLF or UTF-16" {
    local saved
    printf 'a\nb\na\n' >text
    for saved in 'a\nb' 'a\nb\n\n' '\357\273\277a\nb\n' 'a\r\nb\r\n' \
        '\377\376a\0\r\0\n\0b\0\r\0\n\0' '\376\377\0a\0\n\0b'; do
        printf '%b' "$saved" >saved.re
        same "$(regrep --spans saved.re text)" $'0\t0\t3\ta\\nb'
    done
    printf 'a\0b\0c\0d\0' >saved.re
    run -2 regrep saved.re text
    contains "$output" 'UTF-16LE without a byte-order mark'
    printf '(?x)\r\n a\r\n  (b\r\n' >saved.re
    run -2 regrep saved.re text
    contains "$output" 'regrep: saved.re:3:3: '
}

@test "a byte-order mark overrides --encoding" {
    same "$(printf 'caf\351' | regrep --encoding ISO-8859-1 -e '.+')" café
    same "$(printf '\357\273\277caf\303\251' | regrep --encoding ISO-8859-1 -e '.+')" café
    run -2 regrep --encoding no-such -e a </dev/null
    contains "$output" "unknown encoding 'no-such'"
}

@test "--highlight marks the query's nodes, else the names, else the numbers" {
    printf 'x a=1' >text
    same "$(regrep --highlight -e '(?<k>\w)(=)(?<v>\d)' text)" 'x {0:{k:a}={v:1}}'
    same "$(regrep --highlight -e '(?<k>\w)(=)(?<v>\d)' -Q '2|#7' text)" 'x {0:a{2:=}{#7:1}}'
    same "$(regrep --highlight --whole -e '(x) (.*)' text)" '{1:x} {2:a=1}'
    run -1 regrep --highlight -e y text
    same "$output" 'x a=1'
    run -2 regrep --highlight -e '(a)+' -Q '1[1]' text
}

@test "colour returns to the enclosing group's, and ends" {
    same "$(whole '(?<x>a(?<y>b)c)d' abcd --highlight --color=always)" \
        $'\e[0;32ma\e[0;33mb\e[0;32mc\e[md'
    same "$(echo xa | NO_COLOR=1 regrep --highlight --color=always -e a)" $'x\e[0;1;31ma\e[m'
}

@test "a terminal gets colour unless that is forbidden" {
    local command='regrep --highlight -e a text' plain='{0:a}' coloured=$'\e[0;1;31ma\e[m'
    needs_terminal
    echo a >text
    same "$(on_terminal "TERM=xterm NO_COLOR= $command")" "$coloured"
    same "$(on_terminal "TERM=xterm NO_COLOR=1 $command")" "$plain"
    same "$(on_terminal "TERM=dumb NO_COLOR= $command")" "$plain"
    same "$(on_terminal "TERM=xterm NO_COLOR= $command --color=never")" "$plain"
}

@test "--unmatched prints skipped lines and gaps, with no warning" {
    printf '1\nx\n\n2\ny' >text
    run -0 regrep --lines --unmatched -n -e '\d' text
    same "$output" "$(lines 2:x 3: 5:y)"
    same "$(regrep --lines --unmatched -c -e '\d' text)" 3
    same "$(printf a1bc23 | regrep --unmatched -0 -e '\d' | tr '\0' /)" a/bc/
    run -1 regrep --lines --unmatched -e '.*' text
    run -1 regrep --whole --unmatched -e '(?s).*' text
}

@test "skipped lines bring one warning, and --strict a rejection" {
    lines 1 2x 3 y >text
    run -0 --separate-stderr regrep --lines -e '\d' text
    same "$output" "$(lines 1 3)"
    same "${stderr-}" \
        'regrep: text: skipped 2 lines that do not match, the first at line 2; --unmatched prints them'
    run -0 --separate-stderr regrep --lines -e '\w' text
    contains "${stderr-}" 'skipped 1 line that does not match, line 2;'
    run -1 --separate-stderr regrep --lines --strict -e '\d' text
    same "$output" 1
    contains "${stderr-}" 'regrep: text:2:2: rejected'
}

@test "each output of the whole forest has its exit status" {
    local option
    echo a >text
    for option in --lst --highlight --count-trees --columns --dot; do
        run -0 regrep "$option" -e a text
        run -1 regrep "$option" -e b text
    done
    run -0 regrep --ambiguities -e 'a|.' text
    run -1 regrep --ambiguities -e a text
    regrep --compact -e b text >archive
    run -1 reslpf archive
}

@test "--progress ends with the total, and a share only for a file" {
    digits
    reparse-run --progress digits.pa good 2>progress | reslpf >answer
    cmp answer good
    tail -n 1 progress | grep -Ex 'reparse-run: 5 bytes, [0-9.]+ MB/s, 100%, 0 s left'
    regrep --progress -e 1 < <(cat good) 2>progress
    tail -n 1 progress | grep -Ex 'regrep: 5 bytes, [0-9.]+ MB/s'
}

@test "--stats reports on standard error" {
    local line
    seq 1000 >text
    REPARSE_KERNEL=portable regrep --stats -j 3 --chunk 1K -c -e '\d+' text >answer 2>stats
    same "$(<answer)" 1000
    for line in 'program: regrep' 'threads: 3' 'kernel: portable' 'bytes: 3893' 'chunks: [45]' \
        {wall,read,reach,join,build,pick,format,write,wait}' time: [0-9.]+ s' \
        'serial share: [0-9.]+%' {repaired\ {guesses,bytes},backlog\ bytes}': [0-9]+' \
        'cache '{states,flushes}': [0-9]+'; do
        grep -Ex "$line" stats
    done
}

@test "a kernel that does not exist is an error" {
    REPARSE_KERNEL=abacus run -2 regrep -e a /dev/null
    contains "$output" "REPARSE_KERNEL is 'abacus'"
}

@test "an option of another program, or of grep, gets its remedy" {
    refused "'--json'; it belongs to reslpf and regrep" reparse-run --json a.pa
    refused "'--whole'; it belongs to recomp and regrep" reslpf --whole
    refused "'--encoding=x'; it belongs to rereach, reparse-run and regrep" reslpf --encoding=x
    refused "'-Q'; it belongs to reslpf and regrep" recomp -iQ a
    refused "unknown or misused option '--json=1'" reslpf --json=1
    PATH=$PATH:$ROOT/cmd refused "reslpf's options go after --" reparse-shards --json a.pa text
    refused 'no -x; --lines' regrep -x -e a
}

@test "a second text that is taken as the query gets a hint" {
    echo '(?<a>x)' >p.re
    echo x | tee a a.log >b.log
    run -2 regrep p.re a.log b.log
    contains "$output" "b.log: this file's name was taken as the query; to read several texts, use -f"
    refused 'use -f' regrep p.re a.log b.log a
    same "$(regrep p.re a.log a 2>&1)" x
    run -2 regrep -Q b.log p.re a.log
    [[ $output != *'use -f'* ]]
}

@test "a pattern for --lines that needs a line end gets a warning" {
    local pattern
    for pattern in 'a\n' 'a\r?\n' '(a\n|\nb)+'; do
        contains "$(recomp -q --lines -e "$pattern" 2>&1)" 'needs a line end'
    done
    for pattern in '' 'a\n?' 'a|\n' 'a\s' 'a(?!\n)'; do
        same "$(recomp -q --lines -e "$pattern" 2>&1)" ''
    done
}
