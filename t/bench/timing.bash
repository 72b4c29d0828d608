# shellcheck shell=bash
# shellcheck disable=SC2034 # The sections read these variables.
# How the benchmark measures, checks and prints. A command is one string, split at spaces only.

declare -ri runs=${BENCH_RUNS:-5} full=$((${BENCH_MIB:-256} << 20))
outputs=$(mktemp -d "${BENCH_OUTPUT:-/dev/shm}/reparse-bench.XXXXXX")
declare -r outputs rg=${RG:-rg}
trap 'rm -rf "$outputs"' EXIT

# What the last race found, by the command's position: the median in microseconds, and the
# peak memory of each of its processes in MiB. Its output is in $outputs/POSITION.
declare -a medians=() peaks=()
# The file that `use` chose, and its size.
declare text=
declare -i bytes=0

declare section_name='' section_heading='' row_format=''

fail() {
    echo "bench: $*" >&2
    exit 1
}

# section NAME TITLE FORMAT COLUMN...: the heading waits for the first row that is wanted.
section() {
    section_name=$1 row_format="$3\n"
    section_heading=$(printf '\n[%s] %s\n\n' "$1" "$2" && row "${@:4}")
}

# wanted ROW: whether BENCH_ONLY matches "SECTION ROW".
wanted() {
    [[ "$section_name $1" =~ ${BENCH_ONLY:-.} ]] || return
    [[ -z $section_heading ]] || echo "$section_heading"
    section_heading=
}

row() {
    # shellcheck disable=SC2059
    printf "$row_format" "$@"
}

# use KIND BYTES: makes that text unless it is cached, and reads it into the page cache.
use() {
    text=texts/$1-$2
    if [[ ! $text -nt bin/generate ]]; then
        generate "$1" "$2" >texts/new
        sync texts/new
        mv texts/new "$text"
    fi
    cat "$text" >/dev/null
    bytes=$(wc -c <"$text")
}

# once OUTPUT COMMAND: prints microseconds and KiB. A command may end in ">/dev/null".
once() {
    local -a words
    local output=$1
    [[ $2 != *' >/dev/null' ]] || output=/dev/null
    IFS=' ' read -ra words <<<"${2% >/dev/null}"
    measure "$output" "${words[@]}" || fail "this failed in $PWD: $2"
}

# race COMMAND...: takes turns, so that a change in the machine's load touches all alike.
# A command that takes over three seconds is not repeated.
race() {
    local -ra commands=("$@")
    local -a samples=()
    local -i run i
    rm -f "$outputs"/*
    for ((run = 0; run < runs; run++)); do
        for i in "${!commands[@]}"; do
            ((run == 0)) || ((${samples[i]%% *} < 3000000)) || continue
            samples[i]+=$(once "$outputs/$i" "${commands[i]}")$'\n'
        done
    done
    for i in "${!commands[@]}"; do
        read -r "medians[i]" "peaks[i]" < <(printf %s "${samples[i]}" | sort -n | awk '
            { time[NR] = $1; for (f = 2; f <= NF; f++) if ($f > peak[f]) peak[f] = $f }
            END {
                printf "%d ", (time[int((NR + 1) / 2)] + time[int(NR / 2) + 1]) / 2
                for (f = 2; f in peak; f++) printf "%s%d", (f > 2 ? "+" : ""), peak[f] / 1024 + 0.999
                print ""
            }')
    done
}

# agree WHAT FILE FILE
agree() {
    cmp "$2" "$3" >&2 || fail "the outputs differ: $1"
}

# speed MICROSECONDS: in MB/s, on the text in use.
speed() {
    if ((bytes / $1 < 10)); then ratio "$bytes" "$1"; else echo $((bytes / $1)); fi
}

# ratio A B: A over B, cut to two decimals.
ratio() {
    local -ri hundredths=$((100 * $1 / $2))
    printf '%d.%02d' $((hundredths / 100)) $((hundredths % 100))
}

# verdict A B '>=1.5': how A over B stands against a target, which may be '<=3' too.
verdict() {
    if awk "BEGIN { exit !($1 / $2 $3) }"; then echo "$3 met"; else echo "$3 MISSED"; fi
}

# Our speed over the fastest peer's, for each job that two threads did against one.
declare -a leads=()

# note_lead JOB THEIR-MICROSECONDS OUR-MICROSECONDS
note_lead() {
    leads+=("$2 $3 $1")
}

sum_up() {
    ((${#leads[@]})) || return 0
    printf '%s\n' "${leads[@]}" | awk '
        { lead = $1 / $2; sum += log(lead); $1 = $2 = "" }
        NR == 1 || lead < least { least = lead; worst = substr($0, 3) }
        END { printf "\nOver these %d jobs the geometric mean is %.2f, and the worst %.2f (%s).\n",
                  NR, exp(sum / NR), least, worst }'
}
