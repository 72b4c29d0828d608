#!/usr/bin/env bats
# The steps by hand: whatever the cuts, shards answer as one process does.

load helper

MAIL=$ROOT/examples/mail/mail.re
CSV=$ROOT/examples/csv/csv.re

# draw BOUND sets $drawn below it. Bash's own generator differs between versions.
draw() {
    state=$(((${state:-BATS_TEST_NUMBER} * 1103515245 + 12345) % 2147483648))
    drawn=$((state / 256 % $1))
}

# words COUNT WORD... prints so many of them, drawn with a fixed seed. They may hold awk's escapes.
words() {
    local IFS='|'
    LC_ALL=C awk -v count="$1" -v list="${*:2}" 'BEGIN {
        for (n = split(list, word, "|"); count--;)
            printf "%s", word[int((x = (x * 75 + 74) % 65537) / 7) % n + 1]
    }'
}

# copies COUNT FILE
copies() {
    awk -v count="$1" '{ all = all $0 "\n" } END { while (count--) printf "%s", all }' "$2"
}

# untraced FUNCTION ARGUMENT... spares it bats's tracing, which would take most of the time.
untraced() {
    (
        trap - DEBUG
        "$@"
    )
}

# cut_at OFFSET... sets $ranges to those of the file `text`.
cut_at() {
    local start=0 end
    ranges=()
    for end in "$@" $(wc -c <text); do
        ranges+=("$start-$end")
        start=$end
    done
}

# cut_randomly COUNT: now and then a shard is empty, or has one byte.
cut_randomly() {
    local size offset=0 offsets=() i
    size=$(wc -c <text)
    for ((i = 1; i < $1; i++)); do
        draw 8
        if ((drawn < 2)); then
            offset=$((offset + drawn > size ? size : offset + drawn))
        else
            draw $((size + 1))
            offset=$drawn
        fi
        offsets+=("$offset")
    done
    # shellcheck disable=SC2046
    cut_at $(lines "${offsets[@]}" | sort -n)
}

# on_shard I PROGRAM FILE
on_shard() {
    "$2" --shard "$1/${#ranges[@]}" --range "${ranges[$1 - 1]}" "${pace[@]}" "$3" text
}

summarize() {
    local i
    summaries=()
    for ((i = 1; i <= ${#ranges[@]}; i++)); do
        on_shard "$i" rereach x.pa >"summary$i" || return
        summaries=("summary$i" "${summaries[@]}")
    done
}

make_plan() {
    summarize && rereach --join x.pa "${summaries[@]}" >plan
}

# make_parts OPTION...
make_parts() {
    local i
    parts=()
    for ((i = 1; i <= ${#ranges[@]}; i++)); do
        on_shard "$i" rebuild plan | reslpf --partial "${pace[@]}" "$@" >"part$i" || return
        parts=("part$i" "${parts[@]}")
    done
}

# agree QUESTION...: output, warnings and status are those of one process. Each question is a list
# of options, split at spaces.
agree() {
    local question options
    make_plan || { echo "no plan for ${ranges[*]}" && return 1; }
    for question; do
        read -ra options <<<"$question"
        reslpf "${options[@]}" <forest >expected 2>warnings
        echo "status $?" >>expected
        sed 's/(standard input): //' warnings >>expected
        make_parts "${options[@]}" &&
            reslpf --merge "${options[@]}" "${parts[@]}" >actual 2>warnings
        echo "status $?" | cat - warnings >>actual
        if grep -aq '^status 2$' expected || ! diff -a expected actual; then
            echo "for '$question' ${pace[*]} over ${ranges[*]}" && cat warnings
            return 1
        fi
    done
}

# compile RECOMP-ARGUMENT... also parses the text in one process.
compile() {
    recomp "$@" >x.pa
    reparse-run x.pa text >forest
}

# One round for each question, and at least 3: the first over $many shards or else 10, the second
# over one, and the others over 2 to 5. Every other has tiny chunks.
rounds() {
    local -r questions=("$@") count=$(($# > 3 ? $# : 3))
    local round
    for ((round = 0; round < count; round += ${TEST_DIVISOR:-1})); do
        draw 4
        cut_randomly $((round == 0 ? ${many:-10} : round == 1 ? 1 : 2 + drawn))
        draw 200
        pace=()
        ((round % 2)) || pace=(-j 3 --chunk $((drawn + 16)))
        agree "${questions[round % $#]}" || return
    done
}

agree_at_random() {
    untraced rounds "$@" || return
}

# slide FIRST LAST QUESTION...: one cut at each offset, and last, all those cuts together.
slide() {
    local offset
    for ((offset = $1; offset <= $2; offset += ${TEST_DIVISOR:-1})); do
        cut_at "$offset"
        agree "${@:3}" || return
    done
    # shellcheck disable=SC2046
    cut_at $(seq "$1" "$2")
    agree "${@:3}"
}

agree_at_each() {
    untraced slide "$@" || return
}

# The line, column, byte and reason in the first line of a rejection.
place() {
    sed -n '1s/^[a-z-]*: text://p'
}

# Whichever step can say where the text is rejected says what one process says.
rejected_alike() {
    local expected actual status=0
    expected=$(reparse-run x.pa text 2>&1 >/dev/null | place)
    contains "$expected" byte || return
    make_plan 2>complaint || status=$?
    same "$status" 1 || return
    if [[ $(<complaint) =~ in\ shard\ ([0-9]+)/ ]]; then
        on_shard "${BASH_REMATCH[1]}" rebuild plan 2>complaint >/dev/null
        same $? 1 || return
    fi
    actual=$(place <complaint)
    same "$actual" "$expected" || { echo "over ${ranges[*]}" && return 1; }
}

rejected_at_each() {
    local offset
    for ((offset = $1; offset <= $2; offset += ${TEST_DIVISOR:-1})); do
        cut_at $(($1 / 2)) "$offset"
        rejected_alike || return
    done
}

# Three shards of mail, with their summaries, plan and parts.
three_shards() {
    copies 4 "$ROOT/examples/mail/mail.txt" >text
    compile "$MAIL"
    cut_at 200 500
    make_plan
    make_parts -Q To
}

# refused MESSAGE COMMAND...
refused() {
    run -2 bash -c '"$@" >out' bash "${@:2}"
    contains "$output" "$1"
}

@test "mail" {
    copies 30 "$ROOT/examples/mail/mail.txt" >text
    compile "$MAIL"
    many=40 agree_at_random '-Q To' '' --json '-Q To --csv --fields From,To' '-c -Q To' '-n -Q From' \
        '--spans -Q Mail/*' '-q'
}

@test "filters and positions" {
    words 300 'a=1,2,3;' 'b=4;' 'cc=5,66;' 'a=;' >text
    compile -e '(?<row>(?<key>[a-z]+)=(?:(?<n>[0-9]+),?)*;)*'
    agree_at_random '--spans -Q row/n[-1]' '--spans -Q row[-1]' '--spans -Q row[170]/key' \
        '--json -Q row[key="cc"]' '-c -Q row[n~"^6"]' '--spans -Q row[!n]' '-Q row[key="none"]' \
        '--spans -Q n[2]|key'
}

@test "csv, with line ends inside quotes" {
    words 300 '1,"up\n2,down",x\n' 'é,,"a ""b"""\r\n' '=3,日本,\n' >text
    compile -e '(?<row>(?:(?<cell>[^",\n]*|"(?:[^"]|"")*")(?:,|\n)){3})*'
    agree_at_random --json '--csv -Q cell' '-n -Q cell' '-c' '-0'
    copies 40 "$ROOT/examples/csv/csv.txt" >text
    compile "$CSV"
    agree_at_random --json --csv
}

@test "an ambiguous pattern" {
    words 900 x x x y xx >text
    compile -e '((?<pair>xx)|(?<one>[xy]))*'
    agree_at_random '--spans -Q pair|one' --count-trees '--pick=posix --spans -Q pair' \
        '--all --spans -Q pair' --json --ambiguities --lst '-c -Q pair'
}

@test "greedy and POSIX picks that differ" {
    words 500 ab a abc 'c;' >text
    compile -e '(?:(?<short>a)|(?<long>ab)|(?<rest>[bc;]))*'
    agree_at_random '--spans -Q short|long' '--pick=posix --spans -Q short|long' \
        '--pick=posix -c -Q long' '--all -c -Q long'
}

@test "a pattern whose forward run never settles" {
    { words 2000 a b b && echo; } | awk '{ printf "%s%s", $0, gsub(/a/, "a") % 2 ? "a" : "" }' >text
    compile -e '(b*ab*a)*b*'
    agree_at_random '--spans -Q 1' '-c -Q 1' --count-trees --lst
}

@test "a pattern that the last byte decides" {
    local last
    for last in c d; do
        { words 2000 a b && printf %s "$last"; } >text
        compile -e '(a|b)*c|(a|b)*d'
        agree_at_random '--spans -Q 1|2' '-c -Q 1' '--spans -Q 2[-1]' --count-trees
    done
}

@test "--search" {
    words 600 'ab@cd ' 'é@x\n' word ' ' @ '\r\n' '\303' >text
    compile --search -e '\b(?<user>\w+)@(?<host>\w+)\b'
    agree_at_random '' --json '-n -Q host' -c --unmatched '--all --spans' '--pick=posix --csv' \
        '--highlight --color=always' --outline
}

@test "--lines, with the warning about skipped lines" {
    { words 40 'a=1\n' && words 300 'a=1\n' 'bc=23\r\n' 'noise\n' '\n' && printf z=9; } >text
    compile --lines -e '(?<key>[a-z]+)=(?<value>[0-9]+)'
    agree_at_random '' --csv '-n --json' -c --unmatched '--pick=posix' '--all -c' '-Q 0[key="z"]'
    cut_at 100 300 301
    untraced agree '' || return
    contains "$(<actual)" "skipped $(grep -vc = text) lines that do not match, the first at line $(
        grep -vnm1 = text | cut -d: -f1
    );"
}

@test "--lines --strict, and --bytes" {
    words 300 'é=1\n' 'bc=23\n' >text
    compile --lines --strict -e '(?<key>\w+)=(?<value>[0-9]+)'
    agree_at_random '-n --tsv'
    compile --bytes -e '(?:(?<high>[\x80-\xFF])|[\x00-\x7F])*'
    agree_at_random '--spans -Q high'
}

@test "warnings about the JSON name the same byte" {
    { words 50 'a=1\n' && words 200 'a=1\n' '\377=2\n' 'b=x\n'; } >text
    compile -e '(?:(?<key>.)=%{NOTSPACE:value:int}\n)*'
    agree_at_random --json
    contains "$(<actual)" 'not valid UTF-8'
    contains "$(<actual)" 'not a number'
}

@test "a record that spans many shards is reported once and whole" {
    { echo '<a b>' && printf '<' && words 30000 'word ' 'é\n' && echo 'z>' && echo '<c>'; } >text
    compile -e '(?<record><(?:(?<word>\w+)\s?)*>\n)*'
    agree_at_random '-n' --json '-c' '-n -Q record/word[-1]' '-c -Q record[word="z"]'
}

@test "cuts inside the byte-order mark, characters and CRLFs" {
    printf '\xEF\xBB\xBFé\r\n日\360\237a😀\200' >text
    compile -e '(?:(?<end>\n)|(?<other>.))*'
    agree_at_each 0 "$(wc -c <text)" '-n --spans -Q end|other'
}

@test "a missing or extra last line end, at each cut near it" {
    local ending
    for ending in '' '\n\n' '\r\n\r\n'; do
        { words 8 'abc\n' && printf 'last%b' "$ending"; } >text
        compile -e '(?<line>[a-z]+\n)*'
        agree_at_each 34 "$(wc -c <text)" --spans
    done
}

@test "texts with next to nothing in them" {
    local content
    for content in '' '\n' '\xEF\xBB\xBF' '\xEF\xBB\xBFa' 'a\r\n'; do
        printf '%b' "$content" >text
        compile -e '(?<x>a?)'
        agree_at_each 0 "$(wc -c <text)" --spans
    done
}

@test "shards may be files of their own, or ranges of several files" {
    three_shards
    head -c 200 text >first
    tail -c +201 text >second
    local -r shards=('1/3 first' '2/3 second --range 0-77' "3/3 second --range 77-$(wc -c <second)")
    local i
    # shellcheck disable=SC2086
    for i in 0 1 2; do rereach x.pa --shard ${shards[i]} >"s$i"; done
    rereach --join x.pa s0 s1 s2 >plan
    # shellcheck disable=SC2086
    for i in 0 1 2; do rebuild plan --shard ${shards[i]} | reslpf --partial --json >"p$i"; done
    same "$(reslpf --merge --json p0 p1 p2)" "$(reslpf --json forest)"
}

@test "a rejection has the same line, column, byte and reason, wherever the cuts are" {
    { printf '\xEF\xBB\xBF' && words 12 'é=12\r\n' && echo 'éé=1日2' && words 9 'b=3\n'; } >text
    recomp -e '(?:(?<key>\w+)=(?<value>[0-9]+)\n)*' >x.pa
    untraced rejected_at_each 76 110 || return
    recomp --lines --strict -e '\w+=[0-9]+' >x.pa
    untraced rejected_at_each 88 98 || return
}

@test "a text that ends too early is rejected at its end" {
    { words 20 'a=1\n' && printf 'key='; } >text
    recomp -e '(?:\w+=[0-9]+\n)*' >x.pa
    untraced rejected_at_each 74 84 || return
}

@test "the parts of a rejected text merge into no answer" {
    { words 30 'a\n' && echo '!' && words 30 'a\n'; } >text
    recomp -e '(?:a\n)*' >x.pa
    cut_at 30 90
    run -1 make_plan
    local i
    for i in 1 2 3; do
        run -1 bash -c "rebuild --shard $i/3 --range ${ranges[i - 1]} plan text |
            reslpf --partial -c >part$i"
    done
    run -1 --separate-stderr reslpf --merge -c part1 part2 part3
    same "$output" ''
}

@test "a missing, repeated or mismatched summary is an error" {
    three_shards
    refused 'shard 2/3 is missing' rereach --join x.pa summary1 summary3
    refused 'shard 3/3 is missing' rereach --join x.pa summary1 summary2
    refused 'shard 2/3 is given twice' rereach --join x.pa summary1 summary2 summary2 summary3
    rereach --shard 2/4 --range 200-500 x.pa text >other
    refused 'other: this is one of 4 shards' rereach --join x.pa summary1 other summary3
    recomp -e '(?s).*' | rereach --shard 2/3 --range 200-500 - text >other
    refused 'automaton' rereach --join x.pa summary1 other summary3
    head -c -1 summary2 >other
    refused 'other: ' rereach --join x.pa summary1 other summary3
    refused 'part2: ' rereach --join x.pa summary1 part2 summary3
}

@test "ranges must cover their file, without gap or overlap" {
    three_shards
    rereach --shard 2/3 --range 201-500 x.pa text >other
    refused 'at byte 201, but should start at 200' rereach --join x.pa summary1 other summary3
    rereach --shard 2/3 --range 199-500 x.pa text >other
    refused 'at byte 199, but should start at 200' rereach --join x.pa summary1 other summary3
    rereach --shard 1/3 --range 1-200 x.pa text >other
    refused 'at byte 1, but should start at 0' rereach --join x.pa other summary2 summary3
    rereach --shard 2/3 x.pa text >other
    refused 'at byte 0, but should start at 200' rereach --join x.pa summary1 other summary3
    rereach --shard 3/3 --range "500-$(($(wc -c <text) - 5))" x.pa text >other
    refused "its file goes on to $(wc -c <text)" rereach --join x.pa summary1 summary2 other
    refused 'past the file' rereach --shard 3/3 --range 500-99999 x.pa text
    refused '--range' rereach --shard 2/3 --range 500-200 x.pa text
    refused '--shard' rereach --shard 4/3 x.pa text
}

@test "one file given as two shards is an error, but its copy is not" {
    echo a >text
    cp text copy
    recomp -e '(?:a\n)*' >x.pa
    rereach --shard 1/2 x.pa text >summary1
    rereach --shard 2/2 x.pa text >summary2
    refused 'shards 1 and 2 are the same bytes' rereach --join x.pa summary1 summary2
    rereach --shard 2/2 x.pa copy >summary2
    rereach --join x.pa summary1 summary2 >plan
}

@test "a shard that was altered or swapped after its summary is an error" {
    words 200 'abc\n' >text
    compile -e '(?:[a-z]+\n)*'
    cut_at 200 400
    make_plan
    local offset letter
    for offset in 200 300 398; do
        for letter in z '!'; do
            { head -c "$offset" text && printf %s "$letter" && tail -c +$((offset + 2)) text; } \
                >other
            refused 'not the text that was summarized as shard 2/3' \
                rebuild --shard 2/3 --range 200-400 plan other
            mv out cut
            refused 'cut short' reslpf --partial cut
        done
    done
    refused 'not the text' rebuild --shard 2/3 --range 400-800 plan text
    refused 'the plan is for 3 shards, not 4' rebuild --shard 2/4 --range 200-400 plan text
}

@test "a missing, repeated, damaged or foreign part is an error" {
    three_shards
    refused 'shard 2/3 is missing' reslpf --merge -Q To part1 part3
    refused 'shard 1/3 is given twice' reslpf --merge -Q To part1 part1 part2 part3
    refused 'another question' reslpf --merge -Q From part1 part2 part3
    on_shard 2 rebuild plan | reslpf --partial -Q To --json >other
    refused 'other: this part answers another question' reslpf --merge -Q To part1 other part3
    head -c -1 part2 >other
    refused 'other: ' reslpf --merge -Q To part1 other part3
    mv part2 other
    cut_at 200 501
    make_plan
    make_parts -Q To
    refused 'another plan' reslpf --merge -Q To part1 other part3
}

@test "a shard's forest and a whole one are not taken for each other" {
    three_shards
    on_shard 1 rebuild plan >other
    refused 'reslpf --partial' reslpf other
    refused 'rebuild --shard' reslpf --partial forest
}

@test "shards must be UTF-8 regular files" {
    recomp -e '(?s).*' >x.pa
    refused 'regular file' rereach --shard 1/1 x.pa <(echo a)
    printf '\xFF\xFEa\0b\0' >text
    cut_at 1
    summarize
    refused 'iconv' rereach --join x.pa summary1 summary2
}

@test "summaries, the plan and the parts are small when the answer is" {
    copies 6000 "$ROOT/examples/mail/mail.txt" >text
    compile "$MAIL"
    cut_at 500001 1000002
    local question
    for question in '-c -Q To' '--json -Q Mail[From="nobody"]'; do
        untraced agree "$question" || return
        (($(cat summary? plan part? | wc -c) * 50 < $(wc -c <text)))
    done
}
