#!/usr/bin/env bats
# Four real logs give the fields that loghub publishes for them, however they were saved.

load helper

# published NAME writes the fields as JSON lines to `expected`, and the log's forms beside it.
published() {
    local log=${OUTSIDE:-$ROOT/../shared/outside}/loghub/$1_2k.log
    [[ -f $log ]] || skip "the loghub logs are absent; set OUTSIDE to the folder that holds loghub/"
    needs iconv
    csv_to_json <"${log}_structured.csv" >expected
    same "$(grep -c Content expected)" 2000
    cp "$log" crlf
    tr -d '\r' <"$log" >lf
    { printf '\xEF\xBB\xBF' && cat "$log"; } >marked
    iconv -f UTF-8 -t UTF-16LE marked >utf16le
    iconv -f UTF-8 -t UTF-16BE marked >utf16be
}

# Leaves out the first column and the last two, which are not in the log. No cell holds a quote or
# a backslash, so every second piece between quotes is a quoted cell.
csv_to_json() {
    awk -F '"' '{
        row = ""
        for (i = 1; i <= NF; i++) {
            piece = $i
            if (i % 2) gsub(/,/, "\t", piece)
            row = row piece
        }
        count = split(row, cells, "\t")
        if (NR == 1) { split(row, names, "\t"); next }
        for (i = 2; i <= count - 2; i++)
            printf "%s\"%s\":\"%s\"", i == 2 ? "{" : ",", names[i], cells[i]
        print "}"
    }'
}

gives_fields() {
    local pattern=$ROOT/t/loghub/$1.re form
    published "$1"
    recomp -e "(?:$(<"$pattern")\\n)*" >whole.pa
    for form in crlf lf marked utf16le utf16be; do
        echo "$form"
        reparse-run whole.pa "$form" | reslpf --json | cmp - expected
        rereach --chunk 4099 whole.pa <"$form" | rebuild | reslpf --json | cmp - expected
        regrep --lines --json "$pattern" "$form" 2>messages | cmp - expected
        same "$(<messages)" ""
    done
}

@test "Apache's error log gives its published fields" {
    gives_fields Apache
}

@test "HDFS's log gives its published fields" {
    gives_fields HDFS
}

@test "OpenSSH's log gives its published fields" {
    gives_fields OpenSSH
}

@test "Zookeeper's log gives its published fields" {
    gives_fields Zookeeper
}
