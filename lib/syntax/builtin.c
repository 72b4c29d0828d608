/* The built-in definitions, under grok's names. They are written for a parser that keeps every
 * tree: alternatives overlap only where grok's fields demand it, and look-around keeps a number or
 * a name from matching in part. None writes \r or \p, so all work on CRLF text and on bytes. Each
 * means the same in every dialect, but for the reach of \w, \s and \b.
 *
 * Some have further forms. FORM_ATTACHED serves where the pattern spells out what comes before, as
 * in eth%{POSINT} or %{NUMBER}-%{NUMBER}: there the guard against starting inside a word or a
 * number would only defeat the writer. FORM_GROK serves under --syntax=grok, where Logstash's own
 * files build on these, and need their fields and their limits. */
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
#define WORD_NUMERAL(pattern) "(?<![0-9A-Za-z_])(?:" pattern ")(?![0-9])"
#define JAVA_NAME "[A-Za-z_$][0-9A-Za-z_$]*"
#define URI_MARKS "0-9A-Za-z$.+!*'(){},~:;=@#%&_"
#define ERROR_TIME "\\[%{HTTPDERROR_DATE:timestamp}\\] "
#define ERROR_CLIENT "\\[client %{IPORHOST:clientip}"

/* IPv6: up to 1 + `more` pieces, then the double colon. */
#define PIECE HEX "{1,4}"
#define GAP_AFTER(more) "(?:" PIECE "(?::" PIECE "){0," #more "})?::"
#define PIECES(count) "(?:" PIECE ":){" #count "}"

/* clang-format off */
const struct builtin builtin_definitions[] = {
    /* Numbers */
    {FORM_PLAIN, "INT", "[+-]?[0-9]+"},
    {FORM_PLAIN, "BASE10NUM", "(?:(?<![0-9.+-])[+-]|(?<![0-9.]))" UNSIGNED},
    {FORM_ATTACHED, "BASE10NUM", "(?:[+-]|(?<![0-9]))" UNSIGNED},
    {FORM_PLAIN, "NUMBER", "%{BASE10NUM}"},
    {FORM_PLAIN, "BASE16NUM", "(?<!" HEX ")[+-]?(?:0[xX])?" HEX "+"},
    {FORM_PLAIN, "BASE16FLOAT", TOKEN("[+-]?(?:0[xX])?(?:" HEX "+(?:\\." HEX "*)?|\\." HEX "+)")},
    {FORM_PLAIN, "POSINT", WORD_NUMERAL("[1-9][0-9]*")},
    {FORM_ATTACHED, "POSINT", NUMERAL("[1-9][0-9]*")},
    {FORM_PLAIN, "NONNEGINT", WORD_NUMERAL("[0-9]+")},
    {FORM_ATTACHED, "NONNEGINT", NUMERAL("[0-9]+")},

    /* Words and strings */
    {FORM_PLAIN, "WORD", "\\b\\w+\\b"},
    {FORM_PLAIN, "NOTSPACE", "\\S+"},
    {FORM_PLAIN, "SPACE", "\\s*"},
    {FORM_PLAIN, "DATA", ".*?"},
    {FORM_PLAIN, "GREEDYDATA", ".*"},
    {FORM_PLAIN, "QUOTEDSTRING", "(?<!\\\\)(?:" QUOTED("\"") "|" QUOTED("'") "|" QUOTED("`") ")"},
    {FORM_PLAIN, "QS", "%{QUOTEDSTRING}"},
    {FORM_PLAIN, "UUID", HEX "{8}(?:-" HEX "{4}){3}-" HEX "{12}"},
    {FORM_PLAIN, "LOGLEVEL", ASCII_WORD("alert|crit(?:ical)?|debug|emerg(?:ency)?|err(?:or)?|fatal|"
                            "info(?:rmation)?|notice|severe|trace|warn(?:ing)?")},

    /* Addresses */
    {FORM_PLAIN, "COMMONMAC", HEX "{2}(?::" HEX "{2}){5}"},
    {FORM_PLAIN, "WINDOWSMAC", HEX "{2}(?:-" HEX "{2}){5}"},
    {FORM_PLAIN, "CISCOMAC", HEX "{4}(?:\\." HEX "{4}){2}"},
    {FORM_PLAIN, "MAC", "%{COMMONMAC}|%{WINDOWSMAC}|%{CISCOMAC}"},
    {FORM_PLAIN, "IPV4", NUMERAL(OCTET "(?:\\." OCTET "){3}")},
    /* By the number of pieces after the double colon, most first, so the longest is preferred. */
    {FORM_PLAIN, "IPV6", TOKEN("(?:(?:" PIECES(6) "|::" PIECES(5) "|(?:" PIECE ")?::" PIECES(4)
                   "|" GAP_AFTER(1) PIECES(3) "|" GAP_AFTER(2) PIECES(2)
                   "|" GAP_AFTER(3) PIECE ":|" GAP_AFTER(4) ")(?:%{IPV4}|" PIECE ":" PIECE ")"
                   "|" GAP_AFTER(5) PIECE "|" GAP_AFTER(6) ")(?:%[0-9A-Za-z]+)?")},
    {FORM_PLAIN, "IP", "%{IPV6}|%{IPV4}"},
    {FORM_PLAIN, "HOSTNAME", TOKEN(HOST_LABEL "(?:\\." HOST_LABEL ")*\\.?\?")},
    {FORM_PLAIN, "IPORHOST", "%{IPV6}|%{HOSTNAME}"}, /* an IPv4 address has the form of a host name */
    {FORM_PLAIN, "HOSTPORT", "%{IPORHOST}:%{POSINT}"},
    {FORM_PLAIN, "USERNAME", "[0-9A-Za-z._-]+"},
    {FORM_PLAIN, "USER", "%{USERNAME}"},
    /* The standard allows more marks, but in a text those are the quotes around an address. */
    {FORM_PLAIN, "EMAILLOCALPART", "[0-9A-Za-z_](?:\\.?" MAIL_CHARACTER "|(?<=[A-Za-z])'[A-Za-z])*"},
    {FORM_PLAIN, "EMAILADDRESS", "%{EMAILLOCALPART}@%{HOSTNAME}"},

    /* Paths and URIs */
    {FORM_PLAIN, "UNIXPATH", "/[\\w/%!$@:.,+~=-]*"},
    {FORM_PLAIN, "WINPATH", "(?:[A-Za-z]:|\\\\)\\\\[^<>:\"|?*\\n]*"},
    {FORM_PLAIN, "PATH", "%{UNIXPATH}|%{WINPATH}"},
    {FORM_PLAIN, "TTY", "/dev/(?:pts/|tty[A-Za-z]*)[0-9]+"},
    {FORM_PLAIN, "URIPROTO", "[A-Za-z][0-9A-Za-z+.-]*"},
    {FORM_PLAIN, "URIHOST", "(?:\\[%{IPV6}\\]|%{HOSTNAME})(?::%{POSINT})?"},
    {FORM_GROK, "URIHOST", "(?:\\[%{IPV6}\\]|%{IPORHOST})(?::%{POSINT:port})?"},
    {FORM_PLAIN, "URIPATH", "/[" URI_MARKS "/-]*"},
    {FORM_PLAIN, "URIQUERY", "[" URI_MARKS "/?|<>\\[\\]-]*"},
    {FORM_PLAIN, "URIPARAM", "\\?%{URIQUERY}"},
    {FORM_PLAIN, "URIPATHPARAM", "%{URIPATH}%{URIPARAM}?"},
    {FORM_PLAIN, "URI", "%{URIPROTO}://(?:%{USER}(?::[^\\s@/?#]*)?@)?%{URIHOST}?%{URIPATH}?%{URIPARAM}?"},
    {FORM_PLAIN, "URN", "urn:[0-9A-Za-z][0-9A-Za-z-]{0,31}:(?:[!#$'-;=?-Z_a-z]|%" HEX "{2})+"},

    /* Dates and times */
    {FORM_PLAIN, "MONTH", ASCII_WORD("jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|"
                         "aug(?:ust)?|sep(?:t(?:ember)?)?|oct(?:ober)?|nov(?:ember)?|"
                         "dec(?:ember)?")},
    {FORM_PLAIN, "MONTHNUM", "1[0-2]|0?[1-9]"},
    {FORM_PLAIN, "MONTHNUM2", "1[0-2]|0[1-9]"},
    {FORM_PLAIN, "MONTHDAY", "3[01]|[12][0-9]|0?[1-9]"},
    {FORM_PLAIN, "DAY", "Mon(?:day)?|Tue(?:sday)?|Wed(?:nesday)?|Thu(?:rsday)?|Fri(?:day)?|Sat(?:urday)?|"
            "Sun(?:day)?"},
    {FORM_PLAIN, "YEAR", "[0-9]{4}|[0-9]{2}"},
    {FORM_PLAIN, "HOUR", "2[0-3]|[01]?[0-9]"},
    {FORM_PLAIN, "MINUTE", "[0-5][0-9]"},
    {FORM_PLAIN, "SECOND", "(?:60|[0-5]?[0-9])(?:[.,:][0-9]+)?"},
    {FORM_PLAIN, "TIME", NUMERAL("%{HOUR}:%{MINUTE}(?::%{SECOND})?")},
    {FORM_PLAIN, "TZ", "[ECMPA][SD]T|UTC|GMT|[CEW]ES?T"},
    {FORM_PLAIN, "DATE_US", "%{MONTHNUM}[/-]%{MONTHDAY}[/-]%{YEAR}"},
    {FORM_PLAIN, "DATE_EU", "%{MONTHDAY}[./-]%{MONTHNUM}[./-]%{YEAR}"},
    {FORM_PLAIN, "DATE", "%{DATE_US}|%{DATE_EU}"},
    {FORM_PLAIN, "DATESTAMP", "%{DATE}[ -]%{TIME}"},
    {FORM_PLAIN, "DATESTAMP_RFC822", "%{DAY} %{MONTH} %{MONTHDAY} %{YEAR} %{TIME} %{TZ}"},
    {FORM_PLAIN, "DATESTAMP_RFC2822", "%{DAY}, %{MONTHDAY} %{MONTH} %{YEAR} %{TIME} %{ISO8601_TIMEZONE}"},
    {FORM_PLAIN, "DATESTAMP_OTHER", "%{DAY} %{MONTH} %{MONTHDAY} %{TIME} %{TZ} %{YEAR}"},
    {FORM_PLAIN, "DATESTAMP_EVENTLOG", "[0-9]{4}%{MONTHNUM2}[0-3][0-9][0-2][0-9]%{MINUTE}[0-6][0-9]"},
    {FORM_PLAIN, "ISO8601_SECOND", "%{SECOND}"},
    {FORM_PLAIN, "ISO8601_TIMEZONE", "Z|[+-](?:" TWO_DIGIT_HOUR "(?::?%{MINUTE})?|[0-9]:%{MINUTE})"},
    {FORM_PLAIN, "TIMESTAMP_ISO8601", "%{YEAR}-%{MONTHNUM}-%{MONTHDAY}[T ]"
                          "(?:%{TIME}|" TWO_DIGIT_HOUR "%{MINUTE}%{SECOND}?)%{ISO8601_TIMEZONE}?"},
    {FORM_PLAIN, "HTTPDATE", "%{MONTHDAY}/%{MONTH}/%{YEAR}:%{TIME} %{INT}"},

    /* Syslog */
    {FORM_PLAIN, "SYSLOGTIMESTAMP", "%{MONTH} +%{MONTHDAY} %{TIME}"},
    {FORM_PLAIN, "SYSLOGFACILITY", "<%{NONNEGINT:facility}\\.%{NONNEGINT:priority}>"},
    {FORM_PLAIN, "SYSLOGHOST", "%{IPORHOST}"},
    {FORM_PLAIN, "PROG", "[!-Z\\\\^-~]+"},
    {FORM_PLAIN, "SYSLOGPROG", "%{PROG:program}(?:\\[%{POSINT:pid}\\])?"},
    {FORM_PLAIN, "SYSLOGBASE", "%{SYSLOGTIMESTAMP:timestamp} (?:%{SYSLOGFACILITY} )?%{SYSLOGHOST:logsource} "
                   "%{SYSLOGPROG}:"},
    {FORM_PLAIN, "SYSLOGBASE2", "(?:%{SYSLOGTIMESTAMP:timestamp}|%{TIMESTAMP_ISO8601:timestamp8601}) "
                    "(?:%{SYSLOGFACILITY} )?%{SYSLOGHOST:logsource}(?: %{SYSLOGPROG}:)?"},
    {FORM_PLAIN, "SYSLOGLINE", "%{SYSLOGBASE2} %{GREEDYDATA:message}"},

    /* Apache */
    {FORM_PLAIN, "HTTPDUSER", "%{EMAILADDRESS}|%{USER}|\"\""},
    {FORM_PLAIN, "HTTPDERROR_DATE", "%{DAY} %{MONTH} %{MONTHDAY} %{TIME} %{YEAR}"},
    {FORM_PLAIN, "COMMONAPACHELOG", "%{IPORHOST:clientip} %{HTTPDUSER:ident} %{HTTPDUSER:auth} "
                        "\\[%{HTTPDATE:timestamp}\\] \"(?:(?<verb>[A-Za-z_-]+) %{NOTSPACE:request}"
                        "(?: HTTP/%{NUMBER:httpversion})?|%{DATA:rawrequest})\" "
                        "(?:%{NONNEGINT:response}|-) (?:%{NONNEGINT:bytes}|-)"},
    {FORM_PLAIN, "COMBINEDAPACHELOG", "%{COMMONAPACHELOG} %{QS:referrer} %{QS:agent}"},
    {FORM_PLAIN, "HTTPD_COMMONLOG", "%{COMMONAPACHELOG}"},
    {FORM_PLAIN, "HTTPD_COMBINEDLOG", "%{COMBINEDAPACHELOG}"},
    {FORM_PLAIN, "HTTPD20_ERRORLOG", ERROR_TIME "\\[%{LOGLEVEL:loglevel}\\] (?:" ERROR_CLIENT "\\] )?"
                                     "%{GREEDYDATA:message}"},
    {FORM_PLAIN, "HTTPD24_ERRORLOG", ERROR_TIME "\\[%{WORD:module}?:%{LOGLEVEL:loglevel}\\] "
                                     "\\[pid %{POSINT:pid}(?::tid %{NONNEGINT:tid})?\\] "
                                     "(?:\\(%{POSINT:proxy_errorcode}\\)%{DATA:proxy_message}: )?"
                                     "(?:" ERROR_CLIENT ":%{POSINT:clientport}\\] )?"
                                     "(?:%{DATA:errorcode}: )?%{GREEDYDATA:message}"},
    {FORM_PLAIN, "HTTPD_ERRORLOG", "%{HTTPD20_ERRORLOG}|%{HTTPD24_ERRORLOG}"},

    /* Java */
    {FORM_PLAIN, "JAVACLASS", JAVA_NAME "(?:\\." JAVA_NAME ")*"},
    {FORM_PLAIN, "JAVAMETHOD", "<(?:cl)?init>|" JAVA_NAME},
    {FORM_PLAIN, "JAVAFILE", "[0-9A-Za-z_$. -]+"},
    {FORM_PLAIN, "JAVALOGMESSAGE", ".*"},
    {FORM_PLAIN, "JAVASTACKTRACEPART", "[ \\t]*at %{JAVACLASS:class}\\.%{JAVAMETHOD:method}"
                           "\\(%{JAVAFILE:file}(?::%{NONNEGINT:line})?\\)"},
};
/* clang-format on */

const size_t builtin_definition_count = LENGTH(builtin_definitions);
