#!/usr/bin/env bats
# shellcheck disable=SC2154
# --draw, and what Graphviz makes of it and of --dot.

load helper

# Each edge of the picture on standard input, by its labels. A reading's point has none.
edges() {
    gvpr 'E { printf("%s>%s\n", $.tail.shape == "point" ? "*" : $.tail.label,
                                $.head.shape == "point" ? "*" : $.head.label) }' | LC_ALL=C sort
}

@test "groups are boxes above the runs of characters between them" {
    needs gvpr
    same "$(echo 'to bob, eve!' | regrep --draw -e 'to (?<all>(?:(?<To>\w+)(, )?)+)!' | edges)" \
        "$(lines 'To>bob' 'To>eve' 'all>, ' 'all>To' 'all>To' 'record>!' 'record>all' 'record>to ')"
    same "$(echo 'ab ab' | regrep --draw -e '(a)b' | edges)" \
        "$(lines '1>a' '1>a' 'record>1' 'record>1' 'record>b' 'record>b')"
}

@test "with --all, the readings share what they have in common" {
    needs gvpr
    local -r pattern='(?<n>\d) (?<k>.+)=(?<v>.+)'
    same "$(echo '1 a=b=c' | regrep --lines --draw --all -e "$pattern" | edges | grep '^[knv]\|\*$')" \
        "$(lines 'k>a' 'k>a=b' 'n>1' 'record>*' 'record>*' 'v>b=c' 'v>c')"
    run -0 --separate-stderr regrep --lines --draw --all --limit 1 -e "$pattern" <<<'1 a=b=c'
    contains "$stderr" 'more trees than --limit'
    same "$output" "$(regrep --lines --draw -e "$pattern" <<<'1 a=b=c')"
}

@test "a picture is narrow, and its text stays text" {
    needs dot
    printf 'a="&lt;\\\t\377' | regrep --draw -e '(?<k>\w)=(?<v>.*)' | dot -Tsvg >out.svg 2>errors
    same "$(cat errors)" ''
    contains "$(cat out.svg)" '>&quot;&amp;lt;\\\t\xFF<'
    (($(sed -n 's/^<svg width="\([0-9]*\)pt.*/\1/p' out.svg) < 400))
    run -1 regrep --draw -e x </dev/null
    dot -Tsvg <<<"$output" >empty.svg
}

@test "a label too long for one string of Graphviz is written as several" {
    needs gvpr
    { printf '()%.0s' {1..3000} && echo é; } >pattern
    echo é | regrep --whole --dot pattern >forest.dot
    grep -q '" + "' forest.dot
    same "$(gvpr 'N[name == "s0_0"] { print($.label) }' forest.dot)" \
        "$(echo é | regrep --whole --columns pattern | sed -n 's/^C0\t//p')"
}
