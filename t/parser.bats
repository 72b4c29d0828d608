#!/usr/bin/env bats
# The reusable parser, pushed texts, and what the library tells of a pattern. The drivers are in
# t/unit. Flags and codes are given by value, since compiled callers depend on the values.

load helper

SEARCH=1 LINEWISE=2 STRICT=4 POSIX=64 ALL=256 PCRE=512 GROK=1024 LITERAL=2048 WORDS=4096

# matches OPTION... PATTERN... prints them on one line.
matches() {
    describe "$@" | paste -s -d '|' -
}

@test "a short text has the plain algorithm's outcome, whole or in any pieces, after any other" {
    run -0 parser-ways short
    [[ $output == [1-9]*' accepted, '[1-9]*' rejected, '[1-9]*' not decoded' ]]
}

@test "a long text has the same outcome in large pieces on several threads" {
    run -0 parser-ways long
    [[ $output == [1-9]*' accepted, '[1-9]*' rejected, 0 not decoded' ]]
}

@test "parsers on several threads share a pattern" {
    run -0 parser-ways threads
    [[ $output == [1-9]*' accepted, 0 rejected, 0 not decoded' ]]
}

@test "a warm call on a short text allocates nothing, thanks to the path for short texts" {
    [[ -z ${SANITIZED:-} ]] || skip 'this build may keep even a short tree in a file'
    same "$(parser-memory warm 2>/dev/null)" 0
    (($(REPARSE_DISABLE=short-text parser-memory warm 2>/dev/null) > 0))
}

@test "a warm call on a short text makes no system call" {
    unsanitized
    needs strace
    strace -o trace true || skip 'processes cannot be traced here'
    strace -f -o trace parser-memory warm 2>/dev/null
    sed -n '/"warm\\n"/,/"done\\n"/p' trace >between
    grep -q '"done' between
    same "$(grep -Ev 'write\(2, "(warm|done)' between)" ''
}

@test "whichever allocation fails, the outcome is right or says so, and the parser can go on" {
    run -0 parser-memory failures
    ((output > 500))
}

@test "a push visits what is decided, and keeps no pointer to its piece" {
    same "$(parser-calls prompt)" passed
}

@test "the failure of a pushed text lasts until its end" {
    same "$(parser-calls lasting-failure)" passed
}

@test "a parser refuses a second text while one is open, and calls from its own visitor" {
    same "$(parser-calls open-text)" passed
    same "$(parser-calls reentry)" passed
}

@test "a socket's receive timeout ends the call" {
    same "$(timeout 60 parser-calls timeout)" passed
}

@test "a pipe keeps its size and flags" {
    same "$(parser-calls pipe)" passed
}

@test "the flags for the syntaxes, literals and words" {
    same "$(matches -f $((SEARCH | PCRE)) -t 'a g' '\h.')" '1: g'
    same "$(matches -f $((SEARCH | GROK)) -t 'ag g' '\h.')" '1:ag'
    same "$(matches -f $((SEARCH | LITERAL)) -t 'ab a.' 'a.')" '1:a.'
    same "$(matches -f $((SEARCH | WORDS)) -t 'ab acd' 'a.')" '1:ab'
}

@test "flags and framings that exclude each other are a bad request" {
    run -3 describe -f $((PCRE | GROK)) a
    run -3 describe -f $((POSIX | ALL)) a
    run -3 describe -f $SEARCH -s a a
    run -3 describe -f $LINEWISE -s a a
    contains "$output" "a record's start is a framing"
}

@test "of several patterns the leftmost and then the earlier wins, and each match knows its own" {
    same "$(matches -f $SEARCH -t 'ab b 7' b 'ab?' ab '\d')" '2:ab|1:b|4:7'
    same "$(matches -f $LINEWISE -q n -t $'b2\na1' 'a(?<n>.)' 'b(?<n>.)')" '2:2|1:1'
    same "$(matches -f $((SEARCH | POSIX)) -t 'ab a' a ab)" '2:ab|1:a'
    same "$(matches -f $((SEARCH | ALL)) -q 0 -t 'b a' a b)" '2:b|1:a'
    same "$(matches -f $SEARCH -t ab 'a|b')" '1:a|1:b'
}

@test "a long list of words tells which one matched" {
    # shellcheck disable=SC2046
    same "$(matches -f $((SEARCH | LITERAL)) -t '1999 1000 1234' $(seq 1000 1999))" \
        '1000:1999|1:1000|235:1234'
}

@test "an error names the pattern or the record's start that it is in" {
    run -2 describe a 'b('
    contains "$output" 'error at pattern 2:1:2: '
    run -2 describe -s '(' a
    contains "$output" 'error at record_start:1:1: '
}

@test "a record runs up to the next start, and REPARSE_STRICT rejects one that does not match" {
    local text=$'lost\n1 a\n b\n2 ?\n3 c\n' pattern='\d[a-z\s]*'
    same "$(matches -s '\d' -t "$text" "$pattern")" '1:1 a| b|1:3 c'
    run -1 describe -f $STRICT -s '\d' -t "${text#lost?}" "$pattern"
    contains "$output" $'1:1 a\n b\nerror at :3:3: '
}

@test "a rejected record stays rejected at its fault, and each character is expected once" {
    local chunk
    printf '1 a\n bc\n2\n3\n' >text
    for chunk in 1 4 8 9 99; do
        run -1 regrep --strict --chunk $chunk --record-start '\d' -e '\d.*(\n .)*' text
        same "${output%%$'\n'*}" "regrep: text:2:3: rejected at byte 6: found 'c'; expected a line end"
    done
}

@test "a rejection comes before a later fault in the encoding, on any path" {
    printf '\xFF\xFEa\0?\0\0\xD8\0\xD8' >text
    for path in all guess ''; do
        REPARSE_DISABLE=$path run -1 regrep --whole -e '\w*' text
        contains "$output" 'rejected at byte 1'
    done
}

@test "every reading is visited under REPARSE_ALL" {
    same "$(matches -q x -t aa '(?<x>a*)a*')" '1:aa'
    same "$(describe -f $ALL -q x -t aa '(?<x>a*)a*' | sort)" "$(lines 1: 1:a 1:aa)"
}

@test "groups have numbers, and some have names" {
    same "$(describe '(?<a>.)(.)(?:.)(?<b.c>(?<a>.))' | sed -n 1p)" '4 groups: - a - b.c a -'
    same "$(describe x)" '0 groups: - -'
}

@test "a node's fields are its outermost names, and each knows whether it repeats" {
    fields() { describe "$@" | sed -n 's/^fields \(.*\) of node 0$/\1/p'; }
    same "$(fields '(?<a>(?<inner>.))((?<b>.))?(?<c>.)*(?<d>.){2}')" 'a b c[] d[]'
    same "$(fields '(?:(?<a>.)|(?<a>..))(?<b>.)(?<b>.)')" 'a b[]'
    same "$(fields '(?<b>(?<a>.))(?<c>.)(?<a>.)')" 'b c a'
    same "$(fields '(?<a>x)(?<b>y)' '(?<b>z)')" 'a b'
    contains "$(describe '(?<row>(?<key>.)(?<cell>.)+)*')" 'fields key cell[] of node 2'
}

@test "a node has the type that its pattern gives it" {
    same "$(describe '%{INT:a:int} %{NUMBER:b:float} %{BASE16NUM:c:hex} %{WORD:d}' | grep ^type)" \
        "$(lines 'type 1' 'type 2' 'type 3')"
}

@test "a group is found by name at any depth, and has its siblings" {
    local pattern='(?<n>a)(b(?<n>c(?<n>d))(e))(f)'
    same "$(describe -q 0 -g n -t abcdef "$pattern")" '1:abcdef a+bcde+f cd+e d'
    same "$(describe -q 3 -g n -t abcdef "$pattern")" '1:cd cd d'
    same "$(describe -q 0 -g other -t abcdef "$pattern")" '1:abcdef'
    same "$(matches -f $SEARCH -g n -t 'a1 b c3' '[a-z](?<n>\d)?')" '1:a1 1|1:b|1:c3 3'
}

@test "warnings are data, each with its place" {
    run -0 --separate-stderr describe '[a&&b]' 'x%{WORD:w:tag}'
    contains "${lines[0]}" 'warning at pattern 1:1:3: '
    contains "${lines[1]}" 'warning at pattern 2:1:'
    contains "${lines[2]}" ' groups:'
    same "${stderr-}" ''
}
