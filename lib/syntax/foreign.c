/* Constructs of other dialects that are not regular, or that the dialects read differently. */
#include "syntax/parser.h"

static const char back_reference[] =
    "back-references are not supported; spell out the cases, as in \"[^\"]*\"|'[^']*', or capture "
    "both parts and compare them afterwards";
static const char recursion[] =
    "recursion and calls to groups are not supported; reuse a pattern as a definition (-d FILE "
    "and %{NAME}), and spell out nesting to a fixed depth";

/* The first that fits applies. In a prefix, 9 stands for any digit and Z for any capital. */
static const struct {
    const char *prefix, *message;
} constructs[] = {
    {"(?P=", back_reference},
    {"(?P>", recursion},
    {"(?R", recursion},
    {"(?&", recursion},
    {"(?9", recursion},
    {"(?+9", recursion},
    {"(?-9", recursion},
    {"(?(", "conditionals are not supported; write each case as an alternative, as in <a>|a"},
    {"(?|", "branch reset is not supported; write (?:...) and give the groups the same name"},
    {"(?{", "embedded code is not supported; remove it"},
    {"(??{", "embedded code is not supported; remove it"},
    {"(?C", "callouts are not supported; remove this one"},
    {"(?~", "the absence operator is not supported; use a lazy .*? before the closing text"},
    {"(?^", "(?^ is not supported; turn the flags off by name, as in (?-imsx)"},
    {"(*Z", "verbs and settings such as (*SKIP) and (*UTF8) are not supported; remove this one"},
    {"\\9", back_reference},
    {"\\g<", recursion},
    {"\\g'", recursion},
    {"\\g", back_reference},
    {"\\k", back_reference},
    {"\\<", "\\< is the start of a word in grep but a plain < elsewhere; write \\b or <"},
    {"\\>", "\\> is the end of a word in grep but a plain > elsewhere; write \\b or >"},
    {"\\h", "\\h is a blank in PCRE but a hexadecimal digit in grok; write [ \\t] or [0-9A-Fa-f]"},
    {"\\H", "\\H differs between PCRE and grok; write [^ \\t] or [^0-9A-Fa-f]"},
    {"\\V", "\\V is not supported; write [^\\n]"},
    {"\\R", "\\R is not supported; write \\n, which also matches CRLF"},
    {"\\X", "grapheme clusters (\\X) are not supported; write \\P{M}\\p{M}*"},
    {"\\G", "\\G is not supported; repeat the pattern, as in (?:...)*, under --whole"},
    {"\\C", "\\C matches one byte, which needs --bytes; write (?s:.) for one character"},
    {"\\N", "characters cannot be named; write the character itself, or its code as in \\x{20AC}"},
    {"\\c", "\\c takes a letter, as in \\cA; write \\\\ for a backslash"},
    {"\\o", "\\o takes octal digits in braces, as in \\o{101}; write \\\\ for a backslash"}};

static bool fits(int c, char wanted) {
    if (wanted == '9')
        return ascii_is_digit(c);
    return wanted == 'Z' ? c >= 'A' && c <= 'Z' : c == wanted;
}

const char *pattern_foreign(const struct parser *parser) {
    for (size_t i = 0; i < LENGTH(constructs); i++) {
        const char *const prefix = constructs[i].prefix;
        size_t at = 0;
        while (prefix[at] && fits(pattern_peek(parser, at), prefix[at]))
            at++;
        if (!prefix[at])
            return constructs[i].message;
    }
    return NULL;
}
