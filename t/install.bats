#!/usr/bin/env bats
# What `make install` leaves behind works on its own.

load helper

# plain_make ARGUMENT...: as on a fresh machine, whatever built the programs under test.
plain_make() {
    env -u BUILD -u CC -u CPPFLAGS -u LDFLAGS -u DESTDIR make -s -j2 CFLAGS=-O0 "$@"
}

setup_file() {
    [[ -z ${SANITIZED:-} ]] || return 0
    export prefix="$BATS_FILE_TMPDIR/my R&D prefix"
    cd "$BATS_FILE_TMPDIR" || return
    plain_make -C "$ROOT" dist BUILD="$PWD/dist"
    tar -xzf dist/reparse-*.tar.gz
    plain_make -C reparse-* install PREFIX="$prefix"
    plain_make -C reparse-* install PREFIX=/opt/reparse DESTDIR="$PWD/staged root"
    rm -r reparse-*
}

# installed [PREFIX] puts an installed copy on PATH, in place of the build.
installed() {
    [[ -z ${SANITIZED:-} ]] || skip 'these tests make a build of their own'
    PATH=${1:-$prefix}/bin:${PATH//"$BUILD/bin:"/}
}

recipients() {
    "$BUILD/bin/regrep" --whole -Q To "$ROOT"/examples/mail/mail.{re,txt}
}

# does_the_main_job PREFIX
does_the_main_job() {
    installed "$1"
    same "$(command -v recomp)" "$1/bin/recomp"
    cp "$1"/share/doc/reparse/examples/mail/mail.{re,txt} .
    recomp mail.re >mail.pa
    contains "$(recipients)" @
    same "$(reparse-run mail.pa <mail.txt | reslpf --query To)" "$(recipients)"
    same "$(rereach mail.pa <mail.txt | rebuild | reslpf --query To)" "$(recipients)"
    same "$(regrep --whole mail.re mail.txt To)" "$(recipients)"
}

@test "an installation from the tarball does the main job without its source" {
    does_the_main_job "$prefix"
    version=$(regrep --version | grep -oE '[0-9]+\.[0-9.]+')
    same "$(ls "$BATS_FILE_TMPDIR/dist")" "reparse-$version.tar.gz"
}

@test "an installation from a clone does the main job without its source" {
    installed
    needs git
    [[ -e $ROOT/.git ]] || skip 'this is no git checkout'
    git clone -q "file://$ROOT" clone
    plain_make -C clone -j 2 CFLAGS=-O0 install PREFIX="$PWD/prefix"
    rm -rf clone
    does_the_main_job "$PWD/prefix"
}

@test "every command has its page and its completion, and every page is installed" {
    installed
    same "$(cd "$prefix/bin" && LC_ALL=C ls)" \
        "$(lines rebuild recomp regrep reparse-run reparse-shards rereach reslpf)"
    for command in "$prefix"/bin/*; do
        "$command" --help >/dev/null
        [[ -s $prefix/share/man/man1/${command##*/}.1 ]]
        [[ -s $prefix/share/bash-completion/completions/${command##*/} ]]
    done
    for page in "$ROOT"/man/*; do
        cmp "$page" "$prefix/share/man/man${page##*.}/${page##*/}"
    done
}

@test "DESTDIR moves the files, and is written in none" {
    installed
    staged="$BATS_FILE_TMPDIR/staged root"
    same "$(cd "$staged/opt/reparse" && find . | sort)" "$(cd "$prefix" && find . | sort)"
    run -1 grep -r 'staged root' "$staged"
    grep -qx libdir=/opt/reparse/lib "$staged/opt/reparse/lib/pkgconfig/reparse.pc"
}

@test "uninstall removes all of ours and nothing else" {
    installed
    cp -R "$prefix" 'a copy'
    touch 'a copy/bin/other'
    plain_make -C "$ROOT" uninstall DESTDIR="$PWD" PREFIX='/a copy'
    same "$(find 'a copy' ! -type d -o -name '*reparse*')" 'a copy/bin/other'
}

@test "the library exports only names that start with reparse_" {
    installed
    nm -gP "$prefix/lib/libreparse.a" | awk '!/:$/ && $2 !~ /^[Uvw]$/ { print $1 }' >names
    grep -q '^reparse_[a-z]' names
    run -1 grep -v '^reparse_' names
}

# dynamic TAG FILE: the values of that entry in its dynamic section.
dynamic() {
    readelf -d "$2" | sed -n "s/.*($1).*\\[\\(.*\\)]/\\1/p"
}

@test "the shared library has its soname, and exports the header's functions and nothing else" {
    installed
    same "$(dynamic SONAME "$prefix/lib/libreparse.so")" libreparse.so.1
    same "$(nm -DP --defined-only "$prefix/lib/libreparse.so.1" | cut -d ' ' -f 1 | sort)" \
        "$(grep -v '^typedef' "$prefix/include/reparse.h" | grep -oE 'reparse_[a-z_]+\(' | tr -d '(' | sort)"
}

@test "the programs do not need the shared library" {
    installed
    for program in recomp rereach rebuild reparse-run reslpf regrep; do
        dynamic NEEDED "$prefix/bin/$program"
    done >needed
    grep -q '^libc\.' needed
    run -1 grep reparse needed
}

# cc_installed ARGUMENT...: compiles and links as pkg-config says.
cc_installed() {
    needs pkg-config
    # pkg-config escapes the prefix for a shell to read.
    eval 'cc -std=c11 -Wall -Wextra -Werror "$@"' \
        "$(PKG_CONFIG_PATH=$prefix/lib/pkgconfig pkg-config --cflags --libs reparse)"
}

@test "the C example builds against the installed library" {
    installed
    cp "$prefix"/share/doc/reparse/examples/{library/recipients.c,mail/mail.re,mail/mail.txt} .
    cc_installed -o recipients recipients.c
    same "$(./recipients mail.re <mail.txt)" "$(recipients)"
}

@test "the example in reparse(3) builds and runs" {
    installed
    sed -n '/^#include/,/^\.Ed/ { /^\.Ed/d; s/\\e/\\/g; p; }' "$prefix/share/man/man3/reparse.3" >example.c
    cc_installed -o example example.c
    same "$(lines size=12 '?' count=3 | ./example)" "$(lines 'size is 12' 'count is 3')"
}

@test "a plug-in can hold the static library, or load the shared one" {
    installed
    cp "$ROOT"/t/plugin/*.c .
    cc -o host host.c -ldl
    cc -shared -fPIC -I"$prefix/include" -o static.so plugin.c "$prefix/lib/libreparse.a" -pthread
    cc_installed -shared -fPIC -o shared.so plugin.c
    same "$({ dynamic NEEDED static.so && dynamic NEEDED shared.so; } | grep reparse)" libreparse.so.1
    for plugin in ./static.so ./shared.so; do
        run -0 ./host $plugin '\d+' 'a 12 b 3'
        same "$output" "$(lines 12 3)"
    done
}

@test "the Python example passes its tests against the installed library" {
    installed
    needs python3
    LD_LIBRARY_PATH=$prefix/lib run -0 python3 -B "$prefix/share/doc/reparse/examples/library/test_reparse.py"
    contains "$output" 'Ran 8 tests'
}

# t/library.bats says what that program must print.
@test "a program built with the header of 1.0 behaves as one built with the present header" {
    installed
    cp "$ROOT/t/fixtures/header-1.0/reparse.h" "$ROOT/t/unit/library.c" .
    cc_installed -o old library.c
    printf 'a=1\nb=23\nc?\n' >text
    for way in buffer descriptor stop; do
        for flags in 1 6 $((2 | 8 | 16 | 32 | 64)); do
            ./old $way "$flags" '(?<key>\w)=(\d+)' <text >actual
            library $way "$flags" '(?<key>\w)=(\d+)' <text | cmp - actual
        done
    done
    contains "$(<actual)" 'key group 1 node 2 4-5 [b]'
}

# bash_offers WORD...: the completions of the last word.
bash_offers() {
    # shellcheck disable=SC2016
    bash -c 'source "$0/$1"; read -ra spec < <(complete -p "$1"); COMP_WORDS=("$@")
        COMP_CWORD=$(($# - 1)); "${spec[-2]}" "$1"; echo "${COMPREPLY[*]}"' \
        "$prefix/share/bash-completion/completions" "$@"
}

@test "bash completes options and their values" {
    installed
    same "$(bash_offers reslpf --que)" --query
    same "$(bash_offers recomp --que)" ''
    same "$(bash_offers regrep --pick '=' p)" posix
    same "$(bash_offers regrep --pick '=')" 'greedy posix'
    same "$(bash_offers regrep --pick g)" greedy
    same "$(bash_offers regrep --whole '')" ''
}

# zsh_completes LINE: what the line becomes when Tab is pressed in an interactive shell.
zsh_completes() {
    cat >.zshrc <<'END'
fpath=("$prefix/share/zsh/site-functions" $fpath)
autoload -U compinit && compinit -u -D
report() { print -r -- "$BUFFER" >completed; exit }
zle -N report && bindkey '^T' report
PS1=ready
END
    # shellcheck disable=SC2016
    ZDOTDIR=$PWD TERM=vt100 timeout 60 zsh -fc 'zmodload zsh/zpty; zpty shell zsh -di
        zpty -r shell seen "*ready*"; zpty -wn shell "$1"; zpty -r shell >/dev/null; cat completed' \
        zsh "$1"$'\t\x14'
}

@test "zsh completes options, their values and files" {
    installed
    needs zsh
    touch letters.txt
    same "$(zsh_completes 'reslpf --outl')" 'reslpf --outline '
    same "$(zsh_completes 'regrep --pick=p')" 'regrep --pick=posix '
    same "$(zsh_completes 'regrep -j 2 lett')" 'regrep -j 2 letters.txt '
}
