#!/usr/bin/env bats
# A file that is damaged, incomplete or of the wrong kind is an error, never a wrong answer.

load helper

# The files are tiny, as every byte of each is tried. Shard 2 is long enough to have a core.
setup() {
    set -o pipefail
    cd "$BATS_TEST_TMPDIR" || return
    recomp --search --table-bytes 64 -e 'a+' >automaton
    printf 'aabab' >text
    rereach --chunk 3 automaton text >edges
    reparse-run --chunk 3 automaton text >forest
    reparse-run --compact automaton text >archive
    printf 'ba' >text1
    printf 'abbbbbbbbbbbabbbbbbbbbbba' >text2
    rereach --shard 1/2 automaton text1 >summary1
    rereach --shard 2/2 automaton text2 >summary
    rereach --join automaton summary1 summary >plan
    rebuild --shard 1/2 plan text1 | reslpf --partial >part1
    rebuild --shard 2/2 plan text2 >shard
    reslpf --partial shard >part
}

kinds=(automaton edges forest archive summary plan part)

# reader KIND FILE sets `command` to one that reads the file as that kind.
reader() {
    case $1 in
    automaton) command=(reparse-run "$2" text) ;;
    edges) command=(rebuild automaton "$2") ;;
    forest | archive) command=(reslpf --spans "$2") ;;
    summary) command=(rereach --join automaton summary1 "$2") ;;
    plan) command=(rebuild --shard 2/2 "$2" text2) ;;
    part) command=(reslpf --merge part1 "$2") ;;
    esac
    command+=(-j 1)
}

# refused MESSAGE COMMAND...
refused() {
    local status=0
    "${@:2}" >out 2>messages || status=$?
    same "$status" 2
    contains "$(<messages)" "$1"
}

# sweep KIND: every message names the file and the cause.
sweep() {
    reader "$1" "$1"
    each-fault cut "$1" "${command[@]}" >cuts
    contains "$(<cuts)" "${command[0]}: $1: the input is cut short"
    same "$(grep -Ev "^${command[0]}: $1: the input is (cut short|empty)" cuts)" ''
    # One bit in seven reaches every byte, and every place in a byte.
    TEST_DIVISOR=$((7 * ${TEST_DIVISOR:-1})) each-fault flip "$1" "${command[@]}" >flips
    contains "$(<flips)" 'a checksum does not match'
    same "$(grep -v "^${command[0]}: $1: the file is damaged" flips)" ''
}

# split_frames FILE writes its header to frame0, and its frames to frame1 and on.
split_frames() {
    local -i number=0 at=0 length=0
    local -ri size=$(wc -c <"$1")
    while ((at < size)); do
        ((at == 0)) || length=$(od -An -tu1 -j $((at + 4)) -N 1 "$1")
        dd if="$1" of="frame$number" bs=1 skip=$at count=$((16 + length)) 2>/dev/null
        at+=16+length number+=1
    done
}

@test "an automaton, cut anywhere or with any byte changed" {
    sweep automaton
}

@test "an edge stream, cut anywhere or with any byte changed" {
    sweep edges
}

@test "a forest, cut anywhere or with any byte changed" {
    sweep forest
}

@test "an archive, cut anywhere or with any byte changed" {
    sweep archive
}

@test "a summary, cut anywhere or with any byte changed" {
    sweep summary
}

@test "a plan, cut anywhere or with any byte changed" {
    sweep plan
}

@test "a partial answer, cut anywhere or with any byte changed" {
    sweep part
}

@test "a cut is an error on any number of threads, under -q, and for a rejected text" {
    each-fault cut forest reslpf -j 3 forest
    each-fault cut forest reslpf -q forest
    each-fault cut edges rebuild -q edges
    recomp -e 'a+' | reparse-run - text >rejected || same $? 1
    each-fault cut rejected reslpf rejected
}

@test "damage travels down the pipe, and no count is printed" {
    head -c $(($(wc -c <edges) - 1)) edges >short
    run -2 --separate-stderr bash -c 'rebuild short | reslpf -c'
    same "$output" ''
    # shellcheck disable=SC2154
    contains "$stderr" 'reslpf: (standard input): the input is cut short'
}

@test "a newer format version is named" {
    for kind in "${kinds[@]}"; do
        reseal 3 <"$kind" >newer
        reader "$kind" newer
        refused 'newer: the file has format version 3, newer than the 2' "${command[@]}"
        contains "$(<messages)" 'upgrade reparse'
    done
    reseal 0 <forest >older
    refused 'the file is damaged' reslpf older
}

@test "nothing may follow a file's end" {
    for kind in "${kinds[@]}"; do
        reader "$kind" longer
        cat "$kind" "$kind" >longer
        refused 'longer: more data follows the end' "${command[@]}"
        cat "$kind" <(echo) >longer
        refused 'longer: more data follows the end' "${command[@]}"
    done
}

@test "frames cannot be swapped, repeated or left out" {
    for kind in edges forest; do
        split_frames "$kind"
        cat frame{0..4} | cmp - "$kind"
        reader "$kind" shuffled
        for order in '0 1 3 2 4' '0 1 2 2 3 4' '0 1 2 4' '0 1 4' '0 2 3 4' '0 1 2 4 3' '0 1 1 2 3 4'; do
            for number in $order; do cat "frame$number"; done >shuffled
            refused 'shuffled: the file is damaged' "${command[@]}"
        done
    done
}

@test "a file of the wrong kind is named, with the command that takes it" {
    local -rA uses=([automaton]="an automaton, not *'reparse-run FILE.pa TEXT'"
        [edges]="an edge stream, not *'rebuild'" [forest]="a forest, not *'reslpf'"
        [summary]="a shard's summary, not *'rereach --join'"
        [plan]="a plan of shards, not *'rebuild --shard'"
        [part]="a shard's partial answer, not *'reslpf --merge'")
    for wanted in "${!uses[@]}"; do
        for given in "${!uses[@]}"; do
            [[ $given != "$wanted" ]] || continue
            reader "$wanted" "$given"
            refused "$given: this is ${uses[$given]%\**}" "${command[@]}"
            contains "$(<messages)" "${uses[$given]#*\*}"
        done
    done
}

@test "a text in place of a file gets the command that makes one" {
    local -rA makers=([automaton]=recomp [edges]='rereach FILE.pa' [forest]=reparse-run
        [summary]='rereach --shard' [plan]='rereach --join' [part]='reslpf --partial')
    for kind in "${!makers[@]}"; do
        reader "$kind" text2
        refused "with '${makers[$kind]}" "${command[@]}"
    done
}

@test "a shard's forest is not taken for a whole one, nor the reverse" {
    refused "'reslpf --partial'" reslpf shard
    refused "'rebuild --shard'" reslpf --partial forest
}

@test "a compiled file is not taken for a pattern" {
    refused "'reparse-run FILE.pa TEXT'" recomp automaton
    refused "'reslpf'" regrep forest text
}

@test "rebuild and the join check the automaton, but not its tables" {
    recomp --search -e 'b+' >pattern.pa
    recomp --lines -e 'a+' >framing.pa
    for other in pattern.pa framing.pa; do
        refused 'edges: this was made with a different automaton' rebuild "$other" edges
        same "$(<out)" ''
        refused 'made with a different automaton' rereach --join "$other" summary1 summary
    done
    recomp --search --table-bytes 0 -e 'a+' >bare.pa
    same "$(rebuild bare.pa edges | reslpf)" "$(lines aa a)"
}

@test "a shard's text must be the one that was summarized" {
    printf 'abbbbbbbbbbbacbbbbbbbbbba' >changed
    refused 'not the text that was summarized' rebuild --shard 2/2 plan changed
    mv out unfinished
    refused 'cut short' reslpf --partial unfinished
}

@test "a compressed file gets the command that unpacks it" {
    local -rA magics=([gzip]='\x1F\x8B\x08' [zstd]='\x28\xB5\x2F\xFD' [xz]='\xFD7zXZ\x00'
        [bzip2]='BZh91AY&SY')
    for tool in "${!magics[@]}"; do
        printf '%b and the rest of it' "${magics[$tool]}" >packed
        for kind in automaton forest plan; do
            reader "$kind" packed
            refused "the input is compressed; pipe it through '$tool -dc'" "${command[@]}"
        done
    done
}
