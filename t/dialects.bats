#!/usr/bin/env bats
# --syntax, grok's names, several patterns, -F and -w. The expected matches under --syntax=pcre are
# those of PCRE2, and under --syntax=grok those of Ruby.
# shellcheck disable=SC2154 # run sets stderr

load helper
load patterns

@test "--syntax=pcre" {
    each finds --syntax=pcre <<'END'
\h+ ~ a \t\xC2\xA0\xE3\x80\x80\nb ~  \t\xC2\xA0\xE3\x80\x80,
\H+ ~ a b ~ a,b,
\v+ ~ a\n\v\f\xC2\x85\xE2\x80\xA8 ~ \n\v\f\xC2\x85\xE2\x80\xA8,
[\V]+ ~ a\vb ~ a,b,
a\Rb ~ a\r\nb a\rb a\nb a\fb a\n\nb ~ a\r\nb,a\rb,a\nb,a\fb,
a\R\nb|\r! ~ a\r\nb a\r\n\nb ~ a\r\n\nb,
.\Z ~ ab\ncd\n ~ d,
.\z ~ ab\ncd\n ~ none
(?-m).$ ~ ab\ncd\n ~ d,
.\n^ ~ a\nb\n ~ a\n,
\<a\> ~ a <a> ~ <a>,
\w+ ~ naïve ~ na,ve,
\S+ ~ a\xC2\xA0b\vc ~ a\xC2\xA0b,c,
a\b ~ aé ab ~ a,
(?u)\w\d[[:alpha:]] ~ é٢ß ~ é٢ß,
(?i)é ~ É ~ É,
[\Qa]\E-c]+ ~ a]^b- ~ a]^b,
[a&&[b]] ~ a b] &] ~ b],&],
\x9x ~ \tx ~ \tx,
a{1,2}+a ~ aa aaa ~ aaa,
END
    finds '\h' 'f ' ' ,' -P
}

@test "--syntax=grok" {
    each finds --syntax=grok <<'END'
[a-c[0-9]]+ ~ ab12 7] ~ ab12,7,
(/[[[:alnum:]]_.-]*)+ ~ /é/a_1.c:d ~ /é/a_1.c,
[a-z&&[^aeiou]]+ ~ strength ~ str,ngth,
[a-c&&b-d&&c-e] ~ abcde& ~ c,
[^a-c&&b-d]+ ~ abcd ~ a,d,
[a-&&-b] ~ a-b ~ -,
[a[^b]]+ ~ abc ~ a,c,
[[a-c]-e]+ ~ bd-e ~ b,-e,
\h+ ~ af g ~ af,
\H+ ~ af g ~  g,
\v ~ \n\v ~ \v,
(?m)a.b ~ a\nb ~ a\nb,
(?m)a%{GREEDYDATA} ~ a\nb ~ a\nb,
(?-m).$ ~ ab\ncd ~ b,d,
.\Z ~ ab\ncd\n ~ d,
\<a\> ~ a <a> ~ <a>,
\w+ ~ naïve ~ na,ve,
a\b ~ aé a. ~ a,
[[:alpha:]]+ ~ naïve1 ~ naïve,
(?a)[[:alpha:]]+ ~ naïve ~ na,ve,
[[:punct:]] ~ $«€ ~ $,«,
\p{Alpha}\p{XDigit} ~ éf ~ éf,
a{1,2}+a ~ aa ~ aa,
a++a ~ aa ~ none
ba{2}? ~ b baa ~ b,baa,
x(?i)b|c ~ xB c xC ~ xB,xC,
\xC3\xA9+ ~ éé ~ éé,
END
    each refused --syntax=grok <<'END'
[a[b] ~ 1 ~ opens another class
[a-[c]] ~ 2 ~ ends in a class
END
    refused "$(printf '[%.0s' {1..40})" 33 'limit of 32' --syntax=grok
}

@test "the default syntax keeps its readings, and definitions are read in the chosen one" {
    finds '.\Z|.\n^' 'a\n' 'a\n,'
    lines 'H \h+' >defs
    finds '%{H}' 'ff  g' '  ,' -d defs -P
    finds '%{H}' 'ff  g' 'ff,' -d defs --syntax=grok
    run -2 --separate-stderr regrep -d defs -e '%{H}' text
    contains "$stderr" '--syntax=pcre'
}

@test "the syntax reaches the filters through the automaton, and holds for --record-start" {
    recomp --search --syntax=grok -e '[\h&&\D]+' >p.pa
    same "$(echo 12abg | reparse-run p.pa | reslpf)" ab
    same "$(lines 'a 1' g 'b 2' | regrep --syntax=grok --record-start '\h ' -e '(?m).*' -c)" 2
}

@test "look-around, atomic groups and \\K" {
    each finds <<'END'
^(?!.*AUTH).+ ~ a AUTH\nb ok ~ b ok,
(?s).+?(?=^From |\z) ~ From a\nx\nFrom b ~ From a\nx\n,From b,
(?<=id=\d*)\d ~ 1 id=23 ~ 2,3,
(?>\d+(?:\.\d+)?)\.\d+ ~ 1.5 1.2.3 ~ 1.2.3,
\d++\d|a?+a ~ 12 a aa ~ aa,
(?U)a++ ~ aa ~ aa,
a+?+ ~ aa ~ aa,
END
}

@test "a group takes every name and type that a field takes" {
    same "$(whole '(?<a.b-c>x)(?<[d][e]>y)(?P<@f:int>1)(?<g:hex>f)' xy1f --json)" \
        '{"a.b-c":"x","d.e":"y","@f":1,"g":15}'
}

@test "a modifier that is no type is ignored, with one warning" {
    run -0 --separate-stderr whole '%{WORD:a:tag} %{INT:b:tag:int} %{INT:c:ts-"2006 {01}"}' 'x 1 2' --json
    same "$output" '{"a":"x","b":1,"c":"2"}'
    same "$(grep -c 'the modifier :tag is ignored' <<<"$stderr")" 1
    contains "$stderr" 'the modifier :ts-"2006 {01}" is ignored'
}

@test "of several patterns the leftmost wins, then the earlier, and fields are shared" {
    echo 'abc id=1 n:2' >text
    same "$(regrep -e bc -e a -e ab text)" "$(lines a bc)"
    same "$(regrep -e 'id=(?<v>\d)' -e 'n:(?<v>\d)' --json text)" "$(lines '{"v":"1"}' '{"v":"2"}')"
    same "$(regrep -e '(a)' -e '(n)' -Q 2 text)" n
}

@test "flags, quoting and comments end with their pattern" {
    same "$(echo 'A B c. d e' | regrep -e '(?i)a' -e b -e '\Qc.' -e '(?x) d # note' -e ' e')" \
        "$(lines A c. d ' e')"
    run -2 --separate-stderr recomp -e '(a' -e 'b)'
    contains "$stderr" 'pattern 1:1:1: this ( is never closed'
}

@test "--patterns reads a list however it was saved, and mixes with -e and -f" {
    echo 'one two three four' >text
    local list
    for list in 'one\ntwo\n' '\xEF\xBB\xBFone\r\n\r\n \t\r\ntwo' 'one\rtwo\r' '\xFF\xFEo\0n\0e\0\n\0t\0w\0o\0'; do
        printf '%b' "$list" >list
        same "$(regrep --patterns list text 2>&1)" "$(lines one two)"
    done
    echo four >file
    same "$(regrep -f file --patterns list -e three text)" "$(lines one two three four)"
    lines a '' 'b(' >list
    run -2 --separate-stderr regrep --patterns list text
    contains "$stderr" 'list:3:2: '
    run -1 --separate-stderr regrep --patterns /dev/null text
    contains "$stderr" 'holds no pattern'
}

@test "--which numbers the patterns in the order given, through the filters too" {
    lines b '' 'c+' >list
    echo 'cc a b' >text
    same "$(regrep -e a --patterns list --which text)" "$(lines 3:cc 1:a 2:b)"
    recomp --search -e a --patterns list >p.pa
    same "$(reparse-run p.pa text | reslpf --which)" "$(lines 3:cc 1:a 2:b)"
}

@test "-F takes each line as it stands" {
    finds 'a.b\E(%{INT}' 'axb a.b\\E(%{INT}' 'a.b\\E(%{INT},' -F
    finds $'[a]\n*' 'a [A] *' '[A],*,' -Fi
    finds ' ' 'a b' ' ,' -F
    finds $'\r' 'a\r\n' '\r,' -F
    printf 'a+\r\n(b\r\n' >list
    same "$(echo 'aa a+ (b' | regrep -F -f list)" "$(lines a+ '(b')"
}

@test "-w wants no word character on either side, as in grep" {
    each finds -w <<'END'
cat ~ cat cats écat _cat cat. ~ cat,cat,
a|ab ~ ab ~ ab,
-x ~ a-x -x ~ -x,
@\w+! ~ @a!b @c! ~ @c!,
(?<k>ab) ~ ab abc ~ ab,
END
    lines word{1..100} >list
    same "$(echo 'word10 word101 xword1 word100' | regrep -wF -f list)" "$(lines word10 word100)"
}

@test "no pattern overflows a stack of 128 KiB" {
    run -0 stack
    same "$output" passed
}

@test "each allocation that fails while lists, folders and warnings are read is an error" {
    [[ -z ${SANITIZED:-} ]] || skip 'the sanitizers replace the same functions'
    FAULT='write' LD_PRELOAD=$BUILD/t/fault.so recomp --version >/dev/null 2>&1 || true
    rmdir struck 2>/dev/null || skip 'libraries cannot be preloaded here'
    mkdir folder
    lines 'A [a-c&&[^b]]' >folder/defs
    lines '%{A:a:tag}' '%{POSINT}' >list
    LD_PRELOAD=$BUILD/t/fault.so each-fault allocation recomp --show=numbered --table-bytes 0 -w \
        --syntax=grok -d folder --patterns list -e x >messages
    same "$(grep -Eiv 'memory|:tag is ignored|^  |^Try ' messages)" ''
    grep -q memory messages
}
