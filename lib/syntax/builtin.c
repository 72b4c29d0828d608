/* The built-in definitions, under grok's names. They are written for a parser that keeps every
 * tree: alternatives overlap only where grok's fields demand it, and look-around keeps a number or
 * a name from matching in part. None writes \r or \p, so all work on CRLF text and on bytes. Each
 * means the same in every dialect, but for the reach of \w, \s and \b.
 *
 * A guard is one assertion, which guards.c may leave out. */
#include "syntax/catalog.h"

#define HEX "[0-9A-Fa-f]"
#define NUMERAL(pattern) "(?<![0-9])(?:" pattern ")(?![0-9])"
#define TOKEN(pattern) "(?<![0-9A-Za-z])(?:" pattern ")(?![0-9A-Za-z])"
#define ASCII_WORD(pattern) "(?ai)(?<![a-z])(?:" pattern ")(?![a-z])"
#define QUOTED(mark) mark "(?:[^" mark "\\\\\\n]|\\\\.)*" mark
#define OCTET "(?:25[0-5]|2[0-4][0-9]|[01][0-9][0-9]|[0-9][0-9]?)"
#define TWO_DIGIT_HOUR "(?:2[0-3]|[01][0-9])"
#define HOST_LABEL "[0-9A-Za-z][0-9A-Za-z_-]*"
#define MAIL_CHARACTER "[0-9A-Za-z_%+/=-]"
#define UNSIGNED "(?:[0-9]+(?:\\.[0-9]+)?|\\.[0-9]+)(?![0-9])"
#define NO_LETTER_BEFORE "(?<![A-Za-z_])"
#define NO_LETTER_AFTER "(?![A-Za-z_])"
#define ACCENTED "[\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\xFF]"
#define MONTHS                                                                                     \
    "jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|"                \
    "sep(?:t(?:ember)?)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?"
#define LEVELS                                                                                     \
    "alert|crit(?:ical)?|debug|emerg(?:ency)?|err(?:or)?|fatal|info(?:rmation)?|notice|"           \
    "severe|trace|warn(?:ing)?"
#define JAVA_NAME "[A-Za-z_$][0-9A-Za-z_$]*"
#define URI_MARKS "0-9A-Za-z$.+!*'(){},~:;=@#%&_"
#define ERROR_TIME "\\[%{HTTPDERROR_DATE:timestamp}\\] "
#define ERROR_CLIENT "\\[client %{IPORHOST:clientip}"

/* IPv6: up to 1 + `more` pieces, then the double colon. */
#define PIECE HEX "{1,4}"
#define GAP_AFTER(more) "(?:" PIECE "(?::" PIECE "){0," #more "})?::"
#define PIECES(count) "(?:" PIECE ":){" #count "}"

#define PLAIN(name, pattern)                                                                       \
    { name, pattern, 0, 0, false }
#define GUARDED(name, before, pattern, after)                                                      \
    { name, before pattern after, sizeof(before) - 1, sizeof(after) - 1, false }
#define FOR_GROK(name, pattern)                                                                    \
    { name, pattern, 0, 0, true }

/* clang-format off */
const struct builtin builtin_definitions[] = {
    /* Numbers */
    PLAIN("INT", "[+-]?[0-9]+"),
    GUARDED("BASE10NUM", "(?<![0-9.+-])", "(?:[+-]|(?<![0-9]))" UNSIGNED, ""),
    PLAIN("NUMBER", "%{BASE10NUM}"),
    PLAIN("BASE16NUM", "(?<!" HEX ")[+-]?(?:0[xX])?" HEX "+"),
    GUARDED("BASE16FLOAT", "(?<![._])",
            TOKEN("[+-]?(?:0[xX])?(?:" HEX "+(?:\\." HEX "*)?|\\." HEX "+)"), "(?!_)"),
    GUARDED("POSINT", NO_LETTER_BEFORE, NUMERAL("[1-9][0-9]*"), NO_LETTER_AFTER),
    GUARDED("NONNEGINT", NO_LETTER_BEFORE, NUMERAL("[0-9]+"), NO_LETTER_AFTER),

    /* Words and strings */
    PLAIN("WORD", "\\b\\w+\\b"),
    PLAIN("NOTSPACE", "\\S+"),
    PLAIN("SPACE", "\\s*"),
    PLAIN("DATA", ".*?"),
    PLAIN("GREEDYDATA", ".*"),
    PLAIN("QUOTEDSTRING", "(?<!\\\\)(?:" QUOTED("\"") "|" QUOTED("'") "|" QUOTED("`") ")"),
    PLAIN("QS", "%{QUOTEDSTRING}"),
    PLAIN("UUID", HEX "{8}(?:-" HEX "{4}){3}-" HEX "{12}"),
    PLAIN("LOGLEVEL", ASCII_WORD(LEVELS)),

    /* Addresses */
    PLAIN("COMMONMAC", HEX "{2}(?::" HEX "{2}){5}"),
    PLAIN("WINDOWSMAC", HEX "{2}(?:-" HEX "{2}){5}"),
    PLAIN("CISCOMAC", HEX "{4}(?:\\." HEX "{4}){2}"),
    PLAIN("MAC", "%{COMMONMAC}|%{WINDOWSMAC}|%{CISCOMAC}"),
    PLAIN("IPV4", NUMERAL(OCTET "(?:\\." OCTET "){3}")),
    /* By the number of pieces after the double colon, most first, so the longest is preferred. */
    PLAIN("IPV6", TOKEN("(?:(?:" PIECES(6) "|::" PIECES(5) "|(?:" PIECE ")?::" PIECES(4)
                  "|" GAP_AFTER(1) PIECES(3) "|" GAP_AFTER(2) PIECES(2)
                  "|" GAP_AFTER(3) PIECE ":|" GAP_AFTER(4) ")(?:%{IPV4}|" PIECE ":" PIECE ")"
                  "|" GAP_AFTER(5) PIECE "|" GAP_AFTER(6) ")(?:%[0-9A-Za-z]+)?")),
    PLAIN("IP", "%{IPV6}|%{IPV4}"),
    GUARDED("HOSTNAME", "(?<!" ACCENTED ")", TOKEN(HOST_LABEL "(?:\\." HOST_LABEL ")*\\.?\?"),
            "(?!" ACCENTED ")"),
    PLAIN("IPORHOST", "%{IPV6}|%{HOSTNAME}"), /* an IPv4 address has the form of a host name */
    PLAIN("HOSTPORT", "%{IPORHOST}:%{POSINT}"),
    PLAIN("USERNAME", "[0-9A-Za-z._-]+"),
    PLAIN("USER", "%{USERNAME}"),
    /* The standard allows more marks, but in a text those are the quotes around an address. */
    PLAIN("EMAILLOCALPART", "[0-9A-Za-z_](?:\\.?" MAIL_CHARACTER "|(?<=[A-Za-z])'[A-Za-z])*"),
    PLAIN("EMAILADDRESS", "%{EMAILLOCALPART}@%{HOSTNAME}"),

    /* Paths and URIs */
    PLAIN("UNIXPATH", "/[\\w/%!$@:.,+~=-]*"),
    PLAIN("WINPATH", "(?:[A-Za-z]+:|\\\\)\\\\[^<>:\"|?*\\n]*"),
    PLAIN("PATH", "%{UNIXPATH}|%{WINPATH}"),
    PLAIN("TTY", "/dev/(?:pts/|tty[A-Za-z]*)[0-9]+"),
    PLAIN("URIPROTO", "[A-Za-z][0-9A-Za-z+.-]*"),
    PLAIN("URIHOST", "(?:\\[%{IPV6}\\]|%{HOSTNAME})(?::%{POSINT})?"),
    PLAIN("URIPATH", "/[" URI_MARKS "/-]*"),
    PLAIN("URIQUERY", "[" URI_MARKS "/?|<>\\[\\]-]*"),
    PLAIN("URIPARAM", "\\?%{URIQUERY}"),
    PLAIN("URIPATHPARAM", "%{URIPATH}%{URIPARAM}?"),
    PLAIN("URI", "%{URIPROTO}://(?:%{USER}(?::[^\\s@/?#]*)?@)?%{URIHOST}?%{URIPATH}?%{URIPARAM}?"),
    PLAIN("URN", "urn:[0-9A-Za-z][0-9A-Za-z-]{0,31}:(?:[!#$'-;=?-Z_a-z]|%" HEX "{2})+"),

    /* Dates and times */
    PLAIN("MONTH", ASCII_WORD(MONTHS)),
    PLAIN("MONTHNUM", "1[0-2]|0?[1-9]"),
    PLAIN("MONTHNUM2", "1[0-2]|0[1-9]"),
    PLAIN("MONTHDAY", "3[01]|[12][0-9]|0?[1-9]"),
    PLAIN("DAY", "Mon(?:day)?|Tue(?:sday)?|Wed(?:nesday)?|Thu(?:rsday)?|Fri(?:day)?|Sat(?:urday)?|"
                 "Sun(?:day)?"),
    PLAIN("YEAR", "[0-9]{4}|[0-9]{2}"),
    PLAIN("HOUR", "2[0-3]|[01]?[0-9]"),
    PLAIN("MINUTE", "[0-5][0-9]"),
    PLAIN("SECOND", "(?:60|[0-5]?[0-9])(?:[.,:][0-9]+)?"),
    PLAIN("TIME", NUMERAL("%{HOUR}:%{MINUTE}(?::%{SECOND})?")),
    PLAIN("TZ", "[ECMPA][SD]T|UTC|GMT|[CEW]ES?T"),
    PLAIN("DATE_US", "%{MONTHNUM}[/-]%{MONTHDAY}[/-]%{YEAR}"),
    PLAIN("DATE_EU", "%{MONTHDAY}[./-]%{MONTHNUM}[./-]%{YEAR}"),
    PLAIN("DATE", "%{DATE_US}|%{DATE_EU}"),
    PLAIN("DATESTAMP", "%{DATE}[ -]%{TIME}"),
    PLAIN("DATESTAMP_RFC822", "%{DAY} %{MONTH} %{MONTHDAY} %{YEAR} %{TIME} %{TZ}"),
    PLAIN("DATESTAMP_RFC2822", "%{DAY}, %{MONTHDAY} %{MONTH} %{YEAR} %{TIME} %{ISO8601_TIMEZONE}"),
    PLAIN("DATESTAMP_OTHER", "%{DAY} %{MONTH} %{MONTHDAY} %{TIME} %{TZ} %{YEAR}"),
    PLAIN("DATESTAMP_EVENTLOG", "[0-9]{4}%{MONTHNUM2}[0-3][0-9][0-2][0-9]%{MINUTE}[0-6][0-9]"),
    PLAIN("ISO8601_SECOND", "%{SECOND}"),
    PLAIN("ISO8601_TIMEZONE", "Z|[+-](?:" TWO_DIGIT_HOUR "(?::?%{MINUTE})?|[0-9]:%{MINUTE})"),
    PLAIN("TIMESTAMP_ISO8601", "%{YEAR}-%{MONTHNUM}-%{MONTHDAY}[T ]"
                               "(?:%{TIME}|" TWO_DIGIT_HOUR "%{MINUTE}%{SECOND}?)%{ISO8601_TIMEZONE}?"),
    PLAIN("HTTPDATE", "%{MONTHDAY}/%{MONTH}/%{YEAR}:%{TIME} %{INT}"),

    /* Syslog */
    PLAIN("SYSLOGTIMESTAMP", "%{MONTH} +%{MONTHDAY} %{TIME}"),
    PLAIN("SYSLOGFACILITY", "<%{NONNEGINT:facility}\\.%{NONNEGINT:priority}>"),
    PLAIN("SYSLOGHOST", "%{IPORHOST}"),
    PLAIN("PROG", "[!-Z\\\\^-~]+"),
    PLAIN("SYSLOGPROG", "%{PROG:program}(?:\\[%{POSINT:pid}\\])?"),
    PLAIN("SYSLOGBASE", "%{SYSLOGTIMESTAMP:timestamp} (?:%{SYSLOGFACILITY} )?%{SYSLOGHOST:logsource} "
                        "%{SYSLOGPROG}:"),
    PLAIN("SYSLOGBASE2", "(?:%{SYSLOGTIMESTAMP:timestamp}|%{TIMESTAMP_ISO8601:timestamp8601}) "
                         "(?:%{SYSLOGFACILITY} )?%{SYSLOGHOST:logsource}(?: %{SYSLOGPROG}:)?"),
    PLAIN("SYSLOGLINE", "%{SYSLOGBASE2} %{GREEDYDATA:message}"),

    /* Apache */
    PLAIN("HTTPDUSER", "%{EMAILADDRESS}|%{USER}|\"\""),
    PLAIN("HTTPDERROR_DATE", "%{DAY} %{MONTH} %{MONTHDAY} %{TIME} %{YEAR}"),
    PLAIN("COMMONAPACHELOG", "%{IPORHOST:clientip} %{HTTPDUSER:ident} %{HTTPDUSER:auth} "
                             "\\[%{HTTPDATE:timestamp}\\] \"(?:(?<verb>[A-Za-z_-]+) %{NOTSPACE:request}"
                             "(?: HTTP/%{NUMBER:httpversion})?|%{DATA:rawrequest})\" "
                             "(?:%{NONNEGINT:response}|-) (?:%{NONNEGINT:bytes}|-)"),
    PLAIN("COMBINEDAPACHELOG", "%{COMMONAPACHELOG} %{QS:referrer} %{QS:agent}"),
    PLAIN("HTTPD_COMMONLOG", "%{COMMONAPACHELOG}"),
    PLAIN("HTTPD_COMBINEDLOG", "%{COMBINEDAPACHELOG}"),
    PLAIN("HTTPD20_ERRORLOG", ERROR_TIME "\\[%{LOGLEVEL:loglevel}\\] (?:" ERROR_CLIENT "\\] )?"
                              "%{GREEDYDATA:message}"),
    PLAIN("HTTPD24_ERRORLOG", ERROR_TIME "\\[%{WORD:module}?:%{LOGLEVEL:loglevel}\\] "
                              "\\[pid %{POSINT:pid}(?::tid %{NONNEGINT:tid})?\\] "
                              "(?:\\(%{POSINT:proxy_errorcode}\\)%{DATA:proxy_message}: )?"
                              "(?:" ERROR_CLIENT ":%{POSINT:clientport}\\] )?"
                              "(?:%{DATA:errorcode}: )?%{GREEDYDATA:message}"),
    PLAIN("HTTPD_ERRORLOG", "%{HTTPD20_ERRORLOG}|%{HTTPD24_ERRORLOG}"),

    /* Java */
    PLAIN("JAVACLASS", JAVA_NAME "(?:\\." JAVA_NAME ")*"),
    PLAIN("JAVAMETHOD", "<(?:cl)?init>|" JAVA_NAME),
    PLAIN("JAVAFILE", "[0-9A-Za-z_$. -]+"),
    PLAIN("JAVALOGMESSAGE", ".*"),
    PLAIN("JAVASTACKTRACEPART", "[ \\t]*at %{JAVACLASS:class}\\.%{JAVAMETHOD:method}"
                                "\\(%{JAVAFILE:file}(?::%{NONNEGINT:line})?\\)"),

    /* Under --syntax=grok, patterns written for Logstash count on its fields and its leniency. */
    FOR_GROK("BASE10NUM", "(?<![0-9.+-])[+-]?(?:[0-9]*\\.[0-9]+|[0-9]+(?!\\.[0-9]))(?![0-9])"),
    FOR_GROK("EMAILLOCALPART", "[A-Za-z][\\w+,./:;<=-]+"),
    FOR_GROK("LOGLEVEL", ASCII_WORD(LEVELS "|cri|er|inf|war")),
    FOR_GROK("MONTH", ASCII_WORD(MONTHS "|(?:jan|febr)uar|m(?:ä)?rz?|mai|ju[ln]i|okt(?:ober)?|"
                                 "dez(?:ember)?")),
    FOR_GROK("URIHOST", "(?:\\[%{IPV6}\\]|%{IPORHOST})(?::%{POSINT:port})?"),
};
/* clang-format on */

const size_t builtin_definition_count = LENGTH(builtin_definitions);
