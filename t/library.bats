#!/usr/bin/env bats
# The public interface, through t/unit/library.c. Flags and codes are given by value, since
# compiled callers depend on the values.

load helper

SEARCH=1 LINEWISE=2 STRICT=4 IGNORE_CASE=8 EXACT=16 BYTES=32 POSIX=64

# texts TEXT FLAGS PATTERN [QUERY [DEFINITIONS]] prints the visited texts and the code on a line.
texts() {
    printf '%b' "$1" | library buffer "${@:2}" |
        sed -n 's/^[^ ]* group .* \(\[.*\]\)$/\1/p; /^code /p' | paste -s -d ' ' -
}

@test "a buffer, a file and a pipe give the records with their children" {
    local pattern='(?<row>(?<key>[a-z]+)=(?:(\d+),?)*;)*' expected
    expected=$(lines 'row group 1 node 2 0-11 [size=4,567;]' '  key group 2 node 3 0-4 [size]' \
        '  - group 3 node 8 5-6 [4]' '  - group 3 node 8 7-10 [567]' \
        'row group 1 node 2 11-14 [x=;]' '  key group 2 node 3 11-12 [x]' 'code 0')
    printf 'size=4,567;x=;' >text
    same "$(library buffer 0 "$pattern" <text)" "$expected"
    same "$(library descriptor 0 "$pattern" <text)" "$expected"
    same "$(library descriptor 0 "$pattern" < <(cat text))" "$expected"
}

@test "a descriptor is read from where it stands" {
    lines 1 23 >text
    same "$({ read -r _ && library descriptor 0 '\d+\n'; } <text | head -n 1)" \
        '- group 0 node 0 0-3 [23'
}

@test "children are the outermost groups, even where a query needs other nodes" {
    same "$(printf abc | library buffer 0 '(?<x>a(?<y>b))c' '0[#6="c"]')" \
        "$(lines '- group 0 node 0 0-3 [abc]' '  x group 1 node 2 0-2 [ab]' \
            '    y group 2 node 4 1-2 [b]' 'code 0')"
}

@test "a missing child, sibling or stretch of text changes nothing" {
    same "$(printf ab | library probe 0 '(a)(b)')" \
        "$(lines '- group 1 node 2 0-1 [a]' '- group 2 node 4 1-2 [b]' 'ended at node 4' \
            'copied 0 ?' 'code 0')"
    same "$(printf a | library probe 0 a)" "$(lines 'ended at node 0' 'copied 0 ?' 'code 0')"
}

@test "a query selects, and selecting nothing is no error" {
    local pattern='(?<row>(?<key>\w)=(?<value>\d);)*'
    same "$(texts 'a=1;b=2;' 0 "$pattern" 'row[key="b"]/value')" '[2] code 0'
    same "$(texts 'a=1;b=2;' 0 "$pattern" 'row[key="c"]/value')" 'code 0'
}

@test "the text and the pattern may be empty" {
    same "$(texts '' 0 '')" '[] code 0'
    same "$(texts '' 0 a)" 'code 1'
}

@test "a match longer than a chunk keeps its text" {
    seq 100000 | tr '\n' ' ' >text
    library descriptor 0 '.*' 0 < <(cat text) | sed -n '1s/^[^[]*\[\(.*\)\]$/\1/p' >copied
    cmp copied <(cat text && echo)
}

@test "the framing flags" {
    same "$(texts '1\nx2\n3' $SEARCH '\d')" '[1] [2] [3] code 0'
    same "$(texts '1\nx2\n3' $LINEWISE '\d')" '[1] [3] code 0'
    same "$(texts '1\nx2\n3' $((LINEWISE | STRICT)) '\d')" '[1] code 1'
}

@test "the other flags" {
    same "$(texts aA $SEARCH a)" '[a] code 0'
    same "$(texts aA $((SEARCH | IGNORE_CASE)) a)" '[a] [A] code 0'
    same "$(texts 'a\r\n' 0 a)" '[a] code 0'
    same "$(texts 'a\r\n' $EXACT a)" 'code 1'
    same "$(texts '\303\251' 0 ..)" 'code 1'
    same "$(texts '\303\251' $BYTES ..)" '[é] code 0'
    same "$(texts ab 0 '(a|ab)b?' 1)" '[a] code 0'
    same "$(texts ab $POSIX '(a|ab)b?' 1)" '[ab] code 0'
}

@test "flags that are unknown or in conflict are a bad request" {
    local flags
    for flags in 128 $((SEARCH | LINEWISE)) $STRICT; do
        contains "$(library buffer "$flags" a </dev/null)" $'no pattern\ncode 3\n'
    done
}

@test "a buffer with a UTF-16 mark is converted" {
    same "$(printf '\377\376\351\0a\0' | library buffer $SEARCH a)" \
        "$(lines '- group 0 node 0 2-3 [a]' 'code 0')"
}

@test "definitions are inserted, and an error in them names them" {
    same "$(texts 3x45 0 '%{SIZE}' h $'N \\d+\nSIZE %{N:w}x%{N:h}')" '[45] code 0'
    contains "$(library buffer 0 '%{B}' '' $'A a\nB b(' </dev/null)" 'error 2 at definitions:2:4 '
}

@test "a bad pattern, a limit and a bad query are data" {
    run -0 --separate-stderr library buffer 0 $'a\né(b' </dev/null
    contains "$output" $'no pattern\ncode 2\nerror 2 at :2:2 byte 4 caret 1 [é(b]\n'
    same "${stderr-}" ''
    contains "$(library buffer 0 '((a{1000}){1000}){1000}' </dev/null)" $'no pattern\ncode 5\n'
    contains "$(library buffer 0 '(?<x>a)' 'x|y' </dev/null)" $'code 3\nerror 3 at query:1:3 '
}

@test "a rejection has its place, and a message that is safe to print" {
    local way
    for way in buffer descriptor recognize; do
        printf 'é\né\033[m\n' | library "$way" 0 '(?:é\n)*' >outcome
        contains "$(<outcome)" $'code 1\nerror 1 at :2:2 byte 5 caret 1 [é'
        run -1 grep $'\033' outcome
    done
    same "$(printf a | library recognize 0 a)" 'code 0'
}

@test "a descriptor that cannot be read gives errno" {
    run -0 library descriptor 0 a <.
    contains "$output" 'code 7'
    contains "$output" 'errno: Is a directory'
}

@test "the error may be left out" {
    same "$(printf b | library no-error 0 a)" 'code 1'
    same "$(library no-error 0 '(' </dev/null | head -n 1)" 'no pattern'
}

@test "a visitor that stops is not called again" {
    seq 200000 >text
    same "$(library stop $SEARCH '\d+' <text | head -n 3)" \
        "$(lines '- group 0 node 0 0-1 [1]' '- group 0 node 0 2-3 [2]' 'code 8')"
}

@test "several threads parse with one pattern, and each visits in text order" {
    local flags expected
    seq 70000 >text
    expected=$(awk '{ end = at + length; sum = (sum * 31 + at + end + 48 + $0 % 10) % 1000003
        at = end + 1 } END { for (i = 0; i < 4; i++) print NR " visits, digest " sum }' text)
    for flags in $SEARCH $((LINEWISE | POSIX)); do
        same "$(library at-once "$flags" '\d+' <text)" "$expected"$'\ncode 0'
    done
}
