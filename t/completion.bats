#!/usr/bin/env bats
# The completions know every option of --help. t/install.bats tries them where they are installed.

load helper

# offers WORD...: bash's completions of the last word.
offers() {
    # shellcheck disable=SC2016
    bash -c 'source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _reparse "$1"
        echo "${COMPREPLY[*]}"' "$ROOT/cmd/completion/reparse.bash" "$@"
}

@test "bash offers every long option" {
    local program
    for program in regrep reslpf recomp reparse-run; do
        same "$(offers $program --)" \
            "$($program --help | sed -nE 's/^  (-., |    )(--[a-z-]+).*/\2/p' | paste -sd ' ' -)"
    done
}

@test "bash offers conversions after a name, and after a comma" {
    same "$(offers regrep --as n '=' he)" hex
    same "$(offers reslpf --as '=' n '=' trim,un)" 'trim,unquote trim,unescape'
    contains "$(offers regrep --as n '=')" 'int float'
    same "$(offers regrep --as i)" ''
    same "$(offers regrep --as n '=' int --syntax '=' g)" grok
}

@test "zsh does too" {
    needs zsh
    mkdir functions
    cp "$ROOT/cmd/completion/reparse.zsh" functions/_reparse
    cat >.zshrc <<'END'
fpath=($PWD/functions $fpath)
autoload -U compinit && compinit -u -D
report() { print -r -- "$BUFFER" >completed; exit }
zle -N report && bindkey '^T' report
PS1=ready
END
    # shellcheck disable=SC2016
    ZDOTDIR=$PWD TERM=vt100 timeout 60 zsh -fc 'zmodload zsh/zpty; zpty shell zsh -di
        zpty -r shell seen "*ready*"; zpty -wn shell "$1"; zpty -r shell >/dev/null' \
        zsh $'regrep --as n=he\t--as m=trim,unq\t--exclude-d\t\x14'
    same "$(<completed)" 'regrep --as n=hex --as m=trim,unquote --exclude-dir='
}
