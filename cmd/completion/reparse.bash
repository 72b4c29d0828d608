# shellcheck shell=bash
# Completion for the reparse programs. Options and their values come from --help, so they are
# always those of the program that will run. Anything else is left to complete as a file name.

# Prints a line for each option: its long name, then the values that --help spells out.
_reparse_options() {
    local -r option='^ +(-[[:alnum:]], +)?(--[[:alnum:]-]+)(\[?[= ]([[:alnum:],-]+(\|[[:alnum:],-]+)+))?'
    local line
    while IFS= read -r line; do
        if [[ $line =~ $option ]]; then
            echo "${BASH_REMATCH[2]} ${BASH_REMATCH[4]//|/ }"
        fi
    done < <("${1/#\~\//$HOME/}" --help 2>/dev/null)
}

_reparse() {
    local -r program=$1
    local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
    local name values choices='' IFS=$' \t\n'
    # Bash splits --pick=posix into three words.
    if [[ $word == = ]]; then
        word=
    elif [[ $previous == = ]]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    fi
    while read -r name values; do
        if [[ $word == -* ]]; then
            choices+=" $name"
        elif [[ $name == "$previous" ]]; then
            choices=$values
        fi
    done < <(_reparse_options "$program")
    read -rd '' -a COMPREPLY < <(compgen -W "$choices" -- "$word") || true
}

complete -o default -F _reparse recomp rereach rebuild reparse-run reslpf regrep reparse-shards
