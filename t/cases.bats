#!/usr/bin/env bats
# Kinds of fault that users have met in other tools.

load helper

# repeat COUNT TEXT prints the text, with printf's %b escapes, so many times.
repeat() {
    local text
    printf -v text '%b' "$2"
    TEXT=$text awk -v count="$1" 'BEGIN { while (count--) printf "%s", ENVIRON["TEXT"] }'
}

@test "repeated fields stay in step" {
    local pattern='((?<qty>[0-9]+x)?(?<item>[a-z]+);)+' text='2xpen;ink;5xcup;'
    same "$(whole "$pattern" "$text" --json)" "$(lines '{"qty":"2x","item":"pen"}' \
        '{"qty":null,"item":"ink"}' '{"qty":"5x","item":"cup"}')"
    same "$(whole "$pattern" "$text" --tsv)" $'2x\tpen\n\tink\n5x\tcup'
    same "$(whole "$pattern" "$text" --csv)" $'qty,item\r\n2x,pen\r\n,ink\r\n5x,cup\r'
    same "$(whole "$pattern" "$text" -Q item --format '{qty}/{item}')" $'2x/pen\n/ink\n5x/cup'
    same "$(whole "$pattern" "$text" -Q '1[!qty]/item')" ink
}

@test "absent differs from empty" {
    local pattern='[0-9]+(:(?<note>[a-z]*))?,(?<n>[0-9]+)'
    same "$(whole "$pattern" 7,40 --json)" '{"note":null,"n":"40"}'
    same "$(whole "$pattern" 7:,40 --json)" '{"note":"","n":"40"}'
    same "$(whole "$pattern" 7:,40 --spans -Q note)" $'note\t2\t2\t'
    same "$(whole "$pattern" 7:,40 -Q '0[note=""]/n')" 40
    run -1 whole "$pattern" 7,40 -Q note
    run -1 whole "$pattern" 7,40 -Q '0[note=""]'
    same "$(whole '>(?:(?<x>a*);)*' '>' --json)" '{"x":[]}'
    same "$(whole '>(?:(?<x>a*);)*' '>;' --json)" '{"x":[""]}'
}

@test "a shared name leaves the other fields in place" {
    local pattern='(?<why>full) on (?<disk>[a-z]+)|(?<why>denied) to (?<user>[a-z]+)'
    same "$(whole "$pattern" 'denied to kim' --json)" '{"why":"denied","disk":null,"user":"kim"}'
    same "$(whole "$pattern" 'full on sda' --json)" '{"why":"full","disk":"sda","user":null}'
    same "$(whole "$pattern" 'denied to kim' --csv)" $'why,disk,user\r\ndenied,,kim\r'
    same "$(whole "$pattern" 'denied to kim' --format '{1}|{2}|{3}|{4}')" '||denied|kim'
}

@test "a near miss is rejected at once" {
    local pattern
    run -1 whole '(/([a-z]+)*)+ ok' "/$(repeat 40 q)+ ok"
    contains "$output" 'text:1:42:'
    contains "$output" 'byte 41'
    { repeat 100000 a && echo '!'; } >long
    for pattern in '(a+)+b' '(a|a)*b' '(a|aa)*b' '(a*)*b' '(.*a){12}b'; do
        run -1 regrep --whole -q -e "$pattern" long
        run -1 regrep -c -e "$pattern" long
    done
}

@test "no thread starts inside a quoted line end" {
    local pattern='(?<row>[0-9]+,"[^"]*"\n)*' jobs chunk
    repeat 2000 '1,"up\n2,down"\n' >text
    repeat 2000 '"1,\\"up\\n2,down\\"\\n"\n' >expected
    recomp -e "$pattern" >rows.pa
    for jobs in 1 2 7; do
        for chunk in 5 6 7 64 4099; do
            regrep --whole -j "$jobs" --chunk "$chunk" --json -e "$pattern" text | cmp - expected
        done
        same "$(reparse-run -j "$jobs" --chunk 61 rows.pa text | reslpf -c)" 2000
        same "$(rereach -j "$jobs" --chunk 61 rows.pa <text | rebuild | reslpf -c)" 2000
    done
    same "$(regrep --whole -j 2 --chunk 1 -c -e "$pattern" text)" 2000
}

@test "a byte-order mark stays out of the first field" {
    local pattern='((?<id>[0-9]+)\n)*' text
    for text in '\xEF\xBB\xBF12\n34\n' '\xFF\xFE1\x002\x00\n\x003\x004\x00\n\x00' \
        '\xFE\xFF\x001\x002\x00\n\x003\x004\x00\n'; do
        same "$(whole "$pattern" "$text" -Q id)" $'12\n34'
        same "$(whole '((?<id>.+)\n)*' "$text" -Q id --chunk 1)" $'12\n34'
    done
    same "$(whole "$pattern" '\xEF\xBB\xBF12\n' -Q id --spans)" $'id\t3\t5\t12'
    run -1 whole "$pattern" '\xEF\xBB\xBF12\n34\n' -Q id --exact
    contains "$output" 'byte-order mark'
}

@test "a line that ends in half a character is kept" {
    local pattern='((?<line>[^\n]*)\n)*' half chunk
    for half in '\xC3' '\xE2\x82' '\xF0\x9F\x98'; do
        for chunk in 1 4 4096; do
            whole "$pattern" "caf$half\\nok\\n" -Q line --chunk "$chunk" >actual
            cmp actual text
        done
    done
    same "$(whole "$pattern" 'caf\xC3\nok\n' -Q line --spans | cut -f2,3)" $'0\t4\n5\t7'
    run -0 --separate-stderr whole "$pattern" 'caf\xC3\nok\n' --json
    same "$output" $'{"line":"caf\xEF\xBF\xBD"}\n{"line":"ok"}'
}

@test "a pattern with a huge DFA needs little memory" {
    local pattern
    unsanitized
    for pattern in '[^;]*token[^;]{0,250}' '.*token.{2}.{0,900}' '\PN*token[\pL ]{1,300}'; do
        same "$(ulimit -v 262144 && whole "$pattern" 'a token b' -j 2 --count-trees)" 1
    done
}

@test "one answer never mixes two readings" {
    local pattern='((?<pair>xx)|(?<one>[xy]))*' pick
    same "$(whole "$pattern" xxx --count-trees)" 3
    for pick in greedy posix; do
        same "$(whole "$pattern" xxx -Q 'pair|one' --spans --chunk 1 --pick="$pick")" \
            $'pair\t0\t2\txx\none\t2\t3\tx'
    done
    same "$(whole "$pattern" xxx --json)" $'{"pair":"xx","one":null}\n{"pair":null,"one":"x"}'
    same "$(whole "$pattern" xxx -Q pair --all --spans | cut -f2,3)" $'0\t2\n1\t3'
}
