#!/usr/bin/env bats
# Each fast path runs where it should, stays off when it is told to, and changes no answer. Those of
# the picks and views are in middles.bats, and two more in files.bats and repair.bats.

load helper
load paths

export CHUNK=40000

# path_names prints them all, one a line.
path_names() {
    { REPARSE_DISABLE='?' regrep -e a /dev/null 2>&1 || true; } |
        sed 's/.*the names are //; s/, and all$//; s/, /\n/g'
}

# haystack NEEDLE prints 400 lines of prose, and the needle inside every fortieth.
haystack() {
    random 40000 the quick brown ' ' ' ' é мир | fold -b -s -w 300 |
        awk -v needle="$1" 'NR <= 400 { print NR % 40 ? $0 : $0 " " needle " end" }'
}

@test "every path has a test, and a row in the manual" {
    local name
    (($(path_names | wc -l) > 20))
    for name in $(path_names); do
        echo "$name"
        grep -qE "(takes|path) ${name}[ :']" "$ROOT"/t/*.bats
        grep -qE "^\.It Cm $name( |\$)" "$ROOT/man/reparse-design.7"
    done
}

@test "an unknown path is an error that lists the names" {
    REPARSE_DISABLE=lanes,wings run -2 regrep -e a /dev/null
    contains "$output" "names no path 'wings'; the names are trie, "
}

@test "with all paths off, none runs and the plan names none" {
    haystack 10.0.0.1 >text
    same "$(plainly regrep --stats -c -e '%{IP}' text 2>stats)" 10
    run -1 grep '^path ' stats
    plainly regrep --explain -e '%{IP}' >plan
    same "$(grep -c 'REPARSE_DISABLE names it' plan)" "$(wc -l <plan)"
    contains "$(<plan)" 'join: relations'
}

@test "the plan follows the pattern and the request" {
    contains "$(regrep --explain -e 'a\d+')" 'prefilter: prefilter ('
    contains "$(regrep --explain --whole -e 'a\d+')" 'prefilter: none (every character has'
    contains "$(regrep --explain -e '(?s).')" 'prefilter: none (the pattern requires no literal'
    contains "$(regrep --explain -e 'a{1,9}')" ', dominance ('
    contains "$(regrep --explain -e a)" 'build: priority ('
    contains "$(regrep --explain -e a --pick=posix)" 'build: columns (more than the greedy tree'
    contains "$(regrep --explain -e a --pick=posix)" 'posix-dfa ('
    contains "$(regrep --explain -e "$(words 300)")" 'automaton: trie ('
}

@test "random patterns on long texts give one answer, whichever paths are off" {
    local name
    compare-paths "${ORACLE_SEED:-1}" $((480 / ${TEST_DIVISOR:-1})) >stats || { cat stats && false; }
    (($(stat answered) * ${TEST_DIVISOR:-1} > 160))
    for name in short-text guess prefilter lanes pairs sparse-merge priority dominance flat; do
        (($(stat "$name") > 0))
    done
}

@test "trie" {
    random 20000 a b c d e f g h é ' ' >text
    takes trie -e "$(words 300)" --spans
}

@test "precomputed" {
    random 9000 ab a b , '\n' >text
    recomp --lines -e '(?<x>ab|a|b)*,(?<y>.*)' >x.pa
    reparse-run --stats x.pa text 2>stats | reslpf --json >out 2>/dev/null
    (($(stat 'path precomputed') > 0))
    REPARSE_DISABLE=precomputed reparse-run --stats x.pa text >/dev/null 2>stats
    same "$(stat 'path precomputed')" 0
    plainly reparse-run x.pa text | plainly reslpf --json 2>/dev/null | cmp - out
}

@test "short-text" {
    printf 'a=1 é=22\r\nb=' >text
    takes short-text -e '(?<k>\w)=(?<v>\d*)' --json
    same "$(<out)" "$(lines '{"k":"a","v":"1"}' '{"k":"é","v":"22"}' '{"k":"b","v":""}')"
}

@test "thread-cap" {
    (($(nproc) < 200)) || skip 'there are CPUs for all threads'
    seq 100000 >text
    same "$(regrep -j200 --stats -c -e '\d+' text 2>stats)" 100000
    (($(stat 'path thread-cap') >= 200 - $(nproc)))
    same "$(REPARSE_DISABLE=all regrep -j8 --stats -c -e '\d+' text 2>stats)" 100000
    same "$(stat 'path thread-cap')" 0
}

@test "huge-pages" {
    unsanitized
    [[ -d /sys/kernel/mm/transparent_hugepage ]] || skip 'the system has no huge pages'
    getconf GNU_LIBC_VERSION && grep -q mallopt "$BUILD/bin/regrep" || skip 'it needs the GNU C library'
    seq 100000 >text
    LEAST=4000000 takes huge-pages -e '\d+'
    cmp out text
}

@test "guess, priority, lanes, pairs and flat" {
    random 60000 key=1 a=22 ' ' ' ' '\n' >text
    local -ra fields=(-e '(?<k>[a-z]+)=(?<v>\d+)' --tsv)
    takes guess "${fields[@]}"
    takes priority "${fields[@]}"
    takes lanes "${fields[@]}"
    takes pairs "${fields[@]}"
    takes flat "${fields[@]}"
    grep -oE '[a-z]+=[0-9]+' text | tr "=" '\t' | cmp - out
}

@test "flat, with the file's name and the pattern's number" {
    random 60000 key=1 a=22 '#x' ' ' ' ' '\n' >text
    local -ra list=(-e '(?<k>[a-z]+)=(?<v>\d+)' -e '(?<v>#x)' -e '(?<k> +)\n')
    takes flat "${list[@]}" --which -H --json
    same "$(grep -m 1 '#' out)" '{"file":"text","pattern":2,"match":{"k":null,"v":"#x"}}'
    takes flat "${list[@]}" --which --tsv
    same "$(cut -c 1-2 out | sort -u)" "$(lines 1: 2: 3:)"
    takes flat -e '(?<k>[a-z]+)=' --which -H --format '{k}'
    same "$(grep -m 1 ':a$' out)" text:1:a
}

@test "window and edge-frames" {
    random 120000 key=1 a=22 ' ' ' ' '\n' >text
    recomp --lines -e '(?:(?<k>[a-z]+)=(?<v>\d+)| )*' >x.pa
    plainly reparse-run x.pa text | plainly reslpf -Q k >expected
    reparse-run --stats x.pa text 2>stats | reslpf -Q k | cmp - expected
    (($(stat 'path window') * 2 > $(stat bytes) && $(stat 'path edge-frames') * 2 > $(stat bytes)))
    local name
    for name in window edge-frames; do
        REPARSE_DISABLE=$name reparse-run --stats x.pa text 2>stats | reslpf -Q k | cmp - expected
        same "$(stat "path $name")" 0
    done
}

@test "prefilter, for a literal at the start, inside and at the end" {
    haystack 'kim@Example.org' >text
    takes prefilter -e 'kim@\w+'
    same "$(uniq -c out | tr -s ' ')" ' 10 kim@Example'
    takes prefilter -e '\w+@[\w.]+'
    same "$(uniq -c out | tr -s ' ')" ' 10 kim@Example.org'
    takes prefilter -i -e '\S+\.ORG'
    same "$(uniq -c out | tr -s ' ')" ' 10 kim@Example.org'
    takes prefilter --lines -e '.* (?<user>\w+)@.*' -Q user
    same "$(uniq -c out | tr -s ' ')" ' 10 kim'
}

@test "prefilter, for several literals and for other scripts" {
    haystack 'Шерлок 探偵' >text
    takes prefilter -i -e 'шерлок|ватсон|探偵|Moriarty'
    same "$(sort out | uniq -c | tr -s ' ')" "$(lines ' 10 Шерлок' ' 10 探偵')"
}

@test "vector-classes" {
    { random 40000 é 語 😀 word ' ' '\r\n' && random 9000 é 語 word ' ' '\r' '\303' '\200'; } >text
    takes vector-classes -e '\w+' --spans
}

@test "bit-nfa" {
    { random 400000 a b && printf 'a%s' "$(random 20 a b b)"; } >text
    CHUNK=100000 LEAST=1 takes bit-nfa --whole -e '(?:a|b)*a(?<tail>(?:a|b){20})' -Q tail
    same "$(<out)" "$(random 20 a b b)"
}

@test "sparse-merge" {
    random 9000 'some words and no more than words, ' 'ab=c ' >text
    takes sparse-merge --whole -e '(?:(?<k>ab=c)|[^=])*' -Q k --pick=posix --spans
}

@test "dominance" {
    random 20000 one two ' ' ' ' Result '\n' >text
    LEAST=1 takes dominance -e '[a-z]{3}\s[\s\S]{0,12}Result[\s\S]{0,12}?two' --spans
}

@test "sparse-trace" {
    random 90000 one two three ' ' ' ' ' ' ' ' ' ' ' ' ' ' >text
    takes sparse-trace -e '(?<word>[a-z]{14,})(?<gap> )' --tsv
    { echo '>' && random 9000 AC AT G ATG TAA GT && echo '>' && random 90000 AC AT G ATG TAA; } >text
    takes sparse-trace --whole -e '(?:(?<id>>)\n?|ATG(?:...){1,3}TAA|\w)*' -Q id -c
    same "$(<out)" 2
}
