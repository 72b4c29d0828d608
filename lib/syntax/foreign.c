/* Constructs of other dialects that are not regular, or that the dialects read differently. */
#include "syntax/parser.h"

static const char back_reference[] =
    "back-references are not supported, since they cannot be matched in linear time; if the group "
    "has only a few possible texts, spell out each case, as in \"[^\"]*\"|'[^']*'";
static const char recursion[] =
    "recursion and calls to groups are not supported; reuse a pattern as a definition (-d FILE "
    "and %{NAME}), and spell out nesting to the greatest depth that your texts have";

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
    {"(?~", "the absence operator is not supported; write (?~x)x, the text up to and with the "
            "first x, as (?>(?s:.*?)x)"},
    {"(?^", "(?^ is not supported; turn the flags off by name, as in (?-imsx)"},
    {"(*UTF", "(*UTF) is not supported; remove it, since text is UTF-8 unless --bytes is given"},
    {"(*UCP", "(*UCP) is not supported; write (?u)"},
    {"(*F", "(*FAIL) is not supported; write (?!)"},
    {"(*SKIP", "verbs such as (*SKIP) are not supported; for x(*SKIP)(*F)|y write x|(?<keep>y), "
               "and ask for the group with -Q keep"},
    {"(*Z", "verbs and settings of the form (*NAME) are not supported"},
    {"\\9", back_reference},
    {"\\g<", recursion},
    {"\\g'", recursion},
    {"\\g", back_reference},
    {"\\k", back_reference},
    {"\\<", "\\< is the start of a word in grep but a plain < elsewhere; write \\b(?=\\w) or <, or "
            "choose a --syntax"},
    {"\\>", "\\> is the end of a word in grep but a plain > elsewhere; write \\b(?<=\\w) or >, or "
            "choose a --syntax"},
    {"\\h", "\\h is a blank under --syntax=pcre but a hexadecimal digit under --syntax=grok; "
            "choose one, or write [ \\t] or [0-9A-Fa-f]"},
    {"\\H", "\\H differs between --syntax=pcre and --syntax=grok; choose one, or write [^ \\t] or "
            "[^0-9A-Fa-f]"},
    {"\\V", "\\V needs --syntax=pcre; [^\\n] is any character but a line end"},
    {"\\R", "\\R needs --syntax=pcre or --syntax=grok; \\n matches both LF and CRLF"},
    {"\\X", "grapheme clusters (\\X) are not supported; \\P{M}\\p{M}* is a character with its "
            "marks, but splits flags and joined emoji"},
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

/* Whether [.x.] or [=x=] is at the cursor. */
static bool sees_collation(const struct parser *parser) {
    const int mark = pattern_peek(parser, 1);
    if (pattern_peek(parser, 0) != '[' || (mark != '.' && mark != '='))
        return false;
    size_t at = 3;
    while (ascii_is_letter(pattern_peek(parser, at)) || pattern_peek(parser, at) >= 0x80)
        at++;
    return pattern_peek(parser, 2) != ']' && pattern_peek(parser, at) == mark &&
           pattern_peek(parser, at + 1) == ']';
}

/* RE2 reads these as plain characters, which is never what their writer meant. */
static bool check_not_foreign(struct parser *parser) {
    const uint8_t *const at = parser->cursor.at;
    if (parser->options->dialect == DIALECT_RE2 && pattern_sees(parser, "&&["))
        return bad_pattern(parser, at,
                           "class intersection needs --syntax=grok; or write [a-z&&[^x]] as "
                           "(?!x)[a-z], or \\& for the character");
    return !sees_collation(parser) ||
           bad_pattern(parser, at,
                       "collating elements and equivalence classes are not supported; list the "
                       "characters, or write \\[ for the bracket");
}

/* Whether the [ at the cursor, inside a class, would open a class of its own to Oniguruma, and both
 * would be closed soon. A ] straight after it speaks against that, as in \[[^[]*]. */
static bool sees_inner_class(const struct parser *parser) {
    enum { NEAR = 200 };
    size_t depth = 1;
    if (!pattern_sees(parser, "[") || pattern_sees(parser, "[]"))
        return false;
    for (size_t at = 0; depth && at < NEAR; at++) {
        const int c = pattern_peek(parser, at);
        at += c == '\\';
        depth += c == '[';
        at += c == '[' && pattern_peek(parser, at + 1) == ']'; /* which is then a member */
        depth -= c == ']';
    }
    return !depth;
}

/* The default reading is RE2's, but a user who has named no syntax may have meant the other. */
static bool warn_of_other_reading(struct parser *parser) {
    const uint8_t *const at = parser->cursor.at;
    if (parser->options->dialect != DIALECT_RE2 || !parser->options->warnings)
        return true;
    if (pattern_sees(parser, "&&") && !pattern_sees(parser, "&&]") && at[-1] != '[' &&
        at[-1] != '^')
        return pattern_warn(parser, at,
                            "this && is the character &, as in RE2 and PCRE, but an intersection "
                            "under --syntax=grok; write a single & for the character");
    return !sees_inner_class(parser) ||
           pattern_warn(parser, at,
                        "this [ is a character and the next ] ends the class, as in RE2 and PCRE, "
                        "but it opens a class within the class under --syntax=grok; write \\[ for "
                        "the character");
}

bool pattern_check_member(struct parser *parser) {
    return check_not_foreign(parser) && warn_of_other_reading(parser);
}
