#!/usr/bin/env bats
# Files that each version of the format wrote, which every later release must read. Never write them again:
# a new version of the format adds a folder.
#
# Each case has NAME.re and NAME.txt, the files made from them, and NAME.answers, in which each line
# that starts with $ gives reslpf's options, and the lines after it the answer.

load helper

fixtures=$ROOT/t/fixtures/v1

# exits STATUS COMMAND...
exits() {
    local status=0
    "${@:2}" || status=$?
    same "$status" "$1"
}

# answers NAME FOREST
answers() {
    local -a options
    while read -ra options; do
        echo "${options[*]}"
        reslpf "${options[@]:1}" "$2" 2>/dev/null || echo "exit $?"
    done < <(grep -a '^\$' "$fixtures/$1.answers") | cmp - "$fixtures/$1.answers"
}

# check NAME STATUS RECOMP-OPTION...: each stored file, and a new one, gives the stored answers.
check() {
    local -r stem=$fixtures/$1
    recomp "${@:3}" "$stem.re" >new.pa
    exits "$2" reparse-run "$stem.pa" "$stem.txt" >from-automaton
    exits "$2" rebuild new.pa "$stem.edges" >from-edges
    exits "$2" reparse-run new.pa "$stem.txt" >from-pattern
    for forest in "$stem".{forest,archive} from-{automaton,edges,pattern}; do
        answers "$1" "$forest"
    done
}

@test "version 1: a whole text with a mark, Unicode, CRLF, names, types and no last line end" {
    check whole 0
}

@test "version 1: a search with every kind of assertion" {
    check search 0 --search
}

@test "version 1: lines, of which some are skipped" {
    check lines 0 --lines -i
}

@test "version 1: bytes, masks and empty loops" {
    check bytes 0 --bytes --tree=groups --mask=concat --empty-loops 2
}

@test "version 1: a pattern that writes a carriage return" {
    check return 0 --search
}

@test "version 1: runs of more than 256 sets, which take two bytes each" {
    check wide 0 --exact
}

@test "version 1: a rejected text" {
    check rejected 1 --lines --strict
    for forest in "$fixtures"/rejected.{forest,archive}; do
        run -1 reslpf -c "$forest"
        contains "$output" 'rejected at line 3, column 2'
    done
}

@test "version 2: look-around, atomic groups and \\K in a search" {
    fixtures=$ROOT/t/fixtures/v2 check look 0 --search
}

@test "version 2: records, of which some are skipped" {
    fixtures=$ROOT/t/fixtures/v2 check records 0 --record-start '(?!00)\d\d:\d\d '
}

@test "version 2: several patterns, and a hexadecimal field" {
    fixtures=$ROOT/t/fixtures/v2 check several 0 --lines --patterns
}

@test "version 2: a text in UTF-16, whose last line end is in no piece" {
    reslpf -Q v --replace X "$ROOT/t/fixtures/v2/converted.forest" |
        cmp - <(printf '\377\376k\0=\0X\0\r\0\n\0')
}

@test "version 2: a live text in two sections" {
    same "$(reslpf -n --spans "$ROOT/t/fixtures/v2/sections.forest")" \
        "$(lines $'1:0\t0\t14\t1 boom\\n at one' $'4:0\t21\t26\t2 end')"
}

@test "only an automaton that needs version 2 is written in it" {
    version() {
        recomp "$@" | od -An -tu1 -j8 -N1 | tr -d ' '
    }
    same "$(version --lines -e '(?<![0-9])%{INT:n:int}(?=,|$)')" 1
    for pattern in 'a(?=bc)' 'a*+' 'a\Kb' '%{BASE16NUM:n:hex}'; do
        same "$(version -e "$pattern")" 2
    done
    same "$(version -e a -e b) $(version --record-start a -e b)" '2 2'
}
