#!/usr/bin/env bats
# The paper's worked examples, with the values that it prints.

load helper

E1='(a|ab|aba)+'
E2='(ab|a)*'
E3='(a|b|ab)+'
E4='(a|)b'
E5='(a*|ab)+'

# The segments of e2 under the paper's own numbers.
SEGMENTS=(
    [1]='1( )1 ⊣' [2]='1( 2( 3( a:4' [3]='1( 2( a:6' [4]='b:5' [5]=')3 )2 2( 3( a:4'
    [6]=')3 )2 2( a:6' [7]=')2 2( 3( a:4' [8]=')2 2( a:6' [9]=')3 )2 )1 ⊣' [10]=')2 )1 ⊣'
)

# paper_set SEGMENTS turns "SEGMENT | SEGMENT" into the paper's numbers, as in {7,8,10}.
paper_set() {
    local n set=
    for n in "${!SEGMENTS[@]}"; do
        [[ " | $1 | " != *" | ${SEGMENTS[n]} | "* ]] || set+=,$n
    done
    echo "{${set#,}}"
}

# paper_table VIEW prints an automaton of e2 with each state named by its set of segments.
paper_table() {
    local name marks segments moves move target targets set sets=()
    recomp --show="$1" -e "$E2" >states
    while IFS=$'\t' read -r name marks segments moves; do
        sets[${name#?}]=$segments
    done <states
    while IFS=$'\t' read -r name marks segments moves; do
        printf '%s %s' "$(paper_set "$segments")" "$marks"
        for move in $(tr ' ' '\n' <<<"${moves#-}" | sort); do
            targets=${move#*>} set=
            for target in ${targets//,/ }; do
                set+=" | ${sets[${target#?}]}"
            done
            printf ' %s%s' "${move%%-*}" "$(paper_set "$set")"
        done
        echo
    done <states
}

# same_lines ACTUAL LINE... ignores their order.
same_lines() {
    same "$(sort <<<"$1")" "$(lines "${@:2}" | sort)"
}

@test "the numbered expressions" {
    same "$(recomp --show=numbered -e "$E1")" \
        '1( 2( a:3 | 4( a:5 b:6 )4 | 7( a:8 b:9 a:10 )7 )2 )1+'
    same "$(recomp --show=numbered -e "$E2")" '1( 2( 3( a:4 b:5 )3 | a:6 )2 )1*'
    same "$(recomp --show=numbered -e "$E3")" '1( 2( a:3 | b:4 | 5( a:6 b:7 )5 )2 )1+'
    same "$(recomp --show=numbered -e "$E4")" '1( 2( a:3 | :4 )2 b:5 )1'
    same "$(recomp --show=numbered -e "$E5")" '1( 2( 3( a:4 )3* | 5( a:6 b:7 )5 )2 )1+'
    same "$(recomp --show=numbered -e '(a|b)*a(a|b){3}')" \
        '1( 2( 3( a:4 | b:5 )3 )2* a:6 7( 8( a:9 | b:10 )8 )7{3} )1'
}

@test "e1 has two trees of aba" {
    same_lines "$(whole "$E1" aba --lst --all)" \
        '1( 2( 7( a:8 b:9 a:10 )7 )2 )1' \
        '1( 2( 4( a:5 b:6 )4 )2 2( a:3 )2 )1'
}

@test "e2 has 10 segments" {
    same_lines "$(recomp --show=segments -e "$E2")" "${SEGMENTS[@]}"
}

@test "e2's NFA follows the table of follower segments" {
    same_lines "$(paper_table nfa)" \
        '{1} initial,final' '{2} initial a{4}' '{3} initial a{7,8,10}' '{4} - b{5,6,9}' \
        '{5} - a{4}' '{6} - a{7,8,10}' '{7} - a{4}' '{8} - a{7,8,10}' '{9} final' '{10} final'
}

@test "e2's DFA has 3 states" {
    same "$(paper_table dfa)" "$(lines \
        '{1,2,3} initial,final a{4,7,8,10}' \
        '{4,7,8,10} final a{4,7,8,10} b{5,6,9}' \
        '{5,6,9} final a{4,7,8,10}')"
}

@test "e2's ME-DFA has 13 states" {
    same_lines "$(paper_table medfa)" \
        '{1} initial,final' '{2} initial a{4}' '{3} initial a{7,8,10}' '{4} initial b{5,6,9}' \
        '{5} initial a{4}' '{6} initial a{7,8,10}' '{7} initial a{4}' '{8} initial a{7,8,10}' \
        '{9} initial,final' '{10} initial,final' '{7,8,10} final a{4,7,8,10}' \
        '{4,7,8,10} final a{4,7,8,10} b{5,6,9}' '{5,6,9} final a{4,7,8,10}'
}

@test "e2's columns of abaaba in three chunks" {
    local n column=0 expected
    expected=$(for n in 2 4 6 7 4 6 10; do
        printf 'C%d\t%s\n' $((column++)) "${SEGMENTS[n]}"
    done)
    recomp -e "$E2" >e2.pa
    same "$(whole "$E2" abaaba -j 3 --chunk 2 --columns)" "$expected"
    same "$(reparse-run -j 3 --chunk 2 e2.pa text | reslpf --columns)" "$expected"
    same "$(rereach -j 3 --chunk 2 e2.pa text | rebuild -j 3 | reslpf --columns)" "$expected"
    same "$(whole "$E2" abaaba --chunk 2 --lst --all)" \
        '1( 2( 3( a:4 b:5 )3 )2 2( a:6 )2 2( 3( a:4 b:5 )3 )2 2( a:6 )2 )1'
}

@test "e2 is unambiguous, and e1 and e3 are not" {
    run -1 recomp --ambiguous -e "$E2"
    contains "$(recomp --ambiguous -e "$E1")" '"aba"'
    contains "$(recomp --ambiguous -e "$E3")" '"ab"'
}

@test "e3 has 12 segments" {
    same_lines "$(recomp --show=segments -e "$E3")" \
        {'1(',')2',')5 )2'}' 2( '{a:3,b:4,'5( a:6'} b:7 ')2 )1 ⊣' ')5 )2 )1 ⊣'
}

@test "e3 has four trees of abab" {
    local apart='2( a:3 )2 2( b:4 )2' joined='2( 5( a:6 b:7 )5 )2'
    same_lines "$(whole "$E3" abab --lst --all)" \
        '1( '{"$apart","$joined"}' '{"$apart","$joined"}' )1'
    same "$(whole "$E3" abab --count-trees)" 4
}

@test "e3's forest of abab is clean" {
    same_lines "$(whole "$E3" abab --columns | awk -F '\t' '{ for (i = 2; i <= NF; i++) print $1, $i }')" \
        'C0 1( 2( '{a:3,'5( a:6'} {C1,C3}' '{')2 2( b:4',b:7} \
        'C2 '{')2',')5 )2'}' 2( '{a:3,'5( a:6'} 'C4 '{')2',')5 )2'}' )1 ⊣'
}

@test "e4 has an empty string in a segment" {
    same "$(whole "$E4" b --lst --all)" '1( 2( :4 )2 b:5 )1'
    same "$(whole "$E4" b --columns)" $'C0\t1( 2( :4 )2 b:5\nC1\t)1 ⊣'
}

@test "e5 is infinitely ambiguous, and --empty-loops samples its trees" {
    local a='2( 3( a:4 )3 )2' none='2( 3( )3 )2'
    contains "$(recomp --show=stats -e "$E5")" 'infinitely ambiguous: yes'
    same "$(whole "$E5" a --lst --all)" "1( $a )1"
    same_lines "$(whole "$E5" a --lst --all --empty-loops 2)" \
        "1( $a )1" "1( $none $a )1" "1( $a $none )1" "1( $none $a $none )1"
}

@test "e(k) has 2k+7 segments and 2^(k+1)+1 DFA states" {
    local k
    for k in {1..9}; do
        (($(recomp --show=segments -e "(a|b)*a(a|b){$k}" | wc -l) == 2 * k + 7))
        (($(recomp --show=dfa -e "(a|b)*a(a|b){$k}" | wc -l) == 2 ** (k + 1) + 1))
    done
}

@test "masking e2's union, and then its concatenation" {
    same "$(recomp --show=numbered --mask=union -e "$E2")" '1( 3( a:4 b:5 )3 | a:6 )1*'
    same "$(whole "$E2" aaba --lst)" '1( 2( a:6 )2 2( 3( a:4 b:5 )3 )2 2( a:6 )2 )1'
    same "$(whole "$E2" aaba --lst --mask=union)" '1( a:6 3( a:4 b:5 )3 a:6 )1'
    same "$(whole "$E2" aaba --lst --mask=union,concat)" '1( a:6 a:4 b:5 a:6 )1'
}

@test "numbering: groups, empty strings and copies" {
    same "$(whole "$E2" aab --lst)" '1( 2( a:6 )2 2( 3( a:4 b:5 )3 )2 )1'
    same "$(whole "$E2" '' --lst)" '1( )1'
    same "$(whole "$E4" b --lst)" '1( 2( :4 )2 b:5 )1'
    same "$(whole a a --lst)" 'a:1'
    same "$(whole '(a)b' ab --lst)" '1( 2( a:3 )2 b:4 )1'
    same "$(whole 'a{3}' aaa --lst)" '1( a:2.1 a:2.2 a:2.3 )1'
    same "$(whole 'a{1,3}' aa --lst --all)" '1( a:2.1 a:2.2 )1'
    same "$(whole '(?:ab)c' abc --lst)" '1( 2( a:3 b:4 )2 c:5 )1'
}
