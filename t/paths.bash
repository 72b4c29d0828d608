# shellcheck shell=bash
# For the tests of fast paths.

# random COUNT WORD... prints so many words, drawn with a fixed seed; \n is a line end.
random() {
    LC_ALL=C awk -v count="$1" -v list="$(IFS='|' && echo "${*:2}")" 'BEGIN {
        n = split(list, words, "|")
        for (x = 1; count-- > 0;) {
            x = x * 16807 % 2147483647
            printf "%s", words[int(x / 7) % n + 1]
        }
    }'
}

# words COUNT prints so many different ones, joined by |. Some are the beginnings of others.
words() {
    random $(($1 * 24)) a b c d e f g h é ' ' ' ' | tr ' ' '\n' |
        awk -v left="$1" 'length > 1 && !seen[$0]++ && left-- > 0' | paste -sd '|' -
}

# stat NAME prints a figure from the file "stats", or 0.
stat() {
    awk -F': ' -v name="$1" '$1 == name { figure = $2 } END { print figure + 0 }' stats
}

# plainly COMMAND... runs it with the paper's plain algorithm.
plainly() {
    REPARSE_DISABLE=all REPARSE_KERNEL=portable "$@" -j1
}

# takes PATH OPTION... answers for the file "text" into "out". The path must deal with most of the
# text, or with $LEAST bytes, and must not run when it is off. The answer must be that of the plain
# algorithm.
takes() {
    local -ra command=(regrep -j2 ${CHUNK:+--chunk "$CHUNK"} --stats "${@:2}" text)
    "${command[@]}" >out 2>stats
    (($(stat "path $1") >= ${LEAST:-$(stat bytes) / 2 + 1})) || same "$(<stats)" "more for $1"
    REPARSE_DISABLE=$1 "${command[@]}" 2>stats | cmp - out
    same "$(stat "path $1")" 0
    plainly regrep "${@:2}" text 2>/dev/null | cmp - out
}
