#!/usr/bin/env bats
# When the system lets a program down, it gives the right answer or an error, and nothing between.

load helper

pattern='(?<pair>(?<key>\b[a-zé]+)=(?<value>%{INT:n:int}|[0-9]*,?)*)'
undecided='(a|b)*c|(a|b)*d'

setup() {
    set -o pipefail
    cd "$BATS_TEST_TMPDIR" || return
    printf 'one=1\r\ntwé=2,3\nnot this\nthree=\nfour=44\nfive=5,\nsix=6\nseven=7\n' >text
    recomp --lines --table-bytes 256 -e "$pattern" >pa
    rereach --chunk 16 pa text >edges
    rebuild edges >forest
}

# A text whose answer is more than any pipe holds.
make_big() {
    (yes 'key=1234567,89' || true) | head -n 400000 >big
}

# A text that stays undecided for longer than memory holds it.
make_undecided() {
    head -c 6000000 /dev/zero | tr '\0' a >long
    printf d >>long
}

make_shards() {
    head -c 30 text >text1
    tail -c +31 text >text2
    for i in 1 2; do rereach --shard $i/2 pa text$i >summary$i; done
    rereach --join pa summary1 summary2 >plan
    for i in 1 2; do
        rebuild --shard $i/2 plan text$i >shard$i
        reslpf --partial --json shard$i >part$i
    done
}

# each_program FUNCTION calls it with a command for every step of the pipelines.
each_program() {
    make_shards
    "$1" recomp --table-bytes 256 -e "$pattern"
    "$1" rereach -j 1 --chunk 16 pa text
    "$1" rebuild -j 1 pa edges
    "$1" reparse-run -j 1 --chunk 16 pa text
    "$1" reslpf -j 1 --json forest
    "$1" reslpf -j 1 --compact forest
    "$1" regrep -j 1 -e "$pattern" -Q key text
    "$1" rereach -j 1 --shard 2/2 pa text2
    "$1" rereach -j 1 --join pa summary1 summary2
    "$1" rebuild -j 1 --shard 2/2 plan text2
    "$1" reslpf -j 1 --partial --json shard2
    "$1" reslpf -j 1 --merge --json part1 part2
}

# fails MESSAGE COMMAND... leaves the output alone.
fails() {
    local status=0
    "${@:2}" 2>messages || status=$?
    same "$status" 2
    contains "$(<messages)" "$1"
}

preloaded() {
    LD_PRELOAD=$BUILD/t/fault.so "$@"
}

needs_preloading() {
    [[ -z ${SANITIZED:-} ]] || skip 'the sanitizers replace the same functions'
    FAULT='write' preloaded recomp --version >/dev/null 2>&1 || true
    rmdir struck 2>/dev/null || skip 'libraries cannot be preloaded here'
}

# each_failure KIND CAUSE-REGEX COMMAND...: every error names the cause. A command has hundreds of
# allocations, most of them shared with the others, so one in five fails unless TEST_DIVISOR=1.
each_failure() {
    local stride=1
    [[ $1 != allocation ]] || stride=5
    TEST_DIVISOR=${TEST_DIVISOR:-$stride} preloaded each-fault "$1" "${@:3}" >messages
    same "$(grep -Eiv "$2|skipped|^  |^Try " messages)" ''
    grep -Eiq "$2" messages
}

short_of_memory() {
    each_failure allocation memory "$@"
}

@test "a full disk is an error in every program" {
    [[ -w /dev/full ]] || skip 'there is no /dev/full'
    to_full_disk() {
        fails "$1: cannot write the output: No space left" "$@" >/dev/full
    }
    each_program to_full_disk
    to_full_disk recomp --show=nfa -e a
    to_full_disk recomp --list-definitions
    to_full_disk regrep --help
    to_full_disk regrep -c -e a text
    to_full_disk regrep -e e text text
    same "$(wc -l <messages)" 1
}

@test "each write that fails is an error, even if later ones would work" {
    needs_preloading
    short_of_space() {
        each_failure write 'cannot write the output: No space left' "$@"
    }
    each_program short_of_space
    FAULT=close fails 'cannot write the output: No space left' preloaded reslpf forest
}

@test "each read that fails is an error" {
    needs_preloading
    unreadable() {
        [[ $1 == recomp ]] || each_failure read 'cannot read .*: (Input/output|I/O) error' "$@"
    }
    each_program unreadable
    echo 'KEY [a-z]+' >definitions
    echo '%{KEY}' >re
    unreadable regrep -j 1 -d definitions re text
}

@test "a missing TMPDIR is an error only when it is needed" {
    make_undecided
    export TMPDIR=$PWD/missing
    # The sanitized build has tiny spools.
    [[ -n ${SANITIZED:-} ]] || same "$(regrep -c -e a long)" 6000000
    fails 'TMPDIR names its folder): No such file' regrep --whole -e "$undecided" < <(cat long) >out
    same "$(<out)" ''
}

@test "a full TMPDIR is an error, and nothing is left in it" {
    make_undecided
    mkdir small
    limited() (
        trap '' XFSZ
        ulimit -f 1000
        TMPDIR=$PWD/small "$@"
    )
    for question in --spans --count-trees --pick=posix; do
        fails 'TMPDIR names its folder): File too large' \
            limited regrep --whole -e "$undecided" "$question" < <(cat long) >out
        same "$(<out)" ''
    done
    same "$(ls -A small)" ''
}

@test "a closed pipe ends every filter quietly" {
    make_big
    for disposition in - ''; do
        (
            # shellcheck disable=SC2064
            trap "$disposition" PIPE
            regrep -e "$pattern" big big | head -n 1 || true
            rereach pa big | rebuild | reslpf -Q key | head -n 1 || true
            reparse-run pa big | head -c 1 >/dev/null || true
        ) >out 2>messages
        same "$(<out)" "$(lines big:key=1234567,89 key)"
        same "$(<messages)" ''
    done
}

@test "a closed pipe is no success, and stops an endless input" {
    trap '' PIPE
    run -2 bash -o pipefail -c 'yes 2>&- | regrep -e y | head -n 1'
    same "$output" y
}

@test "short reads and writes, EINTR and EAGAIN change nothing" {
    needs_preloading
    stuttering() {
        "$@" >expected
        FAULT=stutter preloaded "$@" >actual
        rmdir struck
        cmp expected actual
    }
    each_program stuttering
    printf '\xFF\xFEk\0=\x001\0\r\0\n\0\xE9\0=\x002\0' >wide
    for file in text wide; do
        same "$(export FAULT=stutter
            preloaded rereach pa < <(cat $file) | preloaded rebuild | preloaded reslpf --spans)" \
            "$(regrep --lines -e "$pattern" --spans $file)"
    done
    make_undecided
    FAULT=stutter preloaded regrep --whole --exact -0 -e "$undecided" < <(cat long) >out
    printf '\0' | cat long - | cmp - out
}

@test "pipes that do not block change nothing" {
    make_big
    { head -c 7 big && sleep 0.1 && tail -c +8 big; } |
        nonblocking rereach pa | nonblocking rebuild | nonblocking reslpf |
        { sleep 0.2 && cmp - big; }
}

@test "an allocation that fails: the pipelines" {
    needs_preloading
    each_program short_of_memory
}

@test "an allocation that fails: patterns, definitions and views of the automaton" {
    needs_preloading
    printf 'KEY (?i)[\\p{Greek}k-m]{1,2}\nPAIR %%{KEY:k}=\\Q.\\E\n' >definitions
    echo '%{PAIR}' >re
    short_of_memory recomp --table-bytes 0 -d definitions re
    short_of_memory recomp -d definitions --list-definitions
    for view in --show={numbered,segments,nfa,dfa,medfa,stats} --ambiguous; do
        short_of_memory recomp --table-bytes 0 -e '(a|ab?|)*$' "$view"
    done
}

@test "an allocation that fails: the questions" {
    needs_preloading
    printf 'aab\nb' >short
    ask() {
        short_of_memory regrep -j 1 --chunk 4 -e '(?<x>a|ab|b?)+' "$@" short
    }
    for question in --csv --outline --highlight --unmatched --lst --columns --dot --count-trees \
        --ambiguities; do
        ask "$question"
    done
    ask -n -Q '0[x~"a"]/*' --format '{x}'
    ask --lst --all
    ask --spans --all -Q x
    ask --json --pick=posix
    printf 'x\nb' >short
    each_failure allocation 'memory|short:1:1' regrep -j 1 --record-start b --why -e b short
}

@test "an allocation that fails: threads, conversion, rejection, and memory that stays short" {
    needs_preloading
    short_of_memory reslpf -j 3 --csv forest
    short_of_memory regrep -j 3 --chunk 2 -e '(b*eb*e)*[^e]' text
    each_failure allocation 'memory|text:2:1' regrep -j 1 --whole -e '(?<k>[a-z]+)=1\n' text
    # The GNU C library says that it lacks an encoding whose module it cannot load.
    printf 'caf\351 one\n' >latin
    each_failure allocation 'memory|unknown encoding' regrep --encoding latin1 -e e latin
    FAULT_LASTS=1 short_of_memory regrep -j 3 --chunk 8 --json -e "$pattern" text
}

@test "an allocation that fails: a list of words, and a search that would wait long" {
    needs_preloading
    short_of_memory regrep -j 1 -e "$(seq -s '|' 60)" text
    { printf '<a>' && head -c 1400000 /dev/zero | tr '\0' b; } >long
    short_of_memory regrep -j 1 -e '(?s)<.*?>' long
}

@test "an allocation that fails: folders, small files in batches, and a compressed one" {
    needs_preloading
    needs gzip
    mkdir -p top/sub
    echo e | tee top/{a,b} top/sub/c | gzip >top/d
    # A text that fails is reported and the next is read, so only one has anything to print.
    echo ee >top/z
    short_of_memory regrep -j 1 -r --exclude '*.x' -e ee top
}

@test "threads that cannot start leave their share to the others" {
    needs_preloading
    regrep -j 1 --json -e "$pattern" text >expected
    for first in 1 2 3; do
        FAULT=thread FAULT_AT=$first FAULT_LASTS=1 \
            preloaded regrep -j 4 --chunk 1 --json -e "$pattern" text | cmp - expected
        [[ $first != 1 ]] || rmdir struck
    done
    same "$(FAULT=thread preloaded rebuild -j 4 edges | FAULT=thread preloaded reslpf -j 4 -c)" 7
}

# The reader holds the program up with a full pipe until the file has shrunk. It first takes more
# than the automaton, which is written before the text is looked at.
@test "a file that shrinks while it is read is an error" {
    shrinking() {
        "${@:2}" | {
            head -c $(($(wc -c <pa) + 1000))
            dd if=/dev/null of="$1" bs=1 seek=5000000 2>/dev/null
            cat
        } >out
    }
    make_big
    reparse-run pa big >big.forest
    fails 'big: the file shrank' shrinking big regrep -j 2 -e "$pattern" big
    make_big
    fails 'big: the file shrank' shrinking big reparse-run -j 2 pa big
    fails 'cut short' reslpf -c out
    fails 'cut short' shrinking big.forest reslpf -j 2 big.forest
}

@test "a filter that is killed leaves an error downstream, not a short answer" {
    mkfifo input stream
    rereach pa <input >stream 3>&- &
    local -r upstream=$!
    exec 7>input 8<stream
    cat text >&7
    # A first result shows that the stream was under way.
    kill_upstream() {
        rebuild <&8 | reslpf -Q key | { read -r first && kill -KILL "$upstream" && echo "$first" && cat; }
    }
    fails 'reslpf: (standard input): the input is cut short' kill_upstream >out
    same "$(head -n 1 out)" one
}

@test "a filter that fails leaves an error downstream" {
    run -2 bash -c "recomp -e '(' | reparse-run - text | reslpf -c"
    contains "$output" 'reslpf: (standard input): the input is empty'
    run -2 bash -c 'reparse-run pa . | reslpf -c'
    contains "$output" 'Is a directory'
    contains "$output" 'reslpf: (standard input): the input is cut short'
}

@test "a closed standard output is an error, unless there is nothing to write" {
    without_output() {
        "$@" >&-
    }
    to_nowhere() {
        fails 'cannot write the output: Bad file descriptor' without_output "$@"
    }
    each_program to_nowhere
    without_output regrep -q -e one text
    without_output reparse-run -q pa text
    make_undecided
    to_nowhere regrep --whole -e "$undecided" < <(cat long)
}

@test "a closed standard input is an error, unless it is not read" {
    without_input() {
        "$@" <&-
    }
    for command in recomp 'rereach pa' rebuild 'rebuild pa' 'reparse-run pa' reslpf 'regrep -e a' \
        'regrep -e a text -'; do
        # shellcheck disable=SC2086
        fails '(standard input): cannot read' without_input $command >out
    done
    same "$(without_input regrep -c -e one text)" 1
}

@test "a closed standard error does not send messages into the answer" {
    make_undecided
    printf '\nx\n' >>long
    regrep --lines -e "$undecided" < <(cat long) 2>&- | cmp - <(head -n 1 long)
}
