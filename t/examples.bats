#!/usr/bin/env bats
# Each folder under examples/ prints what it says it does.

load helper

@test "every example prints its expected output, and no warning" {
    local folder count=0
    for folder in "$ROOT"/examples/*/; do
        [[ -f $folder/run ]] || continue
        sh "$folder/run" >actual 2>errors
        diff "$folder/expected" actual
        same "$(cat errors)" ''
        count=$((count + 1))
    done
    ((count >= 12))
}

@test "the mail example gives every recipient, and no line from a body" {
    local mail=$ROOT/examples/mail
    local expected
    expected=$(lines billing@example.com legal@example.com audit@example.org sales@example.com)
    grep -q '^To: returns' "$mail/mail.txt"
    recomp "$mail/mail.re" >mail.pa
    same "$(reparse-run mail.pa <"$mail/mail.txt" | reslpf --query To)" "$expected"
    same "$(rereach mail.pa <"$mail/mail.txt" | rebuild | reslpf --query To)" "$expected"
}

@test "the mail example reads its text in one way only" {
    same "$(regrep --whole --count-trees "$ROOT"/examples/mail/mail.{re,txt})" 1
}

@test "the picture under examples shows what its command draws" {
    needs dot
    sh "$ROOT/examples/drawing/run" | dot -Tsvg >fresh.svg
    texts() { sed -n 's/.*<text[^>]*>\(.*\)<\/text>.*/\1/p' "$1" | sort; }
    contains "$(texts fresh.svg)" eve
    same "$(texts "$ROOT/examples/drawing/mail.svg")" "$(texts fresh.svg)"
}
