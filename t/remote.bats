#!/usr/bin/env bats
# reparse-shards, locally and over two sshd instances of the test's own on 127.0.0.1.

load helper

PATH=$ROOT/cmd:$PATH:/usr/sbin:/usr/local/sbin
HOSTS=$BATS_FILE_TMPDIR/hosts

# start_host NAME: an sshd whose commands run in $HOSTS/NAME, and are logged there.
start_host() {
    local -r name=$1 home=$HOSTS/$1
    local port pid
    mkdir "$home"
    cat >"$home.sh" <<END
cd '$home' && echo called >>calls && eval "\$SSH_ORIGINAL_COMMAND"
END
    lines 'ListenAddress 127.0.0.1' "HostKey \"$HOSTS/host\"" 'PidFile none' 'StrictModes no' \
        "AuthorizedKeysFile \"$HOSTS/user.pub\"" 'AuthenticationMethods publickey' \
        'PermitUserRC no' 'DisableForwarding yes' "ForceCommand sh '$home.sh'" >"$home.config"
    for _ in {1..20}; do
        port=$((20000 + RANDOM % 12000))
        : >"$home.log"
        "$(command -v sshd)" -D -f "$home.config" -p "$port" -e &>>"$home.log" 3>&- &
        pid=$!
        echo "$pid" >"$home.pid"
        while kill -0 "$pid" 2>/dev/null; do
            if grep -q 'Server listening' "$home.log"; then
                lines "Host $name" "Port $port" >>"$HOSTS/config"
                return
            fi
            sleep 0.02
        done
        rm "$home.pid"
    done
    cat "$home.log" >&2
    return 1
}

# Starts the hosts `one` and `two` for the rest of the file. $remote gets their options.
needs_hosts() {
    needs sshd ssh ssh-keygen
    case $(getent passwd "$(id -u)") in
    '' | */nologin | */false) skip "this user cannot log in" ;;
    esac
    remote=(--ssh "ssh -F '$HOSTS/config'" --remote-path "$BUILD/bin")
    [[ ! -d $HOSTS ]] || return 0
    mkdir "$HOSTS"
    # Run by root, sshd insists on the empty folder that its service would make.
    ((EUID)) || mkdir -p /run/sshd
    ssh-keygen -q -t ed25519 -N '' -f "$HOSTS/host"
    ssh-keygen -q -t ed25519 -N '' -f "$HOSTS/user"
    echo "test $(<"$HOSTS/host.pub")" >"$HOSTS/known"
    lines 'HostName 127.0.0.1' 'HostKeyAlias test' "UserKnownHostsFile \"$HOSTS/known\"" \
        "IdentityFile \"$HOSTS/user\"" 'IdentitiesOnly yes' 'IdentityAgent none' 'BatchMode yes' \
        'KexAlgorithms curve25519-sha256' 'ControlMaster auto' 'ControlPersist 20' \
        "ControlPath \"$HOSTS/%n.socket\"" >"$HOSTS/config"
    start_host one
    start_host two
}

teardown_file() {
    local file
    for file in "$HOSTS"/*.socket; do
        [[ ! -S $file ]] || ssh -F "$HOSTS/config" -O exit "$(basename "$file" .socket)" || true
    done
    for file in "$HOSTS"/*.pid; do
        [[ ! -f $file ]] || kill "$(<"$file")"
    done
}

setup_file() {
    PARALLEL_RELEASE=$(parallel --version 2>/dev/null) || true
    export PARALLEL_RELEASE
}

setup() {
    set -o pipefail
    cd "$BATS_TEST_TMPDIR" || return
    [[ $PARALLEL_RELEASE == GNU* ]] || skip "GNU parallel is not installed"
    export PARALLEL_HOME=$BATS_FILE_TMPDIR/parallel TMPDIR="$PWD/tmp {1}, 'x'"
    mkdir -p "$PARALLEL_HOME" "$TMPDIR"
    recomp "$ROOT/examples/mail/mail.re" >mail.pa
    awk '{ all = all $0 "\n" } END { while (i++ < 20) printf "%s", all }' \
        "$ROOT/examples/mail/mail.txt" >text
}

# However a test's runs ended, they left nothing behind.
teardown() {
    [[ $TMPDIR != "$PWD"/* ]] || same "$(ls -A "$TMPDIR")" ''
}

single() {
    reparse-run mail.pa text | reslpf "$@"
}

# saboteur PROGRAM STATUS TIMES: puts in bin/ a PROGRAM whose first runs for shard 2 write half of
# their output and fail. Each leaves a folder under failed/.
saboteur() {
    mkdir -p bin failed
    cat >"bin/$1" <<END
#!/bin/sh
case "\$*" in *'--shard 2/'*)
    for try in $(seq -s ' ' "$3"); do
        mkdir '$PWD/failed/$1'\$try 2>/dev/null || continue
        '$BUILD/bin/$1' "\$@" >'$PWD/all'
        head -c \$((\$(wc -c <'$PWD/all') / 2)) '$PWD/all'
        echo 'out of order' >&2
        exit $2
    done
esac
exec '$BUILD/bin/$1' "\$@"
END
    chmod +x "bin/$1"
}

# A name and a template with all that a shell or parallel might act on.
AWKWARD=$'-a b\'c"{} {#} {= 1 =}$HOME`x`\\*;@é¯\x7F\n::: x'
TEMPLATE=$'{From} {To} \'"$HOME` {{}} {{#}} {{= 1 =}} !\n::: é'

@test "ranges of one file" {
    run -0 reparse-shards --shards 7 --slots=2 -j2 mail.pa text -- -Q To --csv --fields From,To
    same "$output" "$(single -Q To --csv --fields From,To)"
}

@test "a list of files, an empty one too, with the automaton from a pipe" {
    head -c 1001 text >first
    tail -c +1002 text >second
    : >empty
    run -0 reparse-shards - first empty second -- --json <mail.pa
    same "$output" "$(single --json)"
}

@test "awkward names and templates survive" {
    cp -- text "$AWKWARD"
    cp -- mail.pa "$AWKWARD.pa"
    run -0 reparse-shards --shards 2 "./$AWKWARD.pa" "./$AWKWARD" -- -Q To --format "$TEMPLATE"
    same "$output" "$(single -Q To --format "$TEMPLATE")"
}

@test "values, rewriting, limits and repair pass through" {
    local question
    recomp --lines -e '(?<k>[a-z]+)=(?<v>\d+)' -e '(?<k>#).*' >pairs.pa
    lines a=1 '# note' bb=022 'c 3' dd=4 '?' e=55 >pairs
    for question in '--json --as v=int --which --nest --repair 1 --distances --repaired' \
        '-Q v --replace <{.}> -m 3 --why'; do
        # shellcheck disable=SC2086 # several words
        reparse-run pairs.pa pairs | reslpf $question >expected
        # shellcheck disable=SC2086
        reparse-shards --shards 3 pairs.pa pairs -- $question | diff expected -
    done
}

@test "selecting nothing gives status 1" {
    run -1 reparse-shards --shards 2 mail.pa text -- -c -Q 'Mail[From="nobody"]'
    same "$output" 0
}

@test "a rejection says where, once" {
    sed -i '109s/^/Cc: /' text
    local -r place=$(reparse-run mail.pa text 2>&1 >/dev/null | sed 's/^reparse-run/rebuild/')
    run -1 reparse-shards --shards 2 --retries 2 mail.pa text
    same "$output" "$place"
    run -1 reparse-shards --shards 2 mail.pa text -- -q
    same "$output" ''
    echo 'Cc: x' >short
    run -1 reparse-shards mail.pa short
    contains "$output" ':1:1: rejected at byte 0'
}

@test "slips are refused before any job runs" {
    local slip arguments
    while IFS='|' read -r slip arguments; do
        # shellcheck disable=SC2086
        run -2 reparse-shards $arguments </dev/null
        contains "$output" "$slip"
        [[ $output != *'a job failed'* ]]
    done <<'END'
the automaton is missing|
the text is missing|mail.pa
unknown or misused option '--json'|--json mail.pa text
--shards takes a number|--shards 0 mail.pa text
--retries takes a number|--retries=x mail.pa text
'--ssh' needs a value|mail.pa text --ssh
cuts one text|--shards 2 mail.pa text text
absent: there is no regular file|mail.pa text absent
absent.pa: |absent.pa text
must be a regular file|mail.pa -
rereach: text: |text text
--jobs|-j 0 mail.pa text
Subject|mail.pa text -- -Q Nobody
'--nonsense'|mail.pa text -- --nonsense
END
}

@test "--explain is answered before any job runs" {
    run -0 reparse-shards mail.pa text text -- --explain
    contains "$output" $'\npick: '
}

@test "a file given twice is an error" {
    run -2 reparse-shards mail.pa text ./text
    contains "$output" 'shards 1 and 2 are the same'
}

@test "--help and --version" {
    run -0 reparse-shards --help
    contains "$output" 'usage: reparse-shards '
    same "$(reparse-shards --version)" "$(reslpf --version | sed s/reslpf/reparse-shards/)"
}

@test "a job that keeps failing gives an error and no answer" {
    saboteur rebuild 2 5
    PATH=$PWD/bin:$PATH run -2 --separate-stderr reparse-shards --shards 2 --retries 1 mail.pa text
    same "$output" ''
    # shellcheck disable=SC2154
    contains "$stderr" 'out of order'
    same "$(ls failed)" "$(lines rebuild1 rebuild2)"
}

@test "jobs that fail halfway are retried, with the same answer" {
    saboteur rereach 1 2
    saboteur rebuild 137 1
    PATH=$PWD/bin:$PATH run -0 reparse-shards --shards 3 --retries 2 mail.pa text -- --json
    same "$output" "$(single --json)"
    same "$(ls failed)" "$(lines rebuild1 rereach1 rereach2)"
}

@test "a signal ends the jobs and removes the temporary files" {
    mkdir bin
    mkfifo started
    cat >bin/reslpf <<END
#!/bin/sh
[ -p /dev/stdin ] || exec '$BUILD/bin/reslpf' "\$@"
exec sleep 600 >'$PWD/started'
END
    chmod +x bin/reslpf
    PATH=$PWD/bin:$PATH reparse-shards mail.pa text 2>/dev/null 3>&- &
    local -r pid=$!
    local status=0
    # The pipe opens once the job runs, and ends with it.
    { kill "$pid" && cat; } <started
    wait "$pid" || status=$?
    same "$status" 143
}

@test "two hosts share the ranges of one file" {
    needs_hosts
    rm -f "$HOSTS"/*/calls
    cp -- text "$AWKWARD"
    run -0 reparse-shards "${remote[@]}" -S one --sshlogin two --shards 3 mail.pa "./$AWKWARD" \
        -- -Q To --format "$TEMPLATE"
    same "$output" "$(single -Q To --format "$TEMPLATE")"
    [[ -s $HOSTS/one/calls && -s $HOSTS/two/calls ]]
}

@test "each shard is read on the host that alone has it" {
    needs_hosts
    head -c 1001 text >"$HOSTS/one/$AWKWARD"
    head -c 2500 text | tail -c +1002 >"$HOSTS/two/$AWKWARD"
    head -c 3000 text | tail -c +2501 >here:3
    tail -c +3001 text >"$HOSTS/one/last"
    run -0 reparse-shards "${remote[@]}" mail.pa "one:$AWKWARD" "two:$AWKWARD" here:3 one:last -- -n
    same "$output" "$(single -n)"
    run -2 reparse-shards "${remote[@]}" mail.pa two:last
    contains "$output" 'rereach: last: '
    run -2 reparse-shards "${remote[@]}" --shards 2 mail.pa two:last
    contains "$output" 'last: there is no regular file'
}

@test "a remote job that fails halfway is retried, with the same answer" {
    needs_hosts
    saboteur rereach 255 1
    saboteur rebuild 2 1
    run -0 reparse-shards "${remote[@]}" --remote-path "$PWD/bin:$BUILD/bin" -S one,two --shards 2 \
        --retries 1 mail.pa text -- --json
    same "$output" "$(single --json)"
    same "$(ls failed)" "$(lines rebuild1 rereach1)"
}

@test "a host that fails for good stops the others" {
    needs_hosts
    mkdir bin
    lines '#!/bin/sh' "case \$* in *slow) sleep 60; : >'$PWD/waited' ;; esac" \
        "exec '$BUILD/bin/rereach' \"\$@\"" >bin/rereach
    chmod +x bin/rereach
    cp text slow
    local host
    for host in one two; do
        PATH=$PWD/bin:$PATH run -2 reparse-shards "${remote[@]}" mail.pa slow $host:absent
        contains "$output" "shard 2 (absent) on $host exited with status 2"
    done
    [[ ! -e waited ]]
}

@test "a job that is killed is named, with its shard and the signal" {
    mkdir bin
    lines '#!/bin/sh' "case \$* in *'--shard 2/'*) kill -KILL \$\$ ;; esac" \
        "exec '$BUILD/bin/rereach' \"\$@\"" >bin/rereach
    chmod +x bin/rereach
    PATH=$PWD/bin:$PATH run -2 reparse-shards --shards 3 mail.pa text
    contains "$output" 'shard 2 (text) on this host was killed by SIGKILL'
}

@test "a full temporary folder is named" {
    mkdir small
    unshare -rm mount -t tmpfs tmpfs small 2>/dev/null || skip 'no file system can be mounted here'
    awk '{ all = all $0 "\n" } END { while (i++ < 200) printf "%s", all }' text >long
    TMPDIR=$PWD/small run -2 unshare -rm sh -c 'mount -t tmpfs -o size=300k tmpfs small &&
        reparse-shards --shards 2 mail.pa long -- --lst'
    contains "$output" "cannot write in $PWD/small: No space left on device; set TMPDIR"
}

@test "a name's controls are spelled out, and Perl's settings change nothing" {
    run -2 reparse-shards mail.pa $'é\e[2J\n\xC2\x9B\xFF'
    same "$output" 'reparse-shards: é\x1B[2J\x0A\xC2\x9B\xFF: there is no regular file of this name'
    PERL_UNICODE=SDA PERLIO=:utf8 reparse-shards --shards 2 mail.pa text -- -Q To | cmp - <(single -Q To)
}

@test "a compressed file and one that hides its size are refused by name" {
    needs gzip
    gzip <text >text.gz
    run -2 reparse-shards --shards 2 mail.pa text.gz
    contains "$output" 'text.gz: the file is compressed with gzip'
    run -2 reparse-shards mail.pa text text.gz
    contains "$output" 'text.gz: the file is compressed with gzip'
    [[ -f /proc/version ]] || return 0
    run -2 reparse-shards mail.pa /proc/version
    contains "$output" '/proc/version: the file holds more than its size says'
}

@test "the others take over from a host that cannot be reached" {
    needs_hosts
    run -0 reparse-shards "${remote[@]}" -S 'false down,one' --shards 2 --retries 1 \
        mail.pa text -- -c
    same "$output" 40
}
