# shellcheck shell=bash
# shellcheck disable=SC2154 # The variables are those of timing.bash and workloads.bash.
# Ours against itself: more threads, harder patterns and texts, longer texts, and start-up.

# thread_row LABEL [TARGET]: after a race of one thread and two.
thread_row() {
    row "$1" "$(speed "${medians[0]}")" "$(speed "${medians[1]}")" "${peaks[1]}" \
        "$(ratio "${medians[0]}" "${medians[1]}")" \
        "${2:+$(verdict "${medians[0]}" "${medians[1]}" ">=$2")}"
}

# regrep_threads TARGET NAME...
regrep_threads() {
    local name
    for name in "${@:2}"; do
        wanted "regrep, $name" || continue
        use_workload "$name"
        race "$(ask "$name" 1)" "$(ask "$name" 2)"
        agree "$name, -j1 and -j2" "$outputs/0" "$outputs/1"
        check "$name" "$outputs/1"
        thread_row "regrep, $name, ${questions[${name%-[0-9]}]}" "$1"
    done
}

compare_threads() {
    local sink
    section threads 'MB/s on one thread and two; parity and undecided never settle' \
        '%-38s %6s %6s %5s %6s  %s' job -j1 -j2 MiB ratio target
    regrep_threads 1.7 "${settling[@]}"
    regrep_threads 1.0 "${unsettled[@]}"
    regrep_threads '' blowup "${random_patterns[@]}"
    for sink in '' ' >/dev/null'; do
        wanted "reparse-run, traffic$sink" || continue
        use_workload traffic
        race "reparse-run -j"{1,2}" traffic.pa $text$sink"
        [[ -n $sink ]] || check traffic <(reslpf -Q key "$outputs/1")
        thread_row "reparse-run, traffic$sink" 1.6
    done
}

time_the_papers_kinds() {
    local name
    section paper "MB/s on the paper's kinds: the recognizer, and the parser to /dev/null" \
        '%-12s %8s %8s %6s %10s %10s %6s %5s' \
        kind '-q -j1' '-q -j2' ratio 'parse -j1' 'parse -j2' ratio MiB
    for name in bigdata book fasta traffic "${random_patterns[@]}"; do
        wanted "$name" || continue
        use_workload "$name"
        race "reparse-run -q -j"{1,2}" $name.pa $text" \
            "reparse-run -j"{1,2}" $name.pa $text >/dev/null"
        row "$name" "$(speed "${medians[0]}")" "$(speed "${medians[1]}")" \
            "$(ratio "${medians[0]}" "${medians[1]}")" \
            "$(speed "${medians[2]}")" "$(speed "${medians[3]}")" \
            "$(ratio "${medians[2]}" "${medians[3]}")" "${peaks[3]}"
    done
}

# cliff LABEL KIND ANSWER OPTIONS [FILTER...]: the filter turns the output into that answer.
cliff() {
    local -r label=$1 kind=$2 answer=$3 options=$4
    local baseline
    shift 4
    wanted "$label" || return 0
    use_workload access
    baseline=$(ask access 2)
    use_workload "$kind"
    race "regrep -j2 $options $text" "$baseline"
    check "$answer" <("${@:-cat}" <"$outputs/0")
    # The texts are equally long, to within a record.
    row "$label" "$(speed "${medians[0]}")" "$(speed "${medians[1]}")" "${peaks[0]}" \
        "$(ratio "${medians[0]}" "${medians[1]}")" \
        "$(verdict "${medians[0]}" "${medians[1]}" '<=3')"
}

look_for_cliffs() {
    section cliffs 'regrep in MB/s, and its cost per byte over that of access, -Q url' \
        '%-38s %6s %6s %5s %6s  %s' job this access MiB cost target
    cliff 'ambiguous: fasta' fasta fasta '--whole -Q id fasta.re'
    cliff 'ambiguous: access with lazy fields' access access '--whole -Q url access-lazy.re'
    cliff 'access, --json' access access '--whole --json access.re' cut -d '"' -f 20
    cliff 'access, CRLF' access-crlf access-crlf '--whole -Q url access.re'
    cliff 'access, mostly non-ASCII' access-utf8 access-utf8 '--whole -Q url access.re'
    cliff '1000 words, --whole -c' words words '--whole -c -Q word words.re'
    cliff '1000 words, --search in book' book words-search words-search.re
}

compare_sizes() {
    local name short
    section growth 'regrep in ms, on a tenth of the text and on all of it' \
        '%-12s %8s %8s %5s %6s  %s' workload tenth all MiB ratio target
    for name in "${settling[@]}" "${unsettled[@]}" blowup; do
        wanted "$name" || continue
        use_workload "$name" 10
        short=$(ask "$name" 2)
        answer "$name" >short-answer
        use_workload "$name"
        race "$short" "$(ask "$name" 2)"
        agree "$name, a tenth" "$outputs/0" short-answer
        row "$name" "$(ratio "${medians[0]}" 1000)" "$(ratio "${medians[1]}" 1000)" "${peaks[1]}" \
            "$(ratio "${medians[1]}" "${medians[0]}")" \
            "$(verdict "${medians[1]}" "${medians[0]}" '<=11')"
    done
}

time_start_up() {
    local name
    section start-up 'ms for recomp, and for regrep on 1 KiB' \
        '%-12s %7s  %-11s %7s  %s' pattern recomp target regrep target
    for name in "${settling[@]}" blowup; do
        wanted "$name" || continue
        use "$name" 1024
        race "recomp $name.re" "$(ask "$name" 2)"
        check "$name" "$outputs/1"
        row "$name" "$(ratio "${medians[0]}" 1000)" \
            "$([[ $name == blowup ]] || verdict "${medians[0]}" 1000 '<=5')" \
            "$(ratio "${medians[1]}" 1000)" "$(verdict "${medians[1]}" 1000 '<=5')"
    done
}

# amdahl PERCENT CORES
amdahl() {
    awk "BEGIN { printf \"%.1f\", 100 / ($1 + (100 - $1) / $2) }"
}

# serial_share COMMAND: the median of what --stats says.
serial_share() {
    local -i run
    for ((run = 0; run < runs; run++)); do
        once "$outputs/0" "$1"
    done >/dev/null 2>stats.log
    sed -n 's/.*serial share: *\([0-9.]*\)%.*/\1/p' stats.log | sort -n |
        sed -n "$((runs / 2 + 1))p" | grep . ||
        fail "regrep --stats gave no serial share: see $PWD/stats.log"
}

estimate_more_cores() {
    local name share own
    section serial "The measured serial share, and speed-ups ESTIMATED from it by Amdahl's law" \
        '%-12s %8s %6s %6s %14s %6s %6s' workload 'to file' 16 64 'to /dev/null' 16 64
    for name in "${settling[@]}" "${unsettled[@]}"; do
        wanted "$name" || continue
        use_workload "$name"
        share=$(serial_share "$(ask "$name" 2) --stats")
        own=$(serial_share "$(ask "$name" 2) --stats >/dev/null")
        row "$name" "$share%" "$(amdahl "$share" 16)" "$(amdahl "$share" 64)" \
            "$own%" "$(amdahl "$own" 16)" "$(amdahl "$own" 64)"
    done
}
