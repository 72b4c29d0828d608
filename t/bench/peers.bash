# shellcheck shell=bash
# shellcheck disable=SC2154 # The variables are those of timing.bash and workloads.bash.
# Ours against PCRE2's JIT, with RE2, ripgrep and pcre2grep beside it.

declare -rA job_texts=([url]=access [fields]=access [mail]=mail [csv]=csv [book]=book
    [quoted]=book)
declare -rA job_searches=(
    [url]='access-one.re 5' [fields]='access-one.re 1,2,3,4,5,6,7,8,9,10'
    [mail]='mail-one.re 1' [csv]='csv-one.re 1' [book]='book-one.re 1'
    [quoted]='quoted-one.re 1')

# A tool has no entry for a job that it gets wrong: both leave out empty cells, and
# pcre2grep -M cuts a record at the end of its buffer.
declare -rA ripgrep_options=(
    [url]="-r \$5 -f access-line.re"
    [fields]="-r $(echo \${1..10} | tr ' ' '\t') -f access-line.re"
    [mail]="-U -r \$1 -f mail-one.re" [book]="-r \$1 -f book-one.re"
    [quoted]="-U -r \$1 -f quoted-one.re")
declare -rA pcre2grep_options=(
    [url]='-o5 -f access-line.re' [book]='-o1 -f book-one.re'
    [fields]="$(echo -o{1..10}) --om-separator="$'\t -f access-line.re')

declare -A other_speeds=()

# other_command TOOL JOB: fails if the tool is absent or cannot do the job.
other_command() {
    local -r ripgrep=${ripgrep_options[$2]:-} pcre2grep=${pcre2grep_options[$2]:-}
    case $1 in
    RE2) hash peer-re2 && echo "peer-re2 ${job_searches[$2]}" ;;
    rg) [[ -n $ripgrep ]] && hash "$rg" && echo "$rg --no-config -No $ripgrep" ;;
    rg-P) [[ -n $ripgrep ]] && "$rg" --pcre2-version >/dev/null &&
        echo "$rg --no-config -NoP --no-unicode $ripgrep" ;;
    pcre2grep) [[ -n $pcre2grep ]] && hash pcre2grep && echo "pcre2grep $pcre2grep" ;;
    esac 2>/dev/null
}

# run_other JOB COMMAND BYTES: sets `took`, in microseconds.
run_other() {
    use "${job_texts[$1]}" "$3"
    took=$(once "$outputs/other" "$2 $text")
    took=${took%% *}
    once "$outputs/answer" "peer-pcre2 ${job_searches[$1]} $text" >/dev/null
    agree "$2" "$outputs/other" "$outputs/answer"
}

# time_other TOOL JOB: once, and on the whole text only if a sample shows that it will be quick.
time_other() {
    local -r key="$1 $2"
    local command took mark='*'
    [[ -z ${other_speeds[$key]:-} ]] || return 0
    other_speeds[$key]=-
    command=$(other_command "$1" "$2") || return 0
    run_other "$2" "$command" $((full / 64))
    if ((took * 64 < 4000000)); then
        run_other "$2" "$command" "$full"
        mark=
    fi
    other_speeds[$key]=$(speed "$took")$mark
}

# against LABEL JOB TARGET COMMAND [PEER-THREADS]: the word TEXT in the command is the job's text.
against() {
    local -r label=$1 job=$2 target=$3 command=$4
    local -ri peer_threads=${5:-1}
    local -a others=()
    local tool
    wanted "$label" || return 0
    for tool in RE2 rg rg-P pcre2grep; do
        time_other "$tool" "$job"
        others+=("${other_speeds[$tool $job]}")
    done
    use "${job_texts[$job]}" "$full"
    race "${command/TEXT/$text}" "peer-pcre2 ${job_searches[$job]} $text $peer_threads"
    if ((peer_threads == 1)); then
        agree "$label" "$outputs/0" "$outputs/1"
    else
        agree "$label" <(sort "$outputs/0") <(sort "$outputs/1")
    fi
    ((peer_threads > 1)) || [[ $command != *-j2* ]] ||
        note_lead "$label" "${medians[1]}" "${medians[0]}"
    row "$label" "$(speed "${medians[0]}")" "$(speed "${medians[1]}")" "${others[@]}" \
        "${peaks[0]}" "$(ratio "${medians[1]}" "${medians[0]}")" \
        "${target:+$(verdict "${medians[1]}" "${medians[0]}" ">=$target")}"
}

compare_with_peers() {
    local -r url='--whole -Q url access.re TEXT'
    section peers 'MB/s, and our speed over that of PCRE2-JIT on one thread' \
        '%-37s %5s %5s %5s %5s %5s %9s %6s %5s  %s' \
        job ours PCRE2 RE2 rg 'rg -P' pcre2grep MiB ratio target
    against 'reparse-run | reslpf, access, -Q url' url 1.5 \
        'reparse-run -j2 access.pa TEXT | reslpf -j2 -Q url'
    against 'reparse-run | reslpf, mail, -Q To' mail 1.0 \
        'reparse-run -j2 mail.pa TEXT | reslpf -j2 -Q To'
    against 'regrep --whole, access, -Q url' url 2.5 "regrep -j2 $url"
    against 'regrep --whole, access, -j1' url 1.3 "regrep -j1 $url"
    against 'regrep --whole, access, 2-thread peer' url 1.4 "regrep -j2 $url" 2
    against 'regrep --whole, access, --tsv' fields 2.0 'regrep -j2 --whole --tsv access.re TEXT'
    against 'regrep --lines, access, -Q url' url 2.0 'regrep -j2 --lines -Q url access-line.re TEXT'
    against 'regrep --whole, mail, -Q To' mail 1.5 'regrep -j2 --whole -Q To mail.re TEXT'
    against 'regrep --whole, csv, -Q cell' csv 2.5 'regrep -j2 --whole -Q cell csv.re TEXT'
    against 'regrep --search, book, -Q 1' book 1.0 'regrep -j2 -Q 1 book-one.re TEXT'
    against 'regrep --search, book, quoted strings' quoted '' 'regrep -j2 -Q 1 quoted-one.re TEXT'
}
