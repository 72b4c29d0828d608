#!/usr/bin/env bats
# shellcheck disable=SC2016,SC2154
# --replace, and the other answers that run along the text: -v, -m and --why.

load helper

# random_text SEED: lines of words with CRLF, lone CR, wide characters and, for an odd seed, invalid
# bytes. One text in three lacks its last line end.
random_text() {
    local -a parts=(a ab 12 ' ' '=' '\n' '\r\n' '\r' '\303\251' '\360\237\230\200' '\357\273\277')
    local -ra endings=('' '\n' '\r\n')
    local text=x i
    RANDOM=$1
    (($1 % 2)) && parts+=('\377' '\303')
    for ((i = 0; i < 150; i++)); do text+=${parts[RANDOM % ${#parts[@]}]}; done
    printf '%bx%b' "$text" "${endings[$1 % 3]}"
}

# plan_shards AUTOMATON TEXT RANGE... builds the forest of each range, for in_shards.
plan_shards() {
    local -i i
    shard_count=$(($# - 2))
    for ((i = 1; i <= shard_count; i++)); do
        rereach --shard $i/$shard_count --range "${*:i+2:1}" "$1" "$2" >summary$i
    done
    # shellcheck disable=SC2046
    rereach --join "$1" $(seq -f summary%g $shard_count) >plan
    for ((i = 1; i <= shard_count; i++)); do
        rebuild --shard $i/$shard_count --range "${*:i+2:1}" plan "$2" >shard$i
    done
}

# in_shards OPTION...
in_shards() {
    local -a parts=()
    local -i i
    for ((i = 1; i <= shard_count; i++)); do
        reslpf --partial "$@" shard$i >part$i
        parts+=("part$i")
    done
    reslpf --merge "$@" "${parts[@]}"
}

@test "--replace redacts, and keeps the rest" {
    printf 'start\r\nu1 pw=abc u2 pw=def' | regrep -e 'pw=(?<p>\S+)' -Q p --replace XXX >out
    printf 'start\r\nu1 pw=XXX u2 pw=XXX' | cmp - out
}

@test "--replace '{.}' gives back its input, in every framing, encoding, -j and --chunk" {
    local -ra asks=('--search -e (?<w>\w+)=?' '--lines -e .*?(?<w>a+).* -Q w'
        '--whole -e (?s)(?:(?<w>\w+)|.)*[^\n] -Q w' '--pick=posix -e a|ab|\d+\n'
        '--record-start a -e (?s)a.*\d.*')
    local -ra chunks=(1 2 3 7 64 100000)
    local seed text ask turn=0
    set -f
    for seed in $(seq 1 "$((${TEST_DIVISOR:-1} > 1 ? 2 : 4))"); do
        (trap - DEBUG && random_text "$seed") >plain
        { printf '\357\273\277' && cat plain; } >marked
        ((seed % 2)) || iconv -f UTF-8 -t "UTF-16$( ((seed % 4)) && echo L || echo B)E" marked >plain
        for text in plain marked; do
            for ask in "${asks[@]}"; do
                turn=$((turn + 1))
                # shellcheck disable=SC2086
                REPARSE_DISABLE=thread-cap regrep $ask --replace '{.}' -j $((turn % 4 + 1)) \
                    --chunk "${chunks[(turn + seed) % 6]}" $text 2>errors | cmp - $text || same "$seed $text $ask $(cat errors)" kept
            done
        done
    done
}

@test "--replace gives back the encoding and the last line end from a forest and across shards" {
    local ending text
    recomp -e '(?<w>\w+) b' >whole.pa
    for ending in '' '\n' '\r\n'; do
        printf 'é b%b' "$ending" >plain
        iconv -t UTF-16 plain >wide
        printf 'ü b%b' "$ending" >plain.new
        iconv -t UTF-16 plain.new >wide.new
        for text in plain wide; do
            reparse-run whole.pa $text | reslpf -Q w --replace ü | cmp - $text.new
            rereach --chunk 1 whole.pa < <(cat $text) | rebuild | reslpf --compact |
                reslpf -Q w --replace ü | cmp - $text.new
        done
    done
    # The cuts fall before the CRLF and inside it.
    plan_shards whole.pa plain 0-4 4-5 5-6
    in_shards -Q w --replace ü | cmp - plain.new
    printf 'caf\351 b' | reparse-run --compact --encoding latin1 whole.pa |
        reslpf -Q w --replace '{.}é' | cmp - <(printf 'caf\351\351 b')
    recomp --search -e a | reparse-run - <(printf '\377\376') | reslpf --replace X |
        cmp - <(printf '\377\376')
}

@test "only a converted text raises the version of its forest" {
    version() {
        printf '%b' "$1" | reparse-run a.pa | od -An -tu1 -j8 -N1 | tr -d ' '
    }
    recomp -e a >a.pa
    same "$(version 'a\n') $(version '\357\273\277a') $(version '\377\376a\0')" '1 1 2'
}

@test "--replace writes its replacements in the text's encoding" {
    printf 'é a\r\n' | iconv -t UTF-16 >wide
    regrep -e a --replace 'ü😀' wide | cmp - <(printf 'é ü😀\r\n' | iconv -t UTF-16)
    printf 'caf\351 a' >latin
    regrep --encoding ISO-8859-1 -e ' a' --replace 'ü' latin | cmp - <(printf 'caf\351\374')
    run -2 regrep --encoding ISO-8859-1 -e ' a' --replace '€' latin
    contains "$output" 'ISO-8859-1, cannot hold'
}

@test "--replace takes the outermost matches, and a template with fields and conversions" {
    echo 'k=0a,j=ff; z' >text
    local -r pattern='(?<pair>(?<k>\w)=(?<v>\w+))(?<end>)'
    same "$(regrep -e "$pattern" -Q 'pair|v' --replace '{v}:{k}' text)" '0a:k,ff:j; z'
    same "$(regrep -e "$pattern" -Q 'v[.>100]' --as v=hex --replace '<{.}>' text)" 'k=0a,j=<255>; z'
    same "$(regrep -e "$pattern" -Q end --replace '!' text)" 'k=0a!,j=ff!; z'
    same "$(regrep -e "$pattern" -Q '0|end' --replace '' text)" ',; z'
    same "$(regrep -e "$pattern" -m 1 --replace X text)" 'X,j=ff; z'
}

@test "--replace exits with 0 though nothing matched, and names no file" {
    lines a >one
    lines b >two
    run -0 regrep -e z --replace X one two
    same "$output" "$(lines a b)"
    run -2 regrep -e z --replace X -n one
}

@test "--replace passes on a live text as it comes" {
    mkfifo in out
    regrep -e 'pw=\S+' --replace X <in >out 3>&- &
    exec 7>in 8<out
    echo 'a pw=b c' >&7
    read -rt 20 line <&8
    exec 7>&- 8<&-
    same "$line" 'a X c'
}

@test "the new answers are the same from a forest and across shards" {
    local -ra asks=('-Q v --replace <{.}>' '--replace {v[-1]}' '--json --as v=join,int' '-v -n' '-m 2 -n'
        '--why -c' '--draw' '--which --csv --lf' '--json --nest --fields a.b=k')
    local ask
    set -f
    printf '\357\273\277a 1 2\r\nbad\né 3 x\nb 44 5 6\n\nc 7' >text
    recomp --lines -e '(?<k>\S)(?: (?<v>\w+))+' >lines.pa
    reparse-run lines.pa text >forest
    plan_shards lines.pa text 0-8 8-15 15-26 26-34
    # shellcheck disable=SC2086
    for ask in "${asks[@]}"; do
        regrep --lines -e '(?<k>\S)(?: (?<v>\w+))+' $ask text >direct 2>direct-errors
        reslpf $ask forest 2>/dev/null | cmp - direct
        in_shards $ask 2>errors | cmp - direct
        same "$(sed 's/.*\(skipped\|cannot\|rejected\)/\1/' errors)" \
            "$(sed 's/.*\(skipped\|cannot\|rejected\)/\1/' direct-errors)"
    done
}

@test "-v prints the lines that no match touches" {
    printf 'a\nb 1\n2 c\r\nd\r\n\nx9\ne' >text
    local chunk
    for chunk in 1 1000; do
        regrep -v -n --chunk $chunk -e '1\n2|9\n' text | cmp - <(printf '1:a\n4:d\r\n5:\n7:e\n')
    done
    same "$(regrep -v -c -e '\d' text)" 4
    same "$(regrep -v -e '\d' -Q '0[.>1]' -m 2 text)" "$(lines a 'b 1')"
    same "$(regrep -v --lines -e '\w*' text 2>&1)" $'b 1\n2 c\r'
    run -1 regrep -v -e '(?s).' text
}

@test "-m stops after so many results, and reads no further" {
    same "$(regrep -m 2 -e y <(yes))" "$(lines y y)"
    same "$(regrep -m 3 -c -e y <(yes))" 3
    same "$(regrep -m 1 --unmatched --lines -e n <(yes))" y
    lines x 1 x 2 x >text
    run -1 regrep -m 0 -e x text
    same "$output" ''
    local chunk
    for chunk in 1 1000; do
        run -0 --separate-stderr regrep --lines -m 1 --chunk $chunk -e '\d' text
        same "$output" 1
        contains "$stderr" 'skipped 1 line '
    done
    run -1 regrep --whole -m 1 -e '(?:x\n\d\n)*' text
    contains "$output" rejected
}

@test "--why says of each skipped line what --strict says of the first" {
    local -r pattern='(?<job>\w+) (?<ms>\d+)ms'
    local line chunk
    for line in 'b 2s' 'b 2' '' '!' 'é 1ms and more'; do
        lines 'a 1ms' "$line" 'c 3ms' >text
        run -1 --separate-stderr regrep --lines --strict -e "$pattern" text
        local strict=$stderr
        for chunk in 2 1000; do
            run -0 --separate-stderr regrep --lines --why -Q job --chunk $chunk -e "$pattern" text
            same "$output" "$(lines a c)"
            same "$stderr" "$strict"
        done
    done
    lines x 'a 1ms' y >text
    same "$(regrep --lines --why -c -e "$pattern" text 2>&1 | grep -o 'text:[0-9:]*')" \
        "$(lines text:1:2: text:3:2:)"
    run -2 regrep --why -e a text
}

@test "--why points into a record of several lines" {
    lines '1 ok' '2 boom' ' at x' ' in y' '3 ok' >text
    run -0 --separate-stderr regrep --record-start '\d' --why -c -e '\d \w+(?:\n at .)*' text
    same "$output" 2
    same "$stderr" "$(lines "regrep: text:4:2: rejected at byte 19: found 'i'; expected 'a'" \
        '   in y' '   ^')"
}

@test "--why names the end of a record, and text before the first" {
    lines lost '1 ok' 2 >text
    local pattern
    for pattern in '\w+(?: ok)?' '\d ok'; do
        run -0 --separate-stderr regrep --record-start '\d' --why -c -e "$pattern" text
        contains "$stderr" 'text:1:1: rejected at byte 0: --record-start does not match this line'
        same "$(grep -c record-start <<<"$stderr")" 1
    done
    contains "$stderr" "text:3:2: rejected at byte 11: found the record's end; expected a space"
}

@test "on live input the warning about skipped lines comes at once, and once" {
    mkfifo in errors
    regrep --lines -e '\d' <in >/dev/null 2>errors 3>&- &
    exec 7>in 8<errors
    lines 1 x >&7
    read -rt 20 line <&8
    lines 2 >&7
    exec 7>&-
    contains "$line" 'skipped 1 line that does not match, line 2'
    same "$(cat <&8)" ''
}

@test "a template written for another tool, and JSON without names, each get a warning" {
    echo a >text
    run -0 --separate-stderr regrep -e '(a)' --format '$1' text text
    same "$output" "$(lines 'text:$1' 'text:$1')"
    same "$(grep -c 'write {1}' <<<"$stderr")" 1
    run -0 regrep -e '(?<x>a)' --replace '<$x>' text
    contains "$output" 'write {1} or {name}'
    run -2 regrep -e '(a)' --replace '\1' text
    contains "$output" 'replace:1:1: '
    contains "$output" 'write {1}'
    same "$(regrep -e '(a)' --format '$5' text 2>&1; regrep -e '(a)' --format '{1} $1' text 2>&1)" \
        "$(lines '$5' 'a $1')"
    run -0 --separate-stderr regrep -e '(a)b?' --json text
    same "$output" '"a"'
    contains "$stderr" 'JSON objects need named groups'
    same "$(regrep -e 'a' --json text 2>&1; regrep -e '(a)b?' --json -Q 1 text 2>&1)" "$(lines '"a"' '"a"')"
}

@test "--which gives the number of the pattern" {
    echo 'a 12 b=3' >text
    same "$(regrep --which -e '\w=(?<n>\d)' -e '(?<n>\d+)' -e a text)" "$(lines 3:a 2:12 1:b=3)"
    same "$(regrep --which -n -Q n -e '\w=(?<n>\d)' -e '(?<n>\d+)' text)" "$(lines 1:2:12 1:1:3)"
    same "$(regrep --which --json -e z -e '=(?<n>\d)' text)" '{"pattern":2,"match":{"n":"3"}}'
    same "$(regrep --which --csv --lf -e a text)" "$(lines pattern,text 1,a)"
    seq -f 'w%gx' 100 >words
    same "$(echo w77x | regrep --which --patterns words)" 77:w77x
}
