# shellcheck shell=bash
# Completion for the reparse programs. Options and their values come from --help, so they are
# always those of the program that will run. Anything else is left to complete as a file name.

# Prints a line for each option: its long name, then the values that --help spells out. An
# equals sign before them means that they follow a name, as in --as NAME=trim,int.
_reparse_options() {
    local -r option='^ +(-[[:alnum:]], +)?(--[[:alnum:]-]+)(\[?[= ]([A-Z]+=)?([[:alnum:],-]+(\|[[:alnum:],-]+)+))?'
    local line
    while IFS= read -r line; do
        if [[ $line =~ $option ]]; then
            echo "${BASH_REMATCH[2]} ${BASH_REMATCH[4]:+= }${BASH_REMATCH[5]//|/ }"
        fi
    done < <("${1/#\~\//$HOME/}" --help 2>/dev/null)
}

_reparse() {
    local -r program=$1
    local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
    local name values choices='' listed='' owner='' IFS=$' \t\n'
    local -i at=COMP_CWORD-1
    # Bash splits --pick=posix into three words, and --as=n=int into five.
    if [[ $word == = ]]; then
        word='' at+=1
    elif [[ $previous == = ]]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    fi
    if [[ ${COMP_WORDS[at]} == = ]] && ((at > 2)); then
        owner=${COMP_WORDS[at - 2]}
        [[ $owner != = ]] || owner=${COMP_WORDS[at - 3]}
    fi
    while read -r name values; do
        if [[ $word == -* ]]; then
            choices+=" $name"
        elif [[ $name == "$previous" && $values != =* ]]; then
            choices=$values
        elif [[ $name == "$owner" && $values == =* ]]; then
            choices=${values#=} listed=${word%"${word##*,}"}
        fi
    done < <(_reparse_options "$program")
    read -rd '' -a COMPREPLY < <(compgen -P "$listed" -W "$choices" -- "${word#"$listed"}") || true
}

complete -o default -F _reparse recomp rereach rebuild reparse-run reslpf regrep reparse-shards
