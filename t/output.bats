#!/usr/bin/env bats
# What is printed for each selected match.

load helper

MAIL='(?<Mail>(?<From>\w+)>(?<To>\w+)(?:,(?<To>\w+))*(?:\+(?<Cc>\w+))?\n)*'
MAILS='a>b,c\nb>a+e\n'
CELLS='(?:(?<c>[^;]*);)*'

# gives EXPECTED COMMAND... compares every byte of the output with printf's %b of EXPECTED.
gives() {
    "${@:2}" >actual
    printf '%b' "$1" >expected
    same "$(od -c actual)" "$(od -c expected)"
}

@test "text ends with one line end, or with NUL" {
    gives 'a\nb\n\n' whole "$CELLS" 'a;b\n;;' -Q c
    gives 'a\r\n' whole "$CELLS" 'a\r\n;' -Q c
    gives 'a\0b\n\0\0' whole "$CELLS" 'a;b\n;;' -Q c -0
    gives 'a\0\xFF\n' whole "$CELLS" 'a\0\xFF;' -Q c
}

@test "-0 ends the records of every style" {
    gives 'c\t0\t1\ta\0' whole "$CELLS" 'a;' -Q c -0 --spans
    gives '{"c":"a"}\0' whole "$CELLS" 'a;' -0 --json
    gives 'a\0' whole "$CELLS" 'a;' -0 --tsv
    gives 'c\0a\0' whole "$CELLS" 'a;' -0 --csv
    gives '<a>\0' whole "$CELLS" 'a;' -0 --format '<{c}>'
    gives 'c 0-1 "a"\n  #4 0-1 "a"\0' whole "$CELLS" 'a;' -0 -Q c --outline
}

@test "spans carry a label and escaped text" {
    same "$(whole '(?<x>a)(b)(?s:.*)' 'ab\t\\\r\n' --spans -Q '0|x|2|#6')" "$(lines \
        $'0\t0\t6\tab\\t\\\\\\r\\n' $'x\t0\t1\ta' $'2\t1\t2\tb' $'#6\t2\t6\t\\t\\\\\\r\\n')"
}

@test "the shape of JSON follows the pattern" {
    same "$(whole "$MAIL" "$MAILS" --json)" "$(lines '{"From":"a","To":["b","c"],"Cc":null}' \
        '{"From":"b","To":["a"],"Cc":"e"}')"
    same "$(whole "$MAIL" 'a>b\n' --json -Q 0)" '{"Mail":[{"From":"a","To":["b"],"Cc":null}]}'
    same "$(whole "$MAIL" "$MAILS" --json -Q From)" $'"a"\n"b"'
    same "$(whole '(a)(b)' ab --json)" '"ab"'
    same "$(whole '(?<x>a){1}(?<y>b){1,2}(?<z>c)*' ab --json)" '{"x":"a","y":["b"],"z":[]}'
    same "$(whole '(?<x>a)|(?<x>b)(?<x>c)' a --json)" '{"x":["a"]}'
    same "$(whole '-(?<l>(?<x>a)*)' -aa --json)" '{"l":{"x":["a","a"]}}'
}

@test "groups that share a name each keep their own shape" {
    same "$(whole '-(?:(?<v>\d)|(?<v>\[(?<v>\d)\]))*' '-1[2]3' --json)" '{"v":["1",{"v":"2"},"3"]}'
}

@test "typed fields become JSON numbers with all their digits" {
    echo 'ANY [^;]*' >definitions
    run -0 whole '(?:%{ANY:n:float};)*' \
        '+5;007;.5;5.;-0;-00.250;1E+09;5.e3;000;123456789012345678901234567890;' \
        -d definitions -Q n --json
    same "$output" "$(lines 5 7 0.5 5 -0 -0.250 1E+09 5e3 0 123456789012345678901234567890)"
    same "$(whole '%{INT:n:int}' -012 --json)" '{"n":-12}'
}

@test "a typed field that is no number stays a string, with one warning" {
    echo 'ANY [^;]*' >definitions
    printf '1;-;;.;0x1F;1e;1 ;+-1;NaN;' >text
    regrep --whole -d definitions -e '(?:%{ANY:n:int};)*' -Q n --json text >actual 2>errors
    same "$(paste -sd, actual)" '1,"-","",".","0x1F","1e","1 ","+-1","NaN"'
    same "$(grep -c number errors)" 1
}

@test "JSON replaces each invalid byte, with one warning" {
    local mode bad=$'\xEF\xBF\xBD'
    for mode in --exact --bytes; do
        whole "$CELLS" 'é\xFF€;\xED\xA0\x80;\xC0\xAF😀;' -Q c --json "$mode" >actual 2>errors
        same "$(cat actual)" "$(lines "\"é$bad€\"" "\"$bad$bad$bad\"" "\"$bad$bad😀\"")"
        same "$(grep -c UTF-8 errors)" 1
    done
}

@test "jq reads back quotes and controls" {
    needs jq
    printf '%b' '"q" \\ / é€😀 \x7F' "$(printf '\\x%02X' {0..31})" >text
    regrep --whole --exact -e '(?<all>(?s:.*))x?' --json text | jq -j .all | cmp - text
}

@test "Python reads back every style, whatever the bytes and their alignment" {
    needs python3
    cat >check.py <<'EOF'
import codecs, csv, io, json, random, re, subprocess

random.seed(1)
marks = [b'"', b",", b"\\", b"\t", b"\n", b"\r", b"\x01", b"\x1f", b"\x7f", b"\xff", b"\xe2\x82",
         "é".encode(), "😀".encode(), b"=", b"x", b"y" * 7, b"z" * 15]
def cell(most):
    return b"".join(random.choices(marks, k=random.randrange(most)))
rows = [[cell(9) for _ in range(random.randint(1, 4))] for _ in range(500)] + [[cell(9), cell(9)]]
rows += [[b"".join(random.choices(marks, k=40000))] * 2]
open("text", "wb").write(b"".join(b";".join(row) + b";|" for row in rows))

def run(*options):
    pattern = r"(?:(?<a>[^;|]*);(?:(?<b>[^;|]*);)*\|)*"
    return subprocess.run(["regrep", "--whole", "--exact", "-e", pattern, *options, "text"],
                          check=True, capture_output=True).stdout
def read_csv(text):
    return list(csv.reader(io.StringIO(text, newline="")))
def unpack(table):
    return [[a, *(read_csv(b)[0] if b else [])] for a, b in table]
def unescape(text):
    return re.sub(r"\\(.)", lambda m: {"t": "\t", "n": "\n", "r": "\r", "\\": "\\"}[m[1]], text)

csv.field_size_limit(1 << 24)
raw = [[c.decode("latin-1") for c in row] for row in rows]
assert unpack(read_csv(run("--csv", "--raw-cells").decode("latin-1"))[1:]) == raw
table = [line.split("\t") for line in run("--tsv").decode("latin-1").split("\n")[:-1]]
assert unpack([map(unescape, row) for row in table]) == raw
codecs.register_error("each", lambda error: ("\ufffd", error.start + 1))
values = [json.loads(line.decode()) for line in run("--json").split(b"\n")[:-1]]
assert [[v["a"], *v["b"]] for v in values] == [[c.decode(errors="each") for c in r] for r in rows]
EOF
    python3 check.py
}

@test "the default columns are the innermost names, else the numbered groups, else the text" {
    gives 'From,To,Cc\r\na,"b,c",\r\nb,a,e\r\n' whole "$MAIL" "$MAILS" --csv
    gives 'To\r\nb\r\nc\r\na\r\n' whole "$MAIL" "$MAILS" --csv -Q To
    gives '2,3\r\na,1\r\nb,2\r\n' whole '(([a-z])(\d))*' a1b2 --csv
    gives 'text\r\nab\r\n' whole ab ab --csv
}

@test "a field comes from the node, else from the nearest enclosing node" {
    gives 'a\tb\na\tc\nb\ta\n' whole "$MAIL" "$MAILS" -Q To --tsv --fields From,To
    gives 'a\tb,c\t\nb\ta\te\n' whole "$MAIL" "$MAILS" -Q From --tsv --fields '., To, Cc'
    gives 'a\ta\ta\ta>b\\n\n' whole "$MAIL" 'a>b\n' -Q To --tsv --fields From,2,From,Mail
    gives 'h:1\nk:2\nh:3\n' whole '(?<k>h)(?:(?<v>\d)|\((?<k>k)(?<v>\d)\))*' 'h1(k2)3' \
        -Q v --format '{k}:{v}'
}

@test "a field is never borrowed from another iteration" {
    gives '1:\n2:\n' whole '(?:(?<n>\d)|(?<w>[a-z]))*' 1a2 -Q n --format '{n}:{w}'
    gives 'a1\n2\nc3\n' whole '(?<k>[a-z])(?<v>\d)(?:,(?<k>[a-z])?(?<v>\d))*' a1,2,c3 \
        -Q v --format '{k}{v}'
    gives 'a1\nb2\n' whole '(?:(?<k>[a-z])(?<v>\d),)*(?<k>[a-z])(?<v>\d)' a1,b2 \
        -Q v --format '{k}{v}'
}

@test "a field that can repeat is a list that keeps its values apart" {
    local pattern='(?:>(?:(?<c>[^;>]*);)*)*'
    gives 'a,b\n"a,b"\n\n""\n,\n"say ""x""",\n' whole "$pattern" '>a;b;>a,b;>>;>;;>say "x";;' --tsv
    gives 'c\r\n"""a,b"",c"\r\n""\r\na\r\n' whole "$pattern" '>a,b;c;>>a;' --csv
}

@test "fields of a huge enclosing node are found once" {
    { echo first && seq 200000 && echo last; } >text
    regrep --whole -e '(?<w>[a-z]+)\n(?:(?<n>\d+)\n)*(?<w>[a-z]+)\n' -Q n --format '{w} {n}' text |
        cmp - <(seq -f 'first,last %.0f' 200000)
    regrep --whole -e '[a-z]+\n(?:(?<n>\d+)\n)*[a-z]+\n' --tsv text | cmp - <(seq -s, 200000)
}

@test "CSV keeps cells from running as formulas" {
    gives "c\r\n'=1+1\r\n'+x\r\n'-2-3\r\n'@a\r\n'\tb\r\n\"'\rc\"\r\n\"'=a,b\"\r\na=\r\n" \
        whole "$CELLS" '=1+1;+x;-2-3;@a;\tb;\rc;=a,b;a=;' --csv
    gives 'c\r\n-\r\n-5\r\n+1.5e3\r\n""\r\n' whole "$CELLS" '-;-5;+1.5e3;;' --csv
    gives "c\r\n\"'-1,2\"\r\n" whole "$CELLS" '-1;2;' --csv -Q 0
    gives "'@t\r\n1\r\n" whole '%{INT:@t}' 1 --csv
    gives '@t\r\n=1\r\n' whole '>%{NOTSPACE:@t}' '>=1' --csv --raw-cells
}

@test "a template takes fields, escapes and doubled braces" {
    gives '{a}\tb,c\\\n.\n' whole "$MAIL" 'a>b,c\n' --format '{{{From}}}\t{To}\\\n{Cc}.'
    gives 'x\nx\n' whole "$MAIL" "$MAILS" --format x
    gives 'a\t\n\n' whole "$CELLS" 'a\t\n;' -Q c --format '{.}'
}

@test "bad fields and templates are refused at their place" {
    refuses() {
        run -2 whole "$MAIL" "$MAILS" "${@:3}"
        contains "$output" "$1"
        contains "$output" "$2"
    }
    refuses fields:1:6: 'its names are Mail, From, To, Cc' --tsv --fields From,to
    refuses fields:1:6: "expected a group's name" --csv --fields From,
    refuses fields:1:6: 'expected a comma' --csv --fields 'Mail To'
    refuses format:1:4: 'no group 9' --format 'a {9}'
    refuses format:1:1: 'write {{' --format '{To'
    refuses format:1:1: 'write {{' --format '{"to":"{To}"}'
    refuses format:1:3: 'write }}' --format 'To}'
    refuses format:1:2: 'escapes are' --format 'a\q'
    refuses --fields --tsv --spans --fields To
}

@test "file names and line numbers go with every style" {
    printf -- '-\nab\n' >'=a,"b'
    named() { regrep -e '(?<x>a)b' "$@" '=a,"b'; }
    gives '=a,"b:2:ab\n' named -H -n
    gives '2:0\t2\t4\tab\n' named -n --spans
    gives '=a,"b:a\n' named -H --tsv
    gives '=a,"b:2:<a>\n' named -H -n --format '<{x}>'
    gives '2:x 2-3 "a"\n2:  #3 2-3 "a"\n' named -n --outline -Q x
    gives 'file,line,x\r\n"'\''=a,""b",2,a\r\n' named -H -n --csv
    gives 'line,x\r\n2,a\r\n' named -n --csv
    same "$(named -H -n --json)" '{"file":"=a,\"b","line":2,"match":{"x":"a"}}'
    same "$(named -H --json -Q x)" '{"file":"=a,\"b","match":"a"}'
    same "$(named -n --json -Q x)" '{"line":2,"match":"a"}'
}

@test "an outline indents the nodes that show, and folds runs of terminals" {
    local pattern='To: (?<To>\w+)(,|)\n'
    same "$(whole "$pattern" 'To: ab\n' --outline)" "$(lines '0 0-7 "To: ab\n"' \
        '  #1 0-7 "To: ab\n"' '    #2..#5 0-4 "To: "' '    To 4-6 "ab"' '      #7 4-6 "ab"' \
        '    2 6-6 ""' '      #10 6-6 ""' '    #11 6-7 "\n"')"
    same "$(whole "$pattern" 'To: ab,\n' --outline --tree=named)" "$(lines '0 0-8 "To: ab,\n"' \
        '  #2..#5 0-4 "To: "' '  To 4-6 "ab"' '    #7 4-6 "ab"' '  #9..#11 6-8 ",\n"')"
}

@test "an outline abbreviates and escapes its texts" {
    local forty
    forty=$(printf 'é%.0s' {1..40})
    same "$(whole '.*' "$forty" --outline -Q '#1' | sed 1q)" "#1 0-80 \"$forty\""
    same "$(whole '.*' "${forty}x" --outline -Q '#1' | sed 1q)" "#1 0-81 \"$forty\"..."
    same "$(whole '.*' '"\\\x1B\xFF' --outline -Q '#1' | sed 1q)" '#1 0-4 "\"\\\x1B\xFF"'
}
