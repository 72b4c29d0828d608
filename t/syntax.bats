#!/usr/bin/env bats
# The pattern language of reparse-syntax(7).
# shellcheck disable=SC2154 # run sets stderr

load helper
load patterns

# repeat COUNT TEXT
repeat() {
    TEXT=$2 awk -v count="$1" 'BEGIN { while (count-- > 0) printf "%s", ENVIRON["TEXT"] }'
}

@test "nodes are numbered in preorder, and a group names the operator inside it" {
    each tree <<'END'
a ~ a ~ a:1
(a)b ~ ab ~ 1( 2( a:3 )2 b:4 )1
(ab) ~ ab ~ 1( a:2 b:3 )1
((ab)) ~ ab ~ 1( 2( a:3 b:4 )2 )1
((?:ab)) ~ ab ~ 1( a:2 b:3 )1
((?:(ab))) ~ ab ~ 1( 2( a:3 b:4 )2 )1
(?:a)(?:b) ~ ab ~ 1( a:2 b:3 )1
(?:ab)c ~ abc ~ 1( 2( a:3 b:4 )2 c:5 )1
(a|)b ~ b ~ 1( 2( :4 )2 b:5 )1
()a ~ a ~ 1( 2( :3 )2 a:4 )1
(^)a ~ a ~ 1( 2( :3 )2 a:4 )1
(a*) ~ a ~ 1( a:2 )1
a|b|c ~ c ~ 1( c:4 )1
a{3} ~ aaa ~ 1( a:2.1 a:2.2 a:2.3 )1
a?* ~ a ~ 1( 2( a:3 )2 )1
(?i)(?#note)a\Q\E ~ a ~ a:1
\Qab\E+ ~ abb ~ 1( a:2 3( b:4 b:4 )3 )1
(?=a|b)[ab] ~ b ~ 1( :2 b:3 )1
END
}

@test "escapes" {
    each finds <<'END'
\a\e\f\t\v ~ \a\033\f\t\v ~ \a\033\f\t\v,
\x41\x{e9}\xE9 ~ Aéé ~ Aéé,
\u20AC\u{20ac}\U0001F600\uD83D\uDE00 ~ €€😀😀 ~ €€😀😀,
\101\o{102}\40\0113 ~ AB \t3 ~ AB \t3,
a\0b|b ~ ab ~ b,
\cA\cz\c?[\b][\1] ~ \001\032\177\b\001 ~ \001\032\177\b\001,
\.\*\/\_\ \é\' ~ .*/_ é' ~ .*/_ é',
\Q(a|b)*\E! ~ (a|b)*! ~ (a|b)*!,
x\Q[\d ~ x[\\d ~ x[\\d,
a*\Q?\E ~ aa? ~ aa?,
\N+ ~ ab\ncd ~ ab,cd,
END
}

@test "braces and brackets are literal where they can be nothing else" {
    each finds <<'END'
a{ ~ a{ ~ a{,
a{x} ~ a{x} ~ a{x},
a{1,2 ~ a{1,2 ~ a{1,2,
a{} ~ a{} ~ a{},
a{,} ~ a{,} ~ a{,},
{"a":1} ~ {"a":1} ~ {"a":1},
]} ~ ]} ~ ]},
%{2} ~ %%% ~ %%,
%\{INT} ~ %{INT} ~ %{INT},
END
}

@test "repetitions" {
    each finds <<'END'
a{2} ~ aaaaa ~ aa,aa,
a{2,} ~ a aaa ~ aaa,
a{1,2} ~ aaa ~ aa,a,
ba{,2} ~ b baaa ~ b,baa,
ba{0} ~ ba ~ b,
a{2}{2} ~ aaaaa ~ aaaa,
a+? ~ aa ~ a,a,
a{2,3}? ~ aaa ~ aa,
ba?? ~ ba ~ b,
(?U)a+ ~ aa ~ a,a,
(?U)a+? ~ aa ~ aa,
a(?#note)+ ~ aa ~ aa,
END
}

@test "classes" {
    each finds <<'END'
[]a]+ ~ b]a ~ ]a,
[^]a]+ ~ b]ac ~ b,c,
[a-]+ ~ b-a ~ -a,
[a-c-e]+ ~ db-e ~ b-e,
[\d-x]+ ~ a1-x ~ 1-x,
[--/]+ ~ ,-./0 ~ -./,
[[a]+ ~ b[a ~ [a,
[a&]+ ~ a&bc ~ a&,
[\]\\\<]+ ~ a]\\< ~ ]\\<,
[α-γ]+ ~ αβδ ~ αβ,
[^\W\d]+ ~ é1_ ~ é,_,
[^\s\S] ~ a ~ none
[[:upper:][:digit:]]+ ~ aB1É ~ B1,
[[:^alpha:]]+ ~ a1é ~ 1é,
[[:punct:]]+ ~ a!/:@[`{~0 ~ !/:@[`{~,
[:a:]+ ~ b:a ~ :a,
\d+ ~ 1٢3 ~ 1,3,
\w+ ~ naïve_e\xCC\x81٢-世界 ~ naïve_e\xCC\x81٢,世界,
(?a)\w+ ~ naïve ~ na,ve,
(?a)(?u)\w+ ~ naïve ~ naïve,
\S+ ~ a\xC2\xA0b\vc ~ a,b,c,
(?a)\S+ ~ a\xC2\xA0b\vc ~ a\xC2\xA0b,c,
END
}

@test "Unicode classes" {
    each finds <<'END'
\pL+ ~ é1世 ~ é,世,
\PL+ ~ é1世 ~ 1,
\p{Lu}+ ~ aÉB ~ ÉB,
\p{^Lu}+ ~ aÉb ~ a,b,
\P{^Lu}+ ~ aÉb ~ É,
\p{Greek}+ ~ aβγд ~ βγ,
[\p{Cyrillic}\p{Nd}]+ ~ aд٢β ~ д٢,
[^\P{Han}世]+ ~ a世界 ~ 界,
\p{uppercase letter}\p{IsLatin}\p{Script=Grek}\p{gc=Sc}\p{L&} ~ Aaβ€ǅ ~ Aaβ€ǅ,
\p{Any}+ ~ a\n😀 ~ a\n😀,
END
}

@test "the dot and negated classes match an invalid byte, and no other class does" {
    each finds <<'END'
a.b ~ a\xFFb ~ a\xFFb,
[^a]\W\D\S\PL[[:^alpha:]] ~ \x80\x80\x80\x80\x80\x80 ~ \x80\x80\x80\x80\x80\x80,
\P{Any} ~ é\xE9! ~ \xE9,
\xE9|\w|[\0-\x{10FFFF}] ~ \xE9 ~ none
END
}

@test "case folding takes whole orbits, before a class is negated" {
    each finds <<'END'
(?i)k+ ~ kK\xE2\x84\xAA ~ kK\xE2\x84\xAA,
(?i)\x{212A}+ ~ kK ~ kK,
(?i)ς+ ~ σςΣ ~ σςΣ,
(?i)ß+ ~ ssßẞ ~ ßẞ,
(?i)i ~ İıI ~ I,
(?i)[r-t]+ ~ RſTu ~ RſT,
(?i)[^s]+ ~ aſbSc ~ a,b,c,
(?i)\p{Lu}+ ~ éÉ1 ~ éÉ,
(?i)\P{Lu}+ ~ éÉ1 ~ 1,
(?i)[[:upper:]]+ ~ aSſ ~ aS,
(?i)[[:^upper:]]+ ~ a1S ~ 1,
(?ia)[sé]+ ~ sSſéÉ ~ sS,é,
END
    finds 'é(?-i)a' 'Éa ÉA' 'Éa,' -i
}

@test "a flag holds to the end of its group" {
    each finds <<'END'
a(?i)b ~ Ab aB ~ aB,
(a(?i)b)c ~ aBC aBc ~ aBc,
(?:a(?i)b|c)d ~ CD Cd ~ Cd,
(?i:a)b ~ AB Ab ~ Ab,
(?is-m:A.)b ~ a\nb ~ a\nb,
a.b ~ a\nb ~ none
(?x) a + b \  [ #] \# # note ~ aab  # ~ aab  #,
(?x) a + ? ~ aa ~ a,a,
(?x: a ) b ~ a b ~ a b,
(?x)\Q a\E ~ b a ~  a,
END
}

@test "assertions" {
    each finds <<'END'
^. ~ ab\ncd ~ a,c,
.$ ~ ab\r\ncd ~ b,d,
(?-m)^.|.$ ~ ab\ncd ~ a,d,
\A.|.\z ~ ab\ncd ~ a,d,
.\Z ~ ab\ncd ~ d,
\b. ~ éa b ~ é, ,b,
(?a)\b\w ~ éa ~ a,
\B. ~ éa b ~ a,
.(?=b) ~ abcb ~ a,c,
.(?![a-c]) ~ abxc ~ b,c,
(?<=\d|x). ~ 1axbyc ~ a,b,
(?<!\pL)\d ~ 1é2 3 ~ 1,3,
(?i)(?<=k). ~ Ka ~ a,
\w(?=;|$) ~ ab;cd\nef ~ b,d,f,
\w(?!;|\z) ~ ab;cd\nef ~ a,c,d,e,
(?<=^|;)\w ~ ab;cd\nef ~ a,c,e,
(?<!\A|;)\w ~ ab;cd\nef ~ b,d,e,f,
(?!x)[a-z]+? ~ axb ~ a,b,
END
}

@test "groups are numbered by their openings, and may share a name" {
    local pattern="(?P<x>a)((?'größe'b)(?:c))(?<x>d)"
    same "$(whole "$pattern" abcd -Q x)" "$(lines a d)"
    same "$(whole "$pattern" abcd -Q größe)" b
    same "$(whole "$pattern" abcd -Q 2)" bc
    same "$(whole "$pattern" abcd -Q 4)" d
}

@test "a line end in a pattern is one line end, or layout" {
    finds $'a\r\nb\nc[\r\n]d\\\r\ne\\Q\r\n' 'a\nb\r\nc\nd\ne\n' 'a\nb\r\nc\nd\ne\n,'
    finds $'(?x) a # one\r\n b # two\n c' abc abc,
}

@test "CRLF is two characters only if the pattern spells out a carriage return" {
    each finds <<'END'
a.|\r ~ a\r\n ~ a\r,
a.|\x0D ~ a\r\n ~ a\r,
a.|\015 ~ a\r\n ~ a\r,
a.|x[^\r] ~ a\r\n ~ a\r,
a.|x[\r\n] ~ a\r\n ~ a\r,
a.|\r[^\r\n] ~ a\r\n ~ a\r,
a.|x[^\r\n] ~ a\r\n ~ none
a.|x[^\s\r] ~ a\r\n ~ none
a.|x[^\S\r\n] ~ a\r\n ~ none
a.|x\s ~ a\r\n ~ none
a.|x[\t-\r] ~ a\r\n ~ none
a.|x[[:cntrl:]] ~ a\r\n ~ none
END
}

@test "a class that excludes CR and LF reads lines that end in CRLF" {
    same "$(printf 'a=1\r\n' | regrep --lines --tsv -e '(?<k>\w)=(?<v>[^\r\n]*)')" $'a\t1'
}

@test "a rejection at a CRLF says when the pattern made it two characters" {
    run -1 whole '(?:[^\r]\n)*' 'a\r\nb\r\n'
    contains "$output" 'CRLF is two characters because the pattern spells out \r'
    run -1 regrep --lines --strict -e '[^\r]' text
    contains "$output" 'CRLF is two characters because'
    run -1 whole '(?:[^\r]\n)*' 'a\rb\n'
    [[ $output != *CRLF* ]]
    run -1 whole '(?:[^\r]\n)*' 'a\r\nb\r\n' --exact
    [[ $output != *CRLF* ]]
}

@test "--bytes" {
    each finds --bytes <<'END'
\xE9 ~ é\xE9 ~ \xE9,
é+ ~ éé\xA9 ~ éé,
\Qé\E{2}\é ~ ééé ~ ééé,
[^a] ~ é ~ \xC3,\xA9,
[\x80-\xFF]+ ~ aéb ~ é,
\w+ ~ aéb ~ a,b,
(?i)[k\xE9]+ ~ K\xE9\xC9\xE2\x84\xAA ~ K\xE9,
a\C ~ a\n ~ a\n,
END
    finds $'\xE9+' 'a\xE9\xE9' '\xE9\xE9,' --bytes
    tree 'aéb' aéb "$(whole 'a\xC3\xA9b' aéb --bytes --lst)" --bytes
    each refused --bytes <<'END'
a\pL ~ 2 ~ [[:alpha:]]
[aé] ~ 3 ~ single bytes
\x{100} ~ 1 ~ not one byte
\u00E9 ~ 1 ~ not one byte
END
}

@test "a malformed pattern gets its place and a remedy" {
    each refused <<'END'
a(b(c) ~ 2 ~ never closed
(?x)(a # b) ~ 5 ~ # hides
(\Qa) ~ 1 ~ up to \E
éa) ~ 3 ~ write \)
a[b ~ 2 ~ add a ]
[\] ~ 1 ~ write \\ for a backslash
[^] ~ 1 ~ (?s:.)
*.txt ~ 1 ~ .* for any text
a|+ ~ 3 ~ write \+
(?i)? ~ 5 ~ nothing before it
({2}) ~ 2 ~ write \{2}
a{3,2} ~ 2 ~ write {2,3}
[az-a] ~ 3 ~ z-a is reversed
[a-\d] ~ 2 ~ write \- for a hyphen
[\A] ~ 2 ~ cannot stand in a class
[:alpha:] ~ 1 ~ write [[:alpha:]]
[[:letter:]] ~ 2 ~ unknown POSIX class [:letter:]
a\ ~ 2 ~ nothing follows
\q ~ 1 ~ unknown escape \q
C:\Users ~ 3 ~ write \\ for a backslash
\x4 ~ 1 ~ 2 hexadecimal digits
\x{} ~ 1 ~ hexadecimal digits
\x{100000041} ~ 1 ~ Unicode ends
\uD83D ~ 1 ~ half of a UTF-16 pair
\p{Elvish} ~ 1 ~ unknown Unicode class 'Elvish'
\P{XDigit} ~ 1 ~ write [[:^xdigit:]]
\p{L ~ 1 ~ name in braces
(?z) ~ 3 ~ unknown flag
(?i-) ~ 4 ~ no flag follows
(?i ~ 1 ~ never closed
(?#a ~ 1 ~ comment is never closed
(?<>a) ~ 4 ~ name is missing
(?<1st>a) ~ 4 ~ write _1st
(?<a b>a) ~ 5 ~ only letters, digits and _
END
    refused $'a\xE9' 2 'not valid UTF-8'
    refused $'\xFF\xFEa' 1 UTF-16
}

@test "a construct of another dialect is named, with a rewrite" {
    each refused <<'END'
(a)\1 ~ 4 ~ back-references
(((((((((((a)))))))))))\11 ~ 24 ~ back-references
(?P<a>a)(?P=a) ~ 9 ~ back-references
\k<a> ~ 1 ~ back-references
\g{1} ~ 1 ~ back-references
\g<a> ~ 1 ~ recursion
(?R) ~ 1 ~ recursion
(a)(?-1) ~ 4 ~ recursion
(?&a) ~ 1 ~ recursion
(?(1)a|b) ~ 1 ~ conditionals
(?|a) ~ 1 ~ same name
(*UTF8)a ~ 1 ~ remove it
a(*SKIP)(*F)|b ~ 2 ~ x|(?<keep>y)
(*COMMIT)a ~ 1 ~ verbs
(?xx)a ~ 3 ~ write x
\<a\> ~ 1 ~ write \b(?=\w) or <
[[:>:]] ~ 2 ~ write \b
[\h] ~ 2 ~ [ \t]
\R ~ 1 ~ --syntax=pcre
(?=a\Kb) ~ 5 ~ inside look-around
\C ~ 1 ~ --bytes
\N{DASH} ~ 1 ~ cannot be named
[a-z&&[^x]] ~ 5 ~ (?!x)[a-z]
[[=e=]] ~ 2 ~ equivalence classes
END
}

@test "an error in a pattern file shows its line and a caret" {
    printf '(?x) a\r\n  é [z-a]\r\n' >bad.re
    run -2 --separate-stderr recomp bad.re
    contains "$stderr" 'recomp: bad.re:2:6: '
    local -a shown
    mapfile -t shown <<<"$stderr"
    same "${shown[1]%é*}   ^" "${shown[2]}"
}

@test "patterns up to the limits work" {
    { repeat 1000 '(' && printf a && repeat 1000 ')'; } >deep.re
    same "$(echo a | regrep -f deep.re -Q 1000)" a
    same "$(repeat 2500 a | regrep -c -e 'a{1000}')" 2
    { printf '(?x)' && repeat 20000 '[\w.]{0}(?i:\p{L}){0}  # fifty-three bytes in a line'$'\n' &&
        printf a; } >long.re
    same "$(echo a | regrep -f long.re)" a
}

@test "patterns past the limits are refused" {
    repeat 100000 '(' >nested.re
    { printf a && repeat 100000 '*'; } >stacked.re
    repeat 33000 "$(repeat 64 a)" >nodes.re
    repeat 66000 "(?#$(repeat 60 a))" >bytes.re
    awk 'BEGIN { for (i = 0; i < 6000; i++) printf "[\\w\\x{%x}]", 983040 + i }' >ranges.re
    local file
    for file in nested:1000 stacked:4008 nodes:'2097152 nodes' bytes:'4 MiB' ranges:'ranges'; do
        run -2 --separate-stderr recomp "${file%:*}.re"
        contains "$stderr" "${file#*:}"
    done
    refused 'a{100001}' 2 'limit of 100000'
    refused 'a{1,4294967295}' 2 'limit of 100000'
}

@test "the Unicode tables are what their script writes" {
    needs python3
    local database=${UCD:-/usr/share/unicode} version table
    version=$(sed -n 's/.*Character Database \([0-9.]*\),.*/\1/p' "$ROOT/lib/unicode/orbits.c")
    grep -qs "Scripts-$version" "$database/Scripts.txt" || skip "Unicode $version is not in $database"
    cp "$ROOT/lib/unicode/tables.py" .
    python3 tables.py "$database"
    for table in orbits.c properties.c; do
        cmp "$table" "$ROOT/lib/unicode/$table"
    done
}
