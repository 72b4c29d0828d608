#!/usr/bin/env bats
# Answers that need more than the greedy tree: the POSIX pick, --all, and the views of the forest.

load helper

E3='(a|b|ab)+'
PAIRS='((?<pair>xx)|(?<one>[xy]))*'

# repeat TEXT COUNT
repeat() {
    printf '%*s' "$2" '' | sed "s/ /$1/g"
}

# search PATTERN TEXT [OPTION...]
search() {
    printf '%b' "$2" | regrep -e "$1" "${@:3}"
}

# spans turns --spans into "label:start-end" words on one line.
spans() {
    local label start end all=()
    while IFS=$'\t' read -r label start end _; do
        all+=("$label:$start-$end")
    done
    echo "${all[*]}"
}

@test "POSIX makes earlier nodes as long as they can be" {
    same "$(whole '(a|ab)(c|bcd)(d*)' abcd -Q '1|2|3' --spans | spans)" '1:0-1 2:1-4 3:4-4'
    same "$(whole '(a|ab)(c|bcd)(d*)' abcd -Q '1|2|3' --spans --pick=posix | spans)" \
        '1:0-2 2:2-3 3:3-4'
    same "$(whole '(?:a|ab)(b?)' ab -Q 1 --spans --pick=posix | spans)" '1:2-2'
    same "$(whole '((a|ab)(bcd|c))(d?)' abcd -Q '2|4' --spans --pick=posix | spans)" '2:0-1 4:4-4'
}

@test "POSIX ignores laziness and gives ties to the earlier alternative" {
    same "$(whole '(a*?)(a*)' aa -Q '1|2' --spans --pick=posix | spans)" '1:0-2 2:2-2'
    same "$(whole '(?<x>a)|(?<y>a)' a -Q 'x|y' --spans --pick=posix | spans)" 'x:0-1'
}

@test "POSIX allows an empty iteration only if it is required or the only one" {
    same "$(whole '(a*)*' '' --lst --pick=posix)" '1( 2( )2 )1'
    same "$(whole '(a*)*' aa --lst --pick=posix)" '1( 2( a:3 a:3 )2 )1'
    same "$(whole '(a?){0,3}' aa -Q 1 --spans --pick=posix | spans)" '1:0-1 1:1-2'
    same "$(whole '(a?){3}' a -Q 1 --spans --pick=posix | spans)" '1:0-1 1:1-1 1:1-1'
}

@test "POSIX searches for the leftmost longest, and prefers a line to skipping it" {
    same "$(search 'a|ab|bcd' 'abcd ab' --pick=posix)" "$(lines ab ab)"
    same "$(search '(a|ab)b?' 'ab\nx\na' --lines -Q 1 --pick=posix 2>/dev/null)" "$(lines ab a)"
}

@test "POSIX waits for a choice that only the end of a long text settles" {
    repeat ab 150000 >text
    same "$(regrep --whole -e '(?<x>(a|ab|b)*?)(?<y>[ab]*)' --pick=posix -c -Q 2 text)" 150000
}

@test "e3 has four trees of abab, the greedy one first" {
    same "$(whole "$E3" abab --lst --all)" "$(lines \
        '1( 2( a:3 )2 2( b:4 )2 2( a:3 )2 2( b:4 )2 )1' \
        '1( 2( a:3 )2 2( b:4 )2 2( 5( a:6 b:7 )5 )2 )1' \
        '1( 2( 5( a:6 b:7 )5 )2 2( a:3 )2 2( b:4 )2 )1' \
        '1( 2( 5( a:6 b:7 )5 )2 2( 5( a:6 b:7 )5 )2 )1')"
    same "$(whole "$E3" abab --count-trees)" 4
}

@test "--limit cuts the list of trees short, and says so only if it did" {
    run -0 --separate-stderr whole '(a?|b?){30}' '' --lst --all --limit 3
    same "${#lines[@]}" 3
    contains "${stderr-}" --limit
    run -0 --separate-stderr whole "$E3" abab --lst --all --limit 4
    same "${#lines[@]}:${stderr-}" 4:
}

@test "the columns of abab are the paper's" {
    same "$(whole "$E3" abab --columns | tr '\t' '|')" "$(lines \
        'C0|1( 2( a:3|1( 2( 5( a:6' \
        'C1|)2 2( b:4|b:7' \
        'C2|)2 2( a:3|)2 2( 5( a:6|)5 )2 2( a:3|)5 )2 2( 5( a:6' \
        'C3|)2 2( b:4|b:7' \
        'C4|)2 )1 ⊣|)5 )2 )1 ⊣')"
}

@test "a column lists a segment once, whichever terminals it follows" {
    same "$(whole '(a|a)é' aé --columns | tr '\t' '|')" \
        "$(lines 'C0|1( 2( a:3|1( 2( a:4' 'C1|)2 é:5' 'C2|)1 ⊣')"
}

@test "a column with a billion segments is counted, and refused in print" {
    same "$(whole '(a?|b?){30}' '' --count-trees)" 1073741824
    run -2 whole '(a?|b?){30}' '' --columns
    contains "$output" --count-trees
}

@test "--dot has the paper's 12 segments and 12 arcs for abab" {
    whole "$E3" abab --dot >forest.dot
    same "$(grep -c '^ *s[0-9_]* \[label' forest.dot)" 12
    same "$(grep -c '^ *s[0-9_]* -> ' forest.dot)" 12
}

@test "Graphviz reads a forest of quotes, backslashes and invalid bytes" {
    needs dot
    whole '(["\\]|(?s).)*' '"\\\xFF\n&amp;' --dot | dot -Tplain >plain 2>errors
    same "$(cat errors)" ''
    same "$(grep -c '^node C' plain)" 10
}

@test "counts are exact below 2^63, and rounded from there on" {
    same "$(whole '(a|a)*' "$(repeat a 62)" --count-trees)" 4611686018427387904
    same "$(whole '(a|a)*' "$(repeat a 63)" --count-trees)" 9.2234e+18
    same "$(whole '(a|a)*' "$(repeat a 100000)" --count-trees)" 9.9900e+30102
    same "$(whole '(a|a|a|a|a|a|a|a|a|a)*' "$(repeat a 700)" --count-trees)" 1.0000e+700
    same "$(whole '(a|aa)*' "$(repeat a 91)" --count-trees)" 7540113804746346429
}

@test "masks and --empty-loops change what is counted" {
    same "$(whole '(a+)+' aaa --count-trees)" 4
    same "$(whole '(a+)+' aaa --count-trees --mask=repeat)" 1
    same "$(whole '(|a)+' '' --count-trees --empty-loops 3)" 3
}

@test "in a search, only the picked matches count, and their counts multiply" {
    same "$(search 'a+' 'aaa aa' --count-trees)" 1
    same "$(search "$PAIRS" 'xxx-xx' --count-trees)" 6
    same "$(search 'a|ab|a.' ab --count-trees)" 1
    same "$(search 'a|ab|a.' ab --count-trees --pick=posix)" 2
    same "$(search 'a|a' 'a-a' --lst --all)" "$(lines '1( a:2 )1' '1( a:3 )1' '1( a:2 )1' '1( a:3 )1')"
    same "$(search 'a*|a*' 'aa\nb\n\na' --lines --count-trees 2>/dev/null)" 8
    run -1 search a b --count-trees
    same "$output" 0
    run -1 search a b --columns
}

@test "--ambiguities gives each stretch its place and two readings" {
    same "$(whole '(?:[é\n]|(a|a))*' 'é\néaéa' --ambiguities --tree=groups)" "$(lines \
        '2:2: bytes 5-6: a' '  4( a:5' '  4( a:6' \
        '2:4: bytes 8-9: a' '  4( a:5' '  4( a:6')"
    same "$(whole '(a+)+' aaaa --ambiguities)" "$(lines \
        '1:2: bytes 1-3: aa' '  a:3 a:3 a:3' '  )2 2( a:3 )2 2( a:3 )2 2( a:3')"
}

@test "--ambiguities says how the readings differ by name" {
    by_name() { whole "$1" "$2" --ambiguities "${@:3}" | sed -n 's/^  by name: //p'; }
    same "$(by_name '(?:(?<ms>\d+)(?<msg>.*)\n)*' '12 ok\n3\n45\n')" "$(lines 'ms vs msg' 'ms vs msg')"
    same "$(by_name '(?<k>.+)=(?<v>.+)' a=b=c)" 'k, (none) vs (none), v'
    same "$(by_name '(?<w>a+)+' aa)" 'different bounds of w'
    same "$(by_name '(?<w>a|a)' a)" 'no difference'
    same "$(by_name "$(printf '(?<%s>.)' {a..j})|(?<z>.*)" 0123456789)" 'a, b, c, d, e, f, g, h, ... vs z'
}

@test "--ambiguities abbreviates a long stretch, and exits 1 if there is none" {
    run -0 whole '(?:.|.)*' "start$(repeat - 500)end" --ambiguities --mask=union
    same "${lines[0]}" '1:1: bytes 0-508: start----------- ... -----end'
    same "${#lines[@]}" 3
    run -1 search 'a+' 'aaa aa' --ambiguities
    same "$output" ''
}

@test "--all reports each span once, by start, then longer first" {
    same "$(whole "$PAIRS" xxx --all -Q 'pair|one' --spans | spans)" \
        'pair:0-2 one:0-1 pair:1-3 one:1-2 one:2-3'
    same "$(search 'a+' aaa --all --spans | spans)" '0:0-3 0:0-2 0:0-1 0:1-3 0:1-2 0:2-3'
    same "$(whole '(a?){3}' a --all -Q 1 --spans | spans)" '1:0-1 1:0-0 1:1-1'
}

@test "--all does not report a span twice around a supplied line end" {
    local pattern='a(?<r>(?<e>x?)\n?){2}(?<=\n)'
    same "$(whole "$pattern" a --all -Q e --spans | spans)" 'e:1-1'
    same "$(whole "$pattern" a --all -Q 'r[e]' -c)" 1
}

@test "--all takes linear time for many starts and one end" {
    unsanitized
    {
        repeat a 200000
        echo b
    } >text
    same "$(regrep -e 'a+b' --all -c text)" 200000
    same "$(regrep -e 'aaa' --all -c text)" 199998
}

@test "--all prints a match's inner fields from its first reading" {
    same "$(search '(?<x>a+)(?<y>a*)b' 'aab' --all --json)" \
        "$(lines '{"x":"aa","y":""}' '{"x":"a","y":""}')"
    same "$(search 'ab?' '\nab\n\na' --all -n)" "$(lines 2:ab 2:a 4:a)"
}

@test "under --all, a filter holds in one and the same tree" {
    local pattern='(?<r>(?<k>a+)(?<v>a*b))'
    same "$(whole "$pattern" aaab --all -Q 'r[k="aa"]/v')" ab
    same "$(whole "$pattern" aaab --all -Q 'r[k~"aa"]/v')" "$(lines ab b)"
    same "$(whole "$pattern" aaab --all -Q 'r[k~"a"]' -c)" 1
    run -1 whole "$pattern" aaab --all -Q 'r[k="a"][v="b"]'
    same "$(whole "$pattern" aaab --all -Q v --tsv --fields k,v | tr '\t' ,)" \
        "$(lines a,aab aa,ab aaa,b)"
    same "$(whole "$PAIRS" xxx --all -Q 'one[1]' --spans | spans)" 'one:0-1 one:2-3'
}

@test "under --all, only readings that the query can tell apart count toward its limit" {
    same "$(whole '(?<r>(?:a|a)*(?<b>b))' "$(repeat a 60)b" --all -Q 'r[b]' -c)" 1
    run -2 whole '(?<r>(?:(?<x>a)|a)*)' "$(repeat a 100000)" --all -Q 'r[x]' -c
    contains "$output" 'bytes 0-100000 have more than 100000 readings'
}

@test "all trees are spelled as the picked one is, with a file's name and a supplied line end" {
    same "$(whole '.\s' é --lst --all -H)" 'text:1( é:2 \x0A:3 )1'
    same "$(whole '.\r\n' é --lst --all -H)" "$(whole '.\r\n' é --lst -H)"
    same "$(search 'a\r' 'a\r\na' --lines --lst --all)" "$(search 'a\r' 'a\r\na' --lines --lst)"
    same "$(whole 'a|a' a --count-trees -H)" text:2
}

# in_any_chunks EXPECTED OPTION... answers for the file "text" with several threads and chunks.
in_any_chunks() {
    local chunk
    for chunk in 1 2 7 100000; do
        same "$(regrep -e '(?<x>a|b|ab|é)+' -j2 --chunk "$chunk" "${@:2}" text)" "$1"
    done
}

@test "no view depends on the threads or the chunks" {
    printf 'éab\r\nb\n' >text
    local whole='1( 2( é:8 )2 2( 5( a:6 b:7 )5 )2 )1' last='1( 2( b:4 )2 )1'
    in_any_chunks "$(lines "$whole" "$last")" --pick=posix --lst
    in_any_chunks "$(lines '1( 2( é:8 )2 2( a:3 )2 2( b:4 )2 )1' "$whole" "$last")" --lst --all
    in_any_chunks "$(lines 1:éab 1:éa 1:é 1:ab 1:a 1:b 2:b)" --all -n
    in_any_chunks "$(printf '{"x":[%s]}\n' '"é","a","b"' '"é","a"' '"é"' '"a","b"' '"a"' '"b"' '"b"')" \
        --all --json
    in_any_chunks "$(lines é ab a b b)" --all -Q 'x[-1]'
    in_any_chunks 2 --count-trees
    in_any_chunks "$(lines '1:2: bytes 2-4: ab' '  )2 2( a:3 )2 2( b:4 )2 )1' \
        '  )2 2( 5( a:6 b:7 )5 )2 )1' '  by name: different bounds of x')" --ambiguities
    regrep -e '(?<x>a|b|ab|é)+' --columns text >columns
    same "$(awk -F '\t' '{ printf "%d ", NF - 1 }' columns)" '2 8 6 3 2 2 1 '
    in_any_chunks "$(<columns)" --columns
    regrep -e '(?<x>a|b|ab|é)+' --dot text >graph
    same "$(grep -c 's[0-9_]* \[label' graph)" 24
    in_any_chunks "$(<graph)" --dot
}
