#!/usr/bin/env bats
# Patterns that are allowed, but are probably not what was meant.
# shellcheck disable=SC2154 # run sets stderr

load helper

# warns PLACE PART: the last run gave one warning, at that place.
warns() {
    same "$(grep -c '^regrep: ' <<<"$stderr")" 1
    contains "$stderr" "regrep: $1: "
    contains "$stderr" "$2"
}

# search STATUS FILE TEXT [OPTION...] searches with a pattern file; both take printf's %b escapes.
search() {
    printf '%b' "$2" >p
    printf '%b' "$3" >text
    run "-$1" --separate-stderr regrep -f p "${@:4}" text
}

@test "a class in a class, or &&, is read as before, with a warning that names both readings" {
    search 0 '[a-c[0-9]]+' 'ab12 7]'
    same "$output" '7]'
    warns p:1:5 'as in RE2 and PCRE, but it opens a class within the class under --syntax=grok'
    search 0 '[a&&b]+' 'a&bc'
    same "$output" 'a&b'
    warns p:1:3 'an intersection under --syntax=grok'
    search 1 '/[[[:alnum:]]_.-]*' '/a/b'
    warns p:1:3 'class within the class'
}

@test "ordinary brackets and a chosen syntax get no warning" {
    lines '[[a]' '\[[^[]*]' '[][]' '[[(]x[])]' '[[:alpha:]]]' '[&&]' '[a\[0]]' >list
    run -0 --separate-stderr regrep --patterns list <<<a
    same "$stderr" ''
    search 0 '[a-c[0-9]]' '7]' -P
    same "$stderr" ''
}

@test "hexadecimal digits under :int or :float get a warning that names :hex" {
    search 0 'id=%{BASE16NUM:id:int}' id=1e3 --json
    warns p:1:4 'the field id takes hexadecimal digits, but :int reads them as decimal; write :hex'
    search 0 '(?<x:float>[0-9A-F]+)' 10
    warns p:1:1 :hex
    search 0 'id=%{BASE16NUM:id:hex} %{WORD:a:int} (?<b:float>\\d+[eE]\\d)' 'id=1e3 1 2e1' --json
    same "$output$stderr" '{"id":483,"a":1,"b":2e1}'
}

@test "so do they under --as, and decimal digits get none" {
    echo id=1e3 >text
    run -0 --separate-stderr regrep --json --as id=trim,int -e 'id=%{BASE16NUM:id}' text
    same "$output" '{"id":1e3}'
    same "$(grep -c 'NAME=hex' <<<"$stderr")" 1
    same "$(regrep --json --as id=hex -e 'id=%{BASE16NUM:id}' text 2>&1)" '{"id":483}'
    same "$(regrep --json --as id=float -e 'id=(?<id>[\de]+)' text 2>&1)" '{"id":1e3}'
    same "$(regrep --json --as id=float -e 'id=(?<id>\w+)' text 2>&1)" '{"id":1e3}'
}

@test "an empty pattern file is named in every framing" {
    echo >empty
    echo a >text
    for framing in --whole --lines; do
        run -1 regrep $framing empty text
        contains "$output" 'empty: this file holds no pattern'
    done
    run -1 regrep empty text
    same "$output" "regrep: empty: this matches only the empty string, which a search never reports; to match whole lines, use --lines"
    same "$(regrep -v --lines -e '' text 2>&1)" a
}

@test "a definition that ends in a blank gets one warning, if it is used" {
    printf 'N [0-9]+ \nUNUSED x \nKEPT x\\ \nLOOSE (?x) y \n' >d
    search 0 '%{N}|=%{N}' 'a 1 b 2' -d d
    same "$output" '1 '
    warns d:1:9 'the definition N ends in a space'
    search 0 '%{KEPT}%{LOOSE}' 'x y' -d d
    same "$stderr" ''
}

@test "what cannot be seen in a pattern file gets a warning, whatever is found" {
    search 1 'ERROR \\d+\n \n' 'ERROR 1\n'
    warns p:2:1 'last line of blanks'
    search 0 '\\d+\t\n' '1\t2'
    warns p:1:4 'ends in a tab'
    search 1 'a\xC2\xA0' a
    warns p:1:2 'no-break space'
    search 1 'ERROR \\d+\r' 'ERROR 1\n'
    warns p:1:10 'carriage return'
    search 0 '(?x) a # one\r b' ab
    warns p:1:13 'carriage return'
    search 0 '\nb' 'b\nb'
    warns p:1:1 'blank first line'
    printf 'a\nb \n' >list
    search 0 c a --patterns list
    warns list:2:2 'ends in a space'
}

@test "what can be seen gets a hint, only when nothing is found" {
    search 1 '# mine\nERROR\n' 'ERROR\n'
    warns p:1:1 'comment only after (?x)'
    search 1 'Failed\nAccepted\n' 'Failed\n'
    warns p:1:7 '--patterns FILE'
    search 1 'a+ # letters' a
    warns p:1:4 'this # is part of the pattern'
    search 1 '  a' a
    warns p:1:1 'starts with a blank'
    search 1 'a\xC2\xA0b' 'a b'
    warns p:1:2 'no-break space'
    search 1 '(?m)a%{DATA}b' 'a\nb'
    warns p:1:1 '--syntax=grok'
    search 0 'Failed\nAccepted\n' 'Failed\nAccepted\n'
    same "$stderr" ''
    search 1 '(?x)\n # mine\n a \n b \n\n' c
    same "$stderr" ''
}

@test "standard input cannot serve twice" {
    run -2 regrep -d - -e '%{A}' <<<'A x'
    contains "$output" 'the definitions and the text cannot both be standard input'
    run -2 recomp -q -d - <<<'A x'
    contains "$output" 'the definitions and the pattern cannot both'
    run -2 recomp -d - -d - --list-definitions <<<'A x'
    contains "$output" 'standard input is given twice'
    echo x >text
    run -2 regrep --patterns - text - <<<x
    contains "$output" 'the pattern and the text cannot both'
    run -2 bash -c "echo 'A x' | regrep -d /dev/stdin -e '%{A}'"
    contains "$output" 'the definitions and the text cannot both'
    same "$(echo 'A x' | regrep -d - -e '%{A}' text)" x
}

@test "a loop whose body prefers to be empty goes on, where Perl's would end" {
    same "$(printf aaa | regrep --spans -e '(|a)*')" $'0\t0\t3\taaa'
}
