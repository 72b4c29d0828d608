#!/usr/bin/env bats
# recomp --show and --ambiguous. The paper's own examples are in paper.bats.

load helper

# show VIEW PATTERN [OPTION...]
show() {
    recomp --show="$1" -e "$2" "${@:3}"
}

# statistic NAME PATTERN [OPTION...]
statistic() {
    show stats "${@:2}" | sed -n "s/^$1: //p"
}

# witness PATTERN [OPTION...] prints the ambiguous text.
witness() {
    recomp --ambiguous -e "$@" | sed -n '1s/^ambiguous text: "\(.*\)"$/\1/p'
}

# add_random DEPTH appends to $pattern. It avoids subshells, which would reseed RANDOM.
add_random() {
    local leaves=(a a b b '[ab]' '' '\b' '-') repeats=('*' '*' '+' '?' '{2}' '{1,2}')
    local kind=$(($1 ? RANDOM % 7 : 0))
    if ((kind == 0)); then
        pattern+=${leaves[RANDOM % ${#leaves[@]}]}
        return
    fi
    pattern+='(?:'
    add_random $(($1 - 1))
    ((kind > 2)) || pattern+='|'
    ((kind > 4)) || add_random $(($1 - 1))
    pattern+=')'
    ((kind <= 4)) || pattern+=${repeats[RANDOM % ${#repeats[@]}]}
}

words() {
    echo "($(printf 'w%dx|' {0..1998})w1999x)*"
}

@test "the numbered expression shows bounds, laziness and sets" {
    same "$(show numbered 'a{2}b{2,}?c{1,3}[x y]??\d+\b')" \
        '1( 2( a:3 )2{2} 4( b:5 )4{2,}? 6( c:7 )6{1,3} 8( [x\x20y]:9 )8?? 10( \d:11 )10+ :12 )1'
}

@test "masked operators keep plain parentheses where their scope needs them" {
    same "$(show numbered '(?:a|b)c*' --mask=union,concat,repeat)" '( a:3 | b:4 ) ( c:6 )*'
    same "$(show numbered '(?<x>ab)|c' --tree=named)" '2( a:3 b:4 )2 | c:5'
}

@test "segments spell copies, spaces, controls and backslashes" {
    same "$(show segments '(a{2}){2}' | sed -n 1p)" '1( 2.1( a:3.1.1'
    same "$(show segments ' \t\\é\x{85}' --mask=concat)" \
        "$(lines '\x20:2' '\x09:3' '\x5C:4' 'é:5' '\xC2\x85:6' '⊣')"
    same "$(show segments '\xE9' --bytes)" "$(lines '\xE9:1' '⊣')"
}

@test "a symbol occurs in a segment at most --empty-loops times" {
    same "$(show segments '(a*)*')" "$(lines '1( 2( a:3' '1( 2( )2 )1 ⊣' '1( )1 ⊣' 'a:3' \
        ')2 2( a:3' ')2 )1 ⊣')"
    same "$(show segments '(?:)+' --empty-loops 3)" \
        "$(lines '1( :2 :2 :2 )1 ⊣' '1( :2 :2 )1 ⊣' '1( :2 )1 ⊣')"
}

@test "paths that spell the same segment are one segment" {
    same "$(show segments '(a*)*' --mask=repeat)" "$(lines 'a:3' '⊣')"
    same "$(show segments a --search)" "$(lines 'a:1' '[^]:0' '⊣')"
    same "$(show segments '(ab)*' --search --mask=repeat | grep -c -F ')2 2( a:3')" 1
}

@test "a segment is listed only if some context allows it" {
    same "$(show segments 'a(?:\b|\B)b' --mask=concat,union)" "$(lines 'a:2' ':5 b:6' '⊣')"
}

@test "a DFA state with assertions depends on the previous character" {
    same "$(show dfa '(?a)[a-]\b[a-]' --mask=concat)" "$(lines \
        $'T1\tinitial\t[a-]:2\t-->T2 a->T3' \
        $'T2\t-\tafter [^0-9A-Z_a-z]: :3 [a-]:4\ta->T4' \
        $'T3\t-\tafter [0-9A-Z_a-z]: :3 [a-]:4\t-->T4' \
        $'T4\tfinal\t⊣\t-')"
}

@test "classes with one target share a transition, and long sets keep their names" {
    same "$(show dfa '[a-c]|[c-z]x' | sed -n 1p | cut -f4)" '[ab]->T2 c->T3 [d-z]->T4'
    same "$(show dfa '(?s).x|\p{L}' | sed -n 1p | cut -f4)" '[^\p{L}]->T2 \p{L}->T3'
}

@test "a pattern that nothing matches has no DFA state" {
    same "$(statistic 'dfa states' '\b\B')" 0
    same "$(show dfa '\b\B')" ''
}

@test "stats" {
    same "$(show stats '(ab|a)*')" "$(lines 'nodes: 6' 'groups: 1' 'terminals: 3' 'classes: 4' \
        'framing: whole' 'segments: 10' 'nfa states: 10' 'dfa states: 3' 'medfa states: 13' \
        'infinitely ambiguous: no')"
    same "$(statistic terminals 'a{3}' --lines)" 3
}

@test "stats counts segments without listing them, and gives bounds past its budget" {
    # Each word's segments: one from each word and the start, and one for each later character.
    same "$(statistic segments "$(words)")" $((2000 * 2001 + 8890 + 2001))
    same "$(statistic segments '(a?|b?){30}')" 9663676288
    same "$(statistic segments '(a?|b?){70}')" 'more than 1000000000000000000'
    contains "$(statistic 'dfa states' '(a|b)*a(a|b){40}')" 'more than '
    same "$(statistic segments '((a?|b?){30})*' --mask=union)" unknown
}

@test "loops that can be empty stay small, and chains need no stack" {
    # A segment starts after one of 26 letters or the start, and ends at one or the end. The pairs
    # of a letter with itself have two, and so has the empty text.
    same "$(statistic segments "($(printf '%s*' {a..z}))*")" $((27 * 27 + 26 + 1))
    same "$(statistic 'dfa states' '((a?|b?){30})*')" 3
    same "$(statistic segments '(?:){100000}')" 1
    same "$(statistic 'infinitely ambiguous' '(?:(?:){100000})+')" yes
}

@test "infinite ambiguity heeds masks and assertions" {
    same "$(statistic 'infinitely ambiguous' '(a*)*')" yes
    same "$(statistic 'infinitely ambiguous' '(a*)*' --mask=repeat)" no
    same "$(statistic 'infinitely ambiguous' 'a(?:\b)*')" yes
    same "$(statistic 'infinitely ambiguous' 'a(?:\b)*b')" no
    same "$(statistic 'infinitely ambiguous' '()*a\bb|c')" no
}

@test "a listing that would be huge is refused before any output" {
    local view
    for view in segments nfa dfa medfa; do
        run -2 --separate-stderr show "$view" '(a?|b?){30}'
        same "$output" ''
        contains "${stderr-}" '--show=stats'
    done
    run -2 show segments '((a?|b?){30})*' --mask=union
    contains "$output" '--empty-loops'
}

@test "a listing streams, and stops when its reader does" {
    same "$(show segments "$(words)" | head -n 1)" '1( 2( 3( w:4'
}

@test "the listings have as many lines as stats counts" {
    local pattern options view choices=(--whole --search --lines --mask=repeat --tree=groups)
    RANDOM=1
    for _ in $(seq $((6 + 6 / ${TEST_DIVISOR:-1}))); do
        pattern='' options=("${choices[RANDOM % 3]}" "${choices[RANDOM % 2 + 3]}")
        ((RANDOM % 2)) || unset 'options[1]'
        add_random 3
        show stats "$pattern" "${options[@]}" >counts
        show segments "$pattern" "${options[@]}" >listed
        same "$(sort listed | uniq -d)" ''
        same "$(show nfa "$pattern" "${options[@]}" | cut -f3)" "$(<listed)"
        for view in nfa dfa medfa; do
            grep -qx "$view states: $(($(show "$view" "$pattern" "${options[@]}" | wc -l)))" counts
        done
    done
}

@test "Graphviz reads the three automata, with the pattern's text intact" {
    needs dot
    local view
    for view in nfa:10 dfa:3 medfa:13; do
        show "${view%:*}" '(ab|a)*' --dot | dot -Tplain >plain
        same "$(grep -c '^node [qTS]' plain)" "${view#*:}"
    done
    show dfa '["\\N&lt;]' --dot | dot -Tsvg >svg
    contains "$(<svg)" '>[&quot;\\N&amp;lt;]:1<'
}

@test "--ambiguous prints a shortest text and two of its trees" {
    same "$(recomp --ambiguous -e '(a|b|ab)+')" "$(lines 'ambiguous text: "ab"' \
        '1( 2( a:3 )2 2( b:4 )2 )1' '1( 2( 5( a:6 b:7 )5 )2 )1')"
    same "$(witness '(?:a{3})+|(?:a{5})+')" aaaaaaaaaaaaaaa
    same "$(witness '[^;]*token[^;]{0,250}')" tokentoken
}

@test "--ambiguous says when there is none" {
    local pattern
    for pattern in '' a 'a{1,3}' '(a|b)*a(a|b){40}' 'a(?:\b|\B)[a-]' '(?:\b\B)*a' "$(words)"; do
        run -1 recomp --ambiguous -e "$pattern"
        same "$output" 'the pattern is unambiguous'
    done
}

@test "two segments between the same terminals are an ambiguity, unless masked" {
    same "$(witness 'a(?:b?|c?)d')" ad
    run -1 recomp --ambiguous -e 'a(?:b?|c?)d' --mask=repeat
}

@test "--ambiguous chooses readable characters" {
    same "$(witness '.|[^x]')" a
    same "$(witness '\W|.')" '!'
    same "$(witness '\s|[^x]')" '\x20'
    same "$(witness '\p{L}|[^\x00-\x7F]')" 'À'
    same "$(witness '[\x80-\xFF]|.' --bytes)" '\xC0'
}

@test "--ambiguous avoids characters that look blank, or else escapes them" {
    same "$(witness '[^\S ]|\s')" '\x09'
    same "$(witness '[\x{2000}-\x{2010}]|.')" '‐'
    same "$(recomp --ambiguous -e '\x{1680}|.' | sed -n 1,2p)" \
        "$(lines 'ambiguous text: "\xE1\x9A\x80"' '1( \xE1\x9A\x80:2 )1')"
}

@test "--ambiguous spells both readings by name" {
    same "$(recomp --ambiguous -e '(?<a>x?)(?<b>x?) ' | sed 1,3d | sort)" \
        "$(lines '{a:x}{b:} ' '{a:}{b:x} ' | sort)"
    same "$(recomp --ambiguous -e '(?<a>)|(?<b>)' | sed 1,3d)" "$(lines '{a:}' '{b:}')"
}

@test "under --lines, --ambiguous gives a text without a line end" {
    same "$(witness '\s|\n|ab|a.')" '\x0A'
    same "$(witness '\s|\n|ab|a.' --lines)" ab
    run -1 recomp --ambiguous --lines -e '\s|[\nx]'
}

@test "--ambiguous concerns the pattern, not the framing" {
    local framing
    for framing in --search --lines; do
        run -1 recomp --ambiguous "$framing" -e 'a+'
        contains "$(recomp --ambiguous "$framing" -e 'a?|b?')" 'ambiguous text: ""'
    done
}

@test "--ambiguous says when --empty-loops hides the second tree" {
    local trees=('ambiguous text: "a"' '1( a:2 3( :4 )3 )1' '1( a:2 3( :4 :4 )3 )1')
    same "$(recomp --ambiguous -e 'a(?:$)+' --empty-loops 2)" "$(lines "${trees[@]}")"
    same "$(recomp --ambiguous -e 'a(?:$)+')" "$(lines "${trees[@]}" \
        'it has infinitely many trees, but --empty-loops 1 hides all but the first')"
}

@test "--ambiguous refuses a search that is too large" {
    run -2 recomp --ambiguous -e '[ab]*a{3000}x|[ab]*[ab]{3000}y'
    contains "$output" 'too large to search'
}

@test "the parser finds the trees that --ambiguous prints" {
    local pattern text found=0
    RANDOM=2
    for _ in $(seq $((10 + 10 / ${TEST_DIVISOR:-1}))); do
        pattern=''
        add_random 3
        if recomp --ambiguous -e "$pattern" --empty-loops 2 >report; then
            text=$(witness "$pattern" --empty-loops 2)
            whole "$pattern" "$text" --lst --all --empty-loops 2 --limit 100000 >trees
            same "$(sed 1d report | sort -u | grep -c -x -F -f trees)" 2
            found=$((found + 1))
        else
            for text in '' a b aa ab ba; do
                [[ $(whole "$pattern" "$text" --count-trees --empty-loops 2 2>errors) =~ ^1?$ ]]
            done
        fi
    done
    ((found > 1))
}
