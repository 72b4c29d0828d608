# shellcheck shell=bash
# shellcheck disable=SC2154 # The variables are those of timing.bash.
# Searches of the kinds that people bring, against the faster of PCRE2's JIT and ripgrep.

# expand PATTERN: spells out the built-in definitions, for the peers.
expand() {
    local pattern=$1 listing body opening
    listing=$(regrep --list-definitions)
    while [[ $pattern =~ %\{([A-Z0-9_]+)(:([a-z_]+))?(:[a-z]+)?\} ]]; do
        body=$(sed -n "s/^${BASH_REMATCH[1]}  *//p" <<<"$listing")
        [[ -n ${BASH_REMATCH[3]} ]] && opening="(?<${BASH_REMATCH[3]}>" || opening='(?:'
        pattern=${pattern/"${BASH_REMATCH[0]}"/"$opening$body)"}
    done
    pattern=${pattern//'(?ai)'/(?i)}
    echo "${pattern//'(?a)'/}"
}

# search LABEL KIND FIELDS PATTERN: prints so many named groups of each occurrence, or for 0 the
# occurrence itself, which ripgrep can do too. Only a text in UTF-8 is searched with Unicode's rules.
search() {
    local -r label=$1 kind=$2
    local -ri fields=$3
    local ours='(?a)' theirs='' ripgrep=--no-unicode format=--tsv groups=0 other=-
    wanted "$label" || return 0
    [[ $kind != *-utf8 ]] || ours='' theirs='(*UTF)(*UCP)' ripgrep=
    ((fields)) && groups=$(seq -s , "$fields") || format=
    echo "$ours$4" >ours.re
    expand "$4" >ripgrep.re
    echo "$theirs(?mn)$(<ripgrep.re)" >theirs.re
    use "$kind" $((full / 2))
    local -a commands=("regrep -j"{2,1}" $format -f ours.re $text" "peer-pcre2 theirs.re $groups $text")
    ((fields)) || ! hash "$rg" 2>/dev/null ||
        commands+=("$rg --no-config -NoU --dfa-size-limit=64M $ripgrep -f ripgrep.re $text")
    race "${commands[@]}"
    agree "$label" "$outputs/0" "$outputs/1"
    agree "$label" "$outputs/0" "$outputs/2"
    local -i best=${medians[2]}
    if ((${#commands[@]} > 3)); then
        agree "$label, ripgrep" "$outputs/0" "$outputs/3"
        other=$(speed "${medians[3]}")
        ((best < medians[3])) || best=${medians[3]}
    fi
    note_lead "$label" "$best" "${medians[0]}"
    row "$label" "$(speed "${medians[0]}")" "$(speed "${medians[1]}")" "$(speed "${medians[2]}")" \
        "$other" "${peaks[0]}" "$(ratio "$best" "${medians[0]}")" "$(ratio "$best" "${medians[1]}")"
}

compare_searches() {
    section searches 'MB/s, and our speed over that of the faster peer on one thread' \
        '%-30s %6s %6s %6s %6s %4s %6s %6s' job ours -j1 PCRE2 rg MiB ratio -j1
    search 'a literal' prose 0 'Northern Lighthouse'
    search 'a literal, any case' prose 0 '(?i)Northern Lighthouse'
    search 'a Cyrillic literal' prose-utf8 0 'Северный маяк'
    search 'three literals' prose 0 'Northern Lighthouse|Quarry Bridge|Old Mill'
    search 'Cyrillic literals, any case' prose-utf8 0 '(?i)Северный маяк|Каменный мост'
    search 'a literal inside' prose 0 '[\w.+-]+@[\w.-]+\.\w+'
    search 'a literal at the end' prose 0 '[a-z]+es'
    search 'a literal in context' prose 0 '[a-z]{8}\s.{0,40}Quarry.{0,40}\s[a-z]{2}'
    search 'every word' prose 0 '\b\w+\b'
    search 'long Unicode words' prose-utf8 0 '\b\w{9,}\b'
    search 'nested counts' prose 0 '(?:[a-z]{1,20} ){1,20}[a-z]{9}!'
    search 'fields of a rare line' prose 2 '(?<spaces> +)#!(?<rest>.*)'
    search 'fields of syslog lines' syslog 7 '^%{SYSLOGBASE} %{GREEDYDATA:message}'
    search 'fields of failed logins' syslog 3 \
        'Failed password for %{USER:user} from %{IP:ip} port %{INT:port}'
    search 'IP addresses' syslog 1 '%{IP:ip}'
    search 'lazy fields' syslog 5 '^(?<a>.*?) (?<b>.*?) (?<c>.*?) (?<d>.*?): (?<e>.*)$'
}
