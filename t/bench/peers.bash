# shellcheck shell=bash
# shellcheck disable=SC2154 # The variables are those of timing.bash and workloads.bash.
# Ours against PCRE2's JIT, with RE2, ripgrep and pcre2grep beside it.

declare -rA job_texts=([url]=access [fields]=access [mail]=mail [csv]=csv [book]=book)
declare -rA job_searches=(
    [url]='access-one.re 5' [fields]='access-one.re 1,2,3,4,5,6,7,8,9,10'
    [mail]='mail-one.re 1' [csv]='csv-one.re 1' [book]='book-one.re 1')

# A tool has no entry for a job that it gets wrong: both leave out empty cells, and
# pcre2grep -M cuts a record at the end of its buffer.
declare -r ripgrep='rg --no-config --no-unicode -N -o' tab=$'\t'
declare -rA other_commands=(
    [rg url]="$ripgrep -r \$5 -f access-line.re"
    [rg fields]="$ripgrep -r $(echo \${1..10} | tr ' ' '\t') -f access-line.re"
    [rg mail]="$ripgrep -U -r \$1 -f mail-one.re"
    [rg book]="$ripgrep -r \$1 -f book-one.re"
    [pcre2grep url]='pcre2grep -o5 -f access-line.re'
    [pcre2grep fields]="pcre2grep $(echo -o{1..10}) --om-separator=$tab -f access-line.re"
    [pcre2grep book]='pcre2grep -o1 -f book-one.re')

declare -A other_speeds=()

# time_other TOOL JOB: these are slow, so each does each job once.
time_other() {
    local -r key="$1 $2"
    local command=${other_commands[$key]:-} sample
    [[ $1 != peer-re2 ]] || command="peer-re2 ${job_searches[$2]}"
    [[ -z ${other_speeds[$key]:-} ]] || return 0
    other_speeds[$key]=-
    if [[ -n $command ]] && command -v "$1" >/dev/null; then
        sample=$(once "$outputs/other" "$command $text")
        agree "$key" "$outputs/0" "$outputs/other"
        other_speeds[$key]=$(speed "${sample%% *}")
    fi
}

# against LABEL JOB TARGET COMMAND [PEER-THREADS]: the word TEXT in the command is the job's text.
against() {
    local -r label=$1 job=$2 target=$3 command=$4
    local -ri peer_threads=${5:-1}
    local tool
    wanted "$label" || return 0
    use "${job_texts[$job]}" "$full"
    race "${command/TEXT/$text}" "peer-pcre2 ${job_searches[$job]} $text $peer_threads"
    if ((peer_threads == 1)); then
        agree "$label" "$outputs/0" "$outputs/1"
    else
        agree "$label" <(sort "$outputs/0") <(sort "$outputs/1")
    fi
    for tool in peer-re2 rg pcre2grep; do
        time_other "$tool" "$job"
    done
    row "$label" "$(speed "${medians[0]}")" "$(speed "${medians[1]}")" \
        "${other_speeds[peer-re2 $job]}" "${other_speeds[rg $job]}" \
        "${other_speeds[pcre2grep $job]}" "${peaks[0]}" "$(ratio "${medians[1]}" "${medians[0]}")" \
        "$(verdict "${medians[1]}" "${medians[0]}" ">=$target")"
}

compare_with_peers() {
    local -r url='--whole -Q url access.re TEXT'
    section peers 'MB/s, and our speed over that of PCRE2-JIT on one thread' \
        '%-38s %6s %6s %5s %5s %9s %7s %6s  %s' job ours PCRE2 RE2 rg pcre2grep MiB ratio target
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
}
