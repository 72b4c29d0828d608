# shellcheck shell=bash
# shellcheck disable=SC2034,SC2154 # Variables come from timing.bash and go to the sections.
# Each workload's text and question, and the right answer, found without reparse.
# NAME.re describes a whole text; NAME-one.re describes the one record that a peer searches for.

declare -ra random_patterns=(random-{1..8})
declare -ra settling=(access mail csv fasta traffic book bigdata) unsettled=(parity undecided)

declare -rA questions=(
    [access]='-Q url' [mail]='-Q To' [csv]='-Q cell' [fasta]='-Q id' [traffic]='-Q key'
    [book]='-Q id' [bigdata]='-c' [blowup]='-Q tail' [parity]='-c -Q 1' [undecided]='-c -Q 2'
    [random]='-c' [words]='-c -Q word')

write_patterns() {
    local name alternatives
    generate words >words.list
    alternatives=$(paste -sd '|' words.list)
    printf '(?:(?<word>%s)[ \\n])*\n' "$alternatives" >words.re
    printf '\\b(?:%s)\\b\n' "$alternatives" >words-search.re
    for name in "${random_patterns[@]}"; do
        generate "$name" >"$name.re"
    done
}

# use_workload NAME [DIVISOR]: the slow kind and the many random ones get shorter texts.
use_workload() {
    local -i size=full
    case $1 in
    blowup) size=$((full / 8)) ;;
    random-*) size=$((full / ${#random_patterns[@]})) ;;
    esac
    use "$1" $((size / ${2:-1}))
}

# ask NAME THREADS: the command that puts a workload's question to the text in use.
ask() {
    echo "regrep -j$2 --whole ${questions[${1%-[0-9]}]} $1.re $text"
}

# answer NAME: for the text in use.
answer() {
    case $1 in
    access | access-utf8) peer-pcre2 access-one.re 5 "$text" ;;
    access-crlf) peer-pcre2 access-line.re 5 "$text" ;;
    mail | csv | fasta | traffic) peer-pcre2 "$1-one.re" 1 "$text" ;;
    book) peer-pcre2 book-one.re 1 "$text" | tail -n 1 ;;
    bigdata) echo $((bytes / 4)) ;;
    blowup) tail -c 20 "$text" && echo ;;
    parity) echo $(($(tr -d b <"$text" | wc -c) / 2)) ;;
    undecided) echo $((bytes - 1)) ;;
    random-*) echo $(($(wc -l <"$text"))) ;;
    words) echo $(($(wc -w <"$text"))) ;;
    words-search) tr -cs a-z0-9 '\n' <"$text" | grep -xFf words.list ;;
    esac
}

# check NAME FILE: that the file holds the answer.
check() {
    answer "$1" >"$outputs/answer"
    agree "$1" "$2" "$outputs/answer"
}
