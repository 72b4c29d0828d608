#!/usr/bin/env bats
# Hard patterns and long texts get the plain algorithm's answers by every route through the programs.

load helper
load paths

# alike RECOMP-OPTION... -- RESLPF-OPTION... compares every route on the file `text`.
alike() {
    local -a compile=()
    while [[ $1 != -- ]]; do
        compile+=("$1")
        shift
    done
    shift
    recomp "${compile[@]}" >x.pa
    plainly reparse-run x.pa text | plainly reslpf "$@" >plain 2>/dev/null
    [[ -s plain ]]
    regrep "${compile[@]}" "$@" -j3 text 2>/dev/null | cmp - plain
    REPARSE_KERNEL=portable regrep "${compile[@]}" "$@" --chunk 40000 < <(cat text) 2>/dev/null | cmp - plain
    reparse-run x.pa text | reslpf "$@" 2>/dev/null | cmp - plain
    rereach -j5 --chunk 9000 x.pa text | rebuild | reslpf "$@" 2>/dev/null | cmp - plain
    reparse-run --compact --chunk 1M x.pa text | reslpf "$@" 2>/dev/null | cmp - plain
}

# tally NAME OPTION... prints one figure of regrep's --stats on the file `text`.
tally() {
    regrep --stats "${@:2}" text 2>&1 >/dev/null | sed -n "s/^$1: //p"
}

@test "each vector kernel equals the portable one" {
    run -0 kernels
    same "${lines[-1]}" portable
    if grep -qw avx2 /proc/cpuinfo 2>/dev/null; then
        same "${lines[-2]}" avx2
    fi
    if grep -qw avx512_vbmi2 /proc/cpuinfo 2>/dev/null; then
        same "${lines[0]}" avx512
    fi
}

@test "REPARSE_KERNEL chooses the kernel, and an unknown one is an error" {
    echo a >text
    same "$(REPARSE_KERNEL=portable tally kernel -e a)" portable
    REPARSE_KERNEL=abacus run -2 regrep -e a text
    contains "$output" "REPARSE_KERNEL is 'abacus'"
}

@test "few marked steps and many give the same answers" {
    random 60000 alpha beta 12 345 , , ' ' '\n' '"a,\nb"' >text
    alike --whole -e '(?:(?<cell>(?:[^,"\n]|"[^"]*")*)[,\n])*' -- -Q cell --spans
    alike --whole -e '(?:(?<d>[0-9])|(?<o>[^0-9]))*' -- -Q 'd|o'
    alike --lines -e '(?<a>.*?),(?<b>.*?) (?<c>.*)' -- --json
    alike --search -e '\b(?<w>[a-z]+)(?<n>[0-9]+)?\b' -- --tsv -n
}

@test "wide characters, invalid bytes and CRLF in lanes" {
    random 50000 é 語 😀 word ' ' '\r\n' '\n' '\r' '\303' '\200' >text
    alike --whole -e '(?:(?<w>\w+)|(?<o>[^\w\n])|\n)*' -- -Q 'w|o' --spans
    alike --lines -e '(?<first>.)(?<rest>.*)' -- --tsv
    alike --search --bytes -e '[\x80-\xFF]+' -- --spans
    alike --whole -e '(?:(?<w>\w+)|\W)*' -- --columns
}

@test "workers that read a file side by side agree on cuts inside characters and CRLF" {
    local chunk
    random 30000 é 語 😀 '\r\n' '\r' '\360\237' a >text
    regrep -e '(?s).' --spans < <(cat text) >expected
    (($(wc -l <expected) > 25000))
    for chunk in 4096 4097 4098 4099; do
        regrep -j2 --chunk "$chunk" -e '(?s).' --spans text | cmp - expected
    done
}

@test "the prefilter finds what stepping finds" {
    local filler
    filler=$(random 300 the quick brown ' ' ' ' é '\n')
    filler=${filler//$'\n'/\\n}
    random 500 "$filler" "$filler" 'ERROR 12' 'error: x' xERROR ERRO 'ÉRROR 7' '\r\n' >text
    alike --search -e 'ERROR (?<code>[0-9]+)' -- --json
    alike --search -i -e '\berror\b' -- --spans
    alike --search -e '(?<=\n)ERROR|ÉRROR' -- --spans
    alike --search -e '[0-9]\r?\n?E' -- --unmatched
}

@test "a busy search visits only its occurrences again, and stops that where they are dense" {
    random 150000 one two é3 ' ' ' ' '\r\n' 45 @ >sparse
    random 250000 one@two. 'é@é3. ' '45\r\n' >dense
    { cat sparse && printf 'a@b.' && cat dense sparse; } >text
    alike --search -e '(?<user>\w+)@(?<host>\w+)\.' -- --tsv
    alike --search -e '\b(?<a>\w+?)(?<b>\d*)\n@' -- --json
    alike --search -e '(?s)\b45@.{0,9}?é3$' -- --unmatched
}

@test "text that stays undecided waits in the backlog" {
    { random 300000 a b && printf d; } >text
    alike --whole -e '(?<c>a|b)*c|(?<d>a|b)*d' -- -Q 'c|d' --spans
    (($(tally 'backlog bytes' --whole -e '(a|b)*c|(a|b)*d') > 250000))
}

@test "a greedy search does not leave all that follows an occurrence waiting" {
    local -r pattern='(?s)<(?<in>.*?)>'
    { printf '<a\r\nb>' && random 1500000 é c '\r\n' ' d'; } >gap
    { cat gap && printf '<' && tail -c +9 gap && printf '>'; } >text
    alike --search -e "$pattern" -- -Q in --spans
    cp gap text
    (($(tally 'backlog bytes' -j1 -e "$pattern") < 1600000))
    (($(tally 'backlog bytes' -e "$pattern" --all -c) > 2600000))
}

@test "a guess that never settles is repaired" {
    { random 150000 aa b aba abba && printf b; } >text
    alike --whole -e '(?<pair>b*ab*a)*b*' -- -Q pair --spans
    (($(tally 'repaired bytes' -j2 --chunk 20000 --whole -e '(b*ab*a)*b*') > 100000))
}

@test "a cache that thrashes gives way to steps on bits" {
    local last
    last=$(random 20 a b b)
    { random 150000 a b && printf 'a%s' "$last"; } >text
    same "$(regrep --whole -e '(a|b)*a(?<tail>(a|b){20})' -Q tail text)" "$last"
    (($(tally 'cache flushes' -j1 --whole -e '(a|b)*a(a|b){20}') <= 2))
    alike --whole -e '(a|b)*a(?<tail>(a|b){20})' -- -Q '1|tail' --spans
    alike --whole -e '(?:(?<l>a|b)(?<!c)\B)*a(?<tail>(?:a|b){70})(?:a|b){0,4}' -- -Q tail --spans
}

@test "more distinct columns than a cache holds" {
    random 70000 a b >text
    alike --search -e 'a[ab]{24}' -- --spans
    same "$(wc -l <plain)" "$(grep -oE 'a[ab]{24}' text | wc -l)"
}

@test "an automaton too large for bits is parsed in slices" {
    local others
    others=$(seq -f 'w%gx' 700 | paste -sd '|' -)
    random 60000 a b >text
    regrep --search -e "a[ab]{24}|$others" text | cmp - <(grep -oE 'a[ab]{24}' text)
    # A reader that gets one long piece has to build it in parts.
    recomp --search -e "a[ab]{24}|$others" >x.pa
    rereach x.pa text | rebuild --stats 2>stats | reslpf | cmp - <(grep -oE 'a[ab]{24}' text)
    (($(stat 'cache flushes') >= 2))
}

@test "a long union answers the same as a trie" {
    local list
    list=$(words 300)
    random 30000 a b c d e f g h é É A ' ' ' ' . '\n' >text
    alike --search -e "$list" -- --spans
    alike --search -i -e "\\b${list//|/\\b|\\b}\\b" -- --spans
    alike --search -e "(?<w>a.b|(?<in>ab)c?|$list|[ab]+?\\.|a(?<in>b*)h||(?-i:A)b)+\\s" -- --json
    alike --whole -e "(?:(?<w>$list)|(?s:.))*" -- -Q w --spans
    alike --lines -e ".*?(?<w>$list){2}.*" -- --tsv
    alike --search -e "(?<w>$list)" -- -Q 'w/*' --spans
}

@test "a search for thousands of words fits the cache" {
    words 8000 >list
    same "$(tr '|' '\n' <list | wc -l)" 8000
    random 200000 a b c d e f g h é ' ' >text
    (($(regrep -j1 -c --stats -f list text 2>stats) > 50000 && $(stat 'cache flushes') <= 1))
}

@test "the POSIX pick and --all pass over the columns that mean nothing to them" {
    random 40000 ab=cd key= é1 ' ' ' ' x 'a b' '\n' '\r\n' >text
    alike --search -e '(?<k>[a-z]+)=(?<v>c|cd)?' -- --pick=posix --tsv -n
    alike --lines -e '(?<k>\w*)=(?<v>.*)' -- --pick=posix --json
    alike --search -e '\b(?<k>k|key)(?:ey)?=' -- --all -Q k --spans -n
    # Where there is one tree, the greedy pick is a judge that takes another route.
    local -r pattern='(?:(?<w>[a-z]+)[^a-z]|[^a-z])*(?<w>[a-z]+)?'
    regrep --whole -e "$pattern" -Q w --spans -n text >greedy
    regrep --whole -e "$pattern" -Q w --spans -n --pick=posix text | cmp - greedy
    regrep --whole -e "$pattern" -Q w --spans -n --all text | cmp - greedy
}

@test "tables made in advance change no answer" {
    local bytes
    random 20000 ab a b , '\n' >text
    regrep --lines -e '(?<x>ab|a|b)*,(?<y>.*)' --json text >expected 2>/dev/null
    for bytes in 0 100 1000 1M; do
        recomp --lines -e '(?<x>ab|a|b)*,(?<y>.*)' --table-bytes $bytes >$bytes.pa
        reparse-run $bytes.pa text | reslpf --json 2>/dev/null | cmp - expected
    done
    (($(wc -c <0.pa) < $(wc -c <100.pa) && $(wc -c <100.pa) < $(wc -c <1M.pa)))
}

@test "rows printed straight from the marks equal those printed from a tree" {
    local -r row='(?<row>(?<a>[a-z]*)(?:=(?<b>[^;0-9]*)(?<c>[0-9])?)?;)'
    local -a style
    local words options
    for words in 'ab|c|=|1|;|;' 'ab|=\t|=\\|="|=é|=\303|=\r|7|;|;'; do
        IFS='|' read -r -a style <<<"$words"
        { random 9000 "${style[@]}" && printf ';'; } >text
        for options in --tsv '--fields c,b,a,a --tsv' --json '--json -0' -0 -c '--format {a}:{c}.'; do
            read -r -a style <<<"$options"
            regrep -e "$row" -Q row "${style[@]}" --stats text >flat 2>stats
            (($(stat 'path flat') > 0 && $(wc -c <flat) > 3))
            REPARSE_DISABLE=flat regrep -e "$row" -Q row "${style[@]}" text 2>/dev/null | cmp - flat
        done
    done
}
