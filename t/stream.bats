#!/usr/bin/env bats
# Texts of any length: live input, bounded memory, wide offsets and archives.

load helper

MAIL=$ROOT/examples/mail

# copies COUNT FILE
copies() {
    awk -v count="$1" '{ text = text $0 "\n" } END { while (count-- > 0) printf "%s", text }' "$2"
}

# live TEXT EXPECTED COMMAND: the line comes out while the input is still open.
live() {
    local line to from
    rm -f in out
    mkfifo in out
    bash -c "$3" <in >out 3>&- &
    exec {to}>in {from}<out
    printf '%b' "$1" >&"$to"
    read -r -t 20 line <&"$from" || line='nothing came'
    exec {to}>&-
    cat <&"$from" >/dev/null
    exec {from}<&-
    wait $! || true
    same "$line" "$2"
}

# capped COMMAND: runs it with little address space.
capped() {
    bash -c "set -o pipefail; ulimit -v 100000; $1"
}

@test "a decided record comes out while the input stays open" {
    recomp -e '((?<k>[a-z]+)=[0-9]+\n)*' >x.pa
    live 'a=1\n' a "regrep --lines -e '(?<k>[a-z]+)=[0-9]+' -Q k"
    live 'ab=1\r\nc' ab "regrep --lines --pick=posix -e '(?<k>[a-z]+)=[0-9]+' -Q k"
    live 'x 12 y' 12 "regrep -e '[0-9]+'"
    live 'a=1\n' a=1 'reparse-run x.pa | reslpf'
    live 'a=1\n' a=1 'rereach x.pa | rebuild | reslpf'
    live 'a=1\n' a=1 'reparse-run --compact x.pa | reslpf'
    live '\xFF\xFEa\x00=\x001\x00\n\x00' a=1 'reparse-run x.pa | reslpf'
}

@test "a greedy occurrence does not wait for the trees that overlap it" {
    live 'x <a\nb> y' '<a' "regrep -e '(?s)<.*?>'"
    live 'x <é>' '<é>' "regrep -e '(?s)<.*?>'"
    live 'say "a" and "b' a "regrep -e '\"([^\"]*)\"' -Q 1"
    live 'go on stop.' 'go on stop' "regrep -j1 --chunk 1 -e '(?s)go.*?stop\\b'"
    seq 50000 >text
    live '' z "{ echo '<'; cat text; echo 'z>'; cat; } | regrep -e '(?s)<.*?(.)>' -Q 1"
}

@test "a pause decides nothing that later text could change" {
    pausing() {
        local part
        for part in "${@:2}"; do printf %s "$part" && sleep 0.08; done | regrep -e "$1"
    }
    same "$(pausing '(?s)<.*>' '<a>' ' b' '> c')" '<a> b>'
    same "$(pausing '(?s)<.*?e\b' '<the' 're ' '<e' ' e')" "$(lines '<there' '<e')"
    same "$(pausing 'a.*z|a|b' 'ab' 'b' 'z' 'ab')" "$(lines abbz a b)"
}

@test "a pause after much text holds nothing back" {
    { yes a=1 | head -n 100000 || true; } >text
    live '' z "{ cat text; echo z=2; cat; } | regrep --lines -e '(?<k>z)=.' -Q k 2>/dev/null"
}

@test "a pipe longer than memory is parsed" {
    unsanitized
    local mails
    mails=$(regrep --whole -c "$MAIL/mail.re" "$MAIL/mail.txt" Mail)
    recomp "$MAIL/mail.re" >mail.pa
    copies 10000 "$MAIL/mail.txt" >text
    local repeats=$((150000000 / $(wc -c <text)))
    run -0 capped "for ((i = 0; i < $repeats; i++)); do cat text; done |
        rereach -j1 mail.pa | rebuild -j1 | reslpf -j1 -c -Q Mail"
    same "$output" $((mails * 10000 * repeats))
}

@test "undecided text and a huge record wait on disk, and leave no file" {
    unsanitized
    mkdir spool
    TMPDIR=$PWD/spool run -0 capped "{ head -c 120000000 /dev/zero | tr '\\0' a; printf d; } |
        regrep -j1 --whole -e '(?<c>a*)c|(?<d>a*)d' -Q 'c|d' | wc -c"
    same "$output" 120000001
    same "$(ls -A spool)" ''
}

@test "offsets pass 32 bits" {
    unsanitized
    truncate -s 4294967300 text 2>/dev/null || skip 'no sparse files here'
    printf mark >>text
    same "$(regrep --bytes -e mark --spans text)" $'0\t4294967300\t4294967304\tmark'
}

@test "an archive is barely larger than its text, and answers like the forest" {
    local chunk question
    recomp "$MAIL/mail.re" >mail.pa
    copies 200 "$MAIL/mail.txt" >text
    reparse-run mail.pa text >forest
    reslpf --compact forest >0.archive
    for chunk in 50 5000 1M; do
        reparse-run --compact --chunk $chunk mail.pa text >$chunk.archive
    done
    for chunk in 0 50 5000 1M; do
        (($(wc -c <$chunk.archive) * 100 <= ($(wc -c <text) + $(wc -c <mail.pa)) * 101))
    done
    for question in --json '-Q To --spans' --lst --count-trees '--all -Q From' '--pick=posix --csv'; do
        # shellcheck disable=SC2086 # several words
        for chunk in 0 50; do cmp <(reslpf $question forest) <(reslpf $question $chunk.archive); done
    done
}

@test "pauses do not lengthen an archive in a file" {
    recomp -e '(a\n)*' >x.pa
    printf 'a\na\na\n' | reparse-run --compact x.pa >quick
    for _ in 1 2 3; do echo a && sleep 0.12; done | reparse-run --compact x.pa >slow
    cmp quick slow
}

@test "a pipe gets long pieces as edges, and the same answers" {
    recomp "$MAIL/mail.re" >mail.pa
    { printf '\357\273\277' && copies 2000 "$MAIL/mail.txt"; } >text
    reparse-run mail.pa text >forest
    reparse-run mail.pa text | cat >piped
    (($(wc -c <piped) < $(wc -c <forest)))
    cmp <(reslpf --json forest) <(reslpf --json piped)
    { printf skipped && cat text; } >later
    { head -c 7 >/dev/null && reparse-run mail.pa; } <later | reslpf --json | cmp - <(reslpf --json forest)
}

@test "patterns whose tables would explode are parsed in little memory" {
    unsanitized
    local words
    words=$(seq -f 'w%gx' 0 1999 | paste -sd '|' -)
    printf '(%s)*' "$words" >words.re
    run -0 capped "printf w7xw1999x | regrep -j1 --whole words.re - 1"
    same "$output" "$(lines w7x w1999x)"
    run -0 capped "recomp -e '(a?|b?){30}' >x.pa; printf abba | reparse-run -j1 x.pa | reslpf -j1 -Q 0"
    same "$output" abba
    run -0 capped "printf 'ba%040d' 0 | tr 0 b | regrep -j1 --whole -c -e '(a|b)*a(a|b){40}'"
    same "$output" 1
    run -0 capped "printf 'é語 x' | regrep -j1 -e '\\p{L}{1,300}'"
    same "$output" "$(lines é語 x)"
    run -2 capped "recomp -e '((a{1000}){1000}){1000}'"
    contains "$output" 'the pattern is too large'
}

@test "a search that a backtracker takes in quadratic time" {
    head -c 2000000 /dev/zero | tr '\0' A >text
    same "$(regrep -c -e '.*[^A-Z]|[A-Z]' text)" 2000000
}
