#!/usr/bin/env bats
# Look-around of any length, atomic groups, possessive repetitions and \K.

load helper

PATH=$ROOT/cmd:$PATH

# finds PATTERN TEXT [OPTION...] prints the spans on one line, the same for every way to cut the text.
finds() {
    printf '%b' "$2" >text
    regrep -j 1 --spans -e "$1" "${@:3}" text >spans || (($? == 1))
    { regrep -j 3 --chunk 1 --spans -e "$1" "${@:3}" text || (($? == 1)); } | cmp - spans
    cut -f 1,2,4 --output-delimiter=: spans | paste -sd ' '
}

# agrees FAMILY COUNT: the oracle's trials, of which enough must have something to find.
agrees() {
    local count=$(($2 / ${TEST_DIVISOR:-1} + 12))
    TMPDIR=$BATS_TEST_TMPDIR run -0 oracle "$1" "${ORACLE_SEED:-1}" "$count"
    [[ $output =~ ^([0-9]+)\ compared,\ ([0-9]+)\ with\ an\ answer ]]
    ((BASH_REMATCH[1] * 3 >= count * 2 && BASH_REMATCH[2] * 5 >= count))
}

@test "everyday look-ahead and look-behind" {
    same "$(finds '^(?!.*AUTH).+' 'a AUTH b\nc d\nAUT\n')" '0:9:c d 0:13:AUT'
    same "$(finds '(?s)x.*?(?=^From )' 'x From a\nFrom b')" '0:0:x From a\n'
    same "$(finds '(?<=id=)\d+' 'id=12 x=3 id=4')" '0:3:12 0:13:4'
    same "$(finds '(?<!\bno +)\bway' 'no   way, piano way')" '0:16:way'
    same "$(finds '(?=.*\d)(?=.*[A-Z]).{4,}' 'abc1\nAbc1\nA1\n' --lines)" '0:5:Abc1'
    same "$(finds 'a(?=b(?<!cab)(?!x+y))' 'cab abxxy abxx')" '0:10:a'
}

@test "under --lines, look-around sees only the line" {
    same "$(finds 'a(?=\s+b)' 'a\nb\n' --lines)" ''
    same "$(finds '(?<!a\s)b' 'a\nb\n' --lines)" '0:2:b'
    same "$(finds '(?<!a\s)b' 'a\nb\n')" ''
}

@test "atomic groups and possessives keep only Perl's match" {
    same "$(finds '(?>\d+(?:\.\d+)?)\.\d+' '1.5 1.5.6')" '0:4:1.5.6'
    same "$(finds '(?>a|ab)c' 'abc ac')" '0:4:ac'
    same "$(finds 'a*+a' aaa)" ''
    same "$(finds '(?>(?:a||b)*)b' ab)" '0:0:ab'
    same "$(finds '(?>a|ab)' ab --pick=posix)" '0:0:a'
    same "$(whole '(?:a*)a*' aaa --count-trees) $(whole '(?>a*)a*' aaa --count-trees)" '4 1'
}

@test "an atomic group that changes nothing adds no state" {
    states() {
        recomp --lines --show=stats -e "$1" | grep -E '^(terminals|dfa states)'
    }
    same "$(states '(?>[+-]?(?:\d+(?:\.\d+)?|\.\d+)) ms')" "$(states '([+-]?(?:\d+(?:\.\d+)?|\.\d+)) ms')"
    same "$(states '"(?>\\.|[^\\"])*+" (?>\d\d){1,2}')" "$(states '"(\\.|[^\\"])*" (\d\d){1,2}')"
    contains "$(states '\d++ ms')" 'terminals: 4'
}

@test "look-around that may be open many times at once stays small where it can" {
    local -r gap=$(printf 'x%.0s' {1..30})
    same "$(finds 'a(?=.{0,30}foo)' "aa${gap}foo")" '0:1:a'
    same "$(finds '(?<=foo.{0,30})a' "foo${gap}aa")" '0:33:a'
    same "$(finds 'a(?!.{0,100}foo)' "a$gap$gap$gap${gap}afoo")" '0:0:a'
    same "$(finds '^(?=.{8,64}$)(?=.*\d)\w' 'abcdef1\nbcdefgh1\ncdefghijk')" '0:8:b'
    # Equal atomic groups leave one obligation between them.
    terminals() {
        seq -f 'w%03g (?>\d+(?:\.\d+)?)' "$1" >patterns
        recomp --search --show=stats --patterns patterns | sed -n 's/^terminals: //p'
    }
    (($(terminals 40) <= 4 * $(terminals 10)))
}

@test "trees and the numbered expression show them" {
    same "$(whole '(?=ab|aa)a*+\Kb' aab --lst)" '1( :2 10( 11( a:12 a:12 )11 )10 :13 b:14 )1'
    same "$(whole '(?=ab|aa)a*+\Kb' aab --lst --tree=named)" ':2 10( a:12 a:12 )10 :13 b:14'
    same "$(recomp --show=numbered -e '(?<!ab)c?+')" '1( 2(?<! 3( a:4 b:5 )3 )2 6(?> 7( c:8 )7? )6 )1'
}

@test "ambiguity is judged with the conditions" {
    run -0 recomp --ambiguous -e 'a*a*'
    run -1 recomp --ambiguous -e 'a*+a*'
    run -1 recomp --ambiguous -e '(?=.*z)\w+|(?!.*z)\w+'
    run -0 recomp --ambiguous -e '(?=.*z)\w+|(?=.*y)\w+'
}

@test "groups in positive look-around capture, outside their parent too" {
    same "$(finds 'a(?=(?<x>\w+) )' 'abc ad a' -Q x)" 'x:1:bc x:5:d'
    same "$(finds '(?<=(?<k>\w+)=)\d+' 'width=12 h=3' -Q '0|k')" '0:6:12 k:0:width 0:11:3 k:9:h'
    same "$(finds '(?<=(?<x>b)|(?<x>ab))c' abc -Q x)" 'x:1:b'
    same "$(finds 'a(?!(?<x>b)c)' 'ab' -Q '0|x')" '0:0:a'
    same "$(finds '(?=(?<x>a+))a' aaa -Q x --all)" 'x:0:aaa x:1:aa x:2:a'
    same "$(finds '(?=(?<x>a|ab))\w+' ab -Q x --pick=posix)" 'x:0:a'
    same "$(printf 'a1,2,3\n' | regrep --lines --json -e '\w(?=(?:(?<n>\d),?)+).*')" '{"n":["1","2","3"]}'
    same "$(whole 'a(?=(?<x>b)\n)b\n' ab -Q x)" b
    same "$(printf 'k\nv\n' | regrep -n -Q '0|k' -e '(?<=(?<k>\w)\n)v')" "$(lines 2:v 1:k)"
}

@test "groups in look-around can be replaced, wherever the chunks end" {
    printf 'pw=abc; pw=d; ok' >text
    for chunk in 1 3 99; do
        same "$(regrep --chunk "$chunk" -Q k --replace '<{.}>' -e '(?<=(?<k>\w\w)=)\w+' text)" \
            '<pw>=abc; <pw>=d; ok'
        same "$(regrep --chunk "$chunk" -Q v --replace X -e 'pw(?==(?<v>\w+))' text)" 'pw=X; pw=X; ok'
    done
}

@test "\\K moves the start of the occurrence" {
    same "$(finds 'id=\K\d+' 'id=12 id=3')" '0:3:12 0:9:3'
    same "$(finds '(?:a\K)+b' aaab)" '0:3:b'
    same "$(finds 'a\K' aa)" '0:1: 0:2:'
    same "$(finds 'a+\Kb+' aabb --all)" '0:2:bb 0:2:b'
    printf 'x id=12 y' >text
    same "$(regrep --json -e '(?<k>\w+)=\K(?<v>\d+)' text)" '{"k":"id","v":"12"}'
    same "$(regrep --replace N -e 'id=\K\d+' text)" 'x id=N y'
    same "$(regrep --unmatched -e 'id=\K\d+' text)" "$(lines 'x id=' ' y')"
    same "$(regrep --highlight -e '(?<a>i)(?<b>d=\K1)2' text)" 'x id={0:{b:1}2} y'
}

@test "they hold in the pipeline, in archives and across shards" {
    awk 'BEGIN { for (i = 0; i < 400; i++) printf "k%d=%d%s", i % 7, i * 37, i % 5 ? " " : ";\n" }' >text
    local pattern
    for pattern in '(?<=k[0-3]=)(?<v>\d++)(?=[^;]*5;)' '(?<v>k\d)=\K\d+(?! k1)' '=(?=(?<v>[^;]+))'; do
        regrep -j 1 --spans -Q '0|v' -e "$pattern" text >expected
        (($(wc -l <expected) > 50))
        recomp --search -e "$pattern" >pa
        reparse-run --compact pa text | reslpf --spans -Q '0|v' | cmp - expected
        rereach --chunk 50 pa text | rebuild | reslpf --spans -Q '0|v' | cmp - expected
        reparse-shards --shards 4 pa text -- --spans -Q '0|v' | cmp - expected
    done
}

@test "an open look-ahead makes a pipe's text wait in bounded memory" {
    unsanitized
    long() {
        printf k && head -c 200000000 /dev/zero | tr '\0' a && printf %s "$1"
    }
    same "$(long z | (ulimit -d 131072 && regrep -j 1 --spans -e 'k(?=a*z)'))" $'0\t0\t1\tk'
}

@test "a look-around with too many states is refused, and so is too long a capture" {
    run -2 recomp --search -e 'a(?=.{30}b)'
    contains "$output" 'can be open in too many ways at once'
    head -c 3000000 /dev/zero | tr '\0' a >text
    same "$(regrep -c -e '\A(?=(?<x>a*))a' text)" 1
    run -2 regrep -c -Q x -e '\A(?=(?<x>a*))a' text
    contains "$output" 'the look-around at byte 0 sees too much text to find the groups inside it'
    run -2 regrep -c -Q x -e 'a\z(?<=(?<x>a+))' text
    contains "$output" 'the look-around at byte 3000000 sees too much text'
}

@test "each allocation that fails ends in a message" {
    unsanitized
    FAULT='write' LD_PRELOAD=$BUILD/t/fault.so recomp --version >/dev/null 2>&1 || true
    rmdir struck 2>/dev/null || skip 'libraries cannot be preloaded here'
    printf 'ab\nb\n' >text
    TEST_DIVISOR=$((3 * ${TEST_DIVISOR:-1})) LD_PRELOAD=$BUILD/t/fault.so run -0 each-fault allocation \
        regrep -j 1 --record-start 'a(?!c)' -Q '0|x' \
        -e '(?:(?=(?<x>a)\w)|c)*+a\K.(?<=(?<x>a)b)(?:(?=\nb)|\n)*b' text
    contains "$output" 'out of memory'
}

@test "a look-ahead that only the end of the text can refute is still waited for" {
    same "$(printf abcbc | regrep --spans -e 'b(?!c\z)' 2>&1)" $'0\t1\t2\tb'
    same "$(printf abcbc | regrep --spans -e 'b(?=c(?s:.))' 2>&1)" $'0\t1\t2\tb'
}

@test "a group in a look-behind keeps its text while a long occurrence is still open" {
    local chunk
    printf '%09000d key=%09000d;' 0 0 >text
    for chunk in 100 9200 100000; do
        same "$(regrep --chunk $chunk -e '(?<=(?<k>key)=)0+' --json text)" '{"k":"key"}'
        same "$(regrep --chunk $chunk -e '(?<=(?<k>key)=)0+;' --json --all text)" '{"k":"key"}'
        same "$(regrep --chunk $chunk -e '(?<=(?<k>key)=)0+' --json --pick=posix text)" '{"k":"key"}'
    done
}

@test "random patterns give PCRE2's occurrences and groups" {
    local -r count=$((3000 / ${TEST_DIVISOR:-1}))
    run against-pcre2 "${ORACLE_SEED:-1}" "$count"
    ((status != 77)) || skip 'PCRE2 is not installed'
    echo "$output"
    [[ $output =~ ^([0-9]+)\ patterns,\ ([0-9]+)\ texts.*\ 0\ failed$ ]]
    ((BASH_REMATCH[1] * 100 >= count * 99 && BASH_REMATCH[2] >= 2 * count))
}

@test "random patterns give the oracle's matches" {
    agrees scopes 150
}

@test "random patterns give the oracle's forests" {
    agrees scope-trees 150
}

@test "long texts give the oracle's answers with look-around" {
    agrees long-scopes 8
}

@test "JSON, TSV and CSV are the oracle's" {
    agrees prints 100
    agrees long-prints 4
}

@test "records are the oracle's" {
    agrees records 100
}
