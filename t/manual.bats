#!/usr/bin/env bats
# The README and the manual say what the programs do.

load helper

# replay PAGE: in a folder of its own that holds a copy of the examples.
replay() {
    local folder
    folder=$(mktemp -d "$BATS_TEST_TMPDIR/page.XXXXXX")
    cp -R "$ROOT/examples" "$folder"
    (cd "$folder" && PATH=$PATH:$ROOT/cmd "$ROOT/t/manual/replay" "$1")
}

# replay_all PAGE...: reports on every page before it fails.
replay_all() {
    local page failed=
    for page; do
        echo "== $page"
        replay "$page" || failed+=" ${page##*/}"
    done >report
    cat report
    same "$failed" ''
    grep -q '^\$ ' report
}

# The options that a program's --help lists, one a line.
helped_options() {
    PATH=$PATH:$ROOT/cmd "$1" --help | grep -oE '^ {2,6}(-[[:alnum:]](, | |$))?(--[[:alnum:]-]+)?' |
        grep -oE -e '-[[:alnum:]-]+' | sort -u
}

# The options in the mdoc on standard input, which writes -j as "Fl j".
written_options() {
    sed 's/\\-/-/g; s/\\&//g' | grep -oE '[. ]Fl [[:alnum:]-]+' | sed 's/.Fl /-/' | sort -u
}

@test "a page is replayed in order, and a wrong output fails it" {
    cat >page.1 <<'END'
.Bd -literal -offset indent
$ cat > file <<\(aqSTOP\(aq
\&.a\en
$ b
STOP
$ word=\-x; false
$ echo $? $word |
  cat \- \e
  file
1 -x
\&.a\en
$ b
.Ed
END
    run -1 replay "$PWD/page.1"
    contains "$output" '+$ b'
    sed '/^\$ b/d' page.1 >right.1
    run -0 replay "$PWD/right.1"
    lines '```' '$ echo one >&2' two '```' >page.md
    run -1 replay "$PWD/page.md"
    contains "$output" $'-two\n+one'
}

@test "the README's examples print what it shows" {
    replay_all "$ROOT/README.md"
}

@test "the programs' examples print what their pages show" {
    if grep -q '^\$ .*reparse-shards' "$ROOT"/man/*.1; then needs parallel; fi
    replay_all "$ROOT"/man/*.1
}

@test "the other pages' examples print what they show" {
    replay_all "$ROOT"/man/*.[2-8]
}

@test "each make target that the README shows exists" {
    # shellcheck disable=SC2016
    awk '/^```/ { inside = !inside; next } { print (inside ? "`" : "") $0 }' "$ROOT/README.md" |
        grep -oE '(`(\$ )?|&& |sudo )make [a-z][a-z-]*' | sed 's/.*make //' | sort -u >targets
    grep -qx test targets
    while read -r target; do
        grep -q "^$target:" "$ROOT/Makefile" || same "no rule for $target" ''
    done <targets
}

@test "each option in --help is in the program's page, and the reverse" {
    for program in "$BUILD"/bin/* "$ROOT/cmd/reparse-shards"; do
        name=${program##*/}
        helped_options "$name" >helped
        grep -qx -e --help helped
        written_options <"$ROOT/man/$name.1" >mentioned
        # A page may mention the options of other programs, but it lists only its own.
        grep '^\.It Fl' "$ROOT/man/$name.1" | written_options >listed
        comm -23 helped mentioned | sed "s/^/$name.1 lacks /"
        comm -13 helped listed | sed "s/^/$name --help lacks /"
    done >gaps
    same "$(cat gaps)" ''
}

@test "each page of ours that the manual cites exists" {
    grep -ohE 'Xr (re(comp|reach|build|slpf|grep|parse)[a-z-]*) [1-8]' "$ROOT"/man/* | sort -u >cited
    while read -r _ name section; do
        [[ -f $ROOT/man/$name.$section ]] || echo "$name($section)"
    done <cited >missing
    same "$(cat missing)" ''
}
