#!/usr/bin/env bats
# --repair, --distances and --repaired.

load helper

PAIR='(?<k>[a-z]+)=(?<v>\d+)'

# repair TEXT OPTION... answers for a text given with printf's %b escapes. Warnings go to `messages`.
repair() {
    printf '%b' "$1" >text
    regrep "${@:2}" text 2>messages
}

# judged FRAMING COUNT
judged() {
    needs python3
    run -0 "$ROOT/t/oracle/repair.py" "$1" 1 "$2"
    [[ $output == [1-9]*[0-9]' results are right' ]]
}

# alike OPTION...: the answer and the messages for `text` do not depend on how the work is divided.
alike() {
    local division
    regrep -j1 "$@" <text >expected 2>expected-messages
    contains "$(cat expected-messages)" repaired
    for division in '-j3 --chunk 3' '-j2 --chunk 61' '-j4 --chunk 4099'; do
        # shellcheck disable=SC2086,SC2002
        cat text | REPARSE_DISABLE=thread-cap regrep $division "$@" 2>messages | cmp - expected
        cmp messages expected-messages
    done
}

# damaged_pairs COUNT: one line in seven has one edit, and one in 31 is hopeless.
damaged_pairs() {
    awk -v count="$1" 'BEGIN {
        split("ab%d|ab=%dx|é=%d|ab==%d|=%d", damaged, "|")
        for (i = 1; i <= count; i++)
            printf (i % 31 ? i % 7 ? "key=%d" : damaged[i % 5 + 1] : "# %d #") (i % 3 ? "\n" : "\r\n"), i
    }'
}

@test "distances of lines are those of a brute-force search" {
    judged lines 20
}

@test "distances of records are those of a brute-force search" {
    judged records 15
}

@test "distances of whole texts are those of a brute-force search" {
    judged whole 50
}

@test "occurrences are those of a brute-force search, chosen by the documented rule" {
    judged search 30
}

@test "where a long search is cut changes no occurrence" {
    judged cuts 15
}

@test "distances up to the highest limit are Levenshtein's" {
    judged words 6
}

@test "one edit in each line of a real log loses no line, and few fields" {
    local logs=${OUTSIDE:-$ROOT/../shared/outside}/loghub name lost repaired right
    [[ -d $logs ]] || skip "the loghub logs are absent; set OUTSIDE to the folder that holds loghub/"
    needs python3
    for name in Apache HDFS OpenSSH Zookeeper; do
        "$ROOT/t/oracle/repair-logs.py" "$ROOT/t/loghub/$name.re" "$logs/${name}_2k.log" >report
        read -r lost repaired _ right <report
        same "$lost" 0
        ((repaired > 200 && ${right%.*} >= 98))
    done
}

@test "ties go to keeping, inserting, deleting and replacing, in that order" {
    same "$(repair 'abbc\n' --lines --repair 1 --why -c -e abc && head -1 messages)" \
        "$(lines 1 "regrep: text:1:3: edit 1 of 1: deleted 'b'")"
    same "$(repair 'ab\n' --lines --repair 1 --repaired -e 'a(|-|-b)')" a-b
    same "$(repair 'ab\n' --lines --repair 1 --repaired -e 'a(-|)')" a
    same "$(repair 'ab\n' --lines --repair 1 --repaired -e 'a(y|x)')" ay
    same "$(repair '\n' --lines --repair 5 --repaired -e '.\w\d\s(?i:Q)')" '?a0 q'
}

@test "a field is a span of the original, without what is deleted at its ends" {
    same "$(repair '-ab=1\nab-=1\na-b=1\nab=1-\n=1\n-=1\n' --lines --repair 1 --tsv -e "$PAIR")" \
        "$(lines $'ab\t1' $'ab\t1' $'a-b\t1' $'ab\t1' $'\t1' $'-\t1')"
    same "$(repair '-ab=1-\n' --lines --repair 2 -e "$PAIR")" -ab=1-
}

@test "--distances goes where -n does, and a field has that of its record" {
    local text='a=1\nb2\n'
    same "$(repair $text --lines --repair 1 --distances -n -Q v -e "$PAIR")" "$(lines 1:0:1 2:1:2)"
    same "$(repair $text --lines --repair 1 --distances --csv -e "$PAIR" | tr -d '\r')" \
        "$(lines distance,k,v 0,a,1 1,b,2)"
    same "$(repair 'b2' --lines --repair 1 --distances --json -e "$PAIR")" \
        '{"distance":1,"match":{"k":"b","v":"2"}}'
    same "$(repair $text --lines --repair 0 --distances -e "$PAIR")" 0:a=1
}

@test "under --whole the records share the edits" {
    local text='a=1\nb2\nc=3\n-d=4x\n' pattern="(?:$PAIR\\n)*"
    same "$(repair $text --whole --repair 3 --distances -Q k -e "$pattern")" "$(lines 0:a 1:b 0:c 2:d)"
    same "$(<messages)" 'regrep: text: repaired the text with 3 edits, the first at line 2; --why shows them'
    same "$(repair $text --whole --repair 3 --distances --repaired -e "$pattern")" \
        "$(lines 3:a=1 b=2 c=3 d=4)"
    run -1 regrep --whole --repair 2 -e "$pattern" text
    contains "$output" 'text:2:2: rejected at byte 5'
    contains "$output" '; no repair is within 2 edits'
}

@test "under --whole a last line end costs nothing, as LF or as CRLF" {
    same "$(repair 'a\r\n' --whole --repair 1 --repaired -e ab)" ab
    same "$(repair 'a\r\n' --whole --repair 1 --distances --repaired -e 'ab|\r{9}')" 1:ab
    same "$(repair 'a' --whole --repair 1 --distances --repaired -e 'ab\r\n')" 1:ab
    same "$(repair 'a\n' --whole --repair 1 --repaired --replace '<{0}>' -e ab && echo .)" $'<ab>\n.'
    same "$(repair 'ab\n' --whole --repair 1 --replace '<{0}>' -e ab && echo .)" $'<ab>\n.'
}

@test "--repaired corrects fields before they are converted, and the text that is rewritten" {
    same "$(repair 'a=1x2\n' --lines --repair 1 --repaired --as v=int --json -e "$PAIR")" '{"k":"a","v":12}'
    repair '\xEF\xBB\xBFa=1x\r\n# #\r\nb=2-' --lines --repair 1 --repaired --replace '{0}' -e "$PAIR" >out
    printf '\xEF\xBB\xBFa=1\r\n# #\r\nb=2' | cmp - out
}

@test "an edit is of a character, or under --bytes of a byte" {
    same "$(repair 'a€b\na\xFFb\n' --lines --repair 1 --repaired -e 'aéb')" "$(lines aéb aéb)"
    same "$(repair 'a€b\n' --lines --bytes --repair 3 --distances --repaired -e ab)" 3:ab
    same "$(repair '-a\r\nb\r\n' --record-start - --repair 1 --distances --repaired -e -ab)" 1:-ab
}

@test "a search prefers the nearer of two occurrences, and edits no line end" {
    same "$(repair 'xbcdxf abcdef\n' --repair 2 --distances -e abcdef)" "$(lines 2:xbcdxf 0:abcdef)"
    same "$(repair 'aaxabcdxf' --repair 3 --distances -e abcdef)" 1:abcdxf
    same "$(repair 'abc\ndef\nbcdef\n' --repair 2 -n -e abcdef)" 3:bcdef
    same "$(repair 'abc\ndxf\n' --repair 1 --repaired -e 'abc\sdef')" $'abc\ndef'
}

@test "one warning counts the repairs, and --why shows them in order with the skipped lines" {
    repair 'a1\n# # #\nb=\t2é\n' --lines --repair 2 --why -c -e "$PAIR" >out
    same "$(grep -v 'rejected at' messages)" "$(lines \
        "regrep: text:1:2: edit 1 of 1: inserted '='" '  a1' '   ^' '  # # #' '  ^' \
        'regrep: text:3:3: edit 1 of 2: deleted a tab' '  b=\t2é' '    ^' \
        "regrep: text:3:5: edit 2 of 2: deleted 'é' (U+00E9)" '  b=\t2é' '       ^' \
        'regrep: text: repaired 2 lines with 3 edits, the first at line 1')"
    repair 'a=1\n' --lines --repair 2 -e "$PAIR" >out
    same "$(<messages)" ''
    repair 'a=1\nb2\nc3\n' --lines --repair 1 -m 2 -e "$PAIR" >out
    same "$(<messages)" 'regrep: text: repaired 1 line with 1 edit, at line 2; --why shows it'
}

@test "only what is too far stays unmatched, or is rejected under --strict" {
    same "$(repair 'a1\n# #\nb=2\n' --lines --repair 1 --unmatched -n -e "$PAIR")" '2:# #'
    run -1 --separate-stderr regrep --lines --strict --repair 1 -e "$PAIR" text
    same "$output" a1
    # shellcheck disable=SC2154
    contains "$stderr" 'text:2:1: rejected at byte 3'
    run -1 regrep --lines --strict --repair 1 -q -e "$PAIR" text
    run -0 regrep --lines --strict --repair 3 -q -e "$PAIR" text
}

@test "no answer or message depends on the threads, the chunks or a pipe" {
    damaged_pairs 300 >text
    alike --lines --repair 1 -n --distances --why --json -e "$PAIR"
    alike --lines --repair 2 --repaired --spans -Q 'k|v' -e "$PAIR"
    alike --lines --repair 1 -m 100 -e "$PAIR"
    alike --record-start 'key=\d*5\b' --repair 8 --repaired -n -e "(?:$PAIR\\n?)+"
    alike --repair 2 --distances -n --why -e 'ab=\d\d\d\s'
    alike --repair 1 --highlight -e '\d\s+ab=(\d+)'
    damaged_pairs 30 >text
    alike --whole --repair 4 --distances -n --why --tsv -e "(?:$PAIR\\n)*"
}

@test "the filter of a search runs, and changes nothing" {
    damaged_pairs 300 >text
    regrep --repair 2 --distances --spans --stats -e 'ab=1\d\d' text >filtered 2>messages
    grep -q '^path repair-filter: [1-9]' messages
    REPARSE_DISABLE=repair-filter regrep --repair 2 --distances --spans --stats -e 'ab=1\d\d' text >plain 2>messages
    run -1 grep '^path repair-filter: [1-9]' messages
    cmp filtered plain
    grep -q '^2:' plain
}

@test "the filters and the shards repair as regrep does" {
    local framing
    damaged_pairs 100 >text
    for framing in --lines --search; do
        recomp $framing -e "$PAIR" >pair.pa
        regrep $framing --repair 1 --distances -n --json -e "$PAIR" text >expected
        grep -q '"distance":1' expected
        reparse-run --chunk 50 pair.pa text | reslpf --repair 1 --distances -n --json | cmp - expected
        reparse-run --compact pair.pa text | reslpf --repair 1 --distances -n --json | cmp - expected
    done
    needs parallel
    "$ROOT/cmd/reparse-shards" --shards 3 pair.pa text -- --repair 1 --distances -n --json | cmp - expected
}

@test "each of several texts is repaired by itself" {
    printf 'a1' >one
    printf 'b=2\nc3\n' >two
    run -0 --separate-stderr regrep -j1 --lines --repair 1 --repaired --spans -e "$PAIR" one two
    same "$output" "$(lines $'one:0\t0\t3\ta=1' $'two:0\t0\t3\tb=2' $'two:0\t4\t7\tc=3')"
    contains "$stderr" 'two: repaired 1 line with 1 edit, at line 2'
}

@test "live input is repaired as it comes" {
    local framing reply
    for framing in --lines --search; do
        coproc LIVE { exec regrep $framing --repair 1 --repaired -e 'key\s\d' 2>/dev/null 3>&-; }
        local to=${LIVE[1]} from=${LIVE[0]} process=$LIVE_PID
        echo 'ky 1' >&"$to"
        read -r -t 20 reply <&"$from"
        same "$reply" 'key 1'
        exec {to}>&-
        wait "$process"
    done
}

@test "a line, a gap or a whole text that outgrows memory is repaired" {
    head -c 2500000 /dev/zero | tr '\0' a | sed 's/a/a,/g' >half
    { cat half && printf ',b;'; } >text
    same "$(regrep --lines --repair 2 --distances -Q 2 -e '(a,)*(b+)' text)" 2:b
    same "$(regrep --whole --repair 2 -c -Q 1 -e '(a,)*(b+)' text)" 2500001
    same "$(regrep --whole --repair 2 --repaired -e '(a,)*(b+)' < <(cat text) | tail -c 6)" a,a,b
    same "$(regrep --repair 1 --distances -Q 1 -e '(?s)^a.*(,c;)' text)" '1:,b;'
}

@test "states that outgrow their cache change no distance" {
    # Read backward, this pattern has a state for each run of 20 letters.
    awk 'BEGIN { printf "bbbbbbbbbbbbbbbbbbbbb"; for (i = 0; i < 200000; i++) printf (rand() < 0.5 ? "a" : "b") }' >letters
    { cat letters && echo -; } >text
    regrep --lines --repair 2 --distances --repaired --stats -e '[ab]{20}a[ab]*' text >out 2>messages
    grep -q '^cache flushes: [1-9]' messages
    sed 's/^b\{20\}/2:&a/' letters | cmp - <(tr -d '\n' <out)
}

@test "each allocation that fails is an error" {
    unsanitized
    FAULT='write' LD_PRELOAD=$BUILD/t/fault.so recomp --version >/dev/null 2>&1 || true
    rmdir struck 2>/dev/null || skip 'libraries cannot be preloaded here'
    printf 'a=1\nb2\n' >text
    for framing in --lines --search --whole; do
        TEST_DIVISOR=${TEST_DIVISOR:-3} LD_PRELOAD=$BUILD/t/fault.so each-fault allocation \
            regrep -j1 --chunk 3 $framing --repair 2 --repaired -e '(.=\d\n?)+' text >messages
        same "$(grep -Ev 'memory|repaired|^Try |^  ' messages)" ''
        grep -q memory messages
    done
}

@test "a limit above 12, and options that need --repair, are refused" {
    run -2 regrep --repair 13 -e a
    contains "$output" 'from 0 to 12'
    run -2 regrep --distances -e a
    contains "$output" '--distances goes with --repair'
    run -2 regrep --repaired -e a
    contains "$output" '--repaired goes with --repair'
    run -2 regrep --repair 1 --distances --highlight -e a
    contains "$output" '--distances goes with a list of results'
}

@test "views and constructs that have no repair are refused by name" {
    local option
    echo ab >text
    for option in --all --pick=posix --lst --columns --count-trees --ambiguities --compact; do
        run -2 regrep --repair 1 "$option" -e a text
        contains "$output" "--repair does not go with $option"
    done
    run -2 regrep --lines --repair 1 -e 'a\Kb' text
    contains "$output" 'does not go with \K'
    run -2 regrep --lines --repair 1 -e '(?=(ab))..' text
    contains "$output" 'captures inside a look-around'
    run -2 regrep --repair 1 -e '(?=ab).' text
    contains "$output" 'look-around of more than one character'
    run -2 regrep --repair 1 -e '(?>a|ab)b' text
    contains "$output" 'an atomic group'
    recomp -e ab >whole.pa
    reparse-run whole.pa text >forest
    run -2 reslpf --repair 1 forest
    contains "$output" 'a forest made under --whole'
}
