#!/usr/bin/env bats
# Pipes, sockets, quotas and limits, as their manuals describe them.

load helper

@test "a forest in a pipe no longer depends on its text" {
    seq 100000 >text
    recomp --lines -e '(?<n>\d+)' >x.pa
    local finished
    mkfifo signal
    exec {finished}<>signal
    # A pipe that may not grow holds less than the forest, and its reader then has to start sooner.
    { reparse-run x.pa text && truncate -s 100 text && echo 'done' >&"$finished"; } |
        { read -rt 3 <&"$finished" || true; reslpf -c; } >count
    same "$(<count)" 100000
}

@test "threads fit under a limit on address space" {
    unsanitized
    seq 2000000 >big
    same "$(ulimit -v 200000 && REPARSE_DISABLE=thread-cap regrep -j8 -c -e '\d+' big)" 2000000
}

@test "the least CPU quota of a group and its ancestors counts, rounded up" {
    mkdir -p mount/a/b mount/cpu/c
    echo 0::/a/b >unified
    same "$(system quota unified mount)" -1
    echo 'max 100000' >mount/a/b/cpu.max
    echo '250000 100000' >mount/a/cpu.max
    same "$(system quota unified mount)" 3
    echo '5000 10000' >mount/a/b/cpu.max
    same "$(system quota unified mount)" 1

    lines 3:cpuset:/x 2:cpuacct,cpu:/c/not/mounted 0::/a >separate
    echo -1 >mount/cpu/c/cpu.cfs_quota_us
    same "$(system quota separate mount)" -1
    echo 200000 >mount/cpu/cpu.cfs_quota_us
    echo 50000 >mount/cpu/cpu.cfs_period_us
    same "$(system quota separate mount)" 4
    same "$(system quota absent mount)" -1
}

@test "a socket's receive timeout ends the text, with what came before answered" {
    same "$(timeout 20 system timeout '')" '0 matches, timed out'
    same "$(timeout 20 system timeout $'a\na\na')" '2 matches, timed out'
}

@test "a pipe grows only in the programs, and only when it is busy" {
    local -r usual=$(: | system pipe-size)
    contains "$(system library-pipe)" $'done\ngrown by 0'
    recomp --lines -e '\d+' >x.pa
    seq 200000 >text
    same "$(echo 1 | { regrep -e 1 >/dev/null && system pipe-size; })" "$usual"
    same "$(echo 1 | reparse-run x.pa | { cat >/dev/null && system pipe-size; })" "$usual"
    ((usual == 65536)) || skip 'pipes have another size here'
    (($(dd if=text bs=1M 2>/dev/null | { regrep -e 1 >/dev/null && system pipe-size; }) > usual))
    (($(reparse-run x.pa text | { cat >/dev/null && system pipe-size; }) > usual))
}
