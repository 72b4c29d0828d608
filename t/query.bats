#!/usr/bin/env bats
# The query language.

load helper

MAIL='(?<Mail>(?<From>\w+)>(?<To>\w+)(?:,(?<To>\w+))*(?:\+(?<Cc>\w+))?:(?<Subject>.*)\n)*'
MAILS='a>b,c,d:hello\nb>a+e:Re: hello\nc>d,a:say "x\\y"\n'

# selects QUERY EXPECTED [OPTION...] compares the results from the mails, joined by spaces.
selects() {
    same "$(whole "$MAIL" "$MAILS" -Q "$1" "${@:3}" | paste -sd' ')" "$2"
}

# refuses QUERY COLUMN MESSAGE
refuses() {
    run -2 whole "$MAIL" "$MAILS" -Q "$1"
    contains "$output" "regrep: query:1:$2: "
    contains "$output" "$3"
}

@test "names, group numbers and node numbers" {
    selects To 'b c d a d a'
    selects 3 'b a d'
    selects 4 'c d a'
    selects '#3' 'a b c'
    selects '#5' '> > >'
    selects 0 1 -c
    same "$(whole '%{INT:[a][b]}-%{INT:@c-d}' 1-2 -Q 'a.b|@c-d')" $'1\n2'
}

@test "without a query the records are selected" {
    same "$(whole '(?:[a-z]+;)*' 'ab;c;')" $'ab;\nc;'
    same "$(whole '[a-z]+;c;' 'ab;c;')" 'ab;c;'
    same "$(echo 'ab c' | regrep -e '[a-z]+')" $'ab\nc'
}

@test "a path keeps only what lies inside" {
    local pattern='(?<A>(?<x>a)(?:(?<x>b))*)(?<B>(?<x>c))'
    same "$(whole "$pattern" abbc -Q A/x)" $'a\nb\nb'
    same "$(whole "$pattern" abbc -Q 0/B/x)" c
    selects ' Mail / To ' 'b c d a d a'
}

@test "a union comes in text order, outer nodes first, each once" {
    selects 'Cc|From' 'a b e c'
    selects 'To[1]|To|Mail/To[-1]' 'b c d a d a'
    selects 'Mail/To[-1]|From' 'a d b a c a'
    same "$(whole '(?<a>(?<b>xy)z)' xyz -Q 'b|a')" $'xyz\nxy'
}

@test "a star selects the children that show" {
    local pattern='(?<A>a(?:b|c)(?<B>d+))e'
    labels() { whole "$pattern" abdde --spans "$@" | cut -f1,4 | tr '\t\n' '= '; }
    same "$(labels -Q '*')" 'A=abdd #9=e '
    same "$(labels -Q 'A/*')" '#3=a #4=b B=dd '
    same "$(labels -Q 'A/*' --mask=union)" '#3=a #5=b B=dd '
    same "$(labels -Q '*/*/*')" '#5=b #8=d #8=d '
    same "$(labels -Q 'A/*[-1]')" 'B=dd '
    same "$(labels -Q '*[2]')" '#9=e '
    same "$(labels -Q 'A/*[3]' --mask=repeat)" '#8=d '
    same "$(labels -Q B --mask=repeat)" 'B=dd '
}

@test "a position counts within each match of the step before" {
    selects 'Mail/To[1]' 'b a d'
    selects 'Mail/To[2]' 'c a'
    selects 'Mail/To[-1]' 'd a a'
    selects 'Mail/To[-3]' 'b'
    selects 'To[2]' 'c'
    selects 'Mail[-1]/From' 'c'
    same "$(echo 'a1b2 c3' | regrep -e '(?:[a-z](?<n>\d))+' -Q 'n[-1]')" $'2\n3'
    run -1 whole "$MAIL" "$MAILS" -Q 'Mail[4]'
    run -1 whole "$MAIL" "$MAILS" -Q 'Mail[-99999999999999999999]'
}

@test "a position counts groups that the rest of the path cannot use" {
    same "$(whole '(?<x>a)(?<x>b(?<y>c))' abc -Q 'x[2]/y')" c
}

@test "conditions apply from left to right" {
    selects 'Mail[To="a"][1]/From' b
    selects 'Mail[3][To="a"]/From' c
    selects 'Mail[To="d"][-2]/From' a
    selects 'Mail[-2][-1]/From' b
    run -1 whole "$MAIL" "$MAILS" -Q 'Mail[1][To="a"]'
}

@test "a filter holds if any match qualifies, and its negation if none does" {
    selects 'Mail[From="b"]/To' a
    selects 'Mail[To="d"]/From' 'a c'
    selects 'Mail[To!="d"]/From' b
    selects 'Mail[Cc!="e"]/From' 'a c'
    selects 'Mail[Cc]/From' b
    selects 'Mail[!Cc]/From' 'a c'
    selects 'Mail[Subject~"hello"]/From' 'a b'
    selects 'Mail[Subject~"^hello$"]/From' a
    selects 'Mail[Subject!~"^Re:"]/From' 'a c'
}

@test "a filter takes paths, unions, conditions, numbers and a dot" {
    selects '0[Mail/Cc="e"]/From' 'a b c'
    selects 'Mail[From|Cc~"[ae]"]/From' 'a b'
    selects 'Mail[To[2]]/From' 'a c'
    selects 'Mail[To[-1]="a"]/From' 'b c'
    selects 'Mail[2="c"]/To' 'd a'
    selects 'Mail[!4]/From' b
    selects 'To[.~"[a-b]"]' 'b a a'
}

@test "strings take escaped quotes and backslashes" {
    selects 'Mail[Subject="say \"x\\y\""]/From' c
    selects 'Mail[Subject~"\"x\\\\y"]/From' c
    selects 'Mail[Subject~"^\w+$"]/From' a
}

@test "a filter's pattern may end in a comment or a quotation, and cannot escape its group" {
    selects 'Mail[Subject~"(?x) Re : # a reply"]/From' b
    selects 'Mail[Subject~"\Qe: h"]/From' b
    selects 'Mail[Subject~"zz|^h"]/From' a
    selects 'Mail[Subject~""]/From' 'a b c'
    refuses 'Mail[Subject~"a)(b"]' 16 ''
    refuses 'Mail[Subject~"\"\")"]' 19 ''
}

@test "a filter reads characters and line ends as the pattern does" {
    same "$(whole '(?<w>[^;]+;)*' 'é;ab;' -Q 'w[.~"^.;"]')" 'é;'
    same "$(whole '(?<w>[^;]+;)*' 'é;a;' -Q 'w[.~"^..;"]' --bytes)" 'é;'
    same "$(whole '(?<w>.+\n)*' 'ab\r\nba\r\n' -Q 'w[.~"a$"]' --spans)" $'w\t4\t8\tba\\r\\n'
}

@test "groups that share a name may nest" {
    local pattern='(?<A>(?<k>\d)(?<A>(?<k>\d)(?<B>\w))(?<B>\w))'
    same "$(whole "$pattern" 12xy -Q A/A)" 2x
    same "$(whole "$pattern" 12xy -Q 'A[k]/B')" $'x\ny'
    same "$(whole "$pattern" 12xy -Q 'A/B[-1]')" $'x\ny'
    same "$(whole "$pattern" 12xy -Q 'A[k!="1"]/B')" x
    same "$(whole "$pattern" 12xy -Q 'A[k="1"]/*')" $'1\n2x\ny'
    same "$(whole '(?<A>(?<k>1)(?<B>x(?<A>y(?<C>z))))' 1xyz -Q 'A[!k]/C|A[!k]/B/C')" z
}

@test "nested filters on nested groups do not multiply the work" {
    local pattern=x query='A="y"'
    for _ in {1..60}; do pattern="(?<A>$pattern)"; done
    for _ in {1..25}; do query="A[$query][-1]"; done
    run -1 whole "$pattern" x -Q "$query"
    same "$(whole "$pattern" x -c -Q "${query/y/x}")" 1
}

@test "a unit larger than memory's share is filtered and counted" {
    seq 300000 >text
    same "$(regrep --whole -e '(?:(?<n>\d+)\n)*' -Q 'n[-2]|n[.~"^12345$"]' text)" $'12345\n299999'
    same "$(regrep --whole -e '(?<all>(?s:.*))' -c -Q 'all[.~"^299999$"]' text)" 1
}

@test "no answer depends on threads, chunks or the pipe" {
    local query='Mail[To="d"]/To[-1]|Mail[-2]/From'
    selects "$query" 'd b a' -j 3 --chunk 1
    same "$(recomp -e "$MAIL" | reparse-run --chunk 2 - text | reslpf -Q "$query")" $'d\nb\na'
}

@test "an unknown label says what the pattern has" {
    refuses Mail/to 6 'no group named to; its names are Mail, From, To, Cc, Subject'
    refuses 7 1 'no group 7; the highest is 6'
    refuses '#99999999999999999999' 1 'no node 99999999999999999999'
    run -2 whole '(a)' a -Q x
    contains "$output" 'it has no names'
    run -2 whole "$(printf '(?<name%d>a)' {1..500})" a -Q x
    contains "$output" ' more'
}

@test "a path that can never match says why" {
    refuses To/Mail 4 'Mail is not inside To'
    refuses 'From[Cc]' 6 'Cc is not inside From'
    refuses 'To[To="a"]' 4 'a dot stands for the match itself'
    refuses '#5/*' 4 '#5 has no children'
    refuses 'Mail/From[2]' 11 'each match of Mail, which holds at most 1 of From'
    refuses '0[1]' 3 'head or tail'
}

@test "a malformed query is refused at its place" {
    refuses '' 1 "expected a group's name or number"
    refuses 'Mail/' 6 "expected a group's name or number"
    refuses 'To||Cc' 4 "expected a group's name or number"
    refuses 'To Cc' 4 'expected /, [, | or the end'
    refuses 'Mail[To' 8 'expected ]'
    refuses 'Mail[0]' 6 'positions count from 1'
    refuses 'Mail[To=a]' 9 'double quotes'
    refuses 'Mail[To="a]' 9 'no closing quote'
    refuses 'Mail[To="\n"]' 10 'the only escapes'
    refuses 'Mail[To!]' 9 'expected = or ~'
    refuses 'Mail[!To="a"]' 9 'negate it with !='
    refuses '#x' 1 "a node's number"
    refuses . 1 'belongs in a filter'
}

@test "a query's size is limited, but not a plain union's" {
    selects "Cc$(printf '|Cc%.0s' {1..1000})" e
    run -2 whole "$MAIL" "$MAILS" -Q "To$(printf '[.%.0s' {1..5000})"
    contains "$output" 'more than 256 steps or conditions'
}

@test "the operators of other languages get a rewrite" {
    refuses 'To <= 1' 4 'a comparison goes in brackets'
    refuses 'Mail[To="x" and Cc="y"]' 13 'R[a="x"][b="y"]'
    refuses 'Mail[To&&Cc]' 8 'R[a="x"][b="y"]'
    refuses 'Mail[To="x"|To="y"]' 12 'R[a="x"]|R[b="y"]'
    refuses 'Mail[To or Cc]' 9 'R[a="x"]|R[b="y"]'
    refuses '[To="x"]' 1 '0[a="x"]'
    selects 'Mail[To="b"]/From|Mail[Cc="e"]/From' 'a b'
}
