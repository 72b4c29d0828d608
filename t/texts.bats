#!/usr/bin/env bats
# Files as people save them, and what is said when one is rejected.

load helper

WORDS='((?<w>[^ \n]+)[ \n])*'

# everywhere EXPECTED OPTION... checks the file `text` in any chunks, from a file and from a pipe.
everywhere() {
    local chunk
    for chunk in 1 2 3 5 4096; do
        same "$(regrep "${@:2}" --chunk $chunk text)" "$1"
    done
    for chunk in 1 4096; do
        same "$(regrep "${@:2}" --chunk $chunk -j3 < <(cat text))" "$1"
    done
}

@test "UTF-16 and UTF-32 with a mark are converted, and offsets count UTF-8" {
    local encoding
    needs iconv
    for encoding in UTF-16LE UTF-16BE UTF-32LE UTF-32BE; do
        printf '\357\273\277né 😀\r\nz' | iconv -f UTF-8 -t $encoding >text
        everywhere "$(lines $'w\t0\t3\tné' $'w\t4\t8\t😀' $'w\t10\t11\tz')" --whole -e "$WORDS" -Q w --spans
    done
}

@test "a UTF-8 mark is skipped, and offsets count it" {
    printf '\357\273\277ab\n' >text
    everywhere $'w\t3\t5\tab' --whole -e "$WORDS" -Q w --spans
    printf '\357\273\277' >text
    everywhere '1( )1' --whole -e 'a*' --lst
}

@test "--encoding converts, and says where it cannot" {
    printf 'caf\351 \200\n' >text
    everywhere "$(lines café €)" --whole -e "$WORDS" -Q w --encoding CP1252
    printf 'a\0b\0c' >text
    run -2 regrep -e a --encoding UTF-16LE text
    contains "$output" 'the unfinished character at byte 4 is not valid UTF-16LE'
    printf 'ab\377' >text
    run -2 regrep -e a --encoding ASCII text
    contains "$output" 'at byte 2 is not valid ASCII'
    run -2 regrep -e a --encoding EBCDIC-MARS text
    contains "$output" "unknown encoding 'EBCDIC-MARS'"
}

@test "what precedes a byte that cannot be converted counts, in any chunks" {
    local chunk
    printf 'one\ntwo\n\377' >text
    for chunk in 1 3 4096; do
        run -2 --separate-stderr regrep --lines -e '.*' --encoding ASCII --chunk $chunk text
        same "$output" "$(lines one two)"
        run -1 regrep --whole -e 'one\nx' --encoding ASCII --chunk $chunk text
    done
}

@test "a long text is converted across reads" {
    needs iconv
    yes 'né 😀' | head -n 30000 >expected || true
    iconv -f UTF-8 -t UTF-16 expected >text
    regrep --lines -e '.*' text | cmp - expected
}

@test "NUL and invalid bytes are characters, and are printed unchanged" {
    printf 'a\0b \377\303 \355\240\200\n' >text
    regrep --whole -e "$WORDS" -Q w text | cmp - <(printf 'a\0b\n\377\303\n\355\240\200\n')
    everywhere 10 -c -e .
}

@test "CRLF is one line end, unless the pattern writes CR or is exact" {
    printf 'a\r\nb\rc\r\n' >text
    everywhere "$(lines a 'b\rc')" --whole -e '((?<l>.*)\n)*' --tsv
    everywhere "$(lines 'a\r' 'b\rc\r')" --whole --exact -e '((?<l>.*)\n)*' --tsv
    everywhere "$(lines a 'b\rc')" --whole -e '((?<l>.*)\r\n)*' --tsv
}

@test "a last line end may be missing or one too many, in either form" {
    local pattern ending
    for pattern in '(?<l>\w)\n(?<l>\w)' '((?<l>\w)\n)*' '(?<l>\w)\r\n(?<l>\w)' '((?<l>\w)\r\n)*'; do
        for ending in '' '\r\n'; do
            printf 'a\r\nb%b' "$ending" >text
            everywhere "$(lines a b)" --whole -e "$pattern" -Q l
        done
    done
    run -1 whole ab 'ab\n\n'
    run -1 whole '\n' ''
    run -1 whole ab 'ab\n' --exact
    run -1 whole 'ab\n' ab --exact
}

@test "what looks misread gets one message with the remedy" {
    printf 'a\0b\0c\0d\0' >text
    run -1 regrep -e ab text
    same "$output" 'regrep: text: the text looks like UTF-16 without a byte-order mark; give --encoding UTF-16LE'
    printf '\0\0\0a\0\0\0b' >text
    run -1 regrep -e ab text
    contains "$output" '--encoding UTF-32BE'
    printf 'one\rtwo\r' >text
    run -1 regrep -e '^two' text
    contains "$output" 'end in CR alone'
    printf '\037\213\010\0rest' >text
    run -1 regrep --exact -e word text
    contains "$output" "pipe it through 'gzip -dc'"
    run -1 regrep --bytes -e word text
    same "$output" ''
}

@test "a rejection gives the place, what was found, what could follow and the open groups" {
    printf 'né=1\nké=22x\n' >text
    run -1 regrep --whole -e '(?<pair>(?<key>\w+)=(?<value>[0-9]+)\n)*' text
    same "$output" "$(lines \
        "regrep: text:2:6: rejected at byte 12: found 'x'; expected [0-9] (in value) or a line end (in pair); open groups: pair, value" \
        '  ké=22x' '       ^')"
    run -1 whole abc ab
    contains "$output" "1:3: rejected at byte 2: found the end of the text; expected 'c'"
    run -1 whole 'a*' 'a\033[1m'
    contains "$output" 'found byte 0x1B'
    [[ $output != *$'\033'* ]]
}

@test "a rejection's place and what precedes it do not depend on the chunks" {
    local chunk
    { yes 'né ok' | head -n 20000 || true; } >text
    printf 'né o!\nné ok\n' >>text
    for chunk in 7 4096 100000; do
        run -1 --separate-stderr regrep --whole -e '((?<w>\w+)[ \n])*' -Q w --chunk $chunk < <(cat text)
        # shellcheck disable=SC2154 # set by run
        contains "$stderr" ':20001:5: rejected at byte 140005'
        same "${#lines[@]}" 40001
    done
}

@test "nothing of a line that --strict rejects is answered" {
    local chunk
    printf 'a1\nb2c\n' >text
    for chunk in 1 2 100; do
        run -1 --separate-stderr regrep --lines --strict -e '(?<l>[a-z])[0-9]' -Q l --chunk $chunk text
        same "$output" a
        contains "$stderr" 'text:2:3: rejected at byte 5'
    done
}

@test "the entire text is never reported before its end" {
    run -1 --separate-stderr regrep --whole -e ab < <(printf ab && sleep 0.2 && printf c)
    same "$output" ''
}
