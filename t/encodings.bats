#!/usr/bin/env bats
# Encodings that are named, and the hints about texts that will surprise.
# shellcheck disable=SC2154 # run sets $stderr

load helper

# answers TEXT EXPECTED OPTION...: from a file and from a pipe, with no warning.
answers() {
    printf '%b' "$1" >text
    same "$(regrep "${@:3}" text 2>&1)" "$2"
    same "$(regrep "${@:3}" --chunk 1 < <(cat text) 2>&1)" "$2"
}

# warns TEXT PART OPTION...: once, from a file and from a pipe.
warns() {
    printf '%b' "$1" >text
    regrep "${@:3}" text 2>messages >/dev/null || (($? == 1))
    regrep "${@:3}" < <(cat text) 2>>messages >/dev/null || (($? == 1))
    same "$(grep -cF -e "$2" messages) of $(grep -c '' messages)" '2 of 2'
}

@test "UTF-8 by name accepts invalid bytes" {
    answers 'a\xFFb' 3 --encoding UTF-8 -c -e .
}

@test "--exact keeps the mark of a converted text" {
    answers '\xFF\xFEa\0' 2 --exact --encoding UTF-16LE -c -e .
    answers '\xFE\xFF\0a' 1 --exact --encoding UTF-16 -c -e '\x{FEFF}a'
    answers '\xFF\xFEa\0' 1 --encoding UTF-16LE -c -e .
}

@test "the text tells the byte order that the name lacks" {
    answers '\0a\0b' ab --encoding UTF-16 -e '.+'
    answers 'a\0b\0' ab --encoding utf16 -e '.+'
    answers '\0\0\0a' a --encoding UTF-32 -e '.+'
    answers '\x4E\0\x4E\0\0\n' 一一 --encoding UTF-16 -e '.+'
    same "$({ printf '\0' && sleep 0.1 && printf 'a\0\n'; } | regrep --encoding UTF-16 -e .)" a
    warns '\x9E\x8A' 'does not show its byte order' --encoding UTF-16 -e .
}

@test "//IGNORE drops what is invalid, even under a mark" {
    answers 'a\nb\xFF\nc\n' "$(lines a b c)" --lines --encoding GBK//IGNORE -e '.*'
    answers 'a\xFFb\xC3' ab --encoding UTF-8//IGNORE -e '.+'
    printf '\377\376a\0\0\330b\0' >text
    run -2 regrep -e '.+' text
    contains "$output" 'at byte 4 is not valid UTF-16LE; give --encoding UTF-16LE//IGNORE'
    same "$(regrep --encoding UTF-16LE//IGNORE -e '.+' text)" ab
}

@test "--encoding silences no warning about a misread text" {
    warns 'a\0b\0c\0d\0' 'give --encoding UTF-16LE' --encoding latin1 -e ab
    warns 'a\0b\0c\0d\0' 'give --encoding UTF-16LE' --encoding UTF-16BE -e ab
    warns 'one\rtwo\r' 'end in CR alone' --encoding latin1 -e '^two'
    warns 'a\0\r\0b\0' 'end in CR alone' --encoding UTF-16LE -e '^b'
    warns 'PK\03\04rest' 'looks like zip data' --encoding latin1 -e word
    warns 'café\n' 'looks like UTF-8, not latin1' --encoding latin1 -e '\w+'
}

@test "Latin-1 gets one hint, where it changes what the pattern finds" {
    warns 'caf\xE9\nth\xE9\n' 'not valid UTF-8 (first at byte 3)' -e '\w+'
    warns 'caf\xE9' 'not valid UTF-8' -e café
    warns 'caf\xE9\n' 'not valid UTF-8' --json -e '(?<w>\w+)'
    warns 'caf\xE9\n' 'not valid UTF-8' --json -e '(?<w>\w+.)'
    run -0 regrep -c -e '\w+' < <(echo plain && sleep 0.1 && printf 'caf\351\n')
    contains "$output" 'first at byte 9'
    answers 'caf\xE9 12\n' 2 -c -e '(?i)\S+s?'
    answers 'café caf\xE9\n' 2 -c -e '\w+'
    answers 'caf\xE9\0\n' 1 -c -e '\w+'
    answers 'caf\xE9\n' caf --encoding UTF-8 -e '\w+'
    answers 'caf\xE9\n' caf --bytes -e '\w+'
}

@test "colour codes get one hint, and only if nothing was found" {
    warns '\033[32mINFO\033[0m up\n' 'has colour codes' -e 'INFO up'
    answers '\033[32mINFO\033[0m up\n' INFO -e INFO
    answers '\033[32mINFO\033[0m up\n' '' -q -e 'INFO up'
    run -1 regrep -e 'INFO up' text text text
    same "${#lines[@]}" 1
    echo 'INFO up' >plain
    same "$(regrep -h -e 'INFO up' text plain text 2>&1)" 'INFO up'
}
