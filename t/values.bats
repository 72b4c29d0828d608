#!/usr/bin/env bats
# shellcheck disable=SC2016,SC2154
# Conversions, paths as fields, flat and nested JSON, and filters on numbers.

load helper

# as CONVERSIONS TEXT [OPTION...] converts a text that is one value, and prints it as JSON.
as() {
    printf '%s' "$2" >value
    regrep --whole --exact -e '(?<v>(?s:.*))' -Q v --as "v=$1" --json "${@:3}" value
}

# refused MESSAGE OPTION... expects the message before any text is read.
refused() {
    run -2 regrep "${@:2}" </dev/null
    contains "$output" "$1"
}

PAIRS='(?:(?<kv>(?<k>\w+)=(?:"(?<v>(?:[^"\\]|\\.)*)"|(?<v>\w*))) ?)+'
FASTA='>(?<id>.*)\n(?:(?<seq>[A-Z]+)\n)+'

@test "keys come from the text, and escapes are undone" {
    lines 'a=1 msg="say \"hi\""' >log
    same "$(regrep --lines --json --as kv=map --as v=unescape -e "$PAIRS" log)" \
        '{"kv":{"a":"1","msg":"say \"hi\""}}'
}

@test "a motif is found across a line wrap" {
    printf '>x\nACGTGA\nATTC\n>y\nGAAT\n' >genes
    same "$(regrep -e "$FASTA" --as seq=join -Q '0[seq~"GAATTC"]/id' genes)" x
    run -1 regrep -e "$FASTA" -Q '0[seq~"GAATTC"]/id' genes
}

@test "the columns of a CSV file come as a CSV reader gives them" {
    same "$(regrep --whole "$ROOT"/examples/csv/csv.{re,txt} --as cell=unquote \
        --fields 'cell[1],cell[2]' --tsv)" \
        "$(printf '%s\t%s\n' part note hinge 'brass, 40 mm' \
            bolt 'sold by the box\nwasher,not a row,0' pipe 'the 3" size')"
}

@test "the slow requests are found by their number" {
    printf 'a 12ms\nb 3051ms\n' >log
    same "$(regrep --lines -e '(?<job>\w+) (?<ms>\d+)ms' -Q '0[ms>100]/job' log)" b
}

@test "unquote gives the cells that Python reads, from odd quotes and from real logs" {
    needs python3
    local file
    cat >odd.csv <<'END'
"""","""""","""a"" and ""b""",'c','d''e',"",,"'f'"," ""g"" "
END
    for file in odd.csv "${OUTSIDE:-$ROOT/../shared/outside}"/loghub/*.csv; do
        [[ -f $file ]] || continue
        regrep --whole --json --as cell=unquote "$ROOT/examples/csv/csv.re" "$file" |
            python3 -c 'import csv, json, sys
rows = [json.loads(line)["cell"] for line in sys.stdin]
assert rows and rows == list(csv.reader(open(sys.argv[1], newline="")))' "$file"
    done
}

@test "int, float and hex give numbers with all their digits, in every format" {
    same "$(as int +007; as float -.50e3; as int 5.; as hex 1e3; as hex -0XfF; as hex 0; as hex 00a)" \
        "$(lines 7 -0.50e3 5 483 -255 0 10)"
    same "$(as hex 100000000000000000000000000000000; as hex 3b9aca00)" \
        "$(lines 340282366920938463463374607431768211456 1000000000)"
    echo 'id=1e3 n=007' >text
    local -r pattern='id=%{BASE16NUM:id:hex} n=%{INT:n:int}'
    same "$(regrep --json -e "$pattern" text)" '{"id":483,"n":7}'
    same "$(regrep --tsv -e "$pattern" text)" $'483\t007'
    same "$(regrep --format '{id} {n}' --as n=int -e "$pattern" text)" '483 7'
    same "$(regrep --spans -Q 'id[.=483]' -e "$pattern" text)" $'id\t3\t6\t483'
    same "$(regrep --json --as id=text --as n=text -e "$pattern" text)" '{"id":"1e3","n":"007"}'
}

@test "trim, unquote and unescape apply from left to right" {
    same "$(as trim $' \t\xc2\xa0a b\xe3\x80\x80\r\n')" '"a b"'
    same "$(as trim '  ')" '""'
    same "$(as unquote '"a""b"'; as unquote "'it''s'"; as unquote '"'; as unquote "\"a'")" \
        "$(lines '"a\"b"' "\"it's\"" '"\""' "\"\\\"a'\"")"
    same "$(as unescape '\t\x41\101\u00e9\ud83d\ude00\U0001F600\/\\n\0')" '"\tAAé😀😀/\\n\u0000"'
    same "$(as trim,unquote,trim,int ' " 12 " ')" 12
    same "$(as unquote,trim ' " 12 " ')" '"\" 12 \""'
}

@test "a value that cannot be converted stays as it is, with one warning" {
    local bad
    # shellcheck disable=SC1003 # a value that ends in a backslash
    for bad in 'a\\q\\n' 'a\\' '\\ud800x' '\\400' '\\xg'; do
        run -0 --separate-stderr as unescape "${bad//\\\\/\\}"
        same "$output" "\"$bad\""
        contains "$stderr" 'unescape cannot convert a value (first at byte 0)'
    done
    lines 10 x 0x y >text
    run -0 --separate-stderr regrep --lines -e '(?<n>.*)' --as n=hex --json text
    same "$output" "$(lines '{"n":16}' '{"n":"x"}' '{"n":"0x"}' '{"n":"y"}')"
    same "$stderr" \
        'regrep: text: hex cannot convert a value (first at byte 3), so that stays as it is'
    run -0 regrep --lines -e '(?<n>.*)' --as n=hex -c -Q '0[n=16]' text
    contains "$output" 'hex cannot convert'
}

@test "first, last and join make one value wherever there would be a list" {
    printf '>x\nAC\nGT\n>y\nT\n' >genes
    same "$(regrep -e "$FASTA" --json --as seq=join genes)" \
        "$(lines '{"id":"x","seq":"ACGT"}' '{"id":"y","seq":"T"}')"
    same "$(regrep -e "$FASTA" --fields 'seq,seq[1]' --as seq=last genes)" $'GT\tAC\nT\tT'
    same "$(regrep -e "$FASTA" -Q seq --as seq=first genes)" "$(lines AC T)"
    same "$(regrep --whole -e "(?:$FASTA)*" -Q seq --as seq=join --spans genes)" \
        $'seq\t3\t8\tACGT\nseq\t12\t13\tT'
    same "$(regrep -e "$FASTA" -Q 'seq[.~"CG"]' --as seq=join --format '{id} {.}' genes)" 'x ACGT'
    same "$(regrep -e "$FASTA" -Q '0[seq="AC"]' --as seq=last -c genes)" 0
    same "$(whole 'a(?:,(?<n>[^,]*))*' 'a, 1, 2' --json --as n=trim,join,int)" '{"n":12}'
    same "$(whole 'a(?:,(?<n>[^,]*))*' 'a, 1, 2' --json --as n=join,trim)" '{"n":"1 2"}'
    same "$(whole 'a(?:,(?<n>[^,]*))*' a --json --as n=first)" '{"n":null}'
}

@test "text hides the groups inside" {
    local -r pattern='(?<at>(?<h>\d+):(?<m>\d+)) (?<x>.)'
    same "$(whole "$pattern" '1:2 y' --json --as at=text)" '{"at":"1:2","x":"y"}'
    same "$(whole "$pattern" '1:2 y' --csv --lf --as at=text)" "$(lines at,x 1:2,y)"
}

@test "a map keeps each key once, with its last value, and keys stay text" {
    local -r pattern='(?:(?<kv>(?<k>[^=;]*)(?:=(?<v>[^;]*))?);)*!'
    printf 'a=1;"\\\t=2;a=3;n;\377=4;\376=5;!' >text
    run -0 --separate-stderr regrep --whole -e "$pattern" --json --as kv=map --as v=int text
    same "$output" '{"kv":{"a":3,"\"\\\t":2,"n":null,"�":5}}'
    same "$(whole "$pattern" '!' --json --as kv=map)" '{"kv":{}}'
    same "$(whole "$pattern" 'a=1;b=2;!' -Q kv --json --as kv=map)" '{"a":"1","b":"2"}'
    same "$(whole "$pattern" 'a=1;b=2;!' -Q 'kv[k="b"]/v' --as kv=map)" 2
    same "$(whole "$pattern" 'a=1;b=2;!' --csv --lf --as kv=map)" \
        "$(lines kv '"{""a"":""1"",""b"":""2""}"')"
    same "$(whole '(?<o>(?<a>\w)\((?<b>(?<i>(?<c>\w)(?<d>\d))*)\))*;' 'p(x1y2)q(x3);' --json \
        --as o=map --as i=map)" '{"o":{"p":{"i":{"x":"1","y":"2"}},"q":{"i":{"x":"3"}}}}'
}

@test "converted text stays text in CSV and TSV" {
    lines '\x3dA1\x2c\n\"' >text
    same "$(regrep --lines -e '(?<v>.*)' --as v=unescape --csv --lf text)" $'v\n"\'=A1,\n"""'
    same "$(regrep --lines -e '(?<v>.*)' --as v=unescape --tsv text)" '=A1,\n"'
}

@test "a value longer than memory is converted whole" {
    { printf '"'; head -c 5000000 /dev/zero | tr '\0' '"'; printf 'a\\n"'; } >text
    same "$(regrep --whole -e '(?<v>.*)' -Q v --as v=unquote,unescape text | tr -s '"')" '"a'
    same "$(regrep --whole -e '(?<v>.*)' -Q v --as v=unquote,unescape text | wc -c)" 2500002
}

@test "a conversion that cannot apply is refused before any text is read" {
    local -r pattern='(?<one>a)(?<many>b)+(?<o>(?<k>c)+(?<v>d))*'
    refused 'first cannot apply to one: it cannot repeat' -e "$pattern" --as one=first
    refused 'map cannot apply to many: it needs two named groups' -e "$pattern" --as many=map
    refused 'trim cannot apply to o: it has named groups inside' -e "$pattern" --as o=trim
    refused 'it is a number already' -e "$pattern" --as many=int,join
    refused 'it is one value already' -e "$pattern" --as many=first --as many=last
    refused 'k is the key of a map, but can repeat' -e "$pattern" --as o=map --json
    refused 'no group named two' -e "$pattern" --as two=int
    refused 'one of: int, float, hex, trim, unquote, unescape, first, last, join, text, map' \
        -e "$pattern" --as one=upper
    refused 'expected =' -e "$pattern" --as one
    refused 'does not go with --as' -e "$pattern" --as one=int --lst
    contains "$(regrep --help)" 'NAME=int|float|hex|trim|unquote|unescape|first|last|join|text|map'
}

@test "filters compare numbers exactly" {
    lines 9007199254740993 9007199254740992 1e2 100.0 +0100 99.999999999999999999 -0 0.00 -1e-400 \
        1e99999999999999999999 .05 abc '' >text
    with() { regrep --lines -e '.*' -Q "0[$1]" text | paste -sd ' '; }
    same "$(with '.>9007199254740992')" '9007199254740993 1e99999999999999999999'
    same "$(with '. = 100')" '1e2 100.0 +0100'
    same "$(with '.<100')" '99.999999999999999999 -0 0.00 -1e-400 .05'
    same "$(with '.<=0')" '-0 0.00 -1e-400'
    same "$(with '.>=5e-2][.<0.051')" .05
    same "$(with '.<-0')" -1e-400
    same "$(with '.!=100][!.<1e9][!.>1e9')" 'abc '
    refused 'expected a number, without quotes' -e a -Q '0[.>"1"]'
}

@test "a field may be a path, and may have a title" {
    local -r pattern='(?<Pkg>(?<Name>\w+)(?: (?<Dep>(?<Name>\w+)(?:=(?<V>\d))?))*\n)*'
    printf 'ed libc=2 sh acl=7\nbc\n' >text
    same "$(regrep --whole -e "$pattern" --csv --lf text \
        --fields 'own = Name[1],Dep/Name,Dep[-1]/V,Dep[2]')" \
        "$(lines 'own,Dep/Name,Dep[-1]/V,Dep[2]' 'ed,"libc,sh,acl",7,sh' 'bc,,,')"
    same "$(regrep --whole -e "$pattern" -Q V --format '{Pkg/Name[1]} {Name[1]} {.}' text)" \
        "$(lines 'ed libc 2' 'ed acl 7')"
    refused 'Pkg is not inside' -e "$pattern" --fields Dep/Pkg
    refused 'at most 1 times' -e "$pattern" --fields 'Dep/V[2]'
    refused 'filters belong in the query' -e "$pattern" --fields 'Dep[V]'
}

@test "--fields with --json gives one flat object" {
    local -r pattern='(?<at>(?<h>\d):(?<m>\d))(?: %{INT:n:int})*(?<x>!)?'
    same "$(whole "$pattern" '1:2 03 4' --json --fields 'at,m,n,last=n[-1],x,.')" \
        '{"at":"1:2","m":"2","n":[3,4],"last":4,"x":null,"text":"1:2 03 4"}'
    same "$(whole "$pattern" '1:2' --json --fields 'a"b=m,h')" '{"a\"b":"2","h":"1"}'
    refused 'two fields have the key h' -e "$pattern" --json --fields h,h=m
}

@test "--nest makes objects of dotted names" {
    local -r pattern='%{WORD:[a][b]} %{WORD:c} %{WORD:a.d.e} %{WORD:ab.f} %{WORD:a.g}'
    same "$(whole "$pattern" '1 2 3 4 5' --json --nest)" \
        '{"a":{"b":"1","d":{"e":"3"},"g":"5"},"c":"2","ab":{"f":"4"}}'
    same "$(whole "$pattern" '1 2 3 4 5' --json --nest --fields 'x.y=[a][b],x.z=c')" \
        '{"x":{"y":"1","z":"2"}}'
    refused '--nest cannot hold both a and a.b' -e '%{WORD:a} %{WORD:a.b}' --json --nest
}

@test "a field is found among parts that come in any order" {
    local -r any='(?:V:(?<V>\w+)\n|D:(?<D>\w+)\n)*'
    same "$(whole "(?<Pkg>P:(?<P>\w+)\n$any)*" 'P:ed\nV:5\nD:libc\nP:bc\nD:sh\n' -Q D --fields P,V,D)" \
        $'ed\t5\tlibc\nbc\t\tsh'
    same "$(whole "(?:$any-$any;)*" 'D:a\n-V:1\n;V:2\n-D:b\n;' -Q D --fields V,D)" $'1\ta\n2\tb'
    same "$(whole "(?:$any(?:W:(?<V>\w+))?;)*" 'V:1\nD:a\n;D:b\nW:2;' -Q D --fields V,D)" $'1\ta\n2\tb'
    same "$(whole '(?:(?<L>V(?<V>.)|D(?<D>.))+;)*' 'V1Da;Db;' -Q D --fields V,D)" $'1\ta\n\tb'
}

@test "a field is still never taken from another record or another set of parts" {
    local -r any='(?:V(?<V>.)|D(?<D>.))*'
    same "$(whole "$any" V1Da -Q D --fields V,D)" $'\ta'
    same "$(whole "$any(?:,$any)*;" 'V1Da,V2Db,Dc;' -Q D --fields V,D)" $'1\ta\n2\tb\n\tc'
}

@test "whichever allocation fails, the answer is right or says that memory ran out" {
    unsanitized
    short_of_memory() {
        LD_PRELOAD=$BUILD/t/fault.so each-fault allocation regrep -j 1 --lines "$@" text >messages
        same "$(grep -Ev 'memory|rejected|^  |^Try ' messages)" ''
        grep -q memory messages
    }
    FAULT='write' LD_PRELOAD=$BUILD/t/fault.so recomp --version >/dev/null 2>&1 || true
    rmdir struck 2>/dev/null || skip 'libraries cannot be preloaded here'
    lines 'a\t1b2' '?' >text
    local -r pattern='(?<p>(?<k>\w)(?<v>[\\t\d]+))+'
    short_of_memory -e "$pattern" --why --json --nest --fields 'a.m=p,a.l=p[-1]/v' \
        --as p=map --as v=unescape,join -Q '0[v>1]'
}
