#!/usr/bin/env bats
# %{NAME:field}, files of definitions, and the built-in set.
# shellcheck disable=SC2154 # run sets stderr

load helper

# describes NAME GOOD... -- BAD... checks which lines the definition describes.
describes() {
    local name=$1 good=()
    shift
    while [[ $1 != -- ]]; do
        good+=("$1")
        shift
    done
    lines "${good[@]}" "${@:2}" >text
    same "$(regrep --lines -e "%{$name}" text 2>/dev/null)" "$(lines "${good[@]}")"
}

# refused PATTERN PLACE MESSAGE-PART, with the definitions in the file "defs".
refused() {
    touch defs
    run -2 --separate-stderr recomp -d defs -e "$1"
    contains "$stderr" "recomp: $2: "
    contains "$stderr" "$3"
}

@test "a definition is one operand, and adds no node" {
    lines 'AB a|b' >defs
    same "$(whole 'x%{AB}+' xab -d defs --lst)" '1( x:2 3( 4( a:5 )4 4( b:6 )4 )3 )1'
    same "$(whole 'x%{AB:f}' xb -d defs --lst)" '1( x:2 3( b:5 )3 )1'
    same "$(whole 'x%{AB:f}' xb -d defs -Q f)" b
}

@test "only the named groups of a definition capture" {
    lines 'PAIR (a)(?<second>b)' >defs
    same "$(whole '%{PAIR:pair}(c)' abc -d defs -Q '1|2|3')" "$(lines ab b c)"
}

@test "fields take types, marks and grok's brackets" {
    same "$(whole '%{INT:a.b-c:int} %{NUMBER:[d][e]:float} %{INT:@f} %{INT:g:long}' '1 2.5 3 4' --json)" \
        '{"a.b-c":1,"d.e":2.5,"@f":"3","g":4}'
    same "$(whole '%{INT:[d][e]}' 7 -Q d.e)" 7
}

@test "of the flags, only i carries into a definition, and none comes out" {
    lines 'SPACED a b.' 'LOOSE (?i)c' >defs
    same "$(whole '(?ixs) %{SPACED}' 'A Bc' -d defs)" 'A Bc'
    same "$(whole '%{SPACED}' 'A Bc' -d defs -i)" 'A Bc'
    run -1 whole '(?s)%{SPACED}x' 'a b\nx' -d defs
    run -1 whole '%{LOOSE}d' CD -d defs
}

@test "a file may have a mark, CRLF, comments and definitions that are never valid" {
    printf '\xEF\xBB\xBFA\ta \r\r\n\r\n  # note\r\nUNUSED (?>\r\n  2B  b' >defs
    same "$(whole '%{A}%{2B}' 'a b' -d defs)" 'a b'
}

@test "a later definition hides an earlier or built-in one, everywhere" {
    lines 'BASE10NUM one' 'BASE10NUM two' >first
    lines 'BASE10NUM three' >second
    same "$(echo 1 one two three | regrep -d first -e '%{NUMBER}')" two
    same "$(echo 1 one two three | regrep -d first -d second -e '%{NUMBER}')" three
}

@test "the list is sorted, has each name once, and reads back" {
    lines 'INT mine' 'AAA first' >defs
    recomp -d defs --list-definitions >list
    same "$(grep -E '^(AAA|INT) ' list)" "$(lines 'AAA first' 'INT mine')"
    cut -d' ' -f1 list | LC_ALL=C sort -cu
    recomp -d list --list-definitions | cmp - list
}

@test "a bad reference is an error" {
    refused 'a %{IPADDRESS_OF_HOST}' pattern:1:3 'see recomp --list-definitions'
    refused '%{GREEDY_DATA}' pattern:1:1 'did you mean %{GREEDYDATA}?'
    refused '%{ipv6}' pattern:1:1 'did you mean %{IPV6}?'
    refused '%{INT' pattern:1:6 'expected }'
    refused '%{INT:a b}' pattern:1:8 'expected }'
    refused '%{INT:}' pattern:1:7 'name is missing'
    refused '%{INT:2nd}' pattern:1:7 'write _2nd'
    refused '%{INT:[a}' pattern:1:9 '[outer][inner]'
    refused '%{INT:a:}' pattern:1:9 'a type is missing'
}

@test "an error inside a definition is shown in its file" {
    lines '# note' 'OUTER x%{INNER}' 'INNER ab(c' 'CLOSE a)' 'TYPO %{INNRE}' >defs
    refused '(%{OUTER})' defs:3:9 'INNER ab(c'
    refused '(%{CLOSE}' defs:4:8 'closes no group'
    refused '%{TYPO}' defs:5:6 'did you mean %{INNER}?'
}

@test "a circle is named" {
    lines 'START %{A}' 'A %{B}' 'B x%{A}?' 'BASE10NUM %{NUMBER}' >defs
    refused '%{START}' defs:3:4 ': A -> B -> A'
    refused '%{BASE10NUM}' defs:4:11 ': BASE10NUM -> NUMBER -> BASE10NUM'
}

@test "a bad line in a file is an error" {
    lines 'A a' 'B=b' >defs
    refused a defs:2:2 'then a space'
    lines 'A ' >defs
    refused a defs:1:2 'no pattern'
    printf 'A some\0text' >defs
    refused a defs:1:7 'NUL byte'
    printf '%0201d a\n' 0 | tr 0 A >defs
    refused a defs:1:1 'too long'
}

@test "definitions that double or nest without end are refused" {
    awk 'BEGIN { for (i = 0; i < 60; i++) print "D" i, "%{D" i + 1 "}%{D" i + 1 "}"; print "D60 a" }' >defs
    run -2 --separate-stderr recomp -d defs -e '%{D0}'
    contains "$stderr" 'once definitions are inserted'
    awk 'BEGIN { for (i = 0; i < 2000; i++) print "D" i, "%{D" i + 1 "}" }' >defs
    run -2 --separate-stderr recomp -d defs -e '%{D0}'
    contains "$stderr" 'limit of 1000'
}

@test "every built-in definition works on bytes, and nearly all are unambiguous" {
    local name ambiguous=()
    for name in $(recomp --list-definitions | cut -d' ' -f1); do
        recomp --bytes -e "%{$name}" >/dev/null
        if recomp --ambiguous -e "%{$name}" >/dev/null; then
            ambiguous+=("$name")
        fi
    done
    same "${ambiguous[*]}" \
        "COMBINEDAPACHELOG COMMONAPACHELOG DATE DATESTAMP HTTPD20_ERRORLOG HTTPD24_ERRORLOG \
HTTPD_COMBINEDLOG HTTPD_COMMONLOG HTTPD_ERRORLOG SYSLOGLINE"
}

@test "numbers, words and strings" {
    describes INT 0 -12 +7 -- 1.5 - a
    describes NUMBER 1 -1.50 .5 -- 1. 1.2.3 1e3
    describes BASE16NUM 0x1F -ff 10 -- 0x 0xg
    describes POSINT 1 90 -- 0 01 -1
    describes NONNEGINT 0 007 -- -1
    describes WORD a_1 größe -- a-b
    describes QS '""' '"a\"b"' "'a\"'" -- '"a"b"' '"a\"' "\"a'"
    describes UUID 123e4567-e89b-12d3-A456-426614174000 -- 123e4567-e89b-12d3-a456
    describes LOGLEVEL INFO warn Warning ERR critical -- warned information2
    same "$(echo 'took 125' | regrep -e '%{GREEDYDATA}%{NUMBER:n}' -Q n)" 125
}

@test "addresses" {
    describes MAC 00:1a:2B:3c:4d:5e 00-1a-2b-3c-4d-5e 001a.2b3c.4d5e -- 00:1a-2b:3c:4d:5e
    describes IPV4 0.0.0.0 192.0.2.255 010.001.0.1 -- 256.0.0.1 1.2.3 1.2.3.4.5
    describes IPV6 :: ::1 1:: 2001:db8::8:800:200C:417A 1:2:3:4:5:6:7:8 1:2:3:4:5:6:7:: \
        ::2:3:4:5:6:7:8 1:2:3::5:6:7:8 ::ffff:192.0.2.1 1:2:3:4:5:6:192.0.2.1 fe80::1%eth0 -- \
        : ::: 1::2::3 1:2:3:4:5:6:7 1:2:3:4:5:6:7:8:9 1:2:3:4::5:6:7:8 12345:: ::1.2.3
    describes IPORHOST localhost a-1.example.com example.com. 192.0.2.1 ::1 -- -a a..b
    describes HOSTPORT example.com:80 -- example.com example.com:0
    describes EMAILADDRESS ops@example.com a.b+c@mail.example.org -- @example.com a..b@example.com
    same "$(echo 'std::cout 1234.1.1.1 [2001:db8::1:2]:80 ::ffff:192.0.2.1, 192.0.2.10.' |
        regrep -e '%{IP}')" "$(lines 2001:db8::1:2 ::ffff:192.0.2.1 192.0.2.10)"
}

@test "paths and URIs" {
    describes PATH / /var/log/a-1.log 'C:\Program Files\a.txt' '\\host\share' -- a/b '/a b' C:a
    describes URI http://example.com 'https://ops:pw@example.com:8443/a/b.c?x=1&y[]=2#top' \
        'http://[::1]:80/' file:///etc/hosts 'http://example.com?q' -- example.com 'http://a b'
    describes URIPATHPARAM / '/a%20b?c=/d?' -- a '?a'
    describes JAVACLASS Main "com.example.Outer\$Inner" -- com..Main 1a
}

@test "dates and times" {
    describes TIME 0:00 23:59:60 08:15:30,123 -- 24:00 12:60 12
    describes DATE_US 12/31/2026 1-2-26 -- 31/12/2026
    describes DATE_EU 31.12.2026 -- 12.31.2026
    describes TIMESTAMP_ISO8601 2026-12-20T01:02:03Z '2026-12-20 01:02:03.456+05:30' \
        2026-12-20T01:02-0800 2026-12-20T010203+01 -- 2026-13-20T01:02 2026-12-20
    describes HTTPDATE '20/Dec/2026:01:02:03 -0700' -- '20/Dez/2026:01:02:03 -0700'
    describes SYSLOGTIMESTAMP 'Dec  2 01:02:03' 'June 20 01:02:03' -- 'Dec 32 01:02:03'
    describes DATESTAMP_RFC2822 'Sun, 20 Dec 2026 01:02:03 +0100' -- 'Sun 20 Dec 2026 01:02:03 Z'
}

@test "syslog lines" {
    printf '%s\r\n' 'Dec 20 01:02:03 gate sshd[412]: error: closed' \
        '2026-12-20T01:02:03Z 192.0.2.1 postfix/smtpd: ok' 'Dec 20 01:02:04 gate -- MARK --' >log
    same "$(regrep --lines -e '%{SYSLOGLINE}' \
        --format '{timestamp}|{timestamp8601}|{logsource}|{program}|{pid}|{message}' log)" \
        "$(lines 'Dec 20 01:02:03||gate|sshd|412|error: closed' \
            '|2026-12-20T01:02:03Z|192.0.2.1|postfix/smtpd||ok' 'Dec 20 01:02:04||gate|||-- MARK --')"
}

@test "Apache lines" {
    local time='20/Dec/2026:01:02:03 +0000'
    lines "192.0.2.1 - ops [$time] \"GET /a?b=1 HTTP/1.1\" 200 512 \"-\" \"tool \\\"1\\\"\"" \
        "::1 - - [$time] \"-\" 408 - \"-\" \"-\"" >log
    same "$(regrep --lines -e '%{COMBINEDAPACHELOG}' log --format \
        '{clientip}|{auth}|{timestamp}|{verb}|{request}|{httpversion}|{rawrequest}|{response}|{bytes}|{agent}')" \
        "$(lines "192.0.2.1|ops|$time|GET|/a?b=1|1.1||200|512|\"tool \\\"1\\\"\"" \
            "::1|-|$time||||-|408||\"-\"")"
}

@test "a built-in definition does not start or end inside a word or another number" {
    same "$(echo '10-20 ms 1.2.3 ms ...5 ms -7 ms' | regrep -e '%{NUMBER} ms')" '-7 ms'
    same "$(echo '2026-12-20 1.2.3' | regrep -e '%{NUMBER}')" "$(lines 2026 1.2)"
    same "$(echo 'eth1 22 3com x_4' | regrep -e '%{POSINT}')" 22
    same "$(echo 'eth0 3f2a 07' | regrep -e '(?:%{NONNEGINT:n})|!')" 07
    same "$(echo 'eth1 2x 33 y' | regrep -e '%{DATA}%{POSINT:n}%{GREEDYDATA}' -Q n)" 33
    same "$(echo '1.2.3 x_1f' | regrep -e '%{BASE16FLOAT}')" 1.2
    same "$(echo '00:1a:2b:3c h:80' | regrep -e '%{HOSTPORT}')" h:80
    same "$(echo 'größe a.example' | regrep -e '%{HOSTNAME}')" a.example
    same "$(echo 'HKLM:\Software' | regrep -e '%{WINPATH}')" 'HKLM:\Software'
    same "$(echo "'kim@a.example' {o'neil@b.example} x|y@c.example" | regrep -e '%{EMAILADDRESS}')" \
        "$(lines kim@a.example "o'neil@b.example" y@c.example)"
}

@test "a guard gives way where the pattern spells out the neighbour" {
    lines 'N %{POSINT}' >defs
    same "$(echo 'eth1 wlan2' | regrep -d defs -e '(?:eth|wlan)%{N:n}' -Q n)" "$(lines 1 2)"
    same "$(echo 'v1 v 2' | regrep -e 'v?\s*%{POSINT:n}' -Q n)" "$(lines 1 2)"
    same "$(echo '12ms x3s' | regrep -d defs -e '(%{N:n})(?:ms|s)' -Q n)" 12
    same "$(echo '10-20 log.1' | regrep -e '%{NUMBER:n}-%{NUMBER:n}|log\.%{NUMBER:n}' -Q n)" \
        "$(lines 10 20 1)"
    same "$(echo '1h2m' | regrep -e '(?:%{POSINT:n}[hm],?)+' -Q n)" "$(lines 1 2)"
    same "$(echo 'eth1 2 3 ' | regrep -e '(?:%{POSINT:n} )+' -Q n)" "$(lines 2 3)"
    same "$(echo 'eth1 x' | regrep -e 'x|%{POSINT}')" x
    run -1 regrep --syntax=grok -e 'eth%{POSINT}' <<<eth1
}

@test "URN, and Apache's error lines" {
    describes URN urn:isbn:0451450523 'urn:example:a/b%2C?c' -- urn:a: urn:-a:b urn:a:%zz
    local time='Sun Dec 20 01:02:03.5 2026'
    lines "[$time] [error] [client ::1] File: gone" \
        "[$time] [proxy:warn] [pid 7:tid 8] (70)Cut short: [client 192.0.2.1:90] AH01: No reply" >log
    same "$(regrep --lines -e '%{HTTPD_ERRORLOG}' log --format \
        '{module}|{loglevel}|{pid}|{tid}|{proxy_errorcode}|{proxy_message}|{clientip}|{clientport}|{errorcode}|{message}')" \
        "$(lines '|error|||||::1|||File: gone' 'proxy|warn|7|8|70|Cut short|192.0.2.1|90|AH01|No reply')"
}

@test "under --syntax=grok the built-in definitions have Logstash's fields and leniency" {
    same "$(whole '%{URI}' http://h:80/ --syntax=grok --json)" '{"port":"80"}'
    run -2 whole '%{URI}' http://h:80/ -Q port
    same "$(echo '3 Mär Dez Inf' | regrep --syntax=grok -e '%{MONTH}|%{LOGLEVEL}')" "$(lines Mär Dez Inf)"
    run -1 regrep --syntax=grok -e '%{NUMBER}\.\d' <<<1.5
    contains "$(recomp --syntax=grok --list-definitions)" '%{POSINT:port}'
}

@test "a folder is read in the order of its names, less hidden files, backups and folders" {
    mkdir -p folder/inner empty
    lines 'A one' 'B %{A}!' >folder/10-base
    lines 'A two' >folder/20-site
    lines 'A old' | tee folder/20-site~ folder/inner/z >folder/.z
    same "$(echo 'one! two! old!' | regrep -d folder -e '%{B}' 2>&1)" 'two!'
    lines 'C (' >folder/30-bad
    run -2 --separate-stderr recomp -d folder/ -e '%{C}'
    contains "$stderr" 'folder/30-bad:1:3: '
    run -0 --separate-stderr recomp -q -d empty -e a
    contains "$stderr" 'empty: this folder has no file'
}

@test "a file may end its lines with CR alone, or be joined from files with marks" {
    printf 'A a\rB b\r' >old
    printf '\xEF\xBB\xBFC c\n\xEF\xBB\xBFD d\n' >joined
    same "$(whole '%{A}%{B}%{C}%{D}' abcd -d old -d joined 2>&1)" abcd
}
