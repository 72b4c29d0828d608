#!/usr/bin/env bats
# The fast paths by which workers answer from the middles of their pieces, and what the pick and the
# store do when their tables are full.

load helper
load paths

export CHUNK=1000

# copies COUNT LINE... prints the lines so many times.
copies() {
    awk -v count="$1" -v text="$(lines "${@:2}")" 'BEGIN { while (count--) print text }'
}

@test "the POSIX DFA picks under each framing" {
    local fields='(?<x>a|ab)(?<y>c|bcé)(?<z>é*)'
    copies 900 abcé >text
    takes posix-dfa -e "$fields" --pick=posix --format '{x} {y} {z}'
    same "$(uniq -c out | tr -s ' \t' ' ')" ' 900 ab c é'
    cp out expected
    takes posix-dfa -e "$fields" --lines --pick=posix --format '{x} {y} {z}'
    cmp out expected
    takes posix-dfa -e "(?:$fields\\n?)*" --whole --pick=posix -Q x
    same "$(uniq -c out | tr -s ' ')" ' 900 ab'
}

@test "the POSIX DFA picks where no column has a single terminal" {
    copies 900 'abc abbc' >text
    takes posix-dfa -e '(?<x>a|ab|abb)b*c\s' --pick=posix -Q x
    copies 900 ab abb | cmp - out
}

@test "the POSIX DFA leaves a match that outlasts a piece undecided" {
    { copies 400 ab && copies 1200 b && echo c && copies 1600 ab; } >text
    takes posix-dfa -e '(?<x>a)|(?<y>a[b\n]*c)' --pick=posix -Q y --spans
    same "$(cut -f 1-3 out)" $'y\t1197\t3601'
}

@test "the DFA counts the trees of matches and of an entire text" {
    { copies 600 aa bb && copies 40 ab && copies 600 é; } >text
    takes count-dfa -e '(a|b|ab|é)+' --count-trees
    same "$(<out)" $((1 << 40))
    takes count-dfa -e '(a|b|ab|é)+' --lines --count-trees
    same "$(<out)" $((1 << 40))
    takes count-dfa -e '(a|b|ab|é|\n)+' --whole --count-trees
    same "$(<out)" $((1 << 40))
}

@test "the DFA adds up paths that meet inside a match" {
    copies 2000 abc >text
    takes count-dfa -e '(a|b|ab)+c' --count-trees
    same "$(<out)" 1.1481e+602 # 2 ^ 2000
}

@test "counts too large for the DFA multiply with the others" {
    copies 300 ab abababababababababab >text
    LEAST=500 takes count-dfa -e '(a|b|ab)+' --count-trees
    same "$(<out)" 2.5060e+993 # 2 ^ 3300
}

@test "workers know the line and the character of an ambiguity" {
    copies 500 'aa bb' 'éé ab' >text
    seq 2 2 1000 | sed 's/$/:4/' >expected
    LEAST=2000 takes count-dfa -e '(a|b|ab|é)+' --ambiguities
    grep -o '^[0-9]*:[0-9]*' out | cmp - expected
    takes count-dfa -e '(a|b|ab|[é \n])+' --whole --ambiguities
    grep -o '^[0-9]*:[0-9]*' out | cmp - expected
}

@test "matches that touch, and a line longer than a piece, are divided too" {
    copies 900 'aa,éab,' | tr -d '\n' >text
    takes parallel-views -e '(a|b|ab|é)+,' --ambiguities --pick=posix
    grep -o '^1:[0-9]*' out | cmp - <(seq 5 7 6300 | sed 's/^/1:/')
}

@test "--all is divided where no wanted node is open" {
    copies 900 'xab ' >text
    takes parallel-views -e 'x(?<y>a|ab)' --all -n -Q y
    seq 900 | sed 's/.*/&:ab\n&:a/' | cmp - out
    takes parallel-views -e 'x(?<y>a|b|ab)+' --all -Q 'y[-1]'
    copies 900 ab a b | cmp - out
    takes parallel-views -e 'x(a|b|ab)+' --all --lst
    same "$(sort out | uniq -c | awk '{ print $1 }')" "$(lines 900 900)"
}

@test "unmarked columns are left out" {
    copies 100 "$(printf '%060d' 0)ab" >text
    takes unmarked-columns -e 'a|ab' --all
    copies 100 ab a | cmp - out
}

@test "each worker highlights its own piece" {
    copies 900 'k=é ' >text
    takes parallel-highlight -e '(?<k>\w)=(?<v>\S*)' --highlight
    copies 900 '{0:{k:k}={v:é}} ' | cmp - out
    takes parallel-highlight -e '(?<k>k|k=)=?(?<v>\S*)' --highlight --pick=posix
    copies 900 '{0:{k:k=}{v:é}} ' | cmp - out
}

@test "a piece with more states than the greedy DFA holds is picked in halves" {
    # Each pair of the 256 letters has marks of its own, and a state.
    LC_ALL=C awk 'function letter(n) { return sprintf("%c%c", 196 + int(n / 64), 128 + n % 64) }
        BEGIN {
            for (i = 0; i < 256; i++) {
                printf "%s(%s)", i ? "|" : "", letter(i) >"pattern"
                for (j = i; j < 256; j++)
                    printf "%s%s", letter(i), letter(j) >"text"
            }
        }'
    REPARSE_DISABLE=priority,trie regrep --whole -e "(?:$(<pattern))*" --highlight --chunk 1000000 \
        --stats text >out 2>stats
    (($(stat 'cache flushes') >= 2))
    tr -d '{}:0-9\n' <out | cmp - text
    same "$(head -c 24 out)" '{1:Ā}{1:Ā}{1:Ā}{2:ā}'
    same "$(grep -o '{256:' out | wc -l)" 257
}

@test "the store forgets old sets, and keeps the latest" {
    same "$(forget-sets)" 'forgot sets; 6001 columns are right'
}
