#!/usr/bin/env bats
# Several texts: folders, lists of names, and small files in parallel.
# shellcheck disable=SC2154 # run sets $stderr

load helper

make_tree() {
    mkdir -p top/sub/deep top/.git top/empty
    echo 'one 1' >top/b.log
    echo none >top/a.txt
    echo '2 and 3' >top/sub/c.txt
    echo 4 >top/sub/deep/d.log
    echo 5 >top/.git/e
    ln -s b.log top/link
    ln -s .. top/sub/loop
    mkfifo top/pipe
}

@test "-r reads regular files in order, and follows only the links that it is given" {
    make_tree
    same "$(regrep -r -e '\d' top/)" \
        "$(lines top/.git/e:5 top/b.log:1 top/sub/c.txt:2 top/sub/c.txt:3 top/sub/deep/d.log:4)"
    same "$(regrep -r -e '\d' top/link)" 1
    ln -s top/sub/deep other
    same "$(regrep -r -e '\d' other)" other/d.log:4
    same "$(regrep -rh -e '\d' other)" 4
    run -1 regrep -r -e '\d' top/empty
    run -2 regrep -e '\d' top
    contains "$output" 'Is a directory'
}

@test "-r alone reads the working folder, where - is a file and the output is not read" {
    mkdir here
    cd here
    echo 1 >a
    echo 2 >-
    same "$(echo '\d' | regrep -r -f -)" "$(lines -:2 a:1)"
    run -2 bash -c "regrep -r -e '\\d' >out"
    same "$output" 'regrep: out: the input file is also the output'
    same "$(<out)" "$(lines -:2 a:1)"
}

@test "a folder without -r, and grep's -R, get their remedy" {
    run -2 regrep -e a .
    contains "$output" 'Is a directory; -r reads the files in a folder'
    run -2 regrep -R -e a .
    contains "$output" 'there is no -R; -r reads folders'
}

@test "-r goes on past what it cannot read" {
    local -r long=$(printf '%0250d' 0)
    mkdir -p "top/b$(printf "/$long%.0s" {1..17})"
    echo 1 >top/a
    echo 2 >top/c
    run -2 --separate-stderr regrep -r -e '\d' absent top
    same "$output" "$(lines top/a:1 top/c:2)"
    contains "$stderr" 'absent: cannot open the file'
    contains "$stderr" 'cannot read the folder'
}

@test "--include, --exclude and --exclude-dir choose as in grep" {
    make_tree
    same "$(regrep -rl -e . --include '*.log' top)" "$(lines top/b.log top/sub/deep/d.log)"
    same "$(regrep -rl -e . --include '*.log' --exclude 'b*' top)" top/sub/deep/d.log
    same "$(regrep -rl -e . --exclude '*.*' --include 'b*' top)" "$(lines top/.git/e top/b.log)"
    same "$(regrep -rl -e . --exclude-dir .git --exclude-dir 's*' top)" "$(lines top/a.txt top/b.log)"
    same "$(regrep -l -e . --exclude a.txt top/a.txt top/b.log)" top/b.log
    run -1 regrep -e . --exclude '*' top/a.txt <top/b.log
}

@test "-l and -L print names, whatever the question" {
    echo 1 >yes
    echo a >no
    : >empty
    same "$(regrep -l -e '\d' no yes empty yes)" "$(lines yes yes)"
    same "$(regrep -L -c -e '\d' no yes empty)" "$(lines no empty)"
    same "$(regrep -l --csv -e '(?<n>\d)' no yes)" yes
    same "$(regrep -l --lines --unmatched -e '\d' no yes 2>&1)" no
    same "$(regrep -l0 -e . no yes | tr '\0' @)" no@yes@
    same "$(regrep -L --whole -e '\d' no yes 2>/dev/null || true)" no
    same "$(timeout 20 regrep -l -e y < <(yes))" '(standard input)'
    run -1 regrep -L -e '\d' no
    run -0 regrep -lq -e '\d' yes
    same "$output" ''
    run -2 regrep -l --compact -e a no
}

@test "--label names standard input" {
    same "$(echo 1 | regrep -H --label feed --line-buffered -e '\d')" feed:1
    run -1 regrep --label feed --whole -e a <<<b
    contains "$output" 'regrep: feed:1:1: rejected'
}

# Small files, with every other kind of text among them.
make_many() {
    mkdir many
    awk 'BEGIN { for (i = 100; i < 400; i++) {
        for (j = 0; j < i % 7; j++) print (j == 5 ? "odd one" : "k=" i * j) >("many/" i)
        printf "" >("many/" i); close("many/" i) } }'
    seq -f 'big=%g' 40000 >many/150.big
    seq -f 'a=%g' 30000 >many/160.wordy
    gzip <many/103 >many/200.gz
    head -c 25 many/200.gz >many/210.cut
    printf '\377\376k\0=\0001\0' >many/220.wide
    printf 'caf\351=1\n' >many/230.latin
}

@test "small files in parallel give both output streams in the order of the files" {
    needs gzip
    make_many
    local question jobs
    for question in -c '--lines --csv' '--lines --strict -Hn --json' -l '--pick=posix --outline'; do
        # shellcheck disable=SC2206 # several words
        local command=(regrep $question -e '(?<k>\w+)=(?<v>\d+)' absent many/[12]* - absent many/3*)
        REPARSE_DISABLE=parallel-files "${command[@]}" <<<in=1 &>expected || echo $? >>expected
        for jobs in 1 4; do
            REPARSE_DISABLE=thread-cap "${command[@]}" -j$jobs <<<in=1 &>actual || echo $? >>actual
            diff expected actual
        done
    done
    same "$(regrep -r -c -e k= many 2>/dev/null | grep -cx 'many/...:[0-5]')" 300
    contains "$(regrep -r --stats -c -e k= many 2>&1)" 'path parallel-files: '
    [[ $(REPARSE_DISABLE=parallel-files regrep -r --stats -c -e k= many 2>&1) != *parallel-files* ]]
}

@test "-q stops at the first match, and opens no pipe after it" {
    echo a >no
    echo 1 >yes
    mkfifo pipe
    run -0 timeout 20 regrep -q -e '\d' no no no no no yes pipe absent
    same "$output" ''
}

@test "a failed write ends a search of many files with one message" {
    [[ -w /dev/full ]] || skip 'there is no /dev/full'
    echo a >no
    echo 1 >yes
    run -2 bash -c "regrep -e '\\d' no yes yes yes yes yes >/dev/full"
    same "$output" 'regrep: cannot write the output: No space left on device'
}

@test "--explain prints a plan in every program, and reads no text" {
    recomp -e 'a*' >x.pa
    rereach x.pa </dev/null >edges
    rebuild edges >forest
    local command
    for command in 'regrep -e a absent' 'regrep --compact -e a absent' 'reparse-run x.pa absent' \
        'rereach x.pa absent' 'rereach --shard 1/1 x.pa absent' 'rebuild edges' 'reslpf forest'; do
        # shellcheck disable=SC2086 # several words
        run -0 --separate-stderr $command --explain
        same "$stderr" ''
        ((${#lines[@]} > 2))
        [[ $output != *reparse* ]]
    done
}

@test "an abbreviation of version 1.0 keeps its meaning beside newer options" {
    same "$(echo A | regrep --i --re=a --line-)" 1:A
    echo a >pattern
    same "$(echo a | regrep --fil pattern --lab=x -H)" x:a
    run -2 regrep --ex -e a pattern
    contains "$output" "unknown or misused option '--ex'"
}
