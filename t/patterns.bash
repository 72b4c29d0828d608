# shellcheck shell=bash
# Tables of cases for patterns, in which " ~ " separates the columns.

# each FUNCTION [OPTION...] calls the function with the columns of each row, then the options.
each() {
    local row failed=0
    while IFS= read -r row; do
        local -a columns
        IFS=$'\t' read -ra columns <<<"${row// ~ /$'\t'}"
        "$1" "${columns[@]}" "${@:2}" </dev/null || { echo "in: $row" >&2 && failed=1; }
    done
    return "$failed"
}

# finds PATTERN TEXT MATCHES [OPTION...], each match followed by a comma, or "none".
finds() {
    local expected
    printf '%b' "$2" >text
    printf -v expected '%b' "${3/#none/}"
    same "$(regrep -0 -e "$1" "${@:4}" text 2>&1 | LC_ALL=C tr '\0' ,)" "$expected"
}

# tree PATTERN TEXT LINEARIZED-TREE [OPTION...]
tree() {
    same "$(whole "$1" "$2" --lst "${@:4}")" "$3"
}

# refused PATTERN COLUMN MESSAGE-PART [OPTION...]
refused() {
    local message status=0
    message=$(recomp -e "$1" "${@:4}" 2>&1 >/dev/null) || status=$?
    same "$status" 2 && contains "$message" "recomp: pattern:1:$2: " && contains "$message" "$3"
}
