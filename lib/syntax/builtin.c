/* The built-in definitions, under grok's names. They are written for a parser that keeps every
 * tree: alternatives overlap only where grok's fields demand it, and look-around keeps a number or
 * a name from matching in part. None writes \r or \p, so all work on CRLF text and on bytes. */
#include "syntax/catalog.h"

#define HEX "[0-9A-Fa-f]"
#define NUMERAL(pattern) "(?<![0-9])(?:" pattern ")(?![0-9])"
#define TOKEN(pattern) "(?<![0-9A-Za-z])(?:" pattern ")(?![0-9A-Za-z])"
#define ASCII_WORD(pattern) "(?ai)(?<![a-z])(?:" pattern ")(?![a-z])"
#define QUOTED(mark) mark "(?:[^" mark "\\\\\\n]|\\\\.)*" mark
#define OCTET "(?:25[0-5]|2[0-4][0-9]|[01][0-9][0-9]|[0-9][0-9]?)"
#define TWO_DIGIT_HOUR "(?:2[0-3]|[01][0-9])"
#define HOST_LABEL "[0-9A-Za-z][0-9A-Za-z_-]*"
#define MAIL_ATOM "[0-9A-Za-z!#$%&'*+/=?^_`{|}~-]+"
#define JAVA_NAME "[A-Za-z_$][0-9A-Za-z_$]*"
#define URI_MARKS "0-9A-Za-z$.+!*'(){},~:;=@#%&_"

/* IPv6: up to 1 + `more` pieces, then the double colon. */
#define PIECE HEX "{1,4}"
#define GAP_AFTER(more) "(?:" PIECE "(?::" PIECE "){0," #more "})?::"
#define PIECES(count) "(?:" PIECE ":){" #count "}"

/* clang-format off */
const struct builtin builtin_definitions[] = {
    /* Numbers */
    {"INT", "[+-]?[0-9]+"},
    {"BASE10NUM", "(?:[+-]|(?<![0-9]))(?:[0-9]+(?:\\.[0-9]+)?|\\.[0-9]+)(?![0-9])"},
    {"NUMBER", "%{BASE10NUM}"},
    {"BASE16NUM", "(?<!" HEX ")[+-]?(?:0[xX])?" HEX "+"},
    {"BASE16FLOAT", TOKEN("[+-]?(?:0[xX])?(?:" HEX "+(?:\\." HEX "*)?|\\." HEX "+)")},
    {"POSINT", NUMERAL("[1-9][0-9]*")},
    {"NONNEGINT", NUMERAL("[0-9]+")},

    /* Words and strings */
    {"WORD", "\\b\\w+\\b"},
    {"NOTSPACE", "\\S+"},
    {"SPACE", "\\s*"},
    {"DATA", ".*?"},
    {"GREEDYDATA", ".*"},
    {"QUOTEDSTRING", "(?<!\\\\)(?:" QUOTED("\"") "|" QUOTED("'") "|" QUOTED("`") ")"},
    {"QS", "%{QUOTEDSTRING}"},
    {"UUID", HEX "{8}(?:-" HEX "{4}){3}-" HEX "{12}"},
    {"LOGLEVEL", ASCII_WORD("alert|crit(?:ical)?|debug|emerg(?:ency)?|err(?:or)?|fatal|"
                            "info(?:rmation)?|notice|severe|trace|warn(?:ing)?")},

    /* Addresses */
    {"COMMONMAC", HEX "{2}(?::" HEX "{2}){5}"},
    {"WINDOWSMAC", HEX "{2}(?:-" HEX "{2}){5}"},
    {"CISCOMAC", HEX "{4}(?:\\." HEX "{4}){2}"},
    {"MAC", "%{COMMONMAC}|%{WINDOWSMAC}|%{CISCOMAC}"},
    {"IPV4", NUMERAL(OCTET "(?:\\." OCTET "){3}")},
    /* By the number of pieces after the double colon, most first, so the longest is preferred. */
    {"IPV6", TOKEN("(?:(?:" PIECES(6) "|::" PIECES(5) "|(?:" PIECE ")?::" PIECES(4)
                   "|" GAP_AFTER(1) PIECES(3) "|" GAP_AFTER(2) PIECES(2)
                   "|" GAP_AFTER(3) PIECE ":|" GAP_AFTER(4) ")(?:%{IPV4}|" PIECE ":" PIECE ")"
                   "|" GAP_AFTER(5) PIECE "|" GAP_AFTER(6) ")(?:%[0-9A-Za-z]+)?")},
    {"IP", "%{IPV6}|%{IPV4}"},
    {"HOSTNAME", TOKEN(HOST_LABEL "(?:\\." HOST_LABEL ")*\\.?\?")},
    {"IPORHOST", "%{IPV6}|%{HOSTNAME}"}, /* an IPv4 address has the form of a host name */
    {"HOSTPORT", "%{IPORHOST}:%{POSINT}"},
    {"USERNAME", "[0-9A-Za-z._-]+"},
    {"USER", "%{USERNAME}"},
    {"EMAILLOCALPART", MAIL_ATOM "(?:\\." MAIL_ATOM ")*"},
    {"EMAILADDRESS", "%{EMAILLOCALPART}@%{HOSTNAME}"},

    /* Paths and URIs */
    {"UNIXPATH", "/[\\w/%!$@:.,+~=-]*"},
    {"WINPATH", "(?:[A-Za-z]:|\\\\)\\\\[^<>:\"|?*\\n]*"},
    {"PATH", "%{UNIXPATH}|%{WINPATH}"},
    {"TTY", "/dev/(?:pts/|tty[A-Za-z]*)[0-9]+"},
    {"URIPROTO", "[A-Za-z][0-9A-Za-z+.-]*"},
    {"URIHOST", "(?:\\[%{IPV6}\\]|%{HOSTNAME})(?::%{POSINT})?"},
    {"URIPATH", "/[" URI_MARKS "/-]*"},
    {"URIQUERY", "[" URI_MARKS "/?|<>\\[\\]-]*"},
    {"URIPARAM", "\\?%{URIQUERY}"},
    {"URIPATHPARAM", "%{URIPATH}%{URIPARAM}?"},
    {"URI", "%{URIPROTO}://(?:%{USER}(?::[^\\s@/?#]*)?@)?%{URIHOST}?%{URIPATH}?%{URIPARAM}?"},

    /* Dates and times */
    {"MONTH", ASCII_WORD("jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|"
                         "aug(?:ust)?|sep(?:t(?:ember)?)?|oct(?:ober)?|nov(?:ember)?|"
                         "dec(?:ember)?")},
    {"MONTHNUM", "1[0-2]|0?[1-9]"},
    {"MONTHNUM2", "1[0-2]|0[1-9]"},
    {"MONTHDAY", "3[01]|[12][0-9]|0?[1-9]"},
    {"DAY", "Mon(?:day)?|Tue(?:sday)?|Wed(?:nesday)?|Thu(?:rsday)?|Fri(?:day)?|Sat(?:urday)?|"
            "Sun(?:day)?"},
    {"YEAR", "[0-9]{4}|[0-9]{2}"},
    {"HOUR", "2[0-3]|[01]?[0-9]"},
    {"MINUTE", "[0-5][0-9]"},
    {"SECOND", "(?:60|[0-5]?[0-9])(?:[.,:][0-9]+)?"},
    {"TIME", NUMERAL("%{HOUR}:%{MINUTE}(?::%{SECOND})?")},
    {"TZ", "[ECMPA][SD]T|UTC|GMT|[CEW]ES?T"},
    {"DATE_US", "%{MONTHNUM}[/-]%{MONTHDAY}[/-]%{YEAR}"},
    {"DATE_EU", "%{MONTHDAY}[./-]%{MONTHNUM}[./-]%{YEAR}"},
    {"DATE", "%{DATE_US}|%{DATE_EU}"},
    {"DATESTAMP", "%{DATE}[ -]%{TIME}"},
    {"DATESTAMP_RFC822", "%{DAY} %{MONTH} %{MONTHDAY} %{YEAR} %{TIME} %{TZ}"},
    {"DATESTAMP_RFC2822", "%{DAY}, %{MONTHDAY} %{MONTH} %{YEAR} %{TIME} %{ISO8601_TIMEZONE}"},
    {"DATESTAMP_OTHER", "%{DAY} %{MONTH} %{MONTHDAY} %{TIME} %{TZ} %{YEAR}"},
    {"DATESTAMP_EVENTLOG", "[0-9]{4}%{MONTHNUM2}[0-3][0-9][0-2][0-9]%{MINUTE}[0-6][0-9]"},
    {"ISO8601_SECOND", "%{SECOND}"},
    {"ISO8601_TIMEZONE", "Z|[+-](?:" TWO_DIGIT_HOUR "(?::?%{MINUTE})?|[0-9]:%{MINUTE})"},
    {"TIMESTAMP_ISO8601", "%{YEAR}-%{MONTHNUM}-%{MONTHDAY}[T ]"
                          "(?:%{TIME}|" TWO_DIGIT_HOUR "%{MINUTE}%{SECOND}?)%{ISO8601_TIMEZONE}?"},
    {"HTTPDATE", "%{MONTHDAY}/%{MONTH}/%{YEAR}:%{TIME} %{INT}"},

    /* Syslog */
    {"SYSLOGTIMESTAMP", "%{MONTH} +%{MONTHDAY} %{TIME}"},
    {"SYSLOGFACILITY", "<%{NONNEGINT:facility}\\.%{NONNEGINT:priority}>"},
    {"SYSLOGHOST", "%{IPORHOST}"},
    {"PROG", "[!-Z\\\\^-~]+"},
    {"SYSLOGPROG", "%{PROG:program}(?:\\[%{POSINT:pid}\\])?"},
    {"SYSLOGBASE", "%{SYSLOGTIMESTAMP:timestamp} (?:%{SYSLOGFACILITY} )?%{SYSLOGHOST:logsource} "
                   "%{SYSLOGPROG}:"},
    {"SYSLOGBASE2", "(?:%{SYSLOGTIMESTAMP:timestamp}|%{TIMESTAMP_ISO8601:timestamp8601}) "
                    "(?:%{SYSLOGFACILITY} )?%{SYSLOGHOST:logsource}(?: %{SYSLOGPROG}:)?"},
    {"SYSLOGLINE", "%{SYSLOGBASE2} %{GREEDYDATA:message}"},

    /* Apache */
    {"HTTPDUSER", "%{EMAILADDRESS}|%{USER}|\"\""},
    {"HTTPDERROR_DATE", "%{DAY} %{MONTH} %{MONTHDAY} %{TIME} %{YEAR}"},
    {"COMMONAPACHELOG", "%{IPORHOST:clientip} %{HTTPDUSER:ident} %{HTTPDUSER:auth} "
                        "\\[%{HTTPDATE:timestamp}\\] \"(?:(?<verb>[A-Za-z_-]+) %{NOTSPACE:request}"
                        "(?: HTTP/%{NUMBER:httpversion})?|%{DATA:rawrequest})\" "
                        "(?:%{NONNEGINT:response}|-) (?:%{NONNEGINT:bytes}|-)"},
    {"COMBINEDAPACHELOG", "%{COMMONAPACHELOG} %{QS:referrer} %{QS:agent}"},
    {"HTTPD_COMMONLOG", "%{COMMONAPACHELOG}"},
    {"HTTPD_COMBINEDLOG", "%{COMBINEDAPACHELOG}"},

    /* Java */
    {"JAVACLASS", JAVA_NAME "(?:\\." JAVA_NAME ")*"},
    {"JAVAMETHOD", "<(?:cl)?init>|" JAVA_NAME},
    {"JAVAFILE", "[0-9A-Za-z_$. -]+"},
    {"JAVALOGMESSAGE", ".*"},
    {"JAVASTACKTRACEPART", "[ \\t]*at %{JAVACLASS:class}\\.%{JAVAMETHOD:method}"
                           "\\(%{JAVAFILE:file}(?::%{NONNEGINT:line})?\\)"},
};
/* clang-format on */

const size_t builtin_definition_count = LENGTH(builtin_definitions);
