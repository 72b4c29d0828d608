# shellcheck shell=bash
# shellcheck disable=SC2154 # The variables are those of timing.bash.
# What each feature costs beside the plainest way to do a like job, or beside another tool.

# beside LABEL TARGET COMMAND BASELINE [FILTER...]: the ratio is the speed of one over that of the
# other. Their outputs must agree once the filter has been through them.
beside() {
    wanted "$1" || return 0
    race "$3" "$4"
    (($# < 5)) || agree "$1" <("${@:5}" <"$outputs/0") <("${@:5}" <"$outputs/1")
    row "$1" "$(speed "${medians[0]}")" "$(speed "${medians[1]}")" "${peaks[0]}" \
        "$(ratio "${medians[1]}" "${medians[0]}")" \
        "${2:+$(verdict "${medians[1]}" "${medians[0]}" ">=$2")}"
}

alike() {
    beside "$@" cat
}

as_many() {
    beside "$@" wc -l
}

total() {
    awk '{ sum += $1 } END { print sum }'
}

line_numbers() {
    cut -d : -f 1 | uniq
}

compare_views() {
    local -r ask="regrep --lines -f syslog.re $text"
    recomp --lines syslog.re >syslog.pa
    alike 'reparse-run | reslpf --json; regrep' 0.75 "reparse-run syslog.pa $text | reslpf --json" \
        "$ask --json"
    alike '--pick=posix; greedy' 0.5 "$ask --json --pick=posix" "$ask --json"
    as_many '--highlight; --json' 0.5 "$ask --highlight" "$ask --json"
    beside '--count-trees; --json' 0.2 "$ask --count-trees" "$ask --json"
    beside '--ambiguities; --json' 0.2 "$ask --ambiguities" "$ask --json"
    beside '--all -Q pid; greedy' '' "$ask --all -Q pid" "$ask -Q pid"
    alike '-j8; -j2' 0.87 "$ask --json -j8" "$ask --json -j2"
}

compare_busy() {
    local -r ask="regrep --lines --json -f syslog.re $text" label='one core busy, -j2; -j1'
    wanted "$label" || return 0
    timeout 60 sh -c 'while :; do :; done' &
    local -r spinner=$!
    alike "$label" 1 "$ask -j2" "$ask -j1"
    kill "$spinner"
}

compare_records() {
    local -r ask="regrep --json -f syslog.re $text"
    alike '--record-start; --lines' 0.8 "$ask --record-start ^[A-Z][a-z]{2}\\x20\\d" "$ask --lines"
    as_many '--as; none' 0.5 "$ask --lines --as pid=int --as message=trim,unescape" "$ask --lines"
}

# Each pattern has a tag of its own before two fields. One of them is in the text.
compare_pattern_lists() {
    local -r fields=' for %{USER:user} from %{IP:ip}'
    echo "Failed password$fields" >one.list
    { sed "s/\$/ password$fields/; s/^/Event /; 299q" words.list && cat one.list; } >many.list
    alike '300 patterns; one' 0.33 "regrep --tsv --patterns many.list $text" \
        "regrep --tsv --patterns one.list $text"
}

compare_small_files() {
    local -r label='8000 files; one of their size'
    wanted "$label" || return 0
    use syslog $((full / 2))
    rm -rf small
    mkdir small
    split -a 4 -n "l/$((full < 8 << 20 ? 80 : 8000))" "$text" small/
    beside "$label" 0.33 'regrep -rhc -e %{IP} small' "regrep -c -e %{IP} $text" total
    rm -rf small
}

compare_repair() {
    local -r ask='regrep --lines -Q url -f access-line.re'
    use access "$full"
    alike '--repair 1, clean text; none' 0.9 "$ask --repair 1 $text" "$ask $text"
    wanted '--repair 1, 1% damaged; none' || return 0
    awk 'NR % 100 == 0 { sub(/"/, "") } 1' "$text" >texts/damaged
    as_many '--repair 1, 1% damaged; none' 0.5 "$ask --repair 1 texts/damaged" "$ask $text"
    rm texts/damaged
}

compare_features() {
    section features 'MB/s of what stands before the semicolon, and of what stands after it' \
        '%-38s %6s %6s %5s %6s  %s' job this other MiB ratio target
    # One line in a thousand has two readings.
    echo '%{SYSLOGBASE} (?<message>.*|restart)' >syslog.re
    use syslog "$full"
    compare_views
    compare_busy
    compare_records
    compare_pattern_lists
    compare_small_files
    compare_repair
}

# The primer is the start of one of the text's own lines, with a letter changed.
compare_primer() {
    local primer
    use fasta $((full / 32))
    primer=$(sed -n '2{s/^\(.\{9\}\).\(.\{10\}\).*/\1N\2/p;q;}' "$text")
    hash tre-agrep 2>/dev/null || return 0
    beside 'a primer within 2 edits; tre-agrep' 10 "regrep --repair 2 -n -e $primer $text" \
        "tre-agrep -2 -n $primer $text" line_numbers
}

compare_with_other_tools() {
    local -r address='[0-9]{1,3}(\.[0-9]{1,3}){3}'
    section tools 'MB/s of regrep, and of another tool' '%-38s %6s %6s %5s %6s  %s' \
        job ours other MiB ratio target
    use syslog "$full"
    alike 'redacting addresses; sed -E' 5 "regrep -e $address --replace X $text" \
        "sed -E s/$address/X/g $text"
    ! hash perl 2>/dev/null || alike 'redacting addresses; perl -pe' 5 \
        "regrep -e $address --replace X $text" "perl -pe s/$address/X/g $text"
    compare_primer
}

time_calls() {
    section calls 'ns for one warm call of the library, and its cost over that of pcre2_jit_match' \
        '%-12s %6s %8s %10s %6s  %s' text bytes ours PCRE2 cost target
    wanted calls || return 0
    use access 1024
    calls access-line.re <"$text" || fail 'the calls could not be timed'
}
