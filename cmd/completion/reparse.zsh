#compdef recomp rereach rebuild reparse-run reslpf regrep reparse-shards
# Options, their values and their descriptions come from --help, so they are always those of the
# program that will run.

local -r option='^ +(-[[:alnum:]])?(, +)?(--[[:alnum:]-]+)?(\[?[= ]([^] ]+)]?)?(  +(.*))?$'
local line short long value description action MATCH
local -i MBEGIN MEND
local -a specs match mbegin mend

for line in ${(f)"$(_call_program options ${words[1]} --help 2>/dev/null)"}; do
    [[ $line =~ $option ]] || continue
    short=$match[1] long=$match[3] value=$match[5]
    description="[${match[7]//(#m)[][\\:]/\\$MATCH}]"
    case $value in
    '') action= ;;
    NAME=*\|*) action=":value:{compset -P '*=' && compset -P '(*,|)' && compadd ${${value#*=}//\|/ }}" ;;
    *\|*) action=":value:(${value//\|/ })" ;;
    *FILE*) action=":$value:_files" ;;
    *) action=":${value//:/\\:}: " ;;
    esac
    [[ -z $short ]] || specs+=("*$short${value:++}$description$action")
    [[ -z $long ]] || specs+=("*$long${value:+=}$description$action")
done

_arguments -s -S : $specs '*:file:_files'
